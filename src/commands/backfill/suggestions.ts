import { compareDates, toEpochMs } from '../../core/dates/moment.js';
import { countAddedWords, estimateMaxAddedWords } from '../../core/markdown/additions.js';
import { getVisibleTexts } from '../../core/rules/content.js';
import { decide } from '../../core/rules/decide.js';
import { findDayInFileName } from '../../core/rules/file-name-date.js';
import { getPublishedDate, type Post } from '../../core/rules/post.js';
import { type Doubt, type EditSize, findDoubt, isEarly } from '../../core/rules/suggest.js';
import type { Commit, Revision } from '../../history/change-index.js';
import { getEditTime, isJudged, isPastGracePeriod } from '../../history/facts.js';
import type { TrackedPost } from '../../history/tracked-post.js';
import type { Progress } from '../../util/errors.js';
import { compareByPath, groupBy } from '../../util/lists.js';
import { type Backfill, planBackfill } from './backfill.js';
import type { BackfillOptions } from './options.js';
import { type BackfillPlan, createPlan } from './plan-post.js';

export type LeftOut = Doubt | 'replaces' | 'import';

/** A commit that gives this many posts their published date has imported them. */
const IMPORT_SIZE = 20;

/** One post that plain `--force` would change. An imported post's published date has a row of its own. */
export interface Row {
  /** What is written if the row is ticked. */
  plan: BackfillPlan;
  suggested: boolean;
  /** Why a date that plain `--force` would write is not among the suggestions. */
  leftOut: LeftOut | undefined;
  /** That of the edit which gives the modified date. */
  size: EditSize | undefined;
  /** What is written if the post's other row is ticked too. */
  both?: BackfillPlan;
}

export interface Suggestions {
  backfill: Backfill;
  rows: Row[];
}

/** Returns the post's own date, else the time of the commit that published it. */
async function findPublishedTime({ post, history }: TrackedPost): Promise<number> {
  const date = getPublishedDate(post);
  return date ? toEpochMs(date, post.profile) : ((await history.findFirstPublished())?.commit.time.ms ?? 0);
}

async function measureEdit(
  { history }: TrackedPost,
  edit: Revision,
  published: number,
  count = countAddedWords,
): Promise<EditSize> {
  const [after, before] = await history.readRevision(edit);
  const texts = before && getVisibleTexts(before, after);
  return {
    words: texts ? count(...texts) : 0,
    inBulkChange: await history.isBulkChange(edit.commit.touched, edit.path),
    delay: edit.commit.time.ms - published,
  };
}

/** Returns whether the post has a modified date that says more than its published one. */
function showsAnUpdate(post: Post): boolean {
  const [modified, published] = [post.modified?.date, getPublishedDate(post)];
  return modified !== undefined && (!published || compareDates(modified, published, post.profile) !== 0);
}

async function createRow(tracked: TrackedPost, forced: BackfillPlan): Promise<Row> {
  const { post, history } = tracked;
  const forces = (role: string): boolean => forced.edits.some((edit) => edit.role === role);
  /** Returns the plan that dates the post by this edit, or by none. It keeps a published date that is set. */
  const planWithEdit = (editedIn: Revision | undefined): BackfillPlan | undefined => {
    const facts = {
      ...forced.facts,
      placeholder: false,
      editedIn,
      edit: editedIn && getEditTime(editedIn),
      isMarked: editedIn?.commit.mark === 'update',
    };
    const edits = decide(post, facts).edits.filter(({ role }) => forces(role));
    return edits.length > 0 ? createPlan(tracked, edits, facts) : undefined;
  };

  const newest = forces('modified') ? forced.facts.editedIn : undefined;
  const published = newest ? await findPublishedTime(tracked) : 0;
  const isUpdate = async (edit: Revision): Promise<boolean> =>
    edit.commit.mark === 'update' ||
    (!findDoubt(await measureEdit(tracked, edit, published, estimateMaxAddedWords)) &&
      !findDoubt(await measureEdit(tracked, edit, published)));
  const newestSize = newest && (await measureEdit(tracked, newest, published));
  const isLateEnough = ({ commit }: Revision): boolean =>
    commit.mark === 'update' || !isEarly(commit.time.ms - published);
  const isCandidate = (revision: Revision): boolean =>
    isJudged(tracked, revision) && isLateEnough(revision) && isPastGracePeriod(post, revision);
  // A page with no other date always shows this one, so anything older than its newest edit would be false.
  const update = newest && post.published ? await history.findNewestEdit(isCandidate, isUpdate) : newest;

  const suggestion = planWithEdit(showsAnUpdate(post) ? undefined : update);
  const plan = suggestion ?? planWithEdit(update) ?? forced;
  const missed = forced.edits.filter(({ role }) => !suggestion?.edits.some((edit) => edit.role === role));
  const doubt = showsAnUpdate(post) ? undefined : newestSize && findDoubt(newestSize);
  const shown = newest && plan.facts.editedIn;
  return {
    plan,
    suggested: suggestion !== undefined,
    leftOut: missed.length > 0 ? (doubt ?? 'replaces') : undefined,
    size: shown === newest ? newestSize : shown && (await measureEdit(tracked, shown, published)),
  };
}

/** Returns the commit whose time a plan gives to a post without a published date. */
function findFirstDatingCommit(
  { post, fileTime }: TrackedPost,
  { edits, facts }: BackfillPlan,
): Commit | undefined {
  const isFilled = edits.some(({ role, from }) => role === 'published' && from === '');
  const isFromElsewhere =
    post.nameDate || findDayInFileName(post) !== undefined || (fileTime && facts.published === fileTime);
  return isFilled && !isFromElsewhere ? facts.publishedIn : undefined;
}

/** Sets the published date apart, unticked. The rest of the row stays as it is. */
function splitImport(tracked: TrackedPost, row: Row): Row[] {
  const { edits, facts } = row.plan;
  const published = createPlan(
    tracked,
    edits.filter(({ role }) => role === 'published'),
    { ...facts, editedIn: undefined },
  );
  const imported: Row = { plan: published, suggested: false, leftOut: 'import', size: undefined };
  const { edits: others } = decide(tracked.post, { ...facts, published: undefined });
  if (!facts.editedIn || others.length === 0) return [imported];
  // The modified date keeps the spelling that it has beside the published one.
  const modified = createPlan(
    tracked,
    edits.filter(({ role }) => role === 'modified'),
    facts,
  );
  return [
    { ...imported, both: row.plan },
    { ...row, plan: modified },
  ];
}

/** Returns the plans for the rows that were chosen, with one for each post. */
export function mergeChosenPlans(rows: readonly Row[], chosen: readonly BackfillPlan[]): BackfillPlan[] {
  const whole = new Map(rows.flatMap(({ plan, both }) => (both ? [[plan.path, both] as const] : [])));
  return [...groupBy(chosen, ({ path }) => path)].flatMap(
    ([path, own]) => (own.length > 1 && whole.get(path)) || own,
  );
}

export async function findSuggestions(
  options: BackfillOptions,
  reportProgress?: Progress,
): Promise<Suggestions> {
  const found: { row: Row; commit?: Commit | undefined; split?: Row[] | undefined }[] = [];
  const backfill = await planBackfill(options, reportProgress, async (tracked, plan) => {
    const row = await createRow(tracked, plan);
    const commit = findFirstDatingCommit(tracked, row.plan);
    found.push({ row, commit, split: commit && splitImport(tracked, row) });
  });
  const rows = [...groupBy(found, ({ commit }) => commit).values()].flatMap((own) =>
    own.flatMap(({ row, split }) => (own.length >= IMPORT_SIZE && split) || row),
  );
  return { backfill, rows: rows.sort((a, b) => compareByPath(a.plan, b.plan)) };
}
