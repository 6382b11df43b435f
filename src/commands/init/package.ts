import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { prefixOf } from '../../config/project.js';
import { FrontdateError, messageOf } from '../../errors.js';
import { bomLength } from '../../frontmatter/encoding.js';
import { json } from '../../frontmatter/json.js';
import { lineNumber } from '../../frontmatter/lines.js';
import { setValue } from '../../frontmatter/splice.js';
import { type Block, SyntaxFault, valueAt } from '../../frontmatter/syntax.js';
import type { Workspace } from '../workspace.js';
import { planWrite, readText, type Setup, shellWord } from './setup.js';

/** The package.json at or above the current folder. */
export interface Package {
  root: string;
  /** Its folder below the root, with a trailing slash, or `''`. */
  prefix: string;
  block: Block;
}

export function findPackage({ project, here }: Workspace): Package | undefined {
  let prefix = here;
  while (prefix && !project.folderAt(prefix).has('package.json')) prefix = prefixOf(prefix);
  const text = readText(join(project.root, prefix, 'package.json'))?.text;
  if (text === undefined) return undefined;
  try {
    const block = json.read(text.slice(bomLength(text)));
    if (!block) throw new SyntaxFault('it holds no object', 0);
    return { root: project.root, prefix, block };
  } catch (error) {
    const line = lineNumber(text, error instanceof SyntaxFault ? error.offset : 0);
    throw new FrontdateError(
      `${prefix}package.json:${line}: not valid JSON: ${messageOf(error)}. Correct it, then run init again.`,
    );
  }
}

/** Looks on the PATH, without the folders that npm adds to it for one command. */
export function isOnPath(name: string): boolean {
  const folders = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => folder && !/node_modules[\\/]\.bin/.test(folder));
  return folders.some((folder) => existsSync(join(folder, name)));
}

/** How a hook, which starts at the top level, runs a package's command. Undefined where it is not installed. */
export function localCommand(
  { root, prefix }: Package,
  name: string,
  binsOnPath: boolean,
): string | undefined {
  const inFolder = (folder: string, command: string): string =>
    folder ? `(cd ${shellWord(`./${folder.slice(0, -1)}`)} && ${command})` : command;
  for (let folder = prefix; ; folder = prefixOf(folder)) {
    if (existsSync(join(root, folder, 'node_modules/.bin', name)))
      return inFolder(folder, binsOnPath ? name : `node_modules/.bin/${name}`);
    if (existsSync(join(root, folder, '.pnp.cjs'))) return inFolder(prefix, `yarn ${name}`);
    if (folder === '') return undefined;
  }
}

/** Adds commands to the `prepare` script, each unless its pattern is there. The rest of the file keeps its bytes. */
export function planPrepare(
  setup: Setup,
  { root, prefix, block }: Package,
  commands: readonly [RegExp, string][],
): void {
  const script = String(valueAt(block.data, ['scripts', 'prepare']) ?? '')
    .trim()
    .replace(/;$/, '');
  // A script such as `husky || true` is meant to pass where development packages are not installed.
  const guarded = (command: string): string => (script.includes('||') ? `(${command} || exit 0)` : command);
  const missing = commands
    .filter(([present]) => !present.test(script))
    .map(([, command]) => guarded(command));
  if (missing.length === 0) return;
  planWrite(setup, join(root, prefix, 'package.json'), (text = '') => {
    const document = {
      text,
      encoding: 'utf8',
      syntax: json,
      block,
      start: bomLength(text),
      end: text.length,
      bodyStart: text.length,
    } as const;
    return setValue(document, {
      path: ['scripts', 'prepare'],
      text: [script, ...missing].filter(Boolean).join(' && '),
      quote: '"',
    }).text;
  });
}
