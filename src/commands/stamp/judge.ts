import { once } from '../../cache.js';
import { earlier, type Moment } from '../../dates/moment.js';
import { fileTime } from '../../disk/read.js';
import { factsOf } from '../../history/facts.js';
import { Past } from '../../history/past.js';
import { logOfPosts, pathsOf, readSteps, type Step } from '../../history/steps.js';
import { applyEdits } from '../../rules/apply.js';
import {
  isMinor,
  judgeChange,
  needsHistory,
  type Occasion,
  type PendingChange,
  pendingChange,
  putsDateBack,
} from '../../rules/commit.js';
import { type Decision, decide } from '../../rules/decide.js';
import { withoutNameDates } from '../../rules/post.js';
import { datesBeneath, takeBack } from '../../rules/stamp.js';
import type { Candidate, StampRun } from './candidates.js';
import type { Subject } from './reading.js';

export interface Judgement extends Decision {
  occasion: Occasion;
  /** It needed history that a shallow clone lacks. */
  cutOff?: boolean;
}

/** Judges pending changes, and reads the log once for all candidates if one of them needs it. */
export class Judge {
  private readonly run: StampRun;
  private readonly steps: () => Promise<Map<string, Step[]>>;

  constructor(run: StampRun, candidates: readonly Candidate[]) {
    this.run = run;
    this.steps = once(async () => {
      const all = await readSteps(
        run.repository,
        logOfPosts(candidates.map(({ path }) => path)),
        candidates.map(({ before }) => (before ? [before] : [])),
        run.sweeps.carriesOver.bind(run.sweeps),
      );
      run.blobs.learnFilters(pathsOf(all.flat()));
      return new Map(candidates.map(({ path }, position) => [path, all[position] ?? []]));
    });
  }

  private async pastOf({ path, profile }: Candidate): Promise<Past> {
    return new Past((await this.steps()).get(path) ?? [], profile, this.run.blobs, this.run.sweeps);
  }

  /** Whether the modified date that came with an edit stands for it. */
  private async isDated(subject: Subject, pending: PendingChange): Promise<boolean> {
    const { stamps, staged, post } = subject;
    const { text } = pending.after.modified ?? {};
    if (stamps.open.some((stamp) => stamp.by === 'backfill' && stamp.text === text)) return false;
    if (!putsDateBack(pending)) return pending.dated;
    // A whole earlier version is an undo. Any other old date comes from an editor's buffer or another branch.
    const past = await this.pastOf(subject);
    if (past.steps.some(({ oid }) => oid === staged?.oid)) return true;
    return !(stamps.isOurs && text === post.modified?.text) && !(await past.hadModified(pending.after));
  }

  /** The post is judged as if it had none of its open stamps. */
  private async pendingOf(subject: Subject): Promise<PendingChange> {
    const { path, old, touched, stamps } = subject;
    const { sweeps, blobs } = this.run;
    const unstamped = takeBack(subject.post, stamps.open);
    const plain = applyEdits(unstamped.plain, datesBeneath(unstamped, old));
    const post = unstamped.found.some(({ by }) => by === 'new') ? withoutNameDates(plain) : plain;
    const inSweep = old && (await sweeps.isSweep(touched, path, (version) => blobs.read(version)));
    const pending = pendingChange(old, post, inSweep, touched);
    return { ...pending, dated: pending.dated && (await this.isDated(subject, pending)) };
  }

  async judge(subject: Subject): Promise<Judgement> {
    const { time, project, repository } = this.run;
    const { path, before, profile } = subject;
    const pending = await this.pendingOf(subject);
    // No hook looked after a post before its migration, so it gets the dates that backfill would give it.
    const migrates =
      before &&
      before.path !== path &&
      isMinor(pending.change) &&
      !profile.isPage &&
      !project.profileOf(before.path);
    const ownTime = profile.isVault ? fileTime(repository.root, path) : undefined;
    const madeBy = (commit: Moment): Moment | undefined =>
      profile.isVault ? earlier(commit, ownTime) : undefined;
    if (!migrates && !needsHistory(pending)) return judgeChange(pending, time, 'never', madeBy(time));

    const past = await this.pastOf(subject);
    if (past.cutOff) return { ...judgeChange(pending, time, 'unknown'), cutOff: true };
    const made = madeBy(past.steps[0]?.commit.time ?? time);
    if (!migrates) return judgeChange(pending, time, (await past.firstPublished())?.commit.time, made);
    const post = pending.after;
    return {
      ...decide(post, await factsOf({ post, past, committed: before, fileTime: ownTime })),
      occasion: 'migrated',
    };
  }
}
