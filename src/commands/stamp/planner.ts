import { concurrently } from '../../concurrently.js';
import { readWorkingCopy } from '../../disk/read.js';
import { problemOf } from '../../errors.js';
import { type Content, headOf, originalHead } from '../../frontmatter/document.js';
import { ScriptFrontmatter } from '../../frontmatter/fence.js';
import type { Blobs } from '../../git/blobs.js';
import { factsOf } from '../../history/facts.js';
import { Past } from '../../history/past.js';
import { logOfPosts, pathsOf, readSteps, type Step } from '../../history/steps.js';
import type { Outcome } from '../../plan/plan.js';
import { keysNotice, SHALLOW_STAMP, stampReason, sweepText, withheldText } from '../../report/reasons.js';
import { applyEdits, bytesOf } from '../../rules/apply.js';
import {
  isMinor,
  judgeChange,
  needsHistory,
  type Occasion,
  type PendingChange,
  pendingChange,
} from '../../rules/commit.js';
import { type Decision, decide } from '../../rules/decide.js';
import { keyName } from '../../rules/field.js';
import { PastPost } from '../../rules/past-post.js';
import { type Post, readPost } from '../../rules/post.js';
import { emptyKeys, invalidDates, wrongOrder } from '../../rules/validity.js';
import type { Candidate, StampRun } from './candidates.js';
import { prepareReading } from './reading.js';

/** Works out the plans for one batch of candidates. It writes nothing. */
export class Planner {
  private readonly run: StampRun;
  private readonly blobs: Blobs;
  private readonly outcome: Outcome;
  private readonly candidates: readonly Candidate[];
  private swept = 0;
  private pasts: Promise<Step[][]> | undefined;

  constructor(run: StampRun, blobs: Blobs, candidates: readonly Candidate[], outcome: Outcome) {
    this.candidates = candidates;
    this.run = run;
    this.blobs = blobs;
    this.outcome = outcome;
  }

  async planAll(): Promise<void> {
    await prepareReading(this.run.repository, this.blobs, this.candidates);
    await concurrently(this.candidates, async (candidate) => {
      try {
        await this.plan(candidate);
      } catch (error) {
        const list = error instanceof ScriptFrontmatter ? this.outcome.warnings : this.outcome.problems;
        list.push(problemOf(candidate.path, error));
      }
    });
    if (this.swept > 0) this.outcome.notes.push({ message: sweepText(this.swept) });
  }

  /** The log is read once, and only if some candidate needs it. */
  private async pastOf(candidate: Candidate): Promise<Past> {
    const { run, candidates, blobs } = this;
    this.pasts ??= readSteps(
      run.repository,
      logOfPosts(candidates.map(({ path }) => path)),
      candidates.map(({ before }) => (before ? [before] : [])),
      run.sweeps.carriesOver.bind(run.sweeps),
    ).then((all) => {
      blobs.learnFilters(pathsOf(all.flat()));
      return all;
    });
    const steps = (await this.pasts)[candidates.indexOf(candidate)] ?? [];
    return new Past(steps, candidate.profile, blobs, run.sweeps);
  }

  private async judge(
    candidate: Candidate,
    pending: PendingChange,
  ): Promise<Decision & { occasion: Occasion }> {
    const { path, before } = candidate;
    const { after: post, change } = pending;
    // No hook looked after a post before its migration, so it gets the dates that backfill would give it.
    const migrates =
      before && before.path !== path && isMinor(change) && !this.run.project.profileOf(before.path);
    if (!migrates && !needsHistory(pending)) return judgeChange(pending, this.run.time);

    const past = await this.pastOf(candidate);
    if (past.cutOff) {
      this.outcome.warnings.push({ file: path, message: SHALLOW_STAMP });
      return judgeChange(pending, this.run.time, 'unknown');
    }
    if (migrates)
      return { ...decide(post, await factsOf({ post, past, committed: before })), occasion: 'migrated' };
    return judgeChange(pending, this.run.time, (await past.firstPublished())?.commit.time);
  }

  private warnAbout(post: Post): void {
    for (const flaw of [...invalidDates(post), ...emptyKeys(post), ...wrongOrder(post, this.run.time)]) {
      this.outcome.warnings.push({ file: post.path, ...flaw });
    }
  }

  private async plan(candidate: Candidate): Promise<void> {
    const { path, profile, before, staged, touched } = candidate;
    const { outcome, blobs } = this;
    const skip = (message: string): void => void outcome.details.push({ file: path, message });
    const isUnchanged = before && staged?.oid === before.oid && this.run.project.profileOf(before.path);
    if (isUnchanged) return skip('no change of content');
    const [content, old]: (Content | undefined)[] = await Promise.all([
      staged ? blobs.read(staged) : readWorkingCopy(this.run.repository.root, path),
      before && blobs.read(before),
    ]);
    const post = content && readPost(path, content, profile);
    if (!content || !post) return skip(content ? 'no frontmatter' : 'not a regular file');

    outcome.details.push(...keysNotice(post));
    const inSweep =
      before && (await this.run.sweeps.isSweep(touched, path, (version) => blobs.read(version)));
    const pending = pendingChange(before && old && new PastPost(before.path, old, profile), post, inSweep);
    const { edits, occasion, kept, withheld } = await this.judge(candidate, pending);
    if (occasion === 'sweep') this.swept++;
    if (withheld) outcome.warnings.push({ file: path, message: withheldText(post) });
    const reason = stampReason(occasion, kept, post);
    const isImport = occasion === 'added' && edits.length === 0;
    const note = isImport && post.published?.date && `kept ${keyName(post.published)} ${post.published.text}`;
    const stamped = applyEdits(post, edits);
    if (!isMinor(pending.change)) this.warnAbout(stamped);
    if (note) outcome.notes.push({ file: path, message: note });
    else if (edits.length === 0) skip(reason);
    if (edits.length === 0) return;
    outcome.plans.push({
      path,
      profile,
      edits,
      reason,
      preview: { before: originalHead(post.document), after: headOf(stamped.document) },
      staged: staged && {
        mode: staged.mode,
        oid: staged.oid,
        from: content.bytes,
        to: bytesOf(stamped),
        filtered: blobs.isFiltered(path),
      },
    });
  }
}
