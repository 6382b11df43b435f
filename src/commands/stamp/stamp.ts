import { posix } from 'node:path';
import { prefixOf } from '../../disk/folder.js';
import { Selection } from '../../disk/paths.js';
import { FrontdateError } from '../../errors.js';
import { withBlobs } from '../../git/blobs.js';
import { stagedChanges } from '../../git/changes.js';
import { trackedPaths } from '../../git/files.js';
import { findRepository, isMerging, openRepository, type Repository } from '../../git/repository.js';
import { canMark } from '../../hooks/folders.js';
import { byPath } from '../../lists.js';
import { readMemory } from '../../plan/memory.js';
import { emptyOutcome, type Outcome } from '../../plan/plan.js';
import { saveRefusals } from '../../plan/refusals.js';
import {
  finishInterruptedRun,
  mendInterruptedNote,
  onSteadyIndex,
  saveStamps,
  writePlans,
} from '../../plan/write.js';
import { ownCommand } from '../../report/command.js';
import { extraExtensions } from '../../settings/scope.js';
import { SETTINGS_FILE } from '../../settings/settings.js';
import { emptyIncludeNotice } from '../../survey/no-posts.js';
import { Project } from '../../survey/project.js';
import { stagedFiles, unstagedFiles } from './changed-files.js';
import { isInHook, type StampRun, startRun } from './context.js';
import { hiddenChangeConflicts } from './hidden-changes.js';
import { planDates } from './planner.js';
import { planTakeBack } from './take-back.js';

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

const NEEDS_MARK = 'Put [skip dates] in the commit message, so that --check agrees.';

type Planner = (run: StampRun, options: StampOptions) => Promise<void>;

/** The hook starts frontdate only for the extensions that `install` saw. */
function noteNewExtensions({ project, outcome }: StampRun, staged: Iterable<string>): void {
  for (const file of staged) {
    const extensions =
      posix.basename(file) === SETTINGS_FILE ? extraExtensions(project.files.scopeAt(prefixOf(file))) : [];
    if (extensions.length === 0) continue;
    const message = `if .${extensions.join(', .')} is new in "include", run \`${ownCommand()} install\` in each clone, so that the hook looks for it.`;
    outcome.notes.push({ file, message });
  }
}

async function planStamps(run: StampRun, { unstaged }: StampOptions): Promise<void> {
  const { repository, selection, outcome } = run;
  const changes = stagedChanges(repository);
  const staged = new Set(changes.map((change) => change.path));
  const known = [...staged, ...changes.flatMap(({ sources }) => sources.map(({ path }) => path))];
  // In a hook, a path that is gone must not stop the commit.
  if (!isInHook()) selection.confirm(known);
  for (const file of selection.missing(known))
    outcome.warnings.push({
      file,
      message: 'the hook names this, but it is gone. If it has moved, run init there.',
    });
  noteNewExtensions(run, staged);
  outcome.warnings.push(
    ...emptyIncludeNotice(
      run.project,
      [...staged].filter((path) => selection.has(path)),
    ),
  );
  await planDates(run, await stagedFiles(run, changes));
  // A file that is named gets stamped even if it is not staged. A folder that is named never reaches unstaged work.
  const named = new Set(
    selection
      .files()
      .filter((path) => !staged.has(path))
      .map((path) => path.normalize()),
  );
  if (unstaged || named.size > 0) {
    const settled = new Set([
      ...outcome.plans.map(({ path }) => path),
      ...outcome.problems.map(({ file }) => file),
    ]);
    const wanted = (path: string): boolean =>
      !settled.has(path) && (unstaged ? selection.has(path) : named.has(path.normalize()));
    await planDates(run, unstagedFiles(run, wanted));
  }
  // Only a commit renews a stamp, so that a second run changes nothing.
  if (!isInHook())
    outcome.plans = outcome.plans.filter(({ addsNoDate, undo = [] }) => !addsNoDate || undo.length > 0);
}

async function planWithoutDates(run: StampRun): Promise<void> {
  if (!run.memory().some(({ role }) => role === 'modified')) return;
  await planTakeBack(run, stagedChanges(run.repository, (await run.underway()).amendsOnto));
  run.outcome.warnings.push(...run.outcome.problems.splice(0));
}

/**
 * Stops the commit if a new date would keep a hook runner from putting unstaged changes back. The message
 * asks for frontdate to be run by hand. So a date from such a run is left as it is, and stops nothing.
 */
function protectUnstagedWork({ repository, outcome }: StampRun): void {
  for (const conflict of hiddenChangeConflicts(repository, outcome.plans)) {
    const position = outcome.plans.findIndex(({ path }) => path === conflict.file);
    if (outcome.plans[position]?.addsNoDate) outcome.plans.splice(position, 1);
    else outcome.problems.push(conflict);
  }
}

async function stampIn(repository: Repository, options: StampOptions, planner: Planner): Promise<Outcome> {
  const { cwd = process.cwd(), paths, dryRun } = options;
  if (isMerging(repository))
    return { ...emptyOutcome(), details: [{ message: 'a merge commit changes no dates' }] };
  const selection = new Selection(repository.root, cwd, paths);
  // A hook runner names every staged file, and means no more by it.
  const files = new Set(selection.files());
  const chosen = [selection.start, ...selection.paths.filter((path) => !files.has(path))];
  const project = new Project(repository.root, { paths: (): string[] => trackedPaths(repository), chosen });
  const plan = (): Promise<Outcome> =>
    withBlobs(repository, async (blobs) => {
      const run = startRun(repository, project, selection, blobs);
      await planner(run, options);
      run.outcome.plans.sort(byPath);
      protectUnstagedWork(run);
      // The site's configuration matters only for adding a key, so other commits do not parse it.
      const choosing = run.outcome.plans.filter(({ edits }) => edits.some(({ from }) => from === ''));
      run.outcome.warnings.push(
        ...project.brokenConfigs(choosing.map(({ profile }) => project.siteOf(profile))),
      );
      return run.outcome;
    });
  if (dryRun) return plan();

  const unfinished = [...mendInterruptedNote(repository), ...finishInterruptedRun(repository, project)];
  const outcome = await onSteadyIndex(repository, plan, (planned, isSteady) =>
    writePlans(repository, planned, isSteady, true),
  );
  saveStamps(repository, outcome);
  if (isInHook()) saveRefusals(repository, outcome.refusals, (path) => selection.has(path));
  if (outcome.refusals.some(({ isGuess }) => !isGuess) && !canMark(repository))
    outcome.notes.push({ message: `An edit stays undated. ${NEEDS_MARK}` });
  outcome.warnings.push(...unfinished);
  return outcome;
}

/** @internal Runs under FRONTDATE=0. It never fails, because that is also how people get past an error. */
export async function takeStampsBack(options: StampOptions): Promise<Outcome> {
  const repository = findRepository(options.cwd ?? process.cwd());
  let outcome = emptyOutcome();
  try {
    if (repository && readMemory(repository).length > 0)
      outcome = await stampIn(repository, options, planWithoutDates);
  } catch (error) {
    if (!(error instanceof FrontdateError)) throw error;
    outcome.warnings.push({ message: error.message });
  }
  return {
    ...outcome,
    notes:
      repository && canMark(repository)
        ? []
        : [{ message: `FRONTDATE=0, so no dates are written. ${NEEDS_MARK}` }],
    warnings: [...outcome.warnings, ...outcome.problems],
    problems: [],
  };
}

/** @internal */
export async function runStamp(options: StampOptions): Promise<Outcome> {
  if (process.env.FRONTDATE === '0') return takeStampsBack(options);
  return stampIn(openRepository(options.cwd ?? process.cwd()), options, planStamps);
}
