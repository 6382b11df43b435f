import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join, posix, resolve } from 'node:path';
import { parseJsonDocument } from '../../../core/frontmatter/document.js';
import { getLineNumber } from '../../../core/frontmatter/lines.js';
import { type Block, getValue, SyntaxFault } from '../../../core/frontmatter/syntax.js';
import { getParentFolder, listFoldersUpwards } from '../../../io/disk/folder.js';
import { findPathBelow, toPosixRelative } from '../../../io/disk/paths.js';
import type { Repository } from '../../../io/git/repository.js';
import { queryGit } from '../../../io/git/run.js';
import { quoteForShell } from '../../../terminal/output/escape.js';
import { detectPackageManager, type Manager } from '../../../terminal/output/package-manager.js';
import { FrontdateError, getErrorMessage } from '../../../util/errors.js';
import type { Workspace } from '../../workspace.js';
import { readText } from '../setup.js';

/** The package.json at or above the current folder. */
export interface Package {
  root: string;
  /** Its folder below the root, with a trailing slash, or `''`. */
  prefix: string;
  block: Block;
  manager: Manager;
}

function parse(prefix: string, text: string): Block {
  try {
    return parseJsonDocument(text).block;
  } catch (error) {
    const line = getLineNumber(text, error instanceof SyntaxFault ? error.offset : 0);
    throw new FrontdateError(
      `${prefix}package.json:${line}: not valid JSON: ${getErrorMessage(error)}. Correct it, then run init again.`,
      { cause: error },
    );
  }
}

function readPackage(root: string, prefix: string): Block | undefined {
  const text = readText(join(root, prefix, 'package.json'))?.text;
  return text === undefined ? undefined : parse(prefix, text);
}

export function findPackage({ project, here }: Workspace): Package | undefined {
  const { root } = project;
  let prefix = here;
  while (prefix && !project.files.getFolder(prefix).has('package.json')) prefix = getParentFolder(prefix);
  const block = readPackage(root, prefix);
  return block && { root, prefix, block, manager: detectPackageManager(join(root, prefix)) };
}

/** Returns whether the package, or the one at the top of the repository, has this among its dependencies. */
export function dependsOn({ root, block }: Package, name: string): boolean {
  return [block, readPackage(root, '')].some((each) =>
    ['dependencies', 'devDependencies'].some((key) => each && getValue(each.data, [key, name]) !== undefined),
  );
}

/** Looks on the PATH, without the folders that a package manager adds to it for one command. */
export function findOnPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => folder && !/node_modules[\\/]\.bin|[\\/](xfs-\w+|yarn--[\d.-]+)$/.test(folder));
  return folders.find((folder) => existsSync(join(folder, name)));
}

/**
 * Returns the site's folders as arguments of a command that runs in `folder`. A site that is the whole repository
 * needs none.
 */
export function formatFolderArguments(ownFolders: readonly string[], folder: string): string {
  const paths = ownFolders.includes('')
    ? []
    : ownFolders.map((own) => posix.relative(`/${folder}`, `/${own}`) || '.');
  // A plain word could be taken for a command.
  return paths.map((path) => ` ${quoteForShell(path[0] === '.' ? path : `./${path}`)}`).join('');
}

/**
 * Returns how a hook, which starts at the top level, runs a package's command. Returns undefined if it is not
 * installed.
 */
export function findLocalCommand(
  packageJson: Package,
  name: string,
  binsOnPath: boolean,
): string | undefined {
  const { root, prefix } = packageJson;
  const prefixWithCd = (folder: string, command: string): string =>
    folder ? `(cd ${quoteForShell(`./${folder.slice(0, -1)}`)} && ${command})` : command;
  for (let folder = prefix; ; folder = getParentFolder(folder)) {
    if (existsSync(join(root, folder, 'node_modules/.bin', name)))
      return prefixWithCd(folder, binsOnPath ? name : `node_modules/.bin/${name}`);
    if (existsSync(join(root, folder, '.pnp.cjs')))
      return dependsOn(packageJson, name) && findOnPath('yarn')
        ? prefixWithCd(prefix, `yarn ${name}`)
        : undefined;
    if (folder === '') return undefined;
  }
}

/** Returns the path that a dependency on frontdate names. Returns undefined for a version or a remote URL. */
function parseLocalPath(source: string): string | undefined {
  if (/^([.~]*[\\/]|[A-Z]:)/.test(source)) return source;
  return /^(?:(?:git\+)?file|link|portal):(.*)/.exec(source)?.[1];
}

function getDependencySource({ block }: Package): string {
  return String(
    ['devDependencies', 'dependencies'].map((key) => getValue(block.data, [key, 'frontdate'])).find(Boolean),
  );
}

/** Returns the tarball in the repository from which the package installs frontdate, from the top level. */
export function findCommittedTarball(packageJson: Package): string | undefined {
  const source = getDependencySource(packageJson);
  const path =
    /\.tgz$/.test(source) && !/^\w+:\/\//.test(source) ? (parseLocalPath(source) ?? source) : undefined;
  const file = path && !isAbsolute(path) ? resolve(packageJson.root, packageJson.prefix, path) : undefined;
  return file && existsSync(file) ? findPathBelow(packageJson.root, file) : undefined;
}

/** Warns of a dependency on frontdate that only this machine can install. */
export function warnOfLocalPath(repository: Repository, packageJson: Package): string[] {
  const { root, prefix } = packageJson;
  const source = getDependencySource(packageJson);
  const path = parseLocalPath(source);
  if (path === undefined) return [];
  const file = resolve(root, prefix, path);
  if (/^(git\+|~)/.test(source) || isAbsolute(path) || findPathBelow(root, file) === undefined)
    return [
      `${prefix}package.json takes frontdate from ${source}, which other machines do not have. Run \`npm pack ${source}\` here, install that file, and commit it.`,
    ];
  return warnIfIgnored(repository, file);
}

const OTHER_LOCKFILES: readonly [file: string, manager: string][] = [
  ['pnpm-lock.yaml', 'pnpm'],
  ['yarn.lock', 'yarn'],
  ['bun.lock', 'bun'],
  ['bun.lockb', 'bun'],
];

/** Warns if npm has installed frontdate into another manager's project. Its CI would fail over the outdated lockfile. */
export function warnOfSecondLockfile(repository: Repository, packageJson: Package): string[] {
  const { root, prefix } = packageJson;
  const npmLock = join(root, prefix, 'package-lock.json');
  const isNew = existsSync(npmLock) && !queryGit(repository, ['ls-tree', 'HEAD', '--', npmLock]);
  const [file, manager] =
    OTHER_LOCKFILES.find(([name]) =>
      listFoldersUpwards(prefix).some((folder) => existsSync(join(root, folder, name))),
    ) ?? [];
  if (!isNew || !file || !dependsOn(packageJson, 'frontdate')) return [];
  const source = getDependencySource(packageJson).replace(/^file:(\.\/)?(?!\.\.|\/)/, './');
  return [
    `This project uses ${manager}, but npm has left a second lockfile, and ${file} may lack frontdate. That would break your CI. Delete ${prefix}package-lock.json and node_modules, and run: ${manager} add -D ${quoteForShell(`frontdate@${source}`)}`,
  ];
}

/** Warns if git ignores a tarball of frontdate. Many a .gitignore has `*.tgz`. */
export function warnIfIgnored(repository: Repository, file: string): string[] {
  if (!queryGit(repository, ['check-ignore', '--', file])) return [];
  const name = toPosixRelative(process.cwd(), file);
  return [`Git ignores ${name}, but other machines need it. Run: git add --force ${quoteForShell(name)}`];
}
