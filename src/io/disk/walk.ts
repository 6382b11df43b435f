import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';

export interface FolderTree {
  path: string;
  files: string[];
  folders: FolderTree[];
}

type Skips = (name: string, parent: string) => boolean;

function isToolFolder(name: string): boolean {
  return name === '.git' || name === 'node_modules';
}

/** Returns the regular files and folders below a folder, without those that it `skips`. Symlinks are not followed. */
export function walk(path: string, skips: Skips = isToolFolder): FolderTree {
  const entries = readdirSync(path, { withFileTypes: true }).filter(({ name }) => !skips(name, path));
  return {
    path,
    files: entries.filter((entry) => entry.isFile()).map(({ name }) => join(path, name)),
    folders: entries.filter((entry) => entry.isDirectory()).map(({ name }) => walk(join(path, name), skips)),
  };
}

export function flattenTree(tree: FolderTree): string[] {
  return [...tree.files, ...tree.folders.flatMap(flattenTree)];
}

/** Returns the files below a folder, with their paths from there as git would write them. */
export function listPathsBelow(folder: string, skips?: Skips): string[] {
  const start = join(folder, sep).length;
  return flattenTree(walk(folder, skips)).map((file) => file.slice(start).replaceAll(sep, '/'));
}
