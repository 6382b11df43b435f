import { accessSync, constants, lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { FrontdateError } from '../../util/errors.js';
import { groupBy } from '../../util/lists.js';

export function exists(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

export function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Resolves the symlinks in a path that exists. The system's own way fails on some Windows drives, such as RAM disks. */
export function resolveLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return realpathSync(path);
  }
}

/** Resolves the symlinks in as much of a path as exists. */
export function resolveRealPath(path: string): string {
  try {
    return resolveLinks(path);
  } catch {
    return dirname(path) === path ? path : join(resolveRealPath(dirname(path)), basename(path));
  }
}

/** Returns a name without its letter case and its Unicode form, which the disks of Windows and macOS may ignore. */
export function foldCase(path: string): string {
  return path.normalize().toLowerCase();
}

/** Returns whether two spellings of a path lead to one file or folder. */
function isSameOnDisk(a: string, b: string): boolean {
  return (
    a.normalize() === b.normalize() || (exists(a) && exists(b) && resolveRealPath(a) === resolveRealPath(b))
  );
}

/**
 * Returns a folder's prefix as git spells it in `paths`. A folder that was renamed on such a disk keeps its old
 * name in git.
 */
export function findSpellingInGit(root: string, prefix: string, paths: readonly string[]): string {
  if (paths.some((path) => path.startsWith(prefix))) return prefix;
  const depth = prefix.split('/').length - 1;
  const known = paths
    .find((path) => foldCase(path).startsWith(foldCase(prefix)))
    ?.split('/', depth)
    .join('/');
  return known && isSameOnDisk(join(root, known), join(root, prefix.slice(0, -1))) ? `${known}/` : prefix;
}

/** Resolves the symlinks on the way to a path, but not one that it ends in. */
export function resolveParentLinks(path: string): string {
  const absolute = resolve(path);
  return join(resolveRealPath(dirname(absolute)), basename(absolute));
}

/** Returns a relative path with forward slashes, as git and shell scripts write it on Windows too. */
export function toPosixRelative(from: string, to: string): string {
  return relative(from, to).split(sep).join('/');
}

/** Returns a path as git writes it, relative to `root`. Returns undefined if it lies outside. */
export function findPathBelow(root: string, path: string): string | undefined {
  const below = toPosixRelative(root, path);
  return below === '..' || below.startsWith('../') || isAbsolute(below) ? undefined : below;
}

/** Returns the path as it is spelled on disk, where the disk ignores letter case. */
function findSpellingOnDisk(root: string, path: string): string {
  const otherCase = path === path.toUpperCase() ? path.toLowerCase() : path.toUpperCase();
  if (otherCase === path || !exists(join(root, otherCase)) || !exists(join(root, path))) return path;
  const spelled: string[] = [];
  for (const typed of path.split('/')) {
    const names = readdirSync(join(root, ...spelled));
    spelled.push(
      names.includes(typed) ? typed : (names.find((name) => foldCase(name) === foldCase(typed)) ?? typed),
    );
  }
  return spelled.join('/');
}

/** Returns a path from the command line, relative to the root. A symlink that it ends in is not followed. */
export function resolveArgument(root: string, cwd: string, argument: string): string {
  const absolute = resolve(cwd, argument);
  const path =
    findPathBelow(root, resolveParentLinks(absolute)) ?? findPathBelow(root, resolveRealPath(absolute));
  if (path === undefined) throw new FrontdateError(`${argument} lies outside the repository at ${root}.`);
  return findSpellingOnDisk(root, path);
}

/** The files and folders named on the command line. They are literal paths, never globs. */
export class Selection {
  readonly paths: readonly string[];
  /** The folder in which the run starts. */
  readonly start: string;
  private readonly root: string;
  private readonly byFoldedName: ReadonlyMap<string, string[]>;

  constructor(root: string, cwd: string, names: readonly string[] = []) {
    this.root = root;
    this.start = findPathBelow(root, resolveRealPath(cwd)) ?? '';
    this.paths = names.map((name) => resolveArgument(root, cwd, name));
    this.byFoldedName = groupBy(this.paths, foldCase);
  }

  /** Git may spell a path in another letter case or Unicode form than the disk does. */
  has(path: string): boolean {
    if (this.paths.length === 0 || this.byFoldedName.has('')) return true;
    for (let part = path; part !== ''; part = part.slice(0, Math.max(0, part.lastIndexOf('/')))) {
      const isThis = (named: string): boolean => isSameOnDisk(join(this.root, named), join(this.root, part));
      if (this.byFoldedName.get(foldCase(part))?.some(isThis)) return true;
    }
    return false;
  }

  listFiles(): string[] {
    return this.paths.filter((path) => lstatSync(join(this.root, path), { throwIfNoEntry: false })?.isFile());
  }

  /** Returns the named paths that do not exist. `known` are paths that git has, on disk or not. */
  findMissing(known: readonly string[]): string[] {
    const inGit = new Set(this.paths.length > 0 ? known : []);
    return this.paths.filter((path) => !inGit.has(path) && !exists(join(this.root, path)));
  }

  /** Throws if a named path does not exist, so that a typo does not look like a run with nothing to do. */
  assertAllExist(known: readonly string[]): void {
    const [missing] = this.findMissing(known);
    if (missing !== undefined) {
      throw new FrontdateError(
        `${missing}: no such file or folder. Paths are literal; \`frontdate --help\` lists the commands.`,
      );
    }
  }
}
