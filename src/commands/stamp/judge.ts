import type { Blobs } from '../../git/blobs.js';
import { factsOf } from '../../history/facts.js';
import { Past } from '../../history/past.js';
import { logOfPosts, pathsOf, readSteps, type Step } from '../../history/steps.js';
import { once } from '../../remembered.js';
import {
  isMinor,
  judgeChange,
  needsHistory,
  type Occasion,
  type PendingChange,
  putsDateBack,
} from '../../rules/commit.js';
import { type Decision, decide } from '../../rules/decide.js';
import type { Candidate, StampRun } from './candidates.js';

export interface Judgement extends Decision {
  occasion: Occasion;
  /** It needed history that a shallow clone lacks. */
  cutOff?: boolean;
}

/** Judges pending changes, and reads the log once for all candidates if one of them needs it. */
export class Judge {
  private readonly run: StampRun;
  private readonly blobs: Blobs;
  private readonly steps: () => Promise<Map<Candidate, Step[]>>;

  constructor(run: StampRun, blobs: Blobs, candidates: readonly Candidate[]) {
    this.run = run;
    this.blobs = blobs;
    this.steps = once(async () => {
      const all = await readSteps(
        run.repository,
        logOfPosts(candidates.map(({ path }) => path)),
        candidates.map(({ before }) => (before ? [before] : [])),
        run.sweeps.carriesOver.bind(run.sweeps),
      );
      blobs.learnFilters(pathsOf(all.flat()));
      return new Map(candidates.map((candidate, position) => [candidate, all[position] ?? []]));
    });
  }

  private async pastOf(candidate: Candidate): Promise<Past> {
    return new Past(
      (await this.steps()).get(candidate) ?? [],
      candidate.profile,
      this.blobs,
      this.run.sweeps,
    );
  }

  /** An editor's old buffer brings back a date that nobody typed. A whole earlier version is an undo, and keeps its own. */
  private async isOldBuffer(candidate: Candidate, pending: PendingChange): Promise<boolean> {
    if (!putsDateBack(pending)) return false;
    const past = await this.pastOf(candidate);
    return !past.steps.some(({ oid }) => oid === candidate.staged?.oid) && past.hadModified(pending.after);
  }

  async judge(candidate: Candidate, given: PendingChange): Promise<Judgement> {
    const { time, project } = this.run;
    const { path, before } = candidate;
    const pending = (await this.isOldBuffer(candidate, given)) ? { ...given, dated: false } : given;
    // No hook looked after a post before its migration, so it gets the dates that backfill would give it.
    const migrates =
      before && before.path !== path && isMinor(pending.change) && !project.profileOf(before.path);
    if (!migrates && !needsHistory(pending)) return judgeChange(pending, time);

    const past = await this.pastOf(candidate);
    if (past.cutOff) return { ...judgeChange(pending, time, 'unknown'), cutOff: true };
    if (!migrates) return judgeChange(pending, time, (await past.firstPublished())?.commit.time);
    const post = pending.after;
    return { ...decide(post, await factsOf({ post, past, committed: before })), occasion: 'migrated' };
  }
}
