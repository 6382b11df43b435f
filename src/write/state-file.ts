// frontdate's small files in the git folder. Each holds one list: `{"version": 1, "<key>": […]}`.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { rename, unlink } from '../io/disk/replace-file.js';

/** Returns an empty list for a file that is missing or damaged, which must not block a commit. */
export function readStateFile<Item>(file: string, key: string): Item[] {
  if (!existsSync(file)) return [];
  try {
    const { version, [key]: items } = JSON.parse(readFileSync(file, 'utf8'));
    return version === 1 && Array.isArray(items) ? items : [];
  } catch {
    return [];
  }
}

/** Replaces the file in one step, or deletes it if the list is empty. The caller holds the lock. */
export function writeStateFile(
  file: string,
  key: string,
  items: readonly unknown[],
  getTempFile: () => string,
): void {
  if (items.length > 0) {
    const temporary = getTempFile();
    writeFileSync(temporary, JSON.stringify({ version: 1, [key]: items }));
    rename(temporary, file);
  } else if (existsSync(file)) unlink(file);
}
