import type { FileChange } from '../../git/changes.js';
import { joined, type Outcome } from '../../plan/plan.js';
import { restamp } from '../../rules/stamp.js';
import { filesAmong } from './changed-files.js';
import type { StampRun } from './context.js';
import { plansFor } from './planner.js';
import { forEachPost } from './reading.js';

/** Plans to take the open modified dates out of a commit's changes. A published date stays, because schemas require it. */
export async function planTakeBack(run: StampRun, changes: readonly FileChange[]): Promise<Outcome> {
  const paths = new Set(run.memory().flatMap(({ role, path }) => (role === 'modified' ? path : [])));
  const moved = changes.filter(({ sources }) => sources.some(({ path }) => paths.has(path)));
  for (const { path } of moved) paths.add(path);
  const results = await forEachPost(
    run,
    filesAmong(run, changes, (path) => paths.has(path)),
    async (pending) => {
      const modified = pending.stamps.open.filter(({ role }) => role === 'modified');
      const result = restamp(pending.post, modified, [], pending.committed);
      return { plans: await plansFor(run, pending, result, 'no date is wanted') };
    },
  );
  return joined(results);
}
