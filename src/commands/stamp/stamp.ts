import { Project } from '../../config/project.js';
import { Selection } from '../../disk/paths.js';
import { FrontdateError } from '../../errors.js';
import { withBlobs } from '../../git/blobs.js';
import { type FileChange, isDeleted, stagedChanges } from '../../git/changes.js';
import { commitTime } from '../../git/commit.js';
import { trackedPaths } from '../../git/files.js';
import { findRepository, isMerging, openRepository, type Repository } from '../../git/repository.js';
import { Sweeps } from '../../history/sweeps.js';
import { readMemory, updateMemory } from '../../plan/memory.js';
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

const OFF =
  'FRONTDATE=0, so no dates are stamped. --check goes by [skip dates] in the message, which the hook from init adds.';

/** A post that leaves its path takes its stamps along, so that they cannot pass for those of another one there. */
function forgetVacated({ memory, mode }: StampRun, changes: readonly FileChange[], outcome: Outcome): void {
  for (const change of mode === 'by hand' ? [] : changes) {
    const vacated = change.sources.filter(
      ({ path }) => memory.has(path) && (isDeleted(change) || path !== change.path),
    );
    for (const { path } of vacated) outcome.remembered.set(path, undefined);
  }
}

async function plan(run: StampRun, unstaged: boolean): Promise<Outcome> {
  const outcome = emptyOutcome();
  const changes = stagedChanges(run.repository);
  const staged = new Set(changes.map((change) => change.path));
  run.selection.confirm([
    ...staged,
    ...changes.flatMap((change) => change.sources.map((source) => source.path)),
  ]);
  forgetVacated(run, changes, outcome);
  await withBlobs(run.repository, async (blobs) => {
    await new Planner(run, blobs, await stagedCandidates(run, blobs, changes, outcome), outcome).planAll();
    // A folder only narrows the run: in a hook it must not reach work that is not staged.
    const named = new Set(
      run.selection
        .files()
        .filter((path) => !staged.has(path))
        .map((path) => path.normalize()),
    );
    if (run.mode === 'off' || (!unstaged && named.size === 0)) return;
    const settled = new Set([
      ...outcome.plans.map(({ path }) => path),
      ...outcome.problems.map(({ file }) => file),
    ]);
    const wanted = (path: string): boolean =>
      !settled.has(path) && (unstaged ? run.selection.has(path) : named.has(path.normalize()));
    await new Planner(run, blobs, unstagedCandidates(run, wanted, outcome), outcome).planAll();
  });
  outcome.plans.sort((a, b) => (a.path < b.path ? -1 : 1));
  return outcome;
}

/** Where a hook runner could not put hidden changes back, the fix is to stamp by hand first. That stamp then has to stand. */
async function planAroundRunners(run: StampRun, unstaged: boolean): Promise<Outcome> {
  const outcome = await plan(run, unstaged);
  const conflicts = hiddenChangeConflicts(run.repository, outcome.plans);
  const renewals = conflicts.flatMap(({ file = '' }) =>
    run.memory.has(file) && !run.keeps.has(file) ? file : [],
  );
  if (renewals.length > 0)
    return planAroundRunners({ ...run, keeps: new Set([...run.keeps, ...renewals]) }, unstaged);
  outcome.problems.push(...conflicts);
  return outcome;
}

async function stampIn(
  repository: Repository,
  cwd: string,
  options: StampOptions,
  mode: StampRun['mode'],
): Promise<Outcome> {
  const { paths, unstaged = false, dryRun } = options;
  if (isMerging(repository))
    return { ...emptyOutcome(), details: [{ message: 'a merge commit changes no dates' }] };
  const selection = new Selection(repository.root, cwd, paths);
  // A hook runner names every staged file, and means no more by it.
  const files = new Set(selection.files());
  const chosen = [selection.start, ...selection.paths.filter((path) => !files.has(path))];
  const project = new Project(repository.root, { paths: (): string[] => trackedPaths(repository), chosen });
  const run = {
    repository,
    project,
    selection,
    mode,
    time: commitTime(repository),
    sweeps: new Sweeps(project),
    keeps: new Set<string>(),
  };
  const planNow = (): Promise<Outcome> =>
    planAroundRunners({ ...run, memory: readMemory(repository) }, unstaged);
  if (dryRun) return planNow();

  const unfinished = finishInterruptedRun(repository, project);
  const outcome = await onSteadyIndex(repository, planNow, (planned, isSteady) =>
    writePlans(repository, planned, isSteady, true),
  );
  if (outcome.problems.length === 0 || outcome.plans.length > 0)
    updateMemory(repository, outcome.remembered, outcome.stamped);
  outcome.warnings.push(...unfinished);
  return outcome;
}

/** Under `FRONTDATE=0` earlier stamps are taken back, and nothing stops the commit: it is also the way past a fault. */
async function takeStampsBack(cwd: string, options: StampOptions): Promise<Outcome> {
  const repository = findRepository(cwd);
  let outcome = emptyOutcome();
  try {
    if (repository && readMemory(repository).size > 0)
      outcome = await stampIn(repository, cwd, options, 'off');
  } catch (error) {
    if (!(error instanceof FrontdateError)) throw error;
    outcome.warnings.push({ message: error.message });
  }
  return {
    ...outcome,
    notes: [{ message: OFF }],
    warnings: [...outcome.warnings, ...outcome.problems],
    problems: [],
  };
}

/** @internal */
export async function runStamp(options: StampOptions): Promise<Outcome> {
  const { cwd = process.cwd() } = options;
  if (process.env.FRONTDATE === '0') return takeStampsBack(cwd, options);
  // Git names the index to the hooks of a commit.
  return stampIn(openRepository(cwd), cwd, options, process.env.GIT_INDEX_FILE ? 'commit' : 'by hand');
}
