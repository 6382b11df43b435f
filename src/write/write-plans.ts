import { existsSync } from 'node:fs';
import { isMarkdownLike } from '../core/markdown/file-types.js';
import { withLock } from '../io/disk/lock.js';
import { sleepSync } from '../io/disk/replace-file.js';
import { Rewrite } from '../io/disk/rewrite-working-copy.js';
import { getBackupFile, repairNote } from '../io/disk/write-in-place.js';
import { readUncommittedFiles } from '../io/git/changes.js';
import { listFiles } from '../io/git/files.js';
import { readStaged } from '../io/git/filters.js';
import type { Repository } from '../io/git/repository.js';
import { execGit } from '../io/git/run.js';
import { findIndexLock, readIndexState, refreshIndex, updateIndex, writeBlobs } from '../io/git/staging.js';
import type { Project } from '../site/discovery/project.js';
import { FileUnavailable, FrontdateError, type Notice, toProblem } from '../util/errors.js';
import { hasJournal, readJournal, writeJournal } from './journal.js';
import { applyPlanToCopy, type Outcome, type Plan } from './plan.js';
import { updateStampStore } from './stamp-store.js';

const ATTEMPTS = 20;
const WAIT_MS = 100;

/** Runs `step` for each item, and returns those for which it worked. */
function attemptEach<T extends { path: string }>(
  items: readonly T[],
  chooseNoticeList: (item: T, error: unknown) => Notice[],
  step: (item: T) => void,
): T[] {
  return items.filter((item) => {
    try {
      step(item);
      return true;
    } catch (error) {
      chooseNoticeList(item, error).push(toProblem(item.path, error));
      return false;
    }
  });
}

function createRewrite(
  { root, gitDir }: Repository,
  plan: Parameters<typeof applyPlanToCopy>[0],
  getTempFile: () => string,
): Rewrite {
  const backup = plan.profile.writesInPlace ? getBackupFile(gitDir) : undefined;
  return new Rewrite(root, plan.path, (content) => applyPlanToCopy(plan, content), getTempFile, backup);
}

/** Repairs a note that a killed run left half written, also where a vault's plugin has staged it like that since. */
export function repairInterruptedNote(repository: Repository): Notice[] {
  const backup = getBackupFile(repository.gitDir);
  if (!existsSync(backup)) return [];
  return withLock(repository.gitDir, () => {
    const listNewPaths = (): string[] =>
      readUncommittedFiles(repository)
        .map(({ path }) => path)
        .filter(isMarkdownLike);
    const { repaired, notice } = repairNote(repository.root, backup, listNewPaths);
    const staged = repaired && readStaged(repository, repaired.path);
    if (repaired && staged?.equals(repaired.from)) execGit(repository, ['update-index', '--', repaired.path]);
    return notice ? [notice] : [];
  });
}

/**
 * Plans, then writes. If the index was changed or locked in between, it starts over. Otherwise it
 * could overwrite what someone has just staged.
 */
export async function retryOnIndexChange<T>(
  repository: Repository,
  plan: () => Promise<T>,
  write: (planned: T, isIndexUnchanged: () => boolean) => boolean,
): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    const state = readIndexState(repository);
    const planned = await plan();
    if (write(planned, () => !findIndexLock(repository) && readIndexState(repository) === state))
      return planned;
    do {
      if (attempt >= ATTEMPTS) {
        const lock = findIndexLock(repository) ?? `${repository.indexFile}.lock`;
        throw new FrontdateError(
          `The index is locked, so nothing was changed. Let the other git command finish; if none is running, remove ${lock}.`,
        );
      }
      sleepSync(WAIT_MS);
    } while (findIndexLock(repository) && ++attempt);
  }
}

/**
 * Writes the plans of an outcome: temporary files first, then the index in one batch, then each
 * working copy. Returns false, with nothing changed, where the index was not steady.
 */
export function writePlans(
  repository: Repository,
  outcome: Outcome,
  isIndexUnchanged: () => boolean,
  allOrNothing: boolean,
): boolean {
  if (allOrNothing && outcome.problems.length > 0) outcome.plans = [];
  if (outcome.plans.length === 0) return true;
  return withLock(repository.gitDir, (getTempFile) => {
    const staging = outcome.plans.some((plan) => plan.staged);
    if (staging && !isIndexUnchanged()) return false;
    const jobs = outcome.plans.map((plan) => ({
      plan,
      path: plan.path,
      rewrite: createRewrite(repository, plan, getTempFile),
    }));
    // Where a busy file only gets a warning, a later run finishes it.
    const chooseNoticeList = ({ plan }: { plan: Plan }, error: unknown): Notice[] =>
      error instanceof FileUnavailable && plan.staged && plan.profile.committedByPlugin
        ? outcome.warnings
        : outcome.problems;
    const knownProblems = outcome.problems.length;
    const ready = attemptEach(jobs, chooseNoticeList, (job) => job.rewrite.prepare());
    if (allOrNothing && outcome.problems.length > knownProblems) {
      outcome.plans = [];
      return true;
    }

    const staged = ready.flatMap(({ plan: { path, edits, undo, staged } }) =>
      staged ? [{ ...staged, path, edits, undo }] : [],
    );
    const oids = writeBlobs(
      repository,
      staged.map(({ path, to, filtered }) => ({ path, bytes: to, filtered })),
    );
    const entries = staged.map(({ path, edits, undo, mode }, position) => ({
      path,
      edits,
      undo,
      mode,
      oid: oids[position] ?? '',
    }));
    const older = readJournal(repository);
    writeJournal(repository, [...older, ...entries], getTempFile);
    if (staging && !(isIndexUnchanged() && updateIndex(repository, entries, getTempFile()))) {
      writeJournal(repository, older, getTempFile);
      return false;
    }

    const done = new Set<Plan>(
      attemptEach(ready, chooseNoticeList, (job) => job.rewrite.finish()).map((job) => job.plan),
    );
    const failed = new Set(ready.filter((job) => !done.has(job.plan)).map((job) => job.path));
    writeJournal(repository, [...older, ...entries.filter((entry) => failed.has(entry.path))], getTempFile);
    refreshIndex(
      repository,
      entries.map(({ path }) => path),
    );
    outcome.plans = [...done];
    return true;
  });
}

/** Writes the dates that an interrupted run staged to the working copies too. Returns what still fails. */
export function finishInterruptedRun(repository: Repository, project: Project): Notice[] {
  if (!hasJournal(repository)) return [];
  return withLock(repository.gitDir, (getTempFile) => {
    const staged = new Map(listFiles(repository).tracked.map((entry) => [entry.path, entry.oid]));
    const unfinished = readJournal(repository).filter(({ path, oid }) => staged.get(path) === oid);
    const problems: Notice[] = [];
    const done = new Set(
      attemptEach(
        unfinished,
        () => problems,
        ({ path, edits, undo }) => {
          const plan = { path, edits, undo, profile: project.loadProfile(path) };
          const rewrite = createRewrite(repository, plan, getTempFile);
          rewrite.prepare();
          rewrite.finish();
        },
      ),
    );
    writeJournal(
      repository,
      unfinished.filter((entry) => !done.has(entry)),
      getTempFile,
    );
    refreshIndex(
      repository,
      [...done].map(({ path }) => path),
    );
    return problems;
  });
}

/** Saves the stamps that were written. This comes last: after a crash, a date that was not saved simply stays. */
export function saveStamps(repository: Repository, { plans, stamped }: Outcome): void {
  updateStampStore(repository, {
    add: plans.flatMap(({ stampStoreChange }) => stampStoreChange?.add ?? []),
    forget: plans.flatMap(({ stampStoreChange }) => stampStoreChange?.forget ?? []),
    stamped,
  });
}
