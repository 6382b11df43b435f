import type MarkdownIt from 'markdown-it';
import { markdownIt } from '../frontmatter/parsers.js';
import { MARK, mask, type Piece, pieceOf, unmask } from './mask.js';

/** A body as a flat list of what it renders. */
export type Part =
  | { kind: 'prose'; text: string }
  | { kind: 'code'; text: string; info?: string }
  /** Markdown's own structure, such as the start of a link with its target. Words do not run on across a block. */
  | { kind: 'markup'; text: string; block: boolean }
  | { kind: 'tag'; text: string };

type Token = ReturnType<MarkdownIt['parse']>[number];

/** Larger bodies are not parsed, and neither are deeper ones, whose innermost text the parser would drop. */
const LARGEST: number = 2 ** 21;
const DEEPEST = 50;

let parser: MarkdownIt | undefined;

function tokensOf(text: string, definitions: object): Token[] {
  if (!parser) {
    parser = new (markdownIt())();
    // Targets are only compared.
    parser.validateLink = (): boolean => true;
    parser.normalizeLink = parser.normalizeLinkText = (target: string): string => target;
  }
  return parser.parse(text, definitions);
}

/** The text between the tags of `<pre>`, `{% highlight %}` or `$$`. */
function innerCode(source: string): string {
  if (source[0] === '$') return source.slice(2, -2);
  if (source[0] === '{') return source.replace(/^.*?[%>]\}\}?/, '').replace(/\{\{?[%<][^{]*$/, '');
  const text = source.replace(/<\/?[a-z][^<>]*>/g, '');
  return text.replace(/&#?\w{1,30};/g, (entity) => parser?.utils.unescapeAll(entity) ?? entity);
}

class Reader {
  readonly parts: Part[] = [];
  tooDeep = false;
  private readonly pieces: readonly Piece[];
  private readonly isMdx: boolean;
  private readonly definitions: object = {};
  /** The source of the paragraph before. */
  private previous = '';

  constructor(pieces: readonly Piece[], isMdx: boolean) {
    this.pieces = pieces;
    this.isMdx = isMdx;
  }

  read(text: string, depth = 0): void {
    for (const token of tokensOf(text, this.definitions)) {
      this.tooDeep ||= token.level + depth > DEEPEST;
      if (this.tooDeep) return;
      // Each step in parses its text once more, so it counts for several levels.
      if (token.type === 'code_block' && this.isInsideTag()) this.read(token.content, depth + 10);
      else this.add(token);
      if (token.type === 'code_block') this.previous = '';
    }
  }

  /** Indented text is no code in MDX, nor after an opening tag, a note's opener or the title of a tab. */
  private isInsideTag(): boolean {
    if (this.isMdx || this.previous.startsWith('=== ')) return true;
    const [first] = this.previous.matchAll(MARK);
    const source = first?.index === 0 ? pieceOf(this.pieces, first[1] ?? '').source : '';
    return /^\s*(<[A-Za-z]|!!!|\?\?\?)/.test(source) && !/<\/|\/>/.test(unmask(this.previous, this.pieces));
  }

  private add(token: Token): void {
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
    for (const [position, part] of text.split(MARK).entries()) {
      const last = this.parts.at(-1);
      if (position % 2 === 1) this.addPiece(pieceOf(this.pieces, part));
      else if (last?.kind === 'prose') last.text += part;
      else if (part) this.parts.push({ kind: 'prose', text: part });
    }
  }

  private addPiece({ kind, source }: Piece): void {
    const text = unmask(source, this.pieces);
    this.parts.push(kind === 'tag' ? { kind, text } : { kind: 'markup', text, block: true });
    if (kind === 'code') this.parts.push({ kind, text: innerCode(text) });
  }
}

/** Undefined where the body is beyond the limits. Nothing in it is evaluated. */
export function partsOf(body: string, isMdx: boolean): Part[] | undefined {
  const plain = body.length > LARGEST ? undefined : body.replace(/\r\n?/g, '\n');
  // A formatter writes `{" "}` where it breaks a line of JSX.
  const masked = plain === undefined ? undefined : mask(isMdx ? plain.replace(/\{(" "|' ')\}/g, ' ') : plain);
  if (!masked) return undefined;
  const reader = new Reader(masked.pieces, isMdx);
  // The parser would take a footnote of one word for a link's definition, and drop it.
  const escaped = masked.text.replace(/\[\^(?=[^[\]\n]*\]:)/g, '\\[^');
  // Each footnote is a paragraph, with or without a blank line before it.
  reader.read(escaped.replaceAll('\n\\[^', '\n\n\\[^'));
  return reader.tooDeep ? undefined : reader.parts;
}
