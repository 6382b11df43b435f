import { countRemovedWords, createSample } from '../../core/markdown/additions.js';
import { getVisibleTexts, unmapLegacyLetters } from '../../core/rules/content.js';
import { LazyPost } from '../../core/rules/lazy-post.js';
import type { Post } from '../../core/rules/post.js';
import { withBlobReader } from '../../io/git/blob-reader.js';
import type { Repository } from '../../io/git/repository.js';
import { mapConcurrently } from '../../util/concurrently.js';
import type { BackfillPlan } from './plan-post.js';

export interface Sample {
  pieces: string[];
  /** How many words the edit takes away. */
  removed: number;
}

function describeEdit(before: Post, after: Post): Sample {
  const texts = getVisibleTexts(before, after);
  const removed = texts ? countRemovedWords(...texts) : 0;
  if (before.draft) return { pieces: ['published again'], removed };
  return {
    pieces: texts ? createSample(...texts).map((piece) => unmapLegacyLetters(piece, after)) : ['no words'],
    removed,
  };
}

export async function readSamples(
  repository: Repository,
  plans: readonly BackfillPlan[],
): Promise<Map<BackfillPlan, Sample>> {
  const samples = new Map<BackfillPlan, Sample>();
  const versions = plans.flatMap(({ facts: { editedIn } }) =>
    editedIn ? [editedIn, ...editedIn.sources] : [],
  );
  await withBlobReader(repository, (blobs) => {
    blobs.loadFilters(versions.map(({ path }) => path));
    return mapConcurrently(plans, async (plan) => {
      const revision = plan.facts.editedIn;
      const before = revision?.sources[0];
      if (!revision || !before) return;
      const [a, b] = await Promise.all([blobs.read(before), blobs.read(revision)]);
      const { profile } = plan;
      samples.set(
        plan,
        describeEdit(new LazyPost(before.path, a, profile), new LazyPost(revision.path, b, profile)),
      );
    });
  });
  return samples;
}
