import { originalHead } from '../../frontmatter/document.js';
import { encode } from '../../frontmatter/encoding.js';
import type { SavedStamp } from '../../plan/memory.js';
import { emptyOutcome, joined, type Outcome, type Plan } from '../../plan/plan.js';
import { shallowText, stampReason, sweepText } from '../../report/reasons.js';
import type { Edit } from '../../rules/decide.js';
import { type Restamped, restamp } from '../../rules/stamp.js';
import { carriedChange, owedEdits, wasSkippedAtSource } from './carried.js';
import type { ChangedFiles } from './changed-files.js';
import { type AppliedChange, isInHook, type StampRun } from './context.js';
import { Decisions } from './decisions.js';
import { forEachPost, type PendingPost } from './reading.js';
import { isDateRefused, parentIfAmended } from './refused.js';
import { remarksOn } from './remarks.js';

/** The plan for a post, or none if nothing changes. */
export async function plansFor(
  run: StampRun,
  pending: PendingPost,
  result: Restamped,
  reason: string,
): Promise<Plan[]> {
  const { path, profile, post, staged, content, stamps } = pending;
  const { undo, edits, text, head: after } = result;
  if (undo.length + edits.length === 0) return [];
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
  return [plan];
}

/** Whether the writer has said no to the modified date that an edit would get, and how. */
async function refusalOf(
  run: StampRun,
  pending: PendingPost,
  edits: readonly Edit[],
  carried: AppliedChange | undefined,
): Promise<'took it out' | 'skipped it at its source' | undefined> {
  if (!pending.staged || !edits.some(({ role }) => role === 'modified')) return undefined;
  if (await isDateRefused(run, pending)) return 'took it out';
  return carried && (await wasSkippedAtSource(run, pending, carried))
    ? 'skipped it at its source'
    : undefined;
}

async function planPost(
  run: StampRun,
  decisions: Decisions,
  pending: PendingPost,
): Promise<Outcome & { isSwept: boolean }> {
  const { path, post, stamps, staged, committed } = pending;
  const carried = await carriedChange(run, pending);
  const decision = await decisions.of(pending);
  const owed = carried ? owedEdits(pending, decision) : decision.edits;
  const refusal = await refusalOf(run, pending, owed, carried);
  const edits = refusal ? owed.filter(({ role }) => role !== 'modified') : owed;
  const outcome = emptyOutcome();
  if (decision.isCutOff) outcome.warnings.push({ file: path, message: shallowText() });
  if (refusal === 'took it out')
    outcome.notes.push({ file: path, message: 'you took its date out, so this edit stays undated.' });
  // The commit then gets the mark.
  if (refusal) outcome.refusals.push({ path, parent: (await run.underway()).head, time: run.time.ms });
  if (carried && edits.length === 0)
    return {
      ...outcome,
      details: [{ file: path, message: 'only carried over from another commit' }],
      isSwept: false,
    };

  const parent = staged && decision.change === 'none' ? await parentIfAmended(run, pending) : undefined;
  if (parent) outcome.refusals.push({ path, parent, time: run.time.ms, isGuess: true });
  const result = restamp(post, stamps.open, edits, committed);
  const reason = stampReason(decision.change, decision.kept, result.post);
  const { notes, warnings, details } = remarksOn(pending, decision, result, { reason, time: run.time });
  return {
    ...outcome,
    plans: await plansFor(run, pending, result, reason),
    notes: [...outcome.notes, ...notes],
    warnings: [...outcome.warnings, ...warnings],
    details,
    stamped: staged !== undefined && edits.some(({ role }) => role === 'modified'),
    isSwept: decision.change === 'sweep',
  };
}

/** Works out what each file needs. It writes nothing. */
export async function planDates(run: StampRun, changed: ChangedFiles): Promise<Outcome> {
  const decisions = new Decisions(run, changed.files);
  const results = await forEachPost(run, changed, (pending) => planPost(run, decisions, pending));
  const swept = results.filter((result) => 'isSwept' in result && result.isSwept).length;
  return joined([...results, { notes: swept > 0 ? [{ message: sweepText(swept) }] : [] }]);
}
