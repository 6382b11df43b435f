import { PostError } from '../errors.js';
import type { Content, Document } from '../frontmatter/document.js';
import { decode, type Encoding } from '../frontmatter/encoding.js';
import { findFrontmatter, startsWithKey } from '../frontmatter/fence.js';
import type { DateField } from './field.js';
import { type Post, readPastPost } from './post.js';
import type { Profile } from './profile.js';

/** The frontmatter's text and the body. Undefined where only a parser can tell them apart. */
function split(text: string, profile: Profile): { head: string; body: string } | undefined {
  try {
    const fenced = findFrontmatter(text, profile);
    const head = fenced ? text.slice(fenced.start, fenced.end) : '';
    return fenced && startsWithKey(head) ? { head, body: text.slice(fenced.bodyStart) } : undefined;
  } catch (error) {
    if (error instanceof PostError) return undefined;
    throw error;
  }
}

/**
 * What `readPastPost` gives, but lazily. Most questions about an earlier version are answered by its
 * body, so its frontmatter is parsed only on demand.
 */
export class PastPost implements Post {
  readonly path: string;
  readonly profile: Profile;
  readonly encoding: Encoding;
  private readonly content: Content;
  private readonly parts: { head: string; body: string } | undefined;
  private cached: Post | undefined;

  constructor(path: string, content: Content, profile: Profile) {
    this.path = path;
    this.content = content;
    this.profile = profile;
    const { text, encoding } = decode(content.bytes);
    this.encoding = encoding;
    this.parts = split(text, profile);
  }

  private get parsed(): Post {
    this.cached ??= readPastPost(this.path, this.content, this.profile);
    return this.cached;
  }

  get body(): string {
    return this.parts?.body ?? this.parsed.body;
  }

  get draft(): boolean {
    const head = this.parts?.head.toLowerCase();
    return Object.keys(this.profile.draft).some((key) => head?.includes(key) ?? true) && this.parsed.draft;
  }

  get document(): Document {
    return this.parsed.document;
  }

  get published(): DateField | undefined {
    return this.parsed.published;
  }

  get modified(): DateField | undefined {
    return this.parsed.modified;
  }

  get nameDate(): Post['nameDate'] {
    return this.parsed.nameDate;
  }

  get draftFirst(): boolean {
    return this.parsed.draftFirst;
  }
}
