import { PostError } from '../errors.js';
import { sameText } from '../frontmatter/compare.js';
import type { Content } from '../frontmatter/document.js';
import { decode } from '../frontmatter/encoding.js';
import { findFrontmatter } from '../frontmatter/fence.js';
import { type Change, classify } from './change.js';
import { type Post, readPastPost } from './post.js';
import type { Profile } from './profile.js';

/** A version from history that is parsed only where its text alone does not give the answer. */
export class PastVersion {
  private readonly path: string;
  private readonly content: Content;
  private readonly profile: Profile;
  /** Absent where no frontmatter was found. */
  private readonly parts: { head: string; body: string } | undefined;
  private parsed: Post | undefined;

  constructor(path: string, content: Content, profile: Profile) {
    this.path = path;
    this.content = content;
    this.profile = profile;
    const { text } = decode(content.bytes);
    try {
      const fenced = findFrontmatter(text, profile);
      this.parts = fenced && {
        head: text.slice(fenced.start, fenced.end).toLowerCase(),
        body: text.slice(fenced.bodyStart),
      };
    } catch (error) {
      if (!(error instanceof PostError)) throw error;
    }
  }

  get post(): Post {
    this.parsed ??= readPastPost(this.path, this.content, this.profile);
    return this.parsed;
  }

  get draft(): boolean {
    return this.mentions(Object.keys(this.profile.draft)) && this.post.draft;
  }

  /** False where the version certainly has no modified date. */
  get mayBeDated(): boolean {
    return this.mentions(this.profile.modified.map((key) => key.at(-1) ?? ''));
  }

  /** The same answer as `classify`. */
  changeFrom(before: PastVersion | undefined): Change {
    const plainEdit =
      before?.parts &&
      this.parts &&
      !sameText(before.parts.body, this.parts.body) &&
      !before.draft &&
      !this.draft;
    return plainEdit ? 'edit' : classify(before?.post, this.post);
  }

  private mentions(keys: readonly string[]): boolean {
    return keys.some((key) => this.parts?.head.includes(key.toLowerCase()) ?? true);
  }
}
