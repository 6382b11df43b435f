// A stamp is a date that frontdate wrote. Until it is committed it is pending, and frontdate may update it or take it
// back. Once it is committed it stays, with two exceptions:
// - Amending that commit makes its modified date pending again.
// - Undoing that commit with a reset makes both dates pending again, unless another branch has the commit.

import type { Content } from '../../core/frontmatter/document.js';
import { goesBack } from '../../core/rules/classify.js';
import { hasSameContent } from '../../core/rules/content.js';
import { type Post, parsePostLeniently } from '../../core/rules/post.js';
import { readWorkingCopy } from '../../io/disk/read-working-copy.js';
import { type FileChange, isRegular, readLoggedChanges } from '../../io/git/changes.js';
import { listReflogCommits } from '../../io/git/head.js';
import { computeOnce, getOrCompute } from '../../util/cache.js';
import { groupBy } from '../../util/lists.js';
import type { SavedStamp } from '../../write/stamp-store.js';
import type { ChangedFile } from './changed-files.js';
import type { StampRun } from './context.js';

/** The saved stamps of one post. */
export interface PostStamps {
  pending: SavedStamp[];
  /** The modified dates that were written for this commit, or for an earlier try of it, whether or not the post still has them. */
  ofThisCommit: SavedStamp[];
  /** The newest of those, if neither the index nor the working copy has it. */
  deleted: SavedStamp | undefined;
  /** Returns the post as a commit that was undone had it with this stamp. */
  findUndone(stamp: SavedStamp): Promise<Post | undefined>;
  /** Every stamp that the post has ever got, as far as they are kept. */
  all: SavedStamp[];
  /** Its modified date is a stamp, pending or not, so nobody has typed it. */
  isOurs: boolean;
}

type CommitSet = 'the amended commit' | 'a branch' | 'the reflog';

function hasStamp(post: Post | undefined, { role, text }: SavedStamp): boolean {
  return post?.[role]?.text === text;
}

export class StampFinder {
  private readonly run: StampRun;
  private readonly getStampsByPath: () => Map<string, SavedStamp[]>;
  private readonly logs = new Map<string, Map<string, FileChange[]>>();

  constructor(run: StampRun) {
    this.run = run;
    this.getStampsByPath = computeOnce(() => groupBy(run.loadStamps(), ({ path }) => path));
  }

  /** The usual commit has only stamps that HEAD holds, and asks git nothing. */
  async findStamps(
    file: ChangedFile,
    staged: Content,
    post: Post,
    before: Post | undefined,
  ): Promise<PostStamps> {
    const paths = new Set([file.before?.path ?? post.path, post.path]);
    const all = [...paths].flatMap((path) => this.getStampsByPath().get(path) ?? []);
    const others = all.filter((stamp) => !hasStamp(before, stamp));
    // A stopped `git commit -a` leaves its stamp in the working copy alone.
    const isAllStaged = others.every((stamp) => hasStamp(post, stamp));
    const content = isAllStaged ? undefined : readWorkingCopy(this.run.repository.root, post.path);
    const differs = content && !content.bytes.equals(staged.bytes);
    const copy = differs ? parsePostLeniently(post.path, content, post.profile) : undefined;
    const shown = others.filter((stamp) => hasStamp(post, stamp) || hasStamp(copy, stamp));
    const isBeneath = ({ by, text }: SavedStamp): boolean =>
      by === 'backfill' && shown.some(({ was }) => was.includes(text));
    const pending: SavedStamp[] = [];
    for (const stamp of others) {
      if ((shown.includes(stamp) || isBeneath(stamp)) && (await this.isPending(stamp, before, post)))
        pending.push(stamp);
    }
    const here = others.length > 0 ? await this.run.loadPendingCommit() : undefined;
    const ofThisCommit = others.filter(
      ({ role, by, head, branch }) =>
        role === 'modified' && by === 'hook' && head === here?.head && branch === here.branch,
    );
    return {
      pending,
      all,
      ofThisCommit,
      findUndone: (stamp): Promise<Post | undefined> =>
        this.findCommitted('the reflog', stamp.head, stamp, post),
      deleted: ofThisCommit.some((stamp) => shown.includes(stamp)) ? undefined : ofThisCommit.at(-1),
      isOurs: all.some((stamp) => stamp.role === 'modified' && hasStamp(post, stamp)),
    };
  }

  private async isPending(stamp: SavedStamp, before: Post | undefined, post: Post): Promise<boolean> {
    // A note's creation date comes from the file, and does not depend on any commit.
    if (stamp.role === 'published' && post.profile.datesFromCreation) return false;
    const { head, branch, amendBase } = await this.run.loadPendingCommit();
    const isModified = stamp.role === 'modified';
    // A commit that is over decides nothing. If a later one changes only the date, the writer typed that.
    if (isModified && stamp.by === 'hook' && stamp.head !== head && before && hasSameContent(before, post))
      return false;
    const isHeldBy = async (where: CommitSet, since: string): Promise<boolean> =>
      (await this.findCommitted(where, since, stamp, post)) !== undefined;
    if (amendBase && (await isHeldBy('the amended commit', head)))
      return isModified && !goesBack(before, post);
    if (await isHeldBy('a branch', stamp.head)) return false;
    const isBack = branch !== '' && branch === stamp.branch && head === stamp.head;
    return isBack || !(await isHeldBy('the reflog', stamp.head));
  }

  /** Returns the post as the newest commit after `since` that holds the stamp has it. A stash is no such commit. */
  private async findCommitted(
    where: CommitSet,
    since: string,
    stamp: SavedStamp,
    { path, profile }: Post,
  ): Promise<Post | undefined> {
    const { repository, blobs } = this.run;
    const log = getOrCompute(this.logs, `${where} ${since}`, () => {
      const flags = where === 'a branch' ? ['--branches', '--remotes', '--tags'] : [];
      const tips = where === 'the reflog' ? listReflogCommits(repository) : [];
      const changes = readLoggedChanges(repository, flags, [
        'HEAD',
        ...tips,
        ...(since ? [`^${since}`] : []),
      ]);
      return groupBy(changes, (change) => change.path);
    });
    const versions = [...new Set([stamp.path, path])].flatMap((name) => log.get(name) ?? []);
    for (const version of versions.filter(({ mode }) => isRegular(mode))) {
      const post = parsePostLeniently(path, await blobs.read(version), profile);
      if (hasStamp(post, stamp)) return post;
    }
    return undefined;
  }
}
