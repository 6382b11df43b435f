import { cached } from '../cache.js';
import { detached } from '../frontmatter/encoding.js';
import { ESCAPED, LITERAL, SPANNING } from './mask.js';
import { type Context, newContext, type Part, partsOf } from './parse.js';
import { type Wording, wordingOf } from './wording.js';

/** A blank line before one that is not indented and is no list item. Those belong with the block above them. */
const BOUNDARY = /(?<boundary>\n[ \t]*\n(?![-*+][ \t]|\d+[.)][ \t])(?=\S))/.source;
/** The places where any of these may start. Asking that first makes the scan three times as quick. */
const OPENER = /(?:^|(?=[\n`\\<{%]))/.source;
const SCANNER = new RegExp(`${OPENER}(?:${BOUNDARY}|${LITERAL}|${ESCAPED}|${SPANNING})`, 'gm');
const BOUNDARIES = new RegExp(BOUNDARY, 'g');
const DEFINITION = /^[ >]*\[[^^\]\n][^\]\n]{0,999}\]:/m;

/** Cuts a text where the parts mean the same alone as they do together. */
function blocksOf(text: string): string[] {
  const blocks: string[] = [];
  let start = 0;
  const scanner = /[`~<{%]/.test(text) ? SCANNER : BOUNDARIES;
  scanner.lastIndex = 0;
  for (let match = scanner.exec(text); match; match = scanner.exec(text)) {
    if (match[1] === undefined) continue;
    blocks.push(text.slice(start, match.index));
    start = scanner.lastIndex;
  }
  return [...blocks, text.slice(start)];
}

export interface Block {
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
 * A block without what clean-ups usually change: indentation, links' targets, template tags and the shape
 * of apostrophes. Two blocks with the same outline have the same wording, so they need not be parsed.
 */
export function outlineOf(block: string): string {
  const shorten = (code: string, link?: string, tag?: string, apostrophe?: string): string =>
    link ?? tag ?? (apostrophe ? "'" : code);
  const outline = HAS_CODE.test(block) ? block : block.replace(NO_WORDING, shorten);
  return outline.replace(/^[ \t]+/gm, '').trimEnd();
}

/** Many posts share a footer or an include, and a sweep changes it in all of them. */
const sharedBlocks = new Map<string, Block>();
const MOST_SHARED = 500;
const LONGEST_SHARED = 300;

/** One version of a post's text. It is cut into blocks, and each is parsed, only when that is asked for. */
export class Body {
  readonly text: string;
  private readonly context: Context;
  private readonly parsed = new Map<string, Block>();
  private cut: { blocks: string[]; definitions: string } | undefined;
  private hasReadDefinitions = false;

  constructor(text: string, isMdx: boolean) {
    this.text = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
    this.context = newContext(this.text, isMdx);
  }

  get blocks(): readonly string[] {
    return this.cutUp().blocks;
  }

  /** The blocks that define links, which bear on how the others are read. */
  get definitions(): string {
    return this.cutUp().definitions;
  }

  parse(source: string): Block {
    const hasLinks = this.definitions !== '' && source.includes('[');
    if (hasLinks && !this.hasReadDefinitions) partsOf(this.definitions, this.context);
    this.hasReadDefinitions ||= hasLinks;
    // What the rest of a post says can change how links and tags are read.
    const standsAlone =
      source.length <= LONGEST_SHARED && !hasLinks && !source.includes('<') && !this.context.isMdx;
    if (!standsAlone) return cached(this.parsed, source, () => this.parseAnew(source));
    const known = sharedBlocks.get(source);
    if (known) return known;
    if (sharedBlocks.size >= MOST_SHARED) sharedBlocks.clear();
    const own = detached(source);
    return cached(sharedBlocks, own, () => this.parseAnew(own));
  }

  private parseAnew(source: string): Block {
    // What cannot be parsed is compared as code, so that in doubt something has changed.
    const parts = partsOf(source, this.context) ?? [{ kind: 'code', text: source }];
    return { parts, wording: wordingOf(parts) };
  }

  private cutUp(): { blocks: string[]; definitions: string } {
    if (this.cut) return this.cut;
    const blocks = blocksOf(this.text);
    const defining = this.text.includes(']:') ? blocks.filter((block) => DEFINITION.test(block)) : [];
    this.cut = { blocks, definitions: defining.join('\n\n') };
    return this.cut;
  }
}
