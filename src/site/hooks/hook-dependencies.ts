// What a commit runs: the hooks, and the settings, package scripts and files that they lead to.

import { lstatSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { getValue, isPlainObject } from '../../core/frontmatter/syntax.js';
import { Folder } from '../../io/disk/folder.js';
import { findPathBelow, resolveRealPath } from '../../io/disk/paths.js';
import { readHooksFolder } from '../../io/git/config.js';
import type { Repository } from '../../io/git/repository.js';
import { configData } from '../generators/config/config.js';
import { outsideBlocks } from './blocks.js';
import { withoutComments } from './call.js';
import { RUNNER_FILES, scriptsFolder } from './folders.js';

/** A file that a commit runs, or the part of a package.json that it does. Other lines are blank. */
export interface ReachedCode {
  file: string;
  text: string;
  /** The code that names it. Absent for a hook. */
  from?: ReachedCode | undefined;
  /** The word by which it is named there. */
  name?: string;
}

const EXTENSIONS: readonly string[] = ['', '.js', '.cjs', '.mjs', '.ts', '/index.js'];
const PACKAGE_SCRIPT = /\b(?:npm|pnpm|yarn|bun)(?: +(?:run(?:-script)?|-[\w-]+))* +(\w[\w:.-]*)/g;
const MOST_FILES = 100;

function readScript(file: string): string {
  try {
    const stats = lstatSync(resolveRealPath(file));
    if (!stats.isFile() || stats.size >= 2 ** 18) return '';
    return withoutComments(outsideBlocks(readFileSync(file, 'utf8').replaceAll('\r\n', '\n')));
  } catch {
    // Most words of a script name no file.
    return '';
  }
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return isPlainObject(value) || Array.isArray(value) ? Object.values(value).flatMap(textsIn) : [];
}

/** The lines of a package.json that hold the commands under a key. */
function packagePart(folder: string, ...key: string[]): Pick<ReachedCode, 'file' | 'text'> {
  const file = join(folder, 'package.json');
  const commands = textsIn(getValue(configData(new Folder(folder, ''), 'package.json'), key));
  const lines = (commands.length > 0 ? readFileSync(file, 'utf8') : '').split('\n');
  const own = (line: string): string =>
    commands.filter((command) => line.includes(JSON.stringify(command))).join('; ');
  return { file, text: lines.map(own).join('\n') };
}

function filesNamed(folder: string, name: RegExp): Pick<ReachedCode, 'file' | 'text'>[] {
  const names = new Folder(folder, '').list('').filter((each) => name.test(each));
  return names.map((each) => ({ file: join(folder, each), text: readScript(join(folder, each)) }));
}

/** `folders` are those in which a command may run. */
function namedBy(code: ReachedCode, folders: readonly string[]): Omit<ReachedCode, 'from'>[] {
  const { file, text } = code;
  const scripts = [...text.matchAll(PACKAGE_SCRIPT)].flatMap(([, name = '']) =>
    folders.map((folder) => ({ ...packagePart(folder, 'scripts', name), name })),
  );
  const tasks = (text.includes('lint-staged') ? folders : []).flatMap((folder) => [
    packagePart(folder, 'lint-staged'),
    ...filesNamed(folder, /^(\.lintstagedrc|lint-staged\.config\.)/),
  ]);
  const paths = new Set(
    text.match(/[\w.-]*\/[\w./-]+|[\w-]+\.(?:sh|bash|[cm]?[jt]s|py|rb|pl)\b|(?<=\b(?:node|tsx|sh) )[\w-]+/g),
  );
  const files = [...paths].flatMap((name) =>
    [...folders, dirname(file)]
      .flatMap((folder) =>
        EXTENSIONS.map((extension) => resolve(folder, name.replace(/^\//, '') + extension)),
      )
      .filter((path) => !/node_modules|\.(mdx?|json)$/.test(path))
      .map((path) => ({ file: path, text: readScript(path), name })),
  );
  return [...scripts, ...tasks, ...files];
}

/** `sites` are the sites' folders as prefixes. Each may have a package.json of its own. */
export function reachedCode(repository: Repository, sites: readonly string[]): ReachedCode[] {
  const { root, commonDir } = repository;
  const active = readHooksFolder(repository);
  const folders = [...new Set([root, ...sites.map((prefix) => resolve(root, prefix))])];
  const runsFormer = readScript(join(active, 'pre-commit')).includes('/hooks/pre-commit');
  const hooks = [
    join(scriptsFolder(active), 'pre-commit'),
    ...(runsFormer ? [join(commonDir, 'hooks/pre-commit')] : []),
    ...['.husky/pre-commit', ...RUNNER_FILES].map((path) => join(root, path)),
  ];
  const reached: ReachedCode[] = [];
  const reach = (code: ReachedCode): void => {
    const file = resolveRealPath(code.file);
    const isNew = !reached.some((other) => other.file === file && other.text === code.text);
    if (code.text.trim() !== '' && isNew && reached.length < MOST_FILES) reached.push({ ...code, file });
  };
  for (const file of hooks) reach({ file, text: readScript(file) });
  for (const folder of folders) {
    // husky 4 and simple-git-hooks keep the hook in their settings.
    reach(packagePart(folder, 'husky', 'hooks', 'pre-commit'));
    reach(packagePart(folder, 'simple-git-hooks', 'pre-commit'));
    filesNamed(folder, /^(\.huskyrc|husky\.config\.|\.?simple-git-hooks\.)/).forEach(reach);
  }
  for (const from of reached) {
    for (const code of namedBy(from, folders))
      if (findPathBelow(root, code.file) !== undefined) reach({ ...code, from });
  }
  return reached;
}
