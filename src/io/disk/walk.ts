import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';

export interface Tree {
  path: string;
  files: string[];
  folders: Tree[];
}

type Skips = (name: string, parent: string) => boolean;

function isToolFolder(name: string): boolean {
  return name === '.git' || name === 'node_modules';
}

/** The regular files and folders below a folder, without those that it `skips`. Symlinks are not followed. */
export function walk(path: string, skips: Skips = isToolFolder): Tree {
  const entries = readdirSync(path, { withFileTypes: true }).filter(({ name }) => !skips(name, path));
  return {
    path,
    files: entries.filter((entry) => entry.isFile()).map(({ name }) => join(path, name)),
    folders: entries.filter((entry) => entry.isDirectory()).map(({ name }) => walk(join(path, name), skips)),
  };
}

export function filesOf(tree: Tree): string[] {
  return [...tree.files, ...tree.folders.flatMap(filesOf)];
}

/** The files below a folder, with their paths from there as git would write them. */
export function pathsIn(folder: string, skips?: Skips): string[] {
  const start = join(folder, sep).length;
  return filesOf(walk(folder, skips)).map((file) => file.slice(start).replaceAll(sep, '/'));
}
