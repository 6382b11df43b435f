import type { Moment } from '../dates/moment.js';
import type { Blobs } from '../git/blobs.js';
import type { Version } from '../git/changes.js';
import { classify, setsDate } from '../rules/change.js';
import { PastPost } from '../rules/past-post.js';
import type { Profile } from '../rules/profile.js';
import { isAncestor } from './graph.js';
import { isCutOff, possibleEdits, type Step } from './steps.js';

const VERSIONS_KEPT = 6;

/** Answers questions about one post's past, and reads no more of its versions than each answer needs. */
export class Past {
  readonly steps: readonly Step[];
  private readonly profile: Profile;
  private readonly blobs: Blobs;
  private readonly versions = new Map<string, Promise<PastPost>>();

  constructor(steps: readonly Step[], profile: Profile, blobs: Blobs) {
    this.steps = steps;
    this.profile = profile;
    this.blobs = blobs;
  }

  get cutOff(): boolean {
    return isCutOff(this.steps);
  }

  read({ path, oid }: Version): Promise<PastPost> {
    const known = this.versions.get(oid);
    if (known) return known;
    if (this.versions.size >= VERSIONS_KEPT) this.versions.clear();
    const version = this.blobs
      .read({ path, oid })
      .then((content) => new PastPost(path, content, this.profile));
    this.versions.set(oid, version);
    return version;
  }

  /** The first step at which the post was no draft; with `before`, among that step's ancestors. */
  async firstPublished(before?: Step): Promise<Step | undefined> {
    for (const step of this.steps) {
      if (before && !isAncestor(step.commit, before.commit)) continue;
      if (!(await this.read(step)).draft) return step;
    }
    return undefined;
  }

  /** The newest edit among the commits whose time `matters`. */
  async newestEdit(matters: (time: Moment) => boolean): Promise<Step | undefined> {
    for (const step of possibleEdits(this.steps)) {
      if (!matters(step.commit.time)) continue;
      const [after, before] = await this.readStep(step);
      const change = classify(before, after);
      if (change === 'edit' || (change === 'undrafted' && (await this.firstPublished(step)))) return step;
    }
    return undefined;
  }

  /** Whether an edit, or a commit after it, set the modified date. */
  async isDated(edit: Step): Promise<boolean> {
    for (const step of this.steps) {
      const since =
        step === edit || step.commit.time.ms > edit.commit.time.ms || isAncestor(edit.commit, step.commit);
      if (!since || step.before.length === 0) continue;
      const [after, ...before] = await this.readStep(step);
      if (before.every((post) => setsDate('modified', post, after))) return true;
      // Undoing a post's first edit takes its modified date away again, and runs no hook.
      const clears = before[0]?.modified?.date && after.modified?.state === 'unset';
      if (clears && this.undoes(step)) return true;
    }
    return false;
  }

  private undoes(step: Step): boolean {
    return (
      step.commit.revert ||
      this.steps.some((other) => other.oid === step.oid && isAncestor(other.commit, step.commit))
    );
  }

  private readStep(step: Step): Promise<[PastPost, ...PastPost[]]> {
    return Promise.all([this.read(step), ...step.before.map((version) => this.read(version))]);
  }
}
