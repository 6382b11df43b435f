import type { Blobs } from '../git/blobs.js';
import type { Version } from '../git/changes.js';
import { bringsOwnDate, classify, setsDate, setsModified } from '../rules/change.js';
import { PastPost } from '../rules/past-post.js';
import type { Post } from '../rules/post.js';
import type { Profile } from '../rules/profile.js';
import type { Verdict } from '../rules/verdict.js';
import { isAncestor } from './graph.js';
import type { Commit, Step } from './history.js';
import { isCutOff, possibleEdits } from './steps.js';
import type { Sweeps, Touched } from './sweeps.js';

const AHEAD = 4;
const VERSIONS_KEPT: number = AHEAD + 2;

/** One post's steps with their verdicts. It reads no more of the post's versions than each answer needs. */
export class Past {
  /** Ancestors first. Empty for a post that was never committed. */
  readonly steps: readonly Step[];
  private readonly profile: Profile;
  private readonly blobs: Blobs;
  private readonly sweeps: Sweeps;
  private readonly modifiedLines = new Map<string, string | undefined>();
  private readonly versions = new Map<string, Promise<PastPost>>();

  constructor(steps: readonly Step[], profile: Profile, blobs: Blobs, sweeps: Sweeps) {
    this.steps = steps;
    this.profile = profile;
    this.blobs = blobs;
    this.sweeps = sweeps;
  }

  get cutOff(): boolean {
    return isCutOff(this.steps);
  }

  read(version: Version): Promise<PastPost> {
    const known = this.versions.get(version.oid);
    if (known) return known;
    if (this.versions.size >= VERSIONS_KEPT) this.versions.delete(this.versions.keys().next().value ?? '');
    const post = this.blobs.read(version).then((content) => {
      const read = new PastPost(version.path, content, this.profile);
      this.modifiedLines.set(version.oid, read.modifiedLines);
      return read;
    });
    this.versions.set(version.oid, post);
    return post;
  }

  /** What a step did to the post, as `why` shows it. */
  async verdict(step: Step): Promise<Verdict> {
    const { commit, path, oid } = step;
    const [source] = step.sources;
    if (commit.merge && source) return 'skipped';
    // The same bytes at the same path: a revert, or a deleted file that came back.
    if (source?.oid === oid) return source.path === path ? 'skipped' : 'moved';
    const [after, before] = await this.readStep(step);
    const change = classify(before, after, 'in history', commit.touched);
    if (change === 'added' || change === 'draft') return change;
    if (change === 'undrafted' && !(await this.firstPublished(step))) return 'published';
    if (change === 'undrafted' || change === 'edit') return this.leavesNoEdit(commit) ? 'skipped' : 'edit';
    return source?.path === path ? 'layout' : 'moved';
  }

  /** The first step at which the post was no draft; with `before`, among that step's ancestors. */
  async firstPublished(before?: Step): Promise<Step | undefined> {
    for (const step of this.steps) {
      if (before && !isAncestor(step.commit, before.commit)) continue;
      if (!(await this.read(step)).draft) return step;
    }
    return undefined;
  }

  /** The newest edit among the steps for which `matters` holds, and `isWanted` too if it is given. */
  async newestEdit(
    matters: (step: Step) => boolean,
    isWanted?: (edit: Step) => Promise<boolean>,
  ): Promise<Step | undefined> {
    const steps = possibleEdits(this.steps).filter(matters);
    for (const [position, step] of steps.entries()) {
      // Usually one of the first two steps is the edit. After those, asking git for several versions at once saves waiting.
      if (position % AHEAD === 2) {
        const older = steps.slice(position, position + AHEAD).flatMap(({ sources }) => sources);
        await Promise.all(older.map((version) => this.read(version)));
      }
      if ((!isWanted || (await isWanted(step))) && (await this.verdict(step)) === 'edit') return step;
    }
    return undefined;
  }

  /** Whether an edit, or a commit after it, set the modified date. */
  async hasDateSince(edit: Step): Promise<boolean> {
    for (const step of this.steps) {
      const since =
        step === edit || step.commit.time.ms > edit.commit.time.ms || isAncestor(edit.commit, step.commit);
      if (!since || step.sources.every((version) => this.hasSameModified(version, step))) continue;
      const [after, ...before] = await this.readStep(step);
      const isSet =
        step === edit
          ? await bringsOwnDate(before[0], after, {
              isUndo: async () => this.undoes(step),
              wasUsed: () => this.hadModified(after, step),
            })
          : before.every((post) => setsModified(post, after));
      if (isSet) return true;
      // Undoing a post's first edit takes its modified date away again, and runs no hook.
      const clears = before[0]?.modified?.date && after.modified?.state === 'unset';
      if (clears && this.undoes(step)) return true;
    }
    return false;
  }

  /** Whether an earlier version had this post's modified date; with `before`, one among that step's ancestors. */
  async hadModified(post: Post, before?: Step): Promise<boolean> {
    for (const step of this.steps) {
      if (before && !isAncestor(step.commit, before.commit)) continue;
      if (!setsDate('modified', await this.read(step), post)) return true;
    }
    return false;
  }

  /** Whether enough of these files, which were changed together with the post at `path`, are posts to make a sweep. */
  isAmongMany(files: Touched, path: string): Promise<boolean> {
    return this.sweeps.isSweep(files, path, (version) => this.blobs.read(version));
  }

  /** Where both versions have been read, this spares reading them again and parsing them. False in doubt. */
  private hasSameModified(a: Version, b: Version): boolean {
    const lines = this.modifiedLines.get(a.oid);
    return a.oid === b.oid || (lines !== undefined && lines === this.modifiedLines.get(b.oid));
  }

  /** Git runs no hook for a revert, so it is no edit. Nor is the commit that it undoes. */
  private leavesNoEdit(commit: Commit): boolean {
    return commit.skipped || commit.revert || this.isReverted(commit);
  }

  private isReverted({ id }: Commit): boolean {
    return this.steps.some(
      ({ commit }) =>
        commit.reverted.some((start) => id.startsWith(start)) && commit.id !== id && !this.isReverted(commit),
    );
  }

  private undoes(step: Step): boolean {
    return (
      step.commit.revert ||
      this.steps.some((other) => other.oid === step.oid && isAncestor(other.commit, step.commit))
    );
  }

  readStep(step: Step): Promise<[PastPost, ...PastPost[]]> {
    return Promise.all([this.read(step), ...step.sources.map((version) => this.read(version))]);
  }
}
