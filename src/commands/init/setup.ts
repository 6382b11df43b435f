import { chmodSync, existsSync, readFileSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Decoded, decode, encode } from '../../core/frontmatter/encoding.js';
import { findPathBelow, resolveRealPath, toPosixRelative } from '../../io/disk/paths.js';
import { replaceFile } from '../../io/disk/replace-file.js';
import type { Repository } from '../../io/git/repository.js';
import { FrontdateError } from '../../util/errors.js';

export interface FileWrite {
  /** Absolute. */
  file: string;
  before: Decoded | undefined;
  /** It is undefined if the file is deleted. */
  after: string | undefined;
  executable?: boolean;
}

/** What `init` is going to do. It is empty where everything is in place. */
export interface Setup {
  writes: FileWrite[];
  actions: { description: string; run(): void | Promise<void> }[];
  /** What is left for a person to do. */
  advice: string[];
}

export function createSetup(): Setup {
  return { writes: [], actions: [], advice: [] };
}

export function readText(file: string): Decoded | undefined {
  return existsSync(file) ? decode(readFileSync(file)) : undefined;
}

/** Plans a file's new text, unless that is what it holds already. No text means no file. */
export function planWrite(
  setup: Setup,
  file: string,
  edit: (text: string | undefined) => string | undefined,
  executable?: boolean,
): void {
  const before = readText(file);
  const after = edit(readPlannedText(setup, file));
  setup.writes = setup.writes.filter((write) => write.file !== file);
  if (after !== before?.text) setup.writes.push({ file, before, after, executable });
}

/** Returns a file's text as it will be once the setup is applied. */
export function readPlannedText({ writes }: Setup, file: string): string | undefined {
  const write = writes.find((each) => each.file === file);
  return write ? write.after : readText(file)?.text;
}

/** Deletes a file or folder, and the folders above it that this leaves empty. */
export function removeWithFolders(path: string): void {
  rmSync(path, { recursive: true, force: true });
  try {
    for (let folder = dirname(path); ; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // The first folder that holds anything else ends it.
  }
}

/** Returns whether a file, or what it links to, lies in neither the working tree nor the git folder. */
export function liesOutside({ root, commonDir }: Repository, file: string): boolean {
  return [root, commonDir].every((folder) => findPathBelow(folder, resolveRealPath(file)) === undefined);
}

/** Returns whether a file lies in the working tree, where git shares it with other clones. */
export function isInWorkingTree({ root, commonDir }: Repository, file: string): boolean {
  return (
    findPathBelow(commonDir, resolveRealPath(file)) === undefined &&
    findPathBelow(root, resolveRealPath(file)) !== undefined
  );
}

export async function applySetup(repository: Repository, { writes, actions }: Setup): Promise<void> {
  const outside = writes.find(({ file }) => liesOutside(repository, file));
  if (outside)
    throw new FrontdateError(
      `${toPosixRelative(repository.root, outside.file)} is a link to a place outside the repository, so nothing was written. Replace the link with a file.`,
    );
  for (const { file, before, after, executable } of writes) {
    if (after === undefined) {
      removeWithFolders(file);
      continue;
    }
    // A hook is often a link to a script in the repository, and stays one.
    const target = resolveRealPath(file);
    replaceFile(target, encode({ text: after, encoding: before?.encoding ?? 'utf8' }));
    if (executable) chmodSync(target, statSync(target).mode | 0o111);
  }
  for (const action of actions) await action.run();
}
