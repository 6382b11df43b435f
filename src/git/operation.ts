import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stagedChanges } from './changes.js';
import type { Repository } from './repository.js';
import { askGit } from './run.js';

/** What a cherry-pick, a revert or a squash that is being committed has brought in, as revisions. */
function sourcesOf({ gitDir }: Repository): string[] {
  const has = (name: string): boolean => existsSync(join(gitDir, name));
  if (!['MERGE_MSG', 'SQUASH_MSG', 'CHERRY_PICK_HEAD', 'REVERT_HEAD'].some(has)) return [];
  const squashed =
    has('SQUASH_MSG') && /^commit (\w+)$/m.exec(readFileSync(join(gitDir, 'SQUASH_MSG'), 'latin1'))?.[1];
  // AUTO_MERGE is what git merged by itself. Before git 2.34 only a post that comes over whole is recognised.
  return ['AUTO_MERGE', 'CHERRY_PICK_HEAD', 'REVERT_HEAD^', ...(squashed ? [squashed] : [])];
}

/** Tells the staged files that such an operation only carries over, and that nobody has changed since. */
export function carriedOver(repository: Repository): (path: string) => boolean {
  const trees = sourcesOf(repository).flatMap(
    (source) => askGit(repository, ['rev-parse', '--verify', '--quiet', `${source}^{tree}`]) ?? [],
  );
  const differing = trees.map((tree) => new Set(stagedChanges(repository, tree).map(({ path }) => path)));
  return (path: string): boolean => differing.some((paths) => !paths.has(path));
}
