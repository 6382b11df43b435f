import { type Moment, pickEarlier } from '../../core/dates/moment.js';
import { applyEdits } from '../../core/rules/apply.js';
import { bringsOwnDate, type Change, deletesDate, takesDateBack } from '../../core/rules/classify.js';
import {
  type Comparison,
  compareVersions,
  decideAtCommit,
  isMinor,
  needsHistory,
} from '../../core/rules/commit.js';
import { type Decision, decide } from '../../core/rules/decide.js';
import type { Post } from '../../core/rules/post.js';
import { ignoreFileNameDate } from '../../core/rules/post.js';
import { findOverwrittenDates, takeBack } from '../../core/rules/stamp.js';
import type { Revision } from '../../history/change-index.js';
import { collectFacts } from '../../history/facts.js';
import { PostHistory } from '../../history/post-history.js';
import { collectPaths, createLogQuery, readRevisions } from '../../history/revisions.js';
import { readFileTime } from '../../io/disk/read-working-copy.js';
import { computeOnce } from '../../util/cache.js';
import type { ChangedFile } from './changed-files.js';
import type { StampRun } from './context.js';
import type { ChangedPostFile } from './read-posts.js';

export interface HookDecision extends Decision {
  change: Change;
  /** The post without its pending stamps, which is what was judged. */
  unstamped: Post;
  /** It needed history that a shallow clone lacks. */
  isCutOff?: boolean;
}

/** Decides the dates of each post in a commit. If one of them needs history, the log is read once for all. */
export class DateDecider {
  private readonly run: StampRun;
  private readonly loadRevisions: () => Promise<Map<string, Revision[]>>;

  constructor(run: StampRun, files: readonly ChangedFile[]) {
    this.run = run;
    this.loadRevisions = computeOnce(async () => {
      const all = await readRevisions(
        run.repository,
        createLogQuery(files.map(({ path }) => path)),
        files.map(({ before }) => (before ? [before] : [])),
        run.bulkChanges.keepsHistory.bind(run.bulkChanges),
      );
      run.blobs.loadFilters(collectPaths(all.flat()));
      return new Map(files.map(({ path }, position) => [path, all[position] ?? []]));
    });
  }

  async decideDates(pending: ChangedPostFile): Promise<HookDecision> {
    const comparison = await this.compare(pending);
    return { ...(await this.applyRules(pending, comparison)), unstamped: comparison.after };
  }

  /** Returns whether the commit only deletes the post's modified date, or restores one that the post had before. */
  async isDateRemoval(pending: ChangedPostFile, { change, unstamped }: HookDecision): Promise<boolean> {
    const { committed } = pending;
    if (change !== 'none' || !takesDateBack(committed, unstamped)) return false;
    return deletesDate(committed, unstamped) || (await this.loadHistory(pending)).hadModified(unstamped);
  }

  private async applyRules(
    pending: ChangedPostFile,
    comparison: Comparison,
  ): Promise<Omit<HookDecision, 'unstamped'>> {
    const { time, project, repository } = this.run;
    const { path, before, profile, newPaths } = pending;
    // A post that moves into the site has never met the hook, so it gets the dates that `--force` would give it.
    const migrates =
      before &&
      before.path !== path &&
      isMinor(comparison.change) &&
      !profile.keepsOnlyModified &&
      !project.findProfile(before.path);
    const ownTime = profile.datesFromCreation ? readFileTime(repository.root, path) : undefined;
    const getCreationTime = (commit: Moment): Moment | undefined =>
      profile.datesFromCreation ? pickEarlier(commit, ownTime) : undefined;
    if (!migrates && !needsHistory(comparison))
      return decideAtCommit(comparison, time, { made: getCreationTime(time), newPaths });

    const history = await this.loadHistory(pending);
    if (history.isCutOff)
      return { ...decideAtCommit(comparison, time, { first: 'unknown' }), isCutOff: true };
    const made = getCreationTime(history.revisions[0]?.commit.time ?? time);
    if (!migrates)
      return decideAtCommit(comparison, time, {
        first: (await history.findFirstPublished())?.commit.time,
        made,
        newPaths,
      });
    const post = comparison.after;
    const facts = await collectFacts({ post, history, committed: before, fileTime: ownTime });
    return { ...decide(post, facts), change: 'migrated' };
  }

  /** Compares a post with its committed version. Its pending stamps are taken out first, as they are not the writer's. */
  private async compare(pending: ChangedPostFile): Promise<Comparison> {
    const { path, committed, touched, stamps } = pending;
    const { bulkChanges, blobs, isMarked } = this.run;
    const unstamped = takeBack(pending.post, stamps.pending);
    const plain = applyEdits(unstamped.plain, findOverwrittenDates(unstamped, committed));
    const post = unstamped.found.some(({ by }) => by === 'new') ? ignoreFileNameDate(plain) : plain;
    const inBulkChange =
      committed && (await bulkChanges.isBulkChange(touched, path, (version) => blobs.read(version)));
    const comparison = compareVersions(
      committed,
      post,
      isMarked ? 'marked' : inBulkChange ? 'in a bulk change' : 'alone',
      touched,
    );
    return { ...comparison, dated: comparison.dated && (await this.isWritersDate(pending, comparison)) };
  }

  /** Returns whether the new modified date is the writer's own, and not one from `--force` or from an old copy of the post. */
  private async isWritersDate(
    pending: ChangedPostFile,
    { before, after, change }: Comparison,
  ): Promise<boolean> {
    const { stamps, staged, post } = pending;
    const text = after.modified?.text;
    if (stamps.pending.some((stamp) => stamp.by === 'backfill' && stamp.text === text)) return false;
    if (change !== 'edit') return true;
    const isStamp = stamps.isOurs && text === post.modified?.text;
    return bringsOwnDate(before, after, {
      isUndo: async () => (await this.loadHistory(pending)).revisions.some(({ oid }) => oid === staged?.oid),
      wasUsed: async () => isStamp || (await this.loadHistory(pending)).hadModified(after),
    });
  }

  private async loadHistory({ path, profile }: ChangedFile): Promise<PostHistory> {
    return new PostHistory(
      (await this.loadRevisions()).get(path) ?? [],
      profile,
      this.run.blobs,
      this.run.bulkChanges,
    );
  }
}
