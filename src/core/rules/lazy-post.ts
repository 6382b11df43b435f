import { isUtf8 } from 'node:buffer';
import { type Content, type Document, parseDocumentLeniently } from '../frontmatter/document.js';
import type { Encoding } from '../frontmatter/encoding.js';
import { type SplitFile, splitWithoutParsing } from '../frontmatter/quick/split.js';
import { mayBeDraft } from './draft.js';
import type { DateField } from './field.js';
import { createPost, type Post } from './post.js';
import type { Profile } from './profile.js';

/**
 * What `parsePostLeniently` gives, but lazily. Most questions about an earlier version are answered by its
 * body, so its frontmatter is parsed only on demand.
 */
export class LazyPost implements Post {
  readonly path: string;
  readonly profile: Profile;
  readonly cache: Post['cache'] = {};
  private readonly content: Content;
  private readonly halves: SplitFile | undefined;
  private knownDocument: Document | undefined;
  private knownPost: Post | undefined;
  private knownEncoding: Encoding | undefined;
  private knownBody: string | undefined;

  constructor(path: string, content: Content, profile: Profile) {
    this.path = path;
    this.content = content;
    this.profile = profile;
    this.halves = splitWithoutParsing(content.bytes, profile);
  }

  get head(): string | undefined {
    return this.halves?.head;
  }

  /** Returns whether the frontmatter is known to be this one's, letter for letter. */
  hasSameFrontmatter({ document }: Post): boolean {
    const { halves } = this;
    const block = halves && this.content.bytes.subarray(halves.start, halves.start + halves.head.length);
    return block?.equals(Buffer.from(document.block.source)) ?? false;
  }

  get bodyBytes(): Buffer | undefined {
    return this.halves?.body;
  }

  get encoding(): Encoding {
    if (!this.halves) return this.document.encoding;
    this.knownEncoding ??= isUtf8(this.content.bytes) ? 'utf8' : 'latin1';
    return this.knownEncoding;
  }

  private get parsed(): Post {
    this.knownPost ??= createPost(this.path, this.document, this.profile);
    return this.knownPost;
  }

  get body(): string {
    this.knownBody ??=
      this.halves?.body.toString(this.encoding === 'utf8' ? 'utf8' : 'latin1') ?? this.parsed.body;
    return this.knownBody;
  }

  get draft(): boolean {
    const head = this.halves?.head;
    return (head === undefined || mayBeDraft(head, this.profile)) && this.parsed.draft;
  }

  get document(): Document {
    this.knownDocument ??= parseDocumentLeniently(this.content, this.profile);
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
