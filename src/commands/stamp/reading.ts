import { readWorkingCopy } from '../../disk/read.js';
import { PostError } from '../../errors.js';
import type { Blobs } from '../../git/blobs.js';
import { fetchBlobs, isPartial } from '../../git/partial.js';
import type { Repository } from '../../git/repository.js';
import { isMarkdownLike } from '../../markdown/names.js';
import { SWEEP_SIZE } from '../../rules/change.js';
import type { Candidate } from './candidates.js';

/** A post that is stored just as it lies on disk shows that no filter is at work on it. */
async function isStoredAsItIs({ root }: Repository, blobs: Blobs, candidate: Candidate): Promise<boolean> {
  const { path, staged, before } = candidate;
  if (!staged || (before && before.path !== path)) return false;
  blobs.preload(before ? [before.oid, staged.oid] : [staged.oid]);
  const stored = await blobs.read(staged);
  try {
    return readWorkingCopy(root, path)?.bytes.equals(stored.bytes) ?? false;
  } catch (error) {
    if (error instanceof PostError) return false;
    throw error;
  }
}

/** Sees to filters and to a partial clone's missing blobs. The usual commit, of one post, needs no git for it. */
export async function prepareReading(
  repository: Repository,
  blobs: Blobs,
  candidates: readonly Candidate[],
): Promise<void> {
  const [first, second] = candidates;
  if (
    !first ||
    (!second && first.touched.length < SWEEP_SIZE && (await isStoredAsItIs(repository, blobs, first)))
  )
    return;
  const versions = candidates.flatMap(({ before, staged }) => [before ?? [], staged ?? []].flat());
  const others = first.touched.filter(({ path }) => isMarkdownLike(path));
  if (isPartial(repository))
    fetchBlobs(
      repository,
      versions.map(({ oid }) => oid),
    );
  blobs.learnFilters([...versions, ...others].map(({ path }) => path));
}
