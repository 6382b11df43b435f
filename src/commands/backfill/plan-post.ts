import { DAY, toLocalMoment } from '../../core/dates/moment.js';
import { getOriginalHead } from '../../core/frontmatter/document.js';
import { applyEdits } from '../../core/rules/apply.js';
import { type DateEdit, type Decision, decide } from '../../core/rules/decide.js';
import { formatKey } from '../../core/rules/field.js';
import { listOwedRoles } from '../../core/rules/findings.js';
import { ROLES } from '../../core/rules/keys.js';
import type { Post } from '../../core/rules/post.js';
import {
  createAmbiguityError,
  findFutureModified,
  findInvalidDates,
  findWrongOrder,
} from '../../core/rules/validity.js';
import { collectFacts, type HistoryFacts } from '../../history/facts.js';
import type { TrackedPost } from '../../history/tracked-post.js';
import { describeKept, describeWithheld, listKeyNotices } from '../../terminal/output/reasons.js';
import type { Notice } from '../../util/errors.js';
import { type Outcome, type Plan, prependTitleBlock } from '../../write/plan.js';
import { decideLandedDates, findLandedChange, type Landing } from './landed.js';
import type { BackfillOptions } from './options.js';

/** A plan, with the facts and the commits that its dates come from. */
export interface BackfillPlan extends Plan {
  facts: HistoryFacts;
}

type Mode = Pick<BackfillOptions, 'overwrite' | 'since'> & { landing: Landing | undefined };

/** Warns when a date moves by over a year. The post was probably imported, and its old date is right. */
function warnOfLargeMoves(before: Post, after: Post): Notice[] {
  return ROLES.flatMap((role) => {
    const [was, now] = [before[role], after[role]];
    if (!was?.date || !now?.date || Math.abs(was.date.clock - now.date.clock) <= 366 * DAY) return [];
    const message = `${formatKey(now)} moves by over a year, from ${was.text} to ${now.text}. If the post was imported, the old date is the true one.`;
    return [{ file: before.path, message }];
  });
}

async function decideDates(tracked: TrackedPost, mode: Mode): Promise<[Decision, HistoryFacts]> {
  const { overwrite = false, since, landing } = mode;
  const change = landing && findLandedChange(tracked, landing);
  const landed = landing && change ? await decideLandedDates(tracked, change, landing) : [];
  // A post that a later push has changed gets the rest of its dates from that push's job.
  if (landing && (!change || tracked.history.revisions.some(({ commit }) => landing.later.has(commit.id))))
    return [{ edits: landed, stale: false }, {}];

  const post = applyEdits(tracked.post, landed);
  // A push is new, however old its commits are.
  const isIgnored = overwrite || landing ? undefined : tracked.isIgnored;
  const facts = await collectFacts({ ...tracked, post, isIgnored }, overwrite);
  const replacePublishedUpTo = overwrite ? toLocalMoment(Date.now()) : undefined;
  const decision = decide(post, facts, { overwrite, replacePublishedUpTo });
  const owed: readonly string[] = listOwedRoles(post, decision);
  const isWanted = ({ role }: DateEdit): boolean => {
    if (since !== undefined) return owed.includes(role);
    // Older history gives a push no modified date, not even where that is the page's only date.
    return !landing || role === 'published' || facts.edit !== undefined || !facts.wasPublished;
  };
  const edits = [...landed, ...decision.edits.filter(isWanted)];
  // The published date is written first, so that a new modified date goes below it.
  edits.sort((a, b) => Number(b.role === 'published') - Number(a.role === 'published'));
  return [{ ...decision, edits }, facts];
}

export function createPlan(
  { post, history, lacksFrontmatter }: TrackedPost,
  edits: DateEdit[],
  facts: HistoryFacts,
  dated: Post = lacksFrontmatter ? post : applyEdits(post, edits),
): BackfillPlan {
  const { path, profile, document } = post;
  const author = lacksFrontmatter ? history.revisions[0]?.commit.author : undefined;
  const after =
    author === undefined
      ? dated.document.text
      : prependTitleBlock(document.text, author, edits[0]?.text ?? '');
  const preview = { before: getOriginalHead(document), after };
  return { path, profile, edits, author, reason: 'from history', preview, facts };
}

/** Returns undefined if the post needs nothing. What there is to say about it goes into the outcome. */
export async function planPostFromHistory(
  tracked: TrackedPost,
  mode: Mode,
  { details, warnings }: Outcome,
): Promise<BackfillPlan | undefined> {
  const { post, history, lacksFrontmatter } = tracked;
  const file = post.path;
  details.push(...listKeyNotices(post));
  const unclear = [post.published, post.modified].find((field) => field?.state === 'ambiguous');
  if (unclear) throw createAmbiguityError(post, unclear);
  if (history.revisions.length === 0) {
    warnings.push({ file, message: 'skipped, because it is not committed yet. The hook dates it.' });
    return undefined;
  }
  const [{ edits, kept, withheld }, facts] = await decideDates(tracked, mode);
  const dated = lacksFrontmatter ? post : applyEdits(post, edits);
  const now = toLocalMoment(Date.now());
  const flaws = [
    ...findInvalidDates(dated),
    ...findFutureModified(dated, now),
    ...findWrongOrder(dated, now),
  ];
  warnings.push(...flaws.map((flaw) => ({ file, ...flaw })));
  if (mode.overwrite) warnings.push(...warnOfLargeMoves(post, dated));
  if (withheld)
    (withheld === 'settled' ? details : warnings).push({ file, message: describeWithheld(withheld, post) });
  if (edits.length > 0) return createPlan(tracked, edits, facts, dated);
  if (!withheld)
    details.push({ file, message: kept ? describeKept(kept, post) : 'its dates are up to date' });
  return undefined;
}
