import { DAY, isAt, isBefore, localMoment } from '../../dates/moment.js';
import { originalHead } from '../../frontmatter/document.js';
import { encode } from '../../frontmatter/encoding.js';
import type { SavedStamp } from '../../plan/memory.js';
import type { Plan } from '../../plan/plan.js';
import {
  keptNote,
  keptText,
  keysNotice,
  stampReason,
  sweepText,
  withheldText,
} from '../../report/reasons.js';
import type { Change } from '../../rules/change.js';
import { isMinor } from '../../rules/commit.js';
import type { Decision, Edit } from '../../rules/decide.js';
import type { Post } from '../../rules/post.js';
import { type Restamped, restamp } from '../../rules/stamp.js';
import {
  emptyKeys,
  futureModified,
  hiddenAsFuture,
  invalidDates,
  movedBack,
  wrongOrder,
} from '../../rules/validity.js';
import { carriedChange, owedEdits, wasSkippedAtSource } from './carried.js';
import type { ChangedFile } from './changed-files.js';
import { type AppliedChange, isInHook, type StampRun } from './context.js';
import { Decisions } from './decisions.js';
import { forEachPost, type PendingPost } from './reading.js';
import { isDateRefused, parentIfAmended } from './refused.js';

/** Adds the plan for a post to the outcome, unless nothing changes. */
export async function addPlan(
  run: StampRun,
  pending: PendingPost,
  result: Restamped,
  reason: string,
): Promise<void> {
  const { path, profile, post, staged, content, stamps } = pending;
  const { undo, edits, text, head: after } = result;
  if (undo.length + edits.length === 0) return;
  const { head, branch } = await run.underway();
  const blob = isInHook() ? staged?.oid : undefined;
  const toSave = result.stamps.map(
    (stamp): SavedStamp => ({ by: 'hook', ...stamp, path, head, branch, blob }),
  );
  const openTexts = (role: string): string[] =>
    stamps.open.filter((old) => old.role === role).map((old) => old.text);
  const plan: Plan = {
    path,
    profile,
    undo,
    edits: edits.map((edit) => ({ ...edit, orFrom: openTexts(edit.role) })),
    reason,
    preview: { before: originalHead(post.document), after },
    memory: { add: toSave, forget: stamps.committed },
    addsNoDate: edits.every(({ role, from }) =>
      stamps.open.some((old) => old.role === role && old.is && old.text === from),
    ),
  };
  const to = encode({ text, encoding: post.encoding });
  if (staged) plan.staged = { ...staged, from: content.bytes, to, filtered: run.blobs.isFiltered(path) };
  run.outcome.plans.push(plan);
}

function warnOfFlaws({ outcome, time }: StampRun, post: Post): void {
  const now = localMoment(Math.max(Date.now(), time.ms));
  const flaws = [
    ...invalidDates(post),
    ...emptyKeys(post),
    ...futureModified(post, now),
    ...wrongOrder(post, time),
    ...hiddenAsFuture(post, time),
  ];
  outcome.warnings.push(...flaws.map((flaw) => ({ file: post.path, ...flaw })));
}

/** Adds the notes and warnings about a post to the outcome. Returns the reason that `--verbose` prints. */
function report(
  run: StampRun,
  decision: Decision & { change: Change },
  { post, edits, undo }: Restamped,
): string {
  const { change, kept, withheld } = decision;
  const { outcome, time } = run;
  const { path: file, profile } = post;
  const reason = stampReason(change, kept, post);
  if (withheld) outcome.warnings.push({ file, message: withheldText(withheld, post) });
  if (kept === 'list') outcome.notes.push({ file, message: `${keptText(kept, post)}.` });
  if (change === 'edit' && profile.undeclared)
    outcome.notes.push({ file, code: 'undeclared-key', message: profile.undeclared });
  if (!isMinor(change)) warnOfFlaws(run, post);
  const given = change === 'added' && decision.edits.length === 0 ? post.published?.date : undefined;
  if (given && !isAt(given, time, profile)) {
    const isOld = isBefore(given, { ...time, ms: time.ms - DAY }, profile);
    outcome.notes.push({ file, message: keptNote(post, isOld) });
  } else if (edits.length + undo.length === 0) outcome.details.push({ file, message: reason });
  return reason;
}

/** The edits without the modified date, if the writer has said no to that. The commit then gets the mark. */
async function withoutRefused(
  run: StampRun,
  pending: PendingPost,
  edits: Edit[],
  carried: AppliedChange | undefined,
): Promise<Edit[]> {
  const { path, staged } = pending;
  const { outcome, time } = run;
  const others = edits.filter(({ role }) => role !== 'modified');
  if (!staged || others.length === edits.length) return edits;
  const isDeleted = await isDateRefused(run, pending);
  if (!isDeleted && !(carried && (await wasSkippedAtSource(run, pending, carried)))) return edits;
  if (isDeleted)
    outcome.notes.push({ file: path, message: 'you took its date out, so this edit stays undated.' });
  outcome.refusals.push({ path, parent: (await run.underway()).head, time: time.ms });
  return others;
}

/** Works out what each file needs, and adds that to the run's outcome. It writes nothing. */
export async function planDates(run: StampRun, files: readonly ChangedFile[]): Promise<void> {
  const { outcome, time } = run;
  const decisions = new Decisions(run, files);
  let swept = 0;
  await forEachPost(run, files, async (pending) => {
    const { path, post, stamps, staged, committed } = pending;
    const carried = await carriedChange(run, pending);
    const decision = await decisions.of(pending);
    const edits = await withoutRefused(
      run,
      pending,
      carried ? owedEdits(pending, decision) : decision.edits,
      carried,
    );
    if (carried && edits.length === 0) {
      outcome.details.push({ file: path, message: 'only carried over from another commit' });
      return;
    }
    const parent = staged && decision.change === 'none' ? await parentIfAmended(run, pending) : undefined;
    if (parent) outcome.refusals.push({ path, parent, time: time.ms, isGuess: true });
    if (decision.change === 'sweep') swept++;
    if (staged && edits.some(({ role }) => role === 'modified')) outcome.stamped = true;
    const result = restamp(post, stamps.open, edits, committed);
    await addPlan(run, pending, result, report(run, decision, result));
    if (result.post.modified?.text === post.modified?.text)
      outcome.warnings.push(...movedBack(committed, result.post).map((flaw) => ({ file: path, ...flaw })));
    outcome.details.push(...keysNotice(post));
  });
  if (swept > 0) outcome.notes.push({ message: sweepText(swept) });
}
