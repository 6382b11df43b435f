import { isUtf8 } from 'node:buffer';
import { PostError } from '../errors.js';
import { type Content, type Document, readPastDocument } from '../frontmatter/document.js';
import type { Encoding } from '../frontmatter/encoding.js';
import { findFrontmatter, startsWithKey } from '../frontmatter/fence.js';
import { mayBeDraft } from './draft.js';
import type { DateField } from './field.js';
import { type Post, postOf } from './post.js';
import type { Profile } from './profile.js';

/** How far into a version its frontmatter is looked for without decoding it. */
const FIRST_BYTES = 2048;

interface Parts {
  /** In lower case, one character for each byte. */
  head: string;
  start: number;
  body: Buffer;
}

/** Undefined where only a parser can tell the frontmatter from the body. */
function split({ bytes }: Content, profile: Profile): Parts | undefined {
  const text = bytes.toString('latin1', 0, FIRST_BYTES);
  try {
    const fenced = findFrontmatter(text, profile);
    if (!fenced || fenced.bodyStart >= FIRST_BYTES) return undefined;
    const head = text.slice(fenced.start, fenced.end);
    return startsWithKey(head)
      ? {
          head: head.toLowerCase(),
          start: fenced.start,
          body: bytes.subarray(fenced.bodyStart),
        }
      : undefined;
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
  readonly cache: Post['cache'] = {};
  private readonly content: Content;
  private readonly parts: Parts | undefined;
  private knownDocument: Document | undefined;
  private knownPost: Post | undefined;
  private knownEncoding: Encoding | undefined;
  private knownBody: string | undefined;

  constructor(path: string, content: Content, profile: Profile) {
    this.path = path;
    this.content = content;
    this.profile = profile;
    this.parts = split(content, profile);
  }

  get head(): string | undefined {
    return this.parts?.head;
  }

  /** Whether the frontmatter is known to be this one's, letter for letter. */
  hasBlockOf({ document }: Post): boolean {
    const { parts } = this;
    const block = parts && this.content.bytes.subarray(parts.start, parts.start + parts.head.length);
    return block?.equals(Buffer.from(document.block.source)) ?? false;
  }

  get bodyBytes(): Buffer | undefined {
    return this.parts?.body;
  }

  get encoding(): Encoding {
    if (!this.parts) return this.document.encoding;
    this.knownEncoding ??= isUtf8(this.content.bytes) ? 'utf8' : 'latin1';
    return this.knownEncoding;
  }

  private get parsed(): Post {
    this.knownPost ??= postOf(this.path, this.document, this.profile);
    return this.knownPost;
  }

  get body(): string {
    this.knownBody ??=
      this.parts?.body.toString(this.encoding === 'utf8' ? 'utf8' : 'latin1') ?? this.parsed.body;
    return this.knownBody;
  }

  get draft(): boolean {
    const head = this.parts?.head;
    return (head === undefined || mayBeDraft(head, this.profile)) && this.parsed.draft;
  }

  get document(): Document {
    this.knownDocument ??= readPastDocument(this.content, this.profile);
    return this.knownDocument;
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
