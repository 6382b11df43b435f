import { posix } from 'node:path';
import { getParentFolder } from '../../io/disk/folder.js';
import { Selection } from '../../io/disk/paths.js';
import { withBlobReader } from '../../io/git/blob-reader.js';
import { type FileChange, readStagedChanges } from '../../io/git/changes.js';
import { listTrackedPaths } from '../../io/git/files.js';
import { findRepository, isMerging, openRepository, type Repository } from '../../io/git/repository.js';
import { warnOfEmptyInclude } from '../../site/discovery/no-posts.js';
import { Project } from '../../site/discovery/project.js';
import { canMark } from '../../site/hooks/folders.js';
import { listExtraExtensions } from '../../site/settings/scope.js';
import { SETTINGS_FILE } from '../../site/settings/settings.js';
import { detectOwnCommand } from '../../terminal/output/package-manager.js';
import { FrontdateError, type Notice } from '../../util/errors.js';
import { compareByPath } from '../../util/lists.js';
import { createOutcome, mergeOutcomes, type Outcome } from '../../write/plan.js';
import { saveRefusals } from '../../write/refusals.js';
import { finishReplacement } from '../../write/replacement.js';
import { readStampStore } from '../../write/stamp-store.js';
import {
  finishInterruptedRun,
  repairInterruptedNote,
  retryOnIndexChange,
  saveStamps,
  writePlans,
} from '../../write/write-plans.js';
import { selectChangedFiles, selectStagedFiles, selectUnstagedFiles } from './changed-files.js';
import { createRun, isInHook, type StampRun } from './context.js';
import { findHiddenChangeConflicts } from './hidden-changes.js';
import { planDates } from './plan-dates.js';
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

type Planner = (run: StampRun, options: StampOptions) => Promise<Outcome>;

/** The hook starts frontdate only for the extensions that `install` saw. */
function noteNewExtensions({ project }: StampRun, staged: readonly string[]): Notice[] {
  return staged
    .filter((file) => posix.basename(file) === SETTINGS_FILE)
    .flatMap((file) => {
      const extensions = listExtraExtensions(project.files.loadScope(getParentFolder(file)));
      if (extensions.length === 0) return [];
      const message = `if .${extensions.join(', .')} is new in "include", run \`${detectOwnCommand()} install\` in each clone, so that the hook looks for it.`;
      return { file, message };
    });
}

async function planStagedFiles(run: StampRun, changes: readonly FileChange[]): Promise<Outcome> {
  const { project, selection } = run;
  const staged = changes.map(({ path }) => path);
  const known = [...staged, ...changes.flatMap(({ sources }) => sources.map(({ path }) => path))];
  // In a hook, a path that is gone must not stop the commit.
  if (!isInHook()) selection.assertAllExist(known);
  const planned = await planDates(run, await selectStagedFiles(run, changes));
  const message =
    'the hook dates this folder, but it no longer exists. If it has moved, run init in its new place.';
  const warnings = [
    ...selection.findMissing(known).map((file) => ({ file, message })),
    ...warnOfEmptyInclude(
      project,
      staged.filter((path) => selection.has(path)),
    ),
  ];
  const notes = noteNewExtensions(run, staged);
  return mergeOutcomes([{ notes, warnings }, planned]);
}

async function planAllFiles(run: StampRun, { unstaged }: StampOptions): Promise<Outcome> {
  const { repository, selection } = run;
  const changes = readStagedChanges(repository);
  let outcome = await planStagedFiles(run, changes);
  // A file that is named gets stamped even if it is not staged. A folder that is named never reaches unstaged work.
  const staged = new Set(changes.map(({ path }) => path));
  const named = new Set(
    selection
      .listFiles()
      .filter((path) => !staged.has(path))
      .map((path) => path.normalize()),
  );
  if (unstaged || named.size > 0) {
    const settled = new Set([
      ...outcome.plans.map(({ path }) => path),
      ...outcome.problems.map(({ file }) => file),
    ]);
    const isWanted = (path: string): boolean =>
      !settled.has(path) && (unstaged ? selection.has(path) : named.has(path.normalize()));
    outcome = mergeOutcomes([outcome, await planDates(run, await selectUnstagedFiles(run, isWanted))]);
  }
  // Only a commit renews a stamp, so that a second run changes nothing.
  const plans = outcome.plans.filter(
    ({ addsNoDate, undo = [] }) => isInHook() || !addsNoDate || undo.length > 0,
  );
  return { ...outcome, plans };
}

async function planWithoutDates(run: StampRun): Promise<Outcome> {
  if (!run.loadStamps().some(({ role }) => role === 'modified')) return createOutcome();
  const changes = readStagedChanges(run.repository, (await run.loadPendingCommit()).amendBase);
  const outcome = await planTakeBack(run, await selectChangedFiles(run, changes, () => true));
  return { ...outcome, warnings: [...outcome.warnings, ...outcome.problems], problems: [] };
}

/**
 * Stops the commit if a new date would keep a hook runner from putting unstaged changes back. The message
 * asks for frontdate to be run by hand. So a date from such a run is left as it is, and stops nothing.
 */
function protectUnstagedWork(repository: Repository, outcome: Outcome): Outcome {
  const conflicts = findHiddenChangeConflicts(repository, outcome.plans);
  const byHand = outcome.plans.filter(
    ({ path, addsNoDate }) => addsNoDate && conflicts.some(({ file }) => file === path),
  );
  return {
    ...outcome,
    plans: outcome.plans.filter((plan) => !byHand.includes(plan)),
    problems: [
      ...outcome.problems,
      ...conflicts.filter(({ file }) => !byHand.some(({ path }) => path === file)),
    ],
  };
}

async function planAndWrite(
  repository: Repository,
  options: StampOptions,
  planner: Planner,
): Promise<Outcome> {
  const { cwd = process.cwd(), paths, dryRun } = options;
  if (isMerging(repository))
    return { ...createOutcome(), details: [{ message: 'a merge commit changes no dates' }] };
  const selection = new Selection(repository.root, cwd, paths);
  // Hook runners pass all staged files, so only folders select a site.
  const files = new Set(selection.listFiles());
  const chosen = [selection.start, ...selection.paths.filter((path) => !files.has(path))];
  const project = new Project(repository.root, {
    listPaths: (): string[] => listTrackedPaths(repository),
    chosen,
  });
  const plan = (): Promise<Outcome> =>
    withBlobReader(repository, async (blobs) => {
      const planned = await planner(createRun(repository, project, selection, blobs), options);
      const outcome = protectUnstagedWork(repository, {
        ...planned,
        plans: planned.plans.toSorted(compareByPath),
      });
      // The site's configuration matters only for adding a key, so other commits do not parse it.
      const choosing = outcome.plans.filter(({ edits }) => edits.some(({ from }) => from === ''));
      const broken = project.findBrokenConfigs(choosing.map(({ profile }) => project.findSite(profile)));
      return mergeOutcomes([outcome, { warnings: broken }]);
    });
  if (dryRun) return plan();

  const unfinished = [
    ...repairInterruptedNote(repository),
    ...finishInterruptedRun(repository, project),
    ...(await finishReplacement(repository, project)),
  ];
  const outcome = await retryOnIndexChange(repository, plan, (planned, isIndexUnchanged) =>
    writePlans(repository, planned, isIndexUnchanged, true),
  );
  saveStamps(repository, outcome);
  if (isInHook()) saveRefusals(repository, outcome.refusals, (path) => selection.has(path));
  if (outcome.refusals.length > 0 && !canMark(repository))
    outcome.notes.push({ message: `An edit stays undated. ${NEEDS_MARK}` });
  outcome.warnings.push(...unfinished);
  return outcome;
}

/** @internal Runs under FRONTDATE=0. It never fails, because that is also how people get past an error. */
export async function takeStampsBack(options: StampOptions): Promise<Outcome> {
  const repository = findRepository(options.cwd ?? process.cwd());
  let outcome = createOutcome();
  try {
    if (repository && readStampStore(repository).length > 0)
      outcome = await planAndWrite(repository, options, planWithoutDates);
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
  return planAndWrite(openRepository(options.cwd ?? process.cwd()), options, planAllFiles);
}
