import { existsSync } from 'node:fs';
import { delimiter, join, posix } from 'node:path';
import { prefixOf } from '../../config/folder.js';
import { FrontdateError, messageOf } from '../../errors.js';
import { bomLength } from '../../frontmatter/encoding.js';
import { json } from '../../frontmatter/json.js';
import { lineNumber } from '../../frontmatter/lines.js';
import { type Block, SyntaxFault, valueAt } from '../../frontmatter/syntax.js';
import { shellWord } from '../../report/escape.js';
import type { Workspace } from '../workspace.js';
import { readText } from './setup.js';

export type Manager = 'npm' | 'pnpm' | 'yarn' | 'yarn@berry' | 'bun';

/** The package.json at or above the current folder. */
export interface Package {
  root: string;
  /** Its folder below the root, with a trailing slash, or `''`. */
  prefix: string;
  block: Block;
  manager: Manager;
  /** Whether a lockfile or package.json names the manager. */
  locked: boolean;
}

function parse(prefix: string, text: string): Block {
  try {
    const block = json.read(text.slice(bomLength(text)));
    if (!block) throw new SyntaxFault('it holds no object', 0);
    return block;
  } catch (error) {
    const line = lineNumber(text, error instanceof SyntaxFault ? error.offset : 0);
    throw new FrontdateError(
      `${prefix}package.json:${line}: not valid JSON: ${messageOf(error)}. Correct it, then run init again.`,
    );
  }
}

async function detectManager(root: string, prefix: string): Promise<Pick<Package, 'manager' | 'locked'>> {
  const { detect } = await import('package-manager-detector/detect');
  const found = await detect({ cwd: join(root, prefix), stopDir: root });
  const name = found?.name ?? 'npm';
  if (name !== 'yarn')
    return { manager: name === 'pnpm' || name === 'bun' ? name : 'npm', locked: found !== null };
  // Both Yarns call their lockfile yarn.lock.
  const isBerry = [prefix, ''].some((folder) =>
    /^__metadata:/m.test(readText(join(root, folder, 'yarn.lock'))?.text ?? ''),
  );
  return { manager: isBerry || found?.agent === 'yarn@berry' ? 'yarn@berry' : 'yarn', locked: true };
}

export async function findPackage({ project, here }: Workspace): Promise<Package | undefined> {
  const { root } = project;
  let prefix = here;
  while (prefix && !project.folderAt(prefix).has('package.json')) prefix = prefixOf(prefix);
  const text = readText(join(root, prefix, 'package.json'))?.text;
  return text === undefined
    ? undefined
    : { root, prefix, block: parse(prefix, text), ...(await detectManager(root, prefix)) };
}

export function dependsOn({ block }: Package, name: string): boolean {
  return ['dependencies', 'devDependencies'].some((key) => valueAt(block.data, [key, name]) !== undefined);
}

/** Looks on the PATH, without the folders that a package manager adds to it for one command. */
export function isOnPath(name: string): boolean {
  const folders = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => folder && !/node_modules[\\/]\.bin|[\\/]xfs-\w+$/.test(folder));
  return folders.some((folder) => existsSync(join(folder, name)));
}

/** The site's folders as arguments of a command that runs in `folder`. A site that is the whole repository needs none. */
export function claimArguments(claim: readonly string[], folder: string): string {
  const paths = claim.includes('') ? [] : claim.map((own) => posix.relative(`/${folder}`, `/${own}`) || '.');
  // A plain word could be taken for a command.
  return paths.map((path) => ` ${shellWord(path[0] === '.' ? path : `./${path}`)}`).join('');
}

/** How a hook, which starts at the top level, runs a package's command. Undefined where it is not installed. */
export function localCommand(
  pack: Package,
  name: string,
  binsOnPath: boolean,
  claim: readonly string[] = [],
): string | undefined {
  const { root, prefix } = pack;
  const inFolder = (folder: string, program: string): string => {
    const command = program + claimArguments(claim, folder);
    return folder ? `(cd ${shellWord(`./${folder.slice(0, -1)}`)} && ${command})` : command;
  };
  for (let folder = prefix; ; folder = prefixOf(folder)) {
    if (existsSync(join(root, folder, 'node_modules/.bin', name)))
      return inFolder(folder, binsOnPath ? name : `node_modules/.bin/${name}`);
    if (existsSync(join(root, folder, '.pnp.cjs')))
      return dependsOn(pack, name) && isOnPath('yarn') ? inFolder(prefix, `yarn ${name}`) : undefined;
    if (folder === '') return undefined;
  }
}
