import { getOrCompute } from '../../util/cache.js';
import { ESCAPED, LITERAL, SPANNING } from './mask.js';
import { type Context, createContext, type Part, parseParts } from './parse.js';
import { extractWording, type Wording } from './wording.js';

/** A blank line before one that is not indented and is no list item. Those belong with the block above them. */
const BOUNDARY = /\n[ \t]*\n(?![-*+][ \t]|\d+[.)][ \t])(?=\S)/.source;
/** Nothing starts inside such a run. Passing it in one step is much quicker than trying every pattern at each letter. */
const ORDINARY = /[^\n\u2028\u2029`\\<{%]+/.source;
const SCANNER = new RegExp([BOUNDARY, LITERAL, ESCAPED, SPANNING, ORDINARY].join('|'), 'gm');
const BOUNDARIES = new RegExp(BOUNDARY, 'g');
const DEFINITION = /^[ >]*\[[^^\]\n][^\]\n]{0,999}\]:/m;

/**
 * Returns the start of the first block after `from`. The text is cut only where the parts mean the same alone as
 * together.
 */
function findNextBlockStart(text: string, from: number, scanner: RegExp): number | undefined {
  scanner.lastIndex = from;
  while (scanner.test(text)) {
    const end = scanner.lastIndex;
    // Of all that the scanner finds, only a boundary ends where a line of text starts.
    if (text[end - 1] === '\n' && text[end] !== '\n' && end < text.length) return end;
  }
  return undefined;
}

export interface ParsedText {
  parts: Part[];
  wording: Wording;
}

const CODE_SPAN = /`[^`]*`/.source;
const TARGET = /(?<!\\)(\]\()(?:\{[{%][^{}\n]{0,200}\}\}?|[^()\s{]){0,2000} ?\)/.source;
const LIQUID_TAG = /(?<!\\)(\{%)[^{}`\n]{0,500}%\}/.source;
const NO_WORDING = new RegExp(`${CODE_SPAN}|${TARGET}|${LIQUID_TAG}|(’)`, 'g');
const HAS_CODE =
  /^(?: {4}|\t)|```|~~~|<(?:pre|code|textarea)|\$|\\[([]|highlight|codeblock|(?:raw|comment) *-?%/m;

/**
 * Returns a block without what clean-ups usually change: indentation, links' targets, template tags and the shape
 * of apostrophes. Two blocks with the same outline have the same wording, so they need not be parsed. That saves
 * `--check` a sixth of its time on a blog with many such clean-ups.
 */
export function toOutline(block: string): string {
  const shorten = (code: string, link?: string, tag?: string, apostrophe?: string): string =>
    link ?? tag ?? (apostrophe ? "'" : code);
  const outline = HAS_CODE.test(block) ? block : block.replace(NO_WORDING, shorten);
  return outline.replace(/^[ \t]+/gm, '').trimEnd();
}

/** One version of a post's text. It is cut into blocks, and each is parsed, only when that is asked for. */
export class Body {
  readonly text: string;
  private readonly context: Context;
  private readonly parsed = new Map<string, ParsedText>();
  private readonly scanner: RegExp;
  private readonly cut: string[] = [];
  /** Where the text starts that has not been cut into blocks yet. */
  private uncut: number | undefined = 0;
  private knownDefinitions: string | undefined;
  private hasReadDefinitions = false;

  constructor(text: string, isMdx: boolean) {
    this.text = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
    this.context = createContext(this.text, isMdx);
    this.scanner = /[`~<{%]/.test(text) ? SCANNER : BOUNDARIES;
  }

  /** Cuts no further than this block, because a comparison ends at the first new word. */
  getBlock(position: number): string | undefined {
    const { text, cut } = this;
    while (this.uncut !== undefined && cut.length <= position) {
      const next = findNextBlockStart(text, this.uncut, this.scanner);
      cut.push(text.slice(this.uncut, next && text.lastIndexOf('\n', next - 2)));
      this.uncut = next;
    }
    return cut[position];
  }

  get blocks(): readonly string[] {
    this.getBlock(Number.POSITIVE_INFINITY);
    return this.cut;
  }

  /** The blocks that define links, which bear on how the others are read. */
  get definitions(): string {
    this.knownDefinitions ??= this.text.includes(']:')
      ? this.blocks.filter((block) => DEFINITION.test(block)).join('\n\n')
      : '';
    return this.knownDefinitions;
  }

  parse(source: string): ParsedText {
    const hasLinks = this.definitions !== '' && source.includes('[');
    if (hasLinks && !this.hasReadDefinitions) parseParts(this.definitions, this.context);
    this.hasReadDefinitions ||= hasLinks;
    return getOrCompute(this.parsed, source, () => this.parseAnew(source));
  }

  private parseAnew(source: string): ParsedText {
    // What cannot be parsed is compared as code, so that in doubt something has changed.
    const parts = parseParts(source, this.context) ?? [{ kind: 'code', text: source }];
    return { parts, wording: extractWording(parts) };
  }
}
