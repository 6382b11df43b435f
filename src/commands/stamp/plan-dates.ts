import { compareDates } from '../../core/dates/moment.js';
import { tryParseDate } from '../../core/dates/parse.js';
import { getOriginalHead } from '../../core/frontmatter/document.js';
import { encode } from '../../core/frontmatter/encoding.js';
import type { Change } from '../../core/rules/classify.js';
import { isFirstVersion } from '../../core/rules/commit.js';
import type { DateEdit } from '../../core/rules/decide.js';
import { adjustForQuote } from '../../core/rules/profile.js';
import { type Restamped, restamp } from '../../core/rules/stamp.js';
import {
  describeBulkChange,
  describeDecision,
  describeShallowClone,
  formatSmallEdits,
} from '../../terminal/output/reasons.js';
import type { Notice } from '../../util/errors.js';
import { createOutcome, mergeOutcomes, type Outcome, type Plan } from '../../write/plan.js';
import type { SavedStamp } from '../../write/stamp-store.js';
import type { ChangedFiles } from './changed-files.js';
import type { ReplayedChange } from './context.js';
import { isInHook, type StampRun } from './context.js';
import type { HookDecision } from './date-decider.js';
import { DateDecider } from './date-decider.js';
import { collectNotices } from './notices.js';
import { type ChangedPostFile, visitChangedPosts } from './read-posts.js';
import { filterOwedEdits, findReplayedChange, wasSkippedAtSource } from './replayed-changes.js';
import { isDateTakenOut, restoreReplacedDate } from './taken-out.js';

export async function createPlans(
  run: StampRun,
  pending: ChangedPostFile,
  result: Restamped,
  reason: string,
): Promise<Plan[]> {
  const { path, profile, post, staged, content, stamps } = pending;
  const { undo, edits, dropped, text, head: after } = result;
  if (undo.length + edits.length === 0) return [];
  const { head, branch } = await run.loadPendingCommit();
  const blob = isInHook() ? staged?.oid : undefined;
  const toSave = result.stamps.map(
    (stamp): SavedStamp => ({ by: 'hook', ...stamp, path, head, branch, blob }),
  );
  // A date that is taken back is forgotten. If the writer types the same one later, it is theirs.
  const forget = stamps.all.filter(
    (stamp) =>
      dropped.includes(stamp) ||
      (dropped.some(({ role }) => role === 'modified') && stamps.ofThisCommit.includes(stamp)),
  );
  const listPendingDates = (role: string): string[] =>
    stamps.pending.filter((old) => old.role === role).map((old) => old.text);
  const plan: Plan = {
    path,
    profile,
    undo,
    edits: edits.map((edit) => ({ ...edit, orFrom: listPendingDates(edit.role) })),
    reason,
    preview: { before: getOriginalHead(post.document), after },
    stampStoreChange: { add: toSave, forget },
    addsNoDate: edits.every(({ role, from }) =>
      stamps.pending.some((old) => old.role === role && old.is && old.text === from),
    ),
  };
  const to = encode({ text, encoding: post.encoding });
  if (staged) plan.staged = { ...staged, from: content.bytes, to, filtered: run.blobs.isFiltered(path) };
  return [plan];
}

/** An amend keeps its commit's author date. After a squash, that can be earlier than a date which the commit holds. */
function keepLaterDate({ amended, post, stamps }: ChangedPostFile, edits: readonly DateEdit[]): DateEdit[] {
  const field = post.modified;
  if (!amended || !field?.date || !stamps.pending.some(({ text }) => text === field.text)) return [...edits];
  return edits.map((edit) => {
    const date =
      edit.role === 'modified' && tryParseDate(edit.text, adjustForQuote(post.profile, edit.quote));
    return date && field.date && compareDates(date, field.date, post.profile) < 0
      ? { ...edit, text: field.text }
      : edit;
  });
}

/** What came of one post. `undated` says why an edited post has no new modified date. */
type PostOutcome = Outcome & { change?: Change; undated?: Notice | undefined };

interface WantedDates {
  edits: DateEdit[];
  /** The writer took the new date out. */
  isTakenOut: boolean;
  /** The edit would get a modified date, but the writer has said no to that, here or in the commit that it comes from. */
  isRefused: boolean;
}

async function findWantedDates(
  run: StampRun,
  pending: ChangedPostFile,
  decision: HookDecision,
  replayed: ReplayedChange | undefined,
): Promise<WantedDates> {
  const owed = replayed
    ? filterOwedEdits(run, pending, decision, replayed)
    : keepLaterDate(pending, decision.edits);
  if (!pending.staged || run.isMarked) return { edits: owed, isTakenOut: false, isRefused: false };
  const others = owed.filter(({ role }) => role !== 'modified');
  const needsDate = others.length < owed.length && !isFirstVersion(decision.change);
  if (await isDateTakenOut(run, pending))
    return { edits: [...others, ...restoreReplacedDate(pending)], isTakenOut: true, isRefused: needsDate };
  const isRefused = needsDate && replayed !== undefined && (await wasSkippedAtSource(run, pending, replayed));
  return { edits: isRefused ? others : owed, isTakenOut: false, isRefused };
}

/** Returns whether an edit to a post that was there before ends up without a modified date of its own. */
function isLeftUndated({ committed }: ChangedPostFile, { change, kept, edits }: HookDecision): boolean {
  const isDated =
    kept === 'set-with-edit' || kept === 'up-to-date' || edits.some(({ role }) => role === 'modified');
  return committed !== undefined && !isDated && change !== 'none' && !isFirstVersion(change);
}

async function planOnePost(
  run: StampRun,
  decisions: DateDecider,
  pending: ChangedPostFile,
): Promise<PostOutcome> {
  const { path, post, stamps, staged, committed } = pending;
  const replayed = await findReplayedChange(run, pending);
  const decision = await decisions.decideDates(pending);
  const { change } = decision;
  const { edits, isTakenOut, isRefused } = await findWantedDates(run, pending, decision, replayed);

  const outcome: PostOutcome = createOutcome();
  if (decision.isCutOff) outcome.warnings.push({ file: path, message: describeShallowClone() });
  if (isRefused && isTakenOut)
    outcome.notes.push({ file: path, message: 'you took its date out, so this edit stays undated.' });
  if (isRefused || (staged && !isTakenOut && (await decisions.isDateRemoval(pending, decision))))
    outcome.refusals.push({ path, parent: (await run.loadPendingCommit()).head, time: run.time.ms });
  if (replayed && edits.length === 0)
    return {
      ...outcome,
      details: [{ file: path, message: 'its change comes from another commit, which decided its date' }],
    };

  const restamped = restamp(post, stamps.pending, edits, committed);
  const result = isTakenOut
    ? { ...restamped, stamps: restamped.stamps.filter(({ role }) => role !== 'modified') }
    : restamped;
  const reason = describeDecision(change, decision.kept, result.post);
  const { notes, warnings, details } = collectNotices(pending, decision, result, { reason, time: run.time });
  return {
    ...outcome,
    plans: await createPlans(run, pending, result, reason),
    notes: [...outcome.notes, ...notes],
    warnings: [...outcome.warnings, ...warnings],
    details,
    stamped: staged !== undefined && !isTakenOut && edits.some(({ role }) => role === 'modified'),
    change,
    undated: isLeftUndated(pending, decision) ? { file: path, message: reason } : undefined,
  };
}

/** Works out what each file needs. It writes nothing. */
export async function planDates(
  run: StampRun,
  changed: ChangedFiles,
): Promise<Outcome & { undated: Notice[] }> {
  const decisions = new DateDecider(run, changed.files);
  const results: Partial<PostOutcome>[] = await visitChangedPosts(run, changed, (pending) =>
    planOnePost(run, decisions, pending),
  );
  const summarize = (change: Change, format: (count: number) => string): Notice[] => {
    const count = results.filter((result) => result.change === change).length;
    return count > 0 ? [{ message: format(count) }] : [];
  };
  const notes = [...summarize('sweep', describeBulkChange), ...summarize('small', formatSmallEdits)];
  return {
    ...mergeOutcomes([...results, { notes }]),
    undated: results.flatMap(({ undated }) => undated ?? []),
  };
}
