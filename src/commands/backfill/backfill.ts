import { SECOND } from '../../core/dates/moment.js';
import type { Post } from '../../core/rules/post.js';
import type { PostQuery, TrackedPost } from '../../history/tracked-post.js';
import { visitPosts } from '../../history/visit-posts.js';
import { Selection } from '../../io/disk/paths.js';
import { findMergeBase } from '../../io/git/commit.js';
import { readHeadPosition } from '../../io/git/head.js';
import { openRepository, type Repository } from '../../io/git/repository.js';
import { collectSiteWarnings } from '../../site/advice/warnings.js';
import type { Project } from '../../site/discovery/project.js';
import type { Site } from '../../site/generators/site.js';
import { describeDateLists } from '../../terminal/output/reasons.js';
import { computeOnce } from '../../util/cache.js';
import { FrontdateError, type Progress } from '../../util/errors.js';
import { compareByPath } from '../../util/lists.js';
import { createOutcome, type Outcome, type Plan } from '../../write/plan.js';
import { addStagedChanges } from '../../write/stage-plans.js';
import { type SavedStamp, updateStampStore } from '../../write/stamp-store.js';
import { repairInterruptedNote, retryOnIndexChange, writePlans } from '../../write/write-plans.js';
import { readLanding } from './landed.js';
import type { BackfillOptions } from './options.js';
import { type BackfillPlan, planPostFromHistory } from './plan-post.js';

/** @internal */
export interface Backfill extends Outcome {
  plans: BackfillPlan[];
  repository: Repository;
  project: Project;
  count: number;
  /** The files that were read. */
  seen: ReadonlySet<string>;
  /** One second after each post's newest commit, in milliseconds. */
  settledAt: ReadonlyMap<string, number>;
}

/** Reads history once, and writes no date. `onPlan` may read more of a post's versions. */
export async function planBackfill(
  options: BackfillOptions,
  reportProgress?: Progress,
  onPlan?: (tracked: TrackedPost, plan: BackfillPlan) => Promise<void>,
): Promise<Backfill> {
  const { cwd = process.cwd(), paths, since, landed, overwrite } = options;
  if ([since !== undefined, landed !== undefined, overwrite].filter(Boolean).length > 1)
    throw new FrontdateError('Give only one of --since, --landed and --overwrite.');
  const repository = openRepository(cwd);
  const landing = landed === undefined ? undefined : readLanding(repository, landed);
  const query: PostQuery = {
    repository,
    reportProgress,
    base: since === undefined ? landing?.base : findMergeBase(repository, since),
    selection: new Selection(repository.root, cwd, paths),
    acceptsMissingFrontmatter: (profile) => profile.titleBlock === true,
  };
  const outcome = createOutcome();
  if (!options.dryRun) outcome.warnings.push(...repairInterruptedNote(repository));
  const plans: BackfillPlan[] = [];
  const posts: Post[] = [];
  const settledAt = new Map<string, number>();
  const { project, count, seen, problems, warnings } = await visitPosts(query, async (tracked) => {
    posts.push(tracked.post);
    const newest = tracked.history.revisions.reduce((ms, { commit }) => Math.max(ms, commit.time.ms), 0);
    settledAt.set(tracked.post.path, newest + SECOND);
    const plan = await planPostFromHistory(tracked, { overwrite, since, landing }, outcome);
    if (!plan) return;
    plans.push(plan);
    await onPlan?.(tracked, plan);
  });
  const listSites = (): Site[] =>
    project.findSitesBelow('').filter(({ prefix }) => query.selection.has(prefix.slice(0, -1)));
  // A job that dates one push has nobody to advise.
  const advice = landing
    ? []
    : collectSiteWarnings(repository, project, posts.sort(compareByPath), listSites());
  return {
    ...outcome,
    repository,
    project,
    count,
    seen,
    problems,
    settledAt,
    plans: plans.sort(compareByPath),
    warnings: [...warnings, ...outcome.warnings, ...describeDateLists(posts), ...advice],
  };
}

/** A modified date from history is never taken back. But nobody typed it, so it must not date a later edit. */
function saveModifiedDates(repository: Repository, plans: readonly Plan[]): void {
  const getPosition = computeOnce(() => readHeadPosition(repository));
  const add = plans.flatMap(({ path, edits }): SavedStamp[] => {
    const { key = '', text } = edits.findLast(({ role }) => role === 'modified') ?? {};
    return text
      ? [{ role: 'modified', key, text, was: '', is: '', path, by: 'backfill', ...getPosition() }]
      : [];
  });
  updateStampStore(repository, { add });
}

/** Writes the plans, and leaves in the backfill those that were written. */
export async function writeBackfill(backfill: Backfill, { stage, dryRun }: BackfillOptions): Promise<void> {
  const { repository } = backfill;
  const prepare = async (): Promise<void> =>
    stage ? addStagedChanges(repository, backfill.plans) : undefined;
  if (dryRun) return prepare();
  await retryOnIndexChange(repository, prepare, (_, isIndexUnchanged) =>
    writePlans(repository, backfill, isIndexUnchanged, false),
  );
  saveModifiedDates(repository, backfill.plans);
}

export async function runBackfill(options: BackfillOptions, reportProgress?: Progress): Promise<Backfill> {
  const backfill = await planBackfill(options, reportProgress);
  await writeBackfill(backfill, options);
  return backfill;
}
