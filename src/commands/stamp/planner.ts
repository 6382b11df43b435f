import { concurrently } from '../../concurrently.js';
import { readWorkingCopy } from '../../disk/read.js';
import { problemOf } from '../../errors.js';
import { type Content, headOf } from '../../frontmatter/document.js';
import { ScriptFrontmatter } from '../../frontmatter/fence.js';
import type { Blobs } from '../../git/blobs.js';
import { Past } from '../../history/past.js';
import { isCutOff, logOfPosts, readSteps, type Step } from '../../history/steps.js';
import type { Outcome } from '../../plan/plan.js';
import { SHALLOW_STAMP, stampReason } from '../../report/reasons.js';
import { applyEdits, bytesOf } from '../../rules/apply.js';
import { type FirstPublished, judgeChange, needsHistory, pendingChange } from '../../rules/commit.js';
import { PastPost } from '../../rules/past-post.js';
import { keyName, type Post, readPost } from '../../rules/post.js';
import { emptyKeys, invalidDates, wrongOrder } from '../../rules/validity.js';
import type { Candidate, StampRun } from './candidates.js';
import { prepareReading } from './reading.js';

/** Works out the plans for one batch of candidates. It writes nothing. */
export class Planner {
  private readonly run: StampRun;
  private readonly blobs: Blobs;
  private readonly outcome: Outcome;
  private readonly candidates: readonly Candidate[];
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
  }

  private async firstPublished(candidate: Candidate): Promise<FirstPublished> {
    const { run, candidates } = this;
    this.pasts ??= readSteps(
      run.repository,
      logOfPosts(candidates.map(({ path }) => path)),
      candidates.map(({ before }) => (before ? [before] : [])),
      (from, to) => run.project.carriesOver(from, to),
    );
    const steps = (await this.pasts)[candidates.indexOf(candidate)];
    if (!steps || isCutOff(steps)) return 'unknown';
    this.blobs.learnFilters(steps.map(({ path }) => path));
    return (await new Past(steps, candidate.profile, this.blobs).firstPublished())?.commit.time ?? 'never';
  }

  private warnAbout(post: Post): void {
    for (const flaw of [...invalidDates(post), ...emptyKeys(post), ...wrongOrder(post, this.run.time)]) {
      this.outcome.warnings.push({ file: post.path, ...flaw });
    }
  }

  private async plan(candidate: Candidate): Promise<void> {
    const { path, profile, before, staged } = candidate;
    const { outcome, blobs } = this;
    const skip = (message: string): void => void outcome.skipped.push({ file: path, message });
    if (staged && staged.oid === before?.oid) return skip('no change of content');
    const [content, old]: (Content | undefined)[] = await Promise.all([
      staged ? blobs.read(staged) : readWorkingCopy(this.run.repository.root, path),
      before && blobs.read(before),
    ]);
    const post = content && readPost(path, content, profile);
    if (!content || !post) return skip(content ? 'no frontmatter' : 'not a regular file');

    const pending = pendingChange(before && old && new PastPost(before.path, old, profile), post);
    const first = needsHistory(pending) ? await this.firstPublished(candidate) : undefined;
    const { edits, occasion, kept } = judgeChange(pending, this.run.time, first);
    const reason = stampReason(occasion, kept, post);
    const isImport = occasion === 'added' && edits.length === 0;
    const note = isImport && post.published?.date && `kept ${keyName(post.published)} ${post.published.text}`;
    const stamped = applyEdits(post, edits);
    if (first === 'unknown') outcome.warnings.push({ file: path, message: SHALLOW_STAMP });
    if (pending.change !== 'none') this.warnAbout(stamped);
    if (note) outcome.notes.push({ file: path, message: note });
    else if (edits.length === 0) skip(reason);
    if (edits.length === 0) return;
    outcome.plans.push({
      path,
      profile,
      edits,
      reason,
      preview: { before: headOf(post.document), after: headOf(stamped.document) },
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
