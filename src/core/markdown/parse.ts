import type MarkdownIt from 'markdown-it';
import { computeOnce } from '../../util/cache.js';
import { loadMarkdownIt } from '../../util/lazy-packages.js';
import { findClosedElements, getPiece, MARK, type Masks, mask, type Piece, unmask } from './mask.js';

/** A body as a flat list of what it renders. */
export type Part =
  | { kind: 'prose'; text: string }
  | { kind: 'code'; text: string; info?: string }
  /** Markdown's own structure, such as the start of a link with its target. Words do not run on across a block. */
  | { kind: 'markup'; text: string; block: boolean }
  | { kind: 'tag'; text: string };

type MarkdownToken = ReturnType<MarkdownIt['parse']>[number];

/** Blocks beyond these limits are not parsed. Many brackets are slow, and deep nesting makes the parser drop text. */
const MAX_LENGTH: number = 2 ** 21;
const MAX_BRACKETS = 20_000;
const MAX_NESTING = 50;

let parser: MarkdownIt | undefined;

/** What the blocks of one body share. The parser adds the definitions of links to it. */
export interface Context extends Masks {
  isMdx: boolean;
}

export function createContext(body: string, isMdx: boolean): Context {
  return {
    isMdx,
    pieces: [],
    marks: new Map(),
    getClosedElements: computeOnce(() => findClosedElements(body)),
  };
}

function tokenize(text: string, context: Context): MarkdownToken[] {
  if (!parser) {
    parser = new (loadMarkdownIt())();
    // Targets are only compared.
    parser.validateLink = (): boolean => true;
    parser.normalizeLink = parser.normalizeLinkText = (target: string): string => target;
  }
  return parser.parse(text, context);
}

/** Returns the text between the tags of `<pre>`, `{% highlight %}` or math. */
function extractInnerCode(source: string): string {
  if (/^[$\\]/.test(source)) return source.replace(/^(\$\$?|\\\\?[([])|(\$\$?|\\\\?[)\]])$/g, '');
  if (source[0] === '{') return source.replace(/^.*?[%>]\}\}?/, '').replace(/\{\{?[%<][^{]*$/, '');
  const text = source.replace(/<\/?[a-z][^<>]*>/g, '');
  return text.replace(/&#?\w{1,30};/g, (entity) => parser?.utils.unescapeAll(entity) ?? entity);
}

function splitCells(row = ''): string[] {
  return row.replace(/^[\s>]*\|/, '').split(/(?<!\\)\|/);
}

class Reader {
  readonly parts: Part[] = [];
  tooDeep = false;
  private readonly pieces: readonly Piece[];
  private readonly context: Context;
  /** The source of the paragraph before. */
  private previous = '';

  constructor(context: Context) {
    this.context = context;
    this.pieces = context.pieces;
  }

  read(text: string, depth = 0): void {
    const getLines = computeOnce(() => text.split('\n'));
    let surplus = '';
    let columns = 0;
    for (const token of tokenize(text, this.context)) {
      this.tooDeep ||= token.level + depth > MAX_NESTING;
      if (this.tooDeep) return;
      // Each step in parses its text once more, so it counts for several levels.
      if (token.type === 'code_block' && this.isInsideTag()) this.read(token.content, depth + 10);
      else this.add(token);
      if (token.type === 'code_block') this.previous = '';
      // The parser drops the cells that a row has beyond those of the heading. Other parsers show them.
      if (token.type === 'table_open') columns = 0;
      if (token.type === 'th_open') columns++;
      if (token.type === 'tr_open')
        surplus =
          columns === 0
            ? ''
            : splitCells(getLines()[token.map?.[0] ?? -1])
                .slice(columns)
                .join(' ');
      if (token.type === 'tr_close' && surplus.trim()) this.addText(surplus);
    }
  }

  /** Indented text is no code in MDX, nor after an opening tag, a note's opener or the title of a tab. */
  private isInsideTag(): boolean {
    if (this.context.isMdx || this.previous.startsWith('=== ')) return true;
    const [first] = this.previous.matchAll(MARK);
    const source = first?.index === 0 ? getPiece(this.pieces, first[1] ?? '').source : '';
    return /^\s*(<[A-Za-z]|!!!|\?\?\?)/.test(source) && !/<\/|\/>/.test(unmask(this.previous, this.pieces));
  }

  private add(token: MarkdownToken): void {
    const { type, tag, content, block, info, attrs, children } = token;
    if (type === 'text' || type === 'text_special') this.addText(content);
    else if (type === 'softbreak') this.addText(' ');
    else if (type === 'inline') this.previous = content;
    else if (tag === 'code') {
      this.parts.push(
        { kind: 'markup', text: block ? `pre ${unmask(info, this.pieces).trim()}` : 'code', block },
        { kind: 'code', text: unmask(content, this.pieces), info },
      );
    } else {
      const text = attrs ? `${type} ${tag} ${unmask(attrs.join('\n'), this.pieces)}` : `${type} ${tag}`;
      this.parts.push({ kind: 'markup', text, block: block || tag === 'br' || tag === 'img' });
    }
    for (const child of children ?? []) this.add(child);
    if (type === 'image') this.parts.push({ kind: 'markup', text: 'image_close', block: true });
  }

  private addText(text: string): void {
    text.split(MARK).forEach((part, position) => {
      const last = this.parts.at(-1);
      if (position % 2 === 1) this.addPiece(getPiece(this.pieces, part));
      else if (last?.kind === 'prose') last.text += part;
      else if (part) this.parts.push({ kind: 'prose', text: part });
    });
  }

  private addPiece({ kind, source }: Piece): void {
    const whole = unmask(source, this.pieces);
    // A formatter wraps inline math like prose.
    const text = /^\$[^$]/.test(whole) ? whole.replace(/\s+/g, ' ') : whole;
    this.parts.push(kind === 'tag' ? { kind, text } : { kind: 'markup', text, block: true });
    if (kind === 'code') this.parts.push({ kind, text: extractInnerCode(text) });
  }
}

/** In MDX a formatter writes `{" "}` where it breaks a line, and people write `{"<"}` for a mark that would be JSX. */
function unquoteMdxMarks(text: string): string {
  return text.replace(/(?<!=)\{(["'`])([ <>{}])\1\}/g, (_, _quote, mark) =>
    mark === ' ' ? mark : `\\${mark}`,
  );
}

/** One paragraph without any of Markdown's marks: each line starts with a letter, and none ends in a space. */
const PLAIN_PARAGRAPH =
  /^\n*((?:[A-Za-z\u00C0-\u1FFF\u3040-\uD7FF][^\n\0\t\\*_~[\]<&|`\u27E6]*(?<!\s)(?:\n|$))+)\n*$/;

/** Returns undefined if the body is beyond the limits. Nothing in it is evaluated. */
export function parseParts(body: string, context: Context): Part[] | undefined {
  const isTooLarge = body.length > MAX_LENGTH || body.split('[', MAX_BRACKETS).length === MAX_BRACKETS;
  const plain = isTooLarge ? undefined : body.replace(/\r\n?/g, '\n');
  const masked =
    plain === undefined ? undefined : mask(context.isMdx ? unquoteMdxMarks(plain) : plain, context);
  if (masked === undefined) return undefined;
  // Most edits are to such a paragraph, and loading the parser would add a tenth to their commit.
  const prose = PLAIN_PARAGRAPH.exec(masked)?.[1]?.trimEnd().replaceAll('\n', ' ');
  if (prose)
    return [
      { kind: 'markup', text: 'paragraph_open p', block: true },
      { kind: 'prose', text: prose },
      { kind: 'markup', text: 'paragraph_close p', block: true },
    ];
  const reader = new Reader(context);
  // The parser would take a footnote of one word for a link's definition, and drop it.
  const escaped = masked.replace(/\[\^(?=[^[\]\n]*\]:)/g, '\\[^');
  // Each footnote is a paragraph, with or without a blank line before it.
  reader.read(escaped.replaceAll('\n\\[^', '\n\n\\[^'));
  return reader.tooDeep ? undefined : reader.parts;
}
