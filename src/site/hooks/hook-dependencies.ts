// What a commit runs: the hooks or workflows, and the settings, package scripts and files that they lead to.

import { lstatSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { getValue, isPlainObject } from '../../core/frontmatter/syntax.js';
import { Folder } from '../../io/disk/folder.js';
import { findPathBelow, resolveRealPath } from '../../io/disk/paths.js';
import { readHooksFolder } from '../../io/git/config.js';
import type { Repository } from '../../io/git/repository.js';
import { readConfigData } from '../generators/config/config.js';
import { blankOutBlocks } from './blocks.js';
import { stripComments } from './call.js';
import { getScriptsFolder, RUNNER_FILES } from './folders.js';

/** A file that a commit runs, or the part of a package.json that it does. Other lines are blank. */
export interface HookDependency {
  file: string;
  text: string;
  /** The code that names it. It is absent for a hook. */
  from?: HookDependency | undefined;
  /** The word by which it is named there. */
  name?: string;
}

const EXTENSIONS: readonly string[] = ['', '.js', '.cjs', '.mjs', '.ts', '/index.js'];
const PACKAGE_SCRIPT = /\b(?:npm|pnpm|yarn|bun)(?: +(?:run(?:-script)?|-[\w-]+))* +(\w[\w:.-]*)/g;
const COMMITS = /\bgit\b.*\b(commit|push)\b|auto-commit|add-and-commit|create-pull-request/;
const MAX_FILES = 100;

function readScript(file: string): string {
  try {
    const stats = lstatSync(resolveRealPath(file));
    if (!stats.isFile() || stats.size >= 2 ** 18) return '';
    return stripComments(blankOutBlocks(readFileSync(file, 'utf8').replaceAll('\r\n', '\n')));
  } catch {
    // Most words of a script name no file.
    return '';
  }
}

function collectStrings(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return isPlainObject(value) || Array.isArray(value) ? Object.values(value).flatMap(collectStrings) : [];
}

/** Returns the lines of a package.json that hold the commands under a key. */
function readPackagePart(folder: string, ...key: string[]): Pick<HookDependency, 'file' | 'text'> {
  const file = join(folder, 'package.json');
  const commands = collectStrings(getValue(readConfigData(new Folder(folder, ''), 'package.json'), key));
  const lines = (commands.length > 0 ? readFileSync(file, 'utf8') : '').split('\n');
  const keepCommands = (line: string): string =>
    commands.filter((command) => line.includes(JSON.stringify(command))).join('; ');
  return { file, text: lines.map(keepCommands).join('\n') };
}

function readMatchingFiles(folder: string, name: RegExp): Pick<HookDependency, 'file' | 'text'>[] {
  const names = new Folder(folder, '').list('').filter((each) => name.test(each));
  return names.map((each) => ({ file: join(folder, each), text: readScript(join(folder, each)) }));
}

/** `folders` are those in which a command may run. */
function findReferences(code: HookDependency, folders: readonly string[]): Omit<HookDependency, 'from'>[] {
  const { file, text } = code;
  const scripts = [...text.matchAll(PACKAGE_SCRIPT)].flatMap(([, name = '']) =>
    folders.map((folder) => ({ ...readPackagePart(folder, 'scripts', name), name })),
  );
  const tasks = (text.includes('lint-staged') ? folders : []).flatMap((folder) => [
    readPackagePart(folder, 'lint-staged'),
    ...readMatchingFiles(folder, /^(\.lintstagedrc|lint-staged\.config\.)/),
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

function followReferences(
  root: string,
  starts: readonly HookDependency[],
  folders: readonly string[],
): HookDependency[] {
  const reached: HookDependency[] = [];
  const addDependency = (code: HookDependency): void => {
    const file = resolveRealPath(code.file);
    const isNew = !reached.some((other) => other.file === file && other.text === code.text);
    if (code.text.trim() !== '' && isNew && reached.length < MAX_FILES) reached.push({ ...code, file });
  };
  starts.forEach(addDependency);
  for (const from of reached) {
    for (const code of findReferences(from, folders))
      if (findPathBelow(root, code.file) !== undefined) addDependency({ ...code, from });
  }
  return reached;
}

/** `sites` are the sites' folders as prefixes. Each may have a package.json of its own. */
export function readHookDependencies(repository: Repository, sites: readonly string[]): HookDependency[] {
  const { root, commonDir } = repository;
  const active = readHooksFolder(repository);
  const folders = [...new Set([root, ...sites.map((prefix) => resolve(root, prefix))])];
  const runsFormer = readScript(join(active, 'pre-commit')).includes('/hooks/pre-commit');
  const hooks = [
    join(getScriptsFolder(active), 'pre-commit'),
    ...(runsFormer ? [join(commonDir, 'hooks/pre-commit')] : []),
    ...['.husky/pre-commit', ...RUNNER_FILES].map((path) => join(root, path)),
  ];
  // husky 4 and simple-git-hooks keep the hook in their settings.
  const inSettings = folders.flatMap((folder) => [
    readPackagePart(folder, 'husky', 'hooks', 'pre-commit'),
    readPackagePart(folder, 'simple-git-hooks', 'pre-commit'),
    ...readMatchingFiles(folder, /^(\.huskyrc|husky\.config\.|\.?simple-git-hooks\.)/),
  ]);
  const scripts = hooks.map((file) => ({ file, text: readScript(file) }));
  return followReferences(root, [...scripts, ...inSettings], folders);
}

/** Returns the workflows that commit to the repository, and what they run. */
export function readWorkflowDependencies(root: string): HookDependency[] {
  const workflows = [
    ...readMatchingFiles(join(root, '.github/workflows'), /^(?!frontdate).*\.ya?ml$/),
    ...readMatchingFiles(root, /^\.gitlab-ci\.yml$/),
  ];
  return workflows
    .map((workflow) => followReferences(root, [workflow], [root]))
    .filter((reached) => reached.some(({ text }) => COMMITS.test(text)))
    .flat();
}
