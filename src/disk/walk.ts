import { readdirSync } from 'node:fs';
import { join } from 'node:path';

export interface Tree {
  path: string;
  files: string[];
  folders: Tree[];
}

/** The regular files and folders below a folder, without `.git` and `node_modules`. Symlinks are not followed. */
export function walk(path: string): Tree {
  const entries = readdirSync(path, { withFileTypes: true }).filter(
    ({ name }) => name !== '.git' && name !== 'node_modules',
  );
  return {
    path,
    files: entries.filter((entry) => entry.isFile()).map(({ name }) => join(path, name)),
    folders: entries.filter((entry) => entry.isDirectory()).map(({ name }) => walk(join(path, name))),
  };
}

export function filesOf(tree: Tree): string[] {
  return [...tree.files, ...tree.folders.flatMap(filesOf)];
}
