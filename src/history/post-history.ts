import { isAfter } from '../core/dates/moment.js';
import { haveSameModified, MODIFIED_NAME } from '../core/frontmatter/quick/modified-lines.js';
import {
  bringsOwnDate,
  classify,
  deletesDate,
  goesBack,
  setsDate,
  setsModified,
  takesDateBack,
} from '../core/rules/classify.js';
import { hasSameContent } from '../core/rules/content.js';
import { LazyPost } from '../core/rules/lazy-post.js';
import type { Post } from '../core/rules/post.js';
import type { Profile } from '../core/rules/profile.js';
import type { Verdict } from '../core/rules/verdict.js';
import type { BlobReader } from '../io/git/blob-reader.js';
import type { Version } from '../io/git/changes.js';
import type { BulkChanges, TouchedFiles } from './bulk-changes.js';
import type { Commit, Revision } from './change-index.js';
import { skipsDates } from './change-index.js';
import { isAncestor } from './graph.js';
import { isCutOff, listPossibleEdits } from './revisions.js';

const AHEAD = 4;
const VERSIONS_KEPT: number = AHEAD + 2;

/** One post's revisions with their verdicts. It reads no more of the post's versions than each answer needs. */
export class PostHistory {
  /** Ancestors first. It is empty for a post that was never committed. */
  readonly revisions: readonly Revision[];
  private readonly profile: Profile;
  private readonly blobs: BlobReader;
  private readonly bulkChanges: BulkChanges;
  /** The frontmatter of each version that has been read. */
  private readonly heads = new Map<string, string | undefined>();
  private readonly versions = new Map<string, Promise<LazyPost>>();

  constructor(revisions: readonly Revision[], profile: Profile, blobs: BlobReader, bulkChanges: BulkChanges) {
    this.revisions = revisions;
    this.profile = profile;
    this.blobs = blobs;
    this.bulkChanges = bulkChanges;
  }

  get isCutOff(): boolean {
    return isCutOff(this.revisions);
  }

  read(version: Version): Promise<LazyPost> {
    const known = this.versions.get(version.oid);
    if (known) return known;
    if (this.versions.size >= VERSIONS_KEPT) this.versions.delete(this.versions.keys().next().value ?? '');
    const post = this.blobs.read(version).then((content) => {
      const read = new LazyPost(version.path, content, this.profile);
      this.heads.set(version.oid, read.head);
      return read;
    });
    this.versions.set(version.oid, post);
    return post;
  }

  /** Returns what a revision did to the post, as `why` shows it. */
  async getVerdict(revision: Revision): Promise<Verdict> {
    const { commit, path, oid } = revision;
    const [source] = revision.sources;
    if (commit.merge && source) return 'skipped';
    // The same bytes at the same path: a revert, or a deleted file that came back.
    if (source?.oid === oid) return source.path === path ? 'skipped' : 'moved';
    const [after, before] = await this.readRevision(revision);
    const change = classify(
      before,
      after,
      commit.mark === 'update' ? 'marked' : 'in history',
      commit.touched,
    );
    if (change === 'added' || change === 'draft') return change;
    if (change === 'undrafted' && !(await this.findFirstPublished(revision))) return 'published';
    if (change === 'undrafted' || change === 'edit') {
      const isSkipped =
        commit.mark === 'skip-undated' ? !this.setsNewerDate(before, after) : skipsDates(commit);
      // Git runs no hook for a revert, so it is no edit. Nor is the commit that it undoes.
      return isSkipped || commit.revert || this.isReverted(commit) ? 'skipped' : 'edit';
    }
    return source?.path === path ? 'layout' : 'moved';
  }

  /** Returns the first revision at which the post was no draft; with `before`, among that revision's ancestors. */
  async findFirstPublished(before?: Revision): Promise<Revision | undefined> {
    for (const revision of this.revisions) {
      if (before && !isAncestor(revision.commit, before.commit)) continue;
      if (!(await this.read(revision)).draft) return revision;
    }
    return undefined;
  }

  /** Returns the newest edit among the revisions for which `isRelevant` holds, and `isWanted` too if it is given. */
  async findNewestEdit(
    isRelevant: (revision: Revision) => boolean,
    isWanted?: (edit: Revision) => Promise<boolean>,
  ): Promise<Revision | undefined> {
    const revisions = listPossibleEdits(this.revisions).filter(isRelevant);
    for (const [position, revision] of revisions.entries()) {
      // Usually one of the first two revisions is the edit. After those, asking git for several versions at once saves waiting.
      if (position % AHEAD === 2) {
        const older = revisions.slice(position, position + AHEAD).flatMap(({ sources }) => sources);
        await Promise.all(older.map((version) => this.read(version)));
      }
      if ((!isWanted || (await isWanted(revision))) && (await this.getVerdict(revision)) === 'edit')
        return revision;
    }
    return undefined;
  }

  /** Returns the revisions from `start` on that may have changed the modified date. */
  private listDateChangesSince(start: Revision): Revision[] {
    return this.revisions.filter((revision) => {
      const since =
        revision === start ||
        revision.commit.time.ms > start.commit.time.ms ||
        isAncestor(start.commit, revision.commit);
      return since && !revision.sources.every((version) => this.hasSameModified(version, revision));
    });
  }

  /** Returns whether an edit, or a commit after it, set the modified date, and no revert has taken that away again. */
  async hasDateSince(edit: Revision): Promise<boolean> {
    const revisions = this.listDateChangesSince(edit);
    const hasRevert = revisions.some(({ commit }) => commit.revert);
    const dated: Post[] = [];
    let isDated = false;
    for (const revision of revisions) {
      const [after, ...before] = await this.readRevision(revision);
      const [source] = before;
      if (revision.commit.revert && source && takesDateBack(source, after)) {
        // After a rebase a revert no longer names its commit, so the date shows whether this edit is the one undone.
        const date = source.modified?.date;
        const isUndone = date && !isAfter(date, edit.commit.time, this.profile);
        const hasOwn = (post: Post): boolean => post.modified?.text === after.modified?.text;
        isDated = isUndone || dated.some(hasOwn) || (await this.hasWrittenDate(edit, source));
        continue;
      }
      const isSet =
        revision === edit
          ? await bringsOwnDate(source, after, {
              isUndo: async () => this.undoes(revision),
              wasUsed: () => this.hadModified(after, revision),
            })
          : before.every((post) => setsModified(post, after));
      if (isSet) dated.push(after);
      // Restoring the version from before a post's first edit takes its modified date away again.
      isDated ||= isSet || (deletesDate(source, after) && this.undoes(revision));
      if (isDated && !hasRevert) return true;
    }
    return isDated;
  }

  /** Returns whether a revision wrote the modified date that this version has. */
  private async hasWrittenDate(revision: Revision, version: Post): Promise<boolean> {
    const [after, before] = await this.readRevision(revision);
    return setsDate('modified', before, after) && !setsDate('modified', after, version);
  }

  /**
   * Returns the commit after `start` with which the writer deleted the modified date, unless a later one brought a
   * date again.
   */
  async findDateRemovalSince(start: Revision): Promise<Commit | undefined> {
    for (const revision of this.listDateChangesSince(start).reverse()) {
      const { commit } = revision;
      if (commit.merge || commit.revert || this.isReverted(commit)) continue;
      const [after, before] = await this.readRevision(revision);
      if (after.modified?.date) return undefined;
      if (before && deletesDate(before, after))
        return skipsDates(commit) || hasSameContent(before, after) ? commit : undefined;
    }
    return undefined;
  }

  /** Returns whether an earlier version had this post's modified date; with `before`, one among that revision's ancestors. */
  async hadModified(post: Post, before?: Revision): Promise<boolean> {
    for (const revision of this.revisions) {
      if (before && !isAncestor(revision.commit, before.commit)) continue;
      if (!setsDate('modified', await this.read(revision), post)) return true;
    }
    return false;
  }

  /** Returns whether enough of these files, which were changed together with the post at `path`, are posts to make a bulk change. */
  isBulkChange(files: TouchedFiles, path: string): Promise<boolean> {
    return this.bulkChanges.isBulkChange(files, path, (version) => this.blobs.read(version));
  }

  /**
   * Returns whether two versions that were read before have the same modified date, without parsing them. In doubt
   * it returns false.
   */
  private hasSameModified(a: Version, b: Version): boolean {
    const [first, second] = [this.heads.get(a.oid), this.heads.get(b.oid)];
    if (first === undefined || second === undefined) return a.oid === b.oid;
    const hasUsualKeys = this.profile.modified.every((key) => key.some((name) => MODIFIED_NAME.test(name)));
    return hasUsualKeys && haveSameModified(first, second);
  }

  private setsNewerDate(before: Post | undefined, after: Post): boolean {
    return setsModified(before, after) && !goesBack(before, after);
  }

  private isReverted({ id }: Commit): boolean {
    return this.revisions.some(
      ({ commit }) =>
        commit.reverted.some((start) => id.startsWith(start)) && commit.id !== id && !this.isReverted(commit),
    );
  }

  private undoes(revision: Revision): boolean {
    return (
      revision.commit.revert ||
      this.revisions.some((other) => other.oid === revision.oid && isAncestor(other.commit, revision.commit))
    );
  }

  readRevision(revision: Revision): Promise<[LazyPost, ...LazyPost[]]> {
    return Promise.all([this.read(revision), ...revision.sources.map((version) => this.read(version))]);
  }
}
