import { withBlobReader } from '../io/git/blob-reader.js';
import { listFiles } from '../io/git/files.js';
import type { Repository } from '../io/git/repository.js';
import { mapConcurrently } from '../util/concurrently.js';
import { applyPlanToCopy, type Plan } from './plan.js';

/** Makes each plan's edits in the staged blob too, so that the rest of the working copy stays unstaged. */
export function addStagedChanges(repository: Repository, plans: readonly Plan[]): Promise<void> {
  const entries = new Map(listFiles(repository).tracked.map((entry) => [entry.path, entry]));
  return withBlobReader(repository, async (blobs) => {
    blobs.loadFilters(plans.map(({ path }) => path));
    await mapConcurrently(plans, async (plan) => {
      plan.staged = undefined;
      const entry = entries.get(plan.path);
      if (!entry) return;
      const content = await blobs.read(entry);
      const to = applyPlanToCopy(plan, content);
      if (to) plan.staged = { ...entry, from: content.bytes, to, filtered: blobs.isFiltered(entry.path) };
    });
  });
}
