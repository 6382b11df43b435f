import { once, remembered } from '../remembered.js';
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
  const scanner = /[`~<{]|%%/.test(text) ? SCANNER : BOUNDARIES;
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

/** One version of a post's text. It is cut into blocks, and each is parsed at most once, when it is asked for. */
export class Body {
  readonly blocks: readonly string[];
  /** The blocks that define links, which bear on how the others are read. */
  readonly definitions: string;
  private readonly context: Context;
  private readonly parsed = new Map<string, Block>();
  private readonly readDefinitions = once(() => partsOf(this.definitions, this.context));

  constructor(text: string, isMdx: boolean) {
    this.blocks = blocksOf(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);
    this.definitions = text.includes(']:')
      ? this.blocks.filter((block) => DEFINITION.test(block)).join('\n\n')
      : '';
    this.context = newContext(text, isMdx);
  }

  at(position: number): Block {
    return this.parse(this.blocks[position] ?? '');
  }

  parse(source: string): Block {
    return remembered(this.parsed, source, () => {
      if (this.definitions && source.includes('[')) this.readDefinitions();
      // What cannot be parsed is compared as code, so that in doubt something has changed.
      const parts = partsOf(source, this.context) ?? [{ kind: 'code', text: source }];
      return { parts, wording: wordingOf(parts) };
    });
  }
}
