import { Project } from '../../config/project.js';
import { Selection } from '../../disk/paths.js';
import { withBlobs } from '../../git/blobs.js';
import { stagedChanges } from '../../git/changes.js';
import { commitTime } from '../../git/commit.js';
import { trackedPaths } from '../../git/files.js';
import { isMerging, openRepository } from '../../git/repository.js';
import { Sweeps } from '../../history/sweeps.js';
import { emptyOutcome, type Outcome } from '../../plan/plan.js';
import { finishInterruptedRun, onSteadyIndex, writePlans } from '../../plan/write.js';
import { type StampRun, stagedCandidates, unstagedCandidates } from './candidates.js';
import { hiddenChangeConflicts } from './hidden-changes.js';
import { Planner } from './planner.js';

export interface StampOptions {
  /** A folder in the repository. Default: the current one. */
  cwd?: string;
  /** Files or folders that narrow the run. A file that is changed but not staged gets its working copy stamped. */
  paths?: readonly string[];
  /** Also stamp the working copy of every changed or untracked post. */
  unstaged?: boolean;
  /** Work everything out and write nothing. */
  dryRun?: boolean;
}

async function plan(run: StampRun, unstaged: boolean): Promise<Outcome> {
  const outcome = emptyOutcome();
  const changes = stagedChanges(run.repository);
  const staged = new Set(changes.map((change) => change.path));
  run.selection.confirm([
    ...staged,
    ...changes.flatMap((change) => change.sources.map((source) => source.path)),
  ]);
  await withBlobs(run.repository, async (blobs) => {
    await new Planner(run, blobs, await stagedCandidates(run, blobs, changes, outcome), outcome).planAll();
    // A folder only narrows the run: in a hook it must not reach work that is not staged.
    const named = new Set(
      run.selection
        .files()
        .filter((path) => !staged.has(path))
        .map((path) => path.normalize()),
    );
    if (!unstaged && named.size === 0) return;
    const settled = new Set([
      ...outcome.plans.map(({ path }) => path),
      ...outcome.problems.map(({ file }) => file),
    ]);
    const wanted = (path: string): boolean =>
      !settled.has(path) && (unstaged ? run.selection.has(path) : named.has(path.normalize()));
    await new Planner(run, blobs, unstagedCandidates(run, wanted, outcome), outcome).planAll();
  });
  outcome.plans.sort((a, b) => (a.path < b.path ? -1 : 1));
  outcome.problems.push(...hiddenChangeConflicts(run.repository, outcome.plans));
  return outcome;
}

/** @internal */
export async function runStamp({
  cwd = process.cwd(),
  paths,
  unstaged = false,
  dryRun,
}: StampOptions): Promise<Outcome> {
  if (process.env.FRONTDATE === '0') {
    return {
      ...emptyOutcome(),
      notes: [
        {
          message:
            'FRONTDATE=0, so no dates are stamped. Put [skip dates] in the commit message to keep --check quiet.',
        },
      ],
    };
  }
  const repository = openRepository(cwd);
  if (isMerging(repository))
    return { ...emptyOutcome(), details: [{ message: 'a merge commit changes no dates' }] };
  const selection = new Selection(repository.root, cwd, paths);
  // A hook runner names every staged file, and means no more by it.
  const files = new Set(selection.files());
  const chosen = [selection.start, ...selection.paths.filter((path) => !files.has(path))];
  const project = new Project(repository.root, { paths: (): string[] => trackedPaths(repository), chosen });
  const run: StampRun = {
    repository,
    project,
    selection,
    time: commitTime(repository),
    sweeps: new Sweeps(project),
  };
  if (dryRun) return plan(run, unstaged);
  const unfinished = finishInterruptedRun(repository, project);
  const outcome = await onSteadyIndex(
    repository,
    () => plan(run, unstaged),
    (planned, isSteady) => writePlans(repository, planned, isSteady, true),
  );
  outcome.warnings.push(...unfinished);
  return outcome;
}
