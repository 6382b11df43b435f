import { concurrently } from '../../concurrently.js';
import { DAY, isBefore, localMoment } from '../../dates/moment.js';
import { readWorkingCopy } from '../../disk/read.js';
import { problemOf } from '../../errors.js';
import { type Content, headOf, originalHead } from '../../frontmatter/document.js';
import { encode } from '../../frontmatter/encoding.js';
import { ScriptFrontmatter } from '../../frontmatter/fence.js';
import type { Blobs } from '../../git/blobs.js';
import type { Remembered } from '../../plan/memory.js';
import type { Outcome, Plan } from '../../plan/plan.js';
import {
  keptNote,
  keysNotice,
  SHALLOW_STAMP,
  stampReason,
  sweepText,
  withheldText,
} from '../../report/reasons.js';
import { isMinor, pendingChange } from '../../rules/commit.js';
import type { Edit } from '../../rules/decide.js';
import { PastPost } from '../../rules/past-post.js';
import { type Post, readPastPost, readPost, withoutNameDates } from '../../rules/post.js';
import { type Stamp, stamp, takeBack } from '../../rules/stamp.js';
import { emptyKeys, futureModified, invalidDates, wrongOrder } from '../../rules/validity.js';
import type { Candidate, StampRun } from './candidates.js';
import { Judge, type Judgement } from './judge.js';
import { prepareReading } from './reading.js';

/** The post without the stamps that still stand in it. */
function unstamped(post: Post, stamps: readonly Stamp[]): [Post, Stamp[]] {
  if (stamps.length === 0) return [post, []];
  const { text, standing } = takeBack(post, stamps);
  if (standing.length === 0) return [post, []];
  const content = { bytes: encode({ text, encoding: post.encoding }) };
  return [
    readPost(post.path, content, post.profile) ?? readPastPost(post.path, content, post.profile),
    standing,
  ];
}

/** Works out the plans for one batch of candidates. It writes nothing. */
export class Planner {
  private readonly run: StampRun;
  private readonly blobs: Blobs;
  private readonly outcome: Outcome;
  private readonly candidates: readonly Candidate[];
  private readonly judge: Judge;
  private swept = 0;

  constructor(run: StampRun, blobs: Blobs, candidates: readonly Candidate[], outcome: Outcome) {
    this.candidates = candidates;
    this.run = run;
    this.blobs = blobs;
    this.outcome = outcome;
    this.judge = new Judge(run, blobs, candidates);
  }

  async planAll(): Promise<void> {
    await prepareReading(this.run.repository, this.blobs, this.candidates);
    await concurrently(this.candidates, async (candidate) => {
      try {
        await this.plan(candidate);
      } catch (error) {
        const stopsCommit = !(error instanceof ScriptFrontmatter) && this.run.mode !== 'off';
        this.outcome[stopsCommit ? 'problems' : 'warnings'].push(problemOf(candidate.path, error));
      }
    });
    if (this.swept > 0) this.outcome.notes.push({ message: sweepText(this.swept) });
  }

  /** What frontdate wrote to the post, while its committed version is still the one that it was written against. */
  private remembered({ path, before }: Candidate): Remembered | undefined {
    const { memory } = this.run;
    return [memory.get(path), before && memory.get(before.path)].find(
      (entry) => entry?.base === (before?.oid ?? ''),
    );
  }

  private async judgeChange(candidate: Candidate, post: Post, old: Content | undefined): Promise<Judgement> {
    const { path, profile, before, touched } = candidate;
    if (this.run.mode === 'off') return { edits: [], stale: false, occasion: 'off' };
    const inSweep =
      before && (await this.run.sweeps.isSweep(touched, path, (version) => this.blobs.read(version)));
    const pending = pendingChange(before && old && new PastPost(before.path, old, profile), post, inSweep);
    if (pending.dated && post.modified?.text === this.remembered(candidate)?.backfilled)
      pending.dated = false;
    return this.judge.judge(candidate, pending);
  }

  private report(post: Post, stamped: Post, judgement: Judgement, isWritten: boolean): string {
    const { occasion, kept, withheld, cutOff } = judgement;
    const { outcome, run } = this;
    const file = post.path;
    const reason = stampReason(occasion, kept, post);
    if (occasion === 'sweep') this.swept++;
    if (cutOff) outcome.warnings.push({ file, message: SHALLOW_STAMP });
    if (withheld) outcome.warnings.push({ file, message: withheldText(withheld, post) });
    if (occasion !== 'off' && !isMinor(occasion)) {
      const now = localMoment(Math.max(Date.now(), run.time.ms));
      const flaws = [
        ...invalidDates(stamped),
        ...emptyKeys(stamped),
        ...futureModified(stamped, now),
        ...wrongOrder(stamped, run.time),
      ];
      outcome.warnings.push(...flaws.map((flaw) => ({ file, ...flaw })));
    }
    const typed = occasion === 'added' && judgement.edits.length === 0 ? post.published?.date : undefined;
    if (typed)
      outcome.notes.push({
        file,
        message: keptNote(post, isBefore(typed, { ...run.time, ms: run.time.ms - DAY }, post.profile)),
      });
    else if (!isWritten) outcome.details.push({ file, message: reason });
    outcome.details.push(...keysNotice(post));
    return reason;
  }

  /**
   * Turns what the unstamped post needs into changes to the post as it is. A stamp that is still
   * needed is renewed in its place, by a commit only, so that running twice changes nothing.
   */
  private changesFor(
    post: Post,
    standing: readonly Stamp[],
    needed: readonly Edit[],
  ): Pick<Plan, 'edits' | 'undo'> {
    const edits = needed.flatMap((edit) => {
      const old = standing.find(({ role }) => role === edit.role);
      if (!old) return edit;
      return this.run.mode === 'commit' && !this.run.keeps.has(post.path) && old.text !== edit.text
        ? { ...edit, from: old.text }
        : [];
    });
    if (this.run.keeps.has(post.path)) return { edits, undo: [] };
    return { edits, undo: standing.filter(({ role }) => !needed.some((edit) => edit.role === role)) };
  }

  private async plan(candidate: Candidate): Promise<void> {
    const { path, profile, before, staged } = candidate;
    const { outcome, blobs, run } = this;
    const skip = (message: string): void => void outcome.details.push({ file: path, message });
    if (before && staged?.oid === before.oid && run.project.profileOf(before.path))
      return skip('no change of content');
    const [content, old]: (Content | undefined)[] = await Promise.all([
      staged ? blobs.read(staged) : readWorkingCopy(run.repository.root, path),
      before && blobs.read(before),
    ]);
    const post = content && readPost(path, content, profile);
    if (!content || !post) return skip(content ? 'no frontmatter' : 'not a regular file');

    const [plain, standing] = unstamped(post, this.remembered(candidate)?.stamps ?? []);
    const subject = standing.some(({ started }) => started) ? withoutNameDates(plain) : plain;
    const judgement = await this.judgeChange(candidate, subject, old);
    const { edits, undo = [] } = this.changesFor(post, standing, judgement.edits);
    const [stamped, stamps] = stamp(
      unstamped(post, undo)[0],
      edits,
      standing.filter((each) => !undo.includes(each)),
    );
    this.remember(candidate, stamps);
    const isWritten = edits.length + undo.length > 0;
    const reason = this.report(subject, stamped, judgement, isWritten);
    if (!isWritten) return;

    const final = edits.length > 0 ? stamped.document : { ...stamped.document, ...takeBack(post, undo) };
    outcome.plans.push({
      path,
      profile,
      edits,
      undo,
      reason,
      preview: {
        before: originalHead(post.document),
        after: edits.length > 0 ? headOf(final) : originalHead(stamped.document),
      },
      staged: staged && {
        ...staged,
        from: content.bytes,
        to: encode(final),
        filtered: blobs.isFiltered(path),
      },
    });
  }

  private remember({ path, before, staged }: Candidate, stamps: Stamp[]): void {
    const { outcome } = this;
    if (stamps.length > 0) outcome.remembered.set(path, { path, base: before?.oid ?? '', stamps });
    else if (this.run.memory.has(path) && this.run.mode !== 'by hand')
      outcome.remembered.set(path, undefined);
    if (staged && stamps.some(({ role }) => role === 'modified')) outcome.stamped = true;
  }
}
