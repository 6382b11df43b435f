import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type GitContext, spawnGit } from './run.js';

export interface Sides<T> {
  base: T;
  ours: T;
  theirs: T;
}

export interface Merged {
  bytes: Buffer;
  clean: boolean;
}

/** How conflicts are marked. */
export interface ConflictMarkers {
  size: number;
  labels: Sides<string>;
}

/**
 * Runs git's three-way merge, which marks conflicts or settles them for their side. Returns undefined if git
 * refuses, as it does for binary files.
 */
export function mergeFile(
  context: GitContext,
  sides: Sides<Buffer>,
  markers: ConflictMarkers | 'theirs',
): Merged | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'frontdate-'));
  try {
    const names = ['ours', 'base', 'theirs'] as const;
    for (const name of names) writeFileSync(join(folder, name), sides[name]);
    const conflicts =
      markers === 'theirs'
        ? ['--theirs']
        : [`--marker-size=${markers.size}`, ...names.flatMap((name) => ['-L', markers.labels[name]])];
    const { exitCode = 255, stdout } = spawnGit(context, [
      'merge-file',
      '--stdout',
      ...conflicts,
      ...names.map((name) => join(folder, name)),
    ]);
    // Up to 127, the exit code counts the conflicts.
    return exitCode > 127 ? undefined : { bytes: stdout, clean: exitCode === 0 };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
