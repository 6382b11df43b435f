import { computeOnce } from '../../util/cache.js';
import type { Part } from './parse.js';

/** Hints for breaking a line or drawing an emoji, which nobody sees. */
const INVISIBLE = /[\u00AD\u200B-\u200D\u2060\uFEFF]|\uFE0E|\uFE0F/g;
/** In scripts without spaces, each character is a word. */
export const ALONE: RegExp = /[\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF\u3040-\u9FFF\uF900-\uFAFF]/g;

/**
 * Returns the pattern for a symbol, or for a word with the sign or mark that makes it part of a number. `|`, `^`
 * and `` ` `` belong to Markdown.
 */
const getWordPattern: () => RegExp = computeOnce(
  () =>
    /(?:(?:(?<=\d)[.,/:]|(?<![\p{L}\p{N}.-])-?\.?)(?=\d))?[\p{L}\p{N}\p{M}]+|(?![|\uFF5E])[\p{Sm}\p{Sc}\p{So}\p{Emoji_Modifier}#%]/gu,
);
/** The same for ASCII, which spares most commits loading the classes above. */
const ASCII_WORD = /(?:(?:(?<=\d)[.,/:]|(?<![a-z\d.-])-?\.?)(?=\d))?[a-z\d]+|[+<=>~$#%]/g;

/** Marks that other kinds of Markdown read, and that the parser leaves in the prose. An address is a link's target. */
const UNPARSED = /\b(?:https?:\/\/|www\.)[!-~]+|^ *#+|#{2,}|={2,}|~(?!\d)/gm;
const STRUCK = '~~';

/** Returns the words and symbols of a text, in lower case. */
export function splitWords(text: string): string[] {
  if (!/[\u0080-\uFFFF]/.test(text)) return text.toLowerCase().match(ASCII_WORD) ?? [];
  const plain = text.replace(INVISIBLE, '').replace(/[\u2010-\u2013\u2212]/g, '-');
  return plain.normalize().toLowerCase().replace(ALONE, ' $& ').match(getWordPattern()) ?? [];
}

/** Returns whether Quarto or R Markdown runs this chunk without showing it. */
function isHidden(code: string, info: string): boolean {
  return info[0] === '{' && (/\binclude *= *F/.test(info) || /^#\| *include: *false/m.test(code));
}

function listCharacters(code: string): string {
  return code.replace(/\s+/g, '').replace(INVISIBLE, '');
}

/** The languages whose fences a formatter of Markdown rewrites too. */
const FORMATTED = /^([cm]?[jt]sx?|javascript|typescript|json[c5]?|s?css|less|ya?ml|html|vue)\b/i;

/**
 * Returns the code's characters without those that a formatter chooses: the kind of quote, trailing marks and
 * needless brackets.
 */
function listFormattedCharacters(code: string, info: string): string {
  if (!FORMATTED.test(info)) return listCharacters(code);
  const neutral = code.replaceAll("'", '"').replace(/[,;](?=[ \t]*(?:$|\/\/))/gm, '');
  return listCharacters(neutral)
    .replace(/[,;](?=[}\]])|,(?=\))|\((?=<)|(?<=>)\)+|\/(?=>)/g, '')
    .replace(/\(([\w$]+)\)=>/g, '$1=>');
}

/** A piece of code, with its fence's info string and the range of its words. */
interface Code {
  text: string;
  info: string;
  from: number;
  to: number;
}

/** What a reader sees. */
export interface Wording {
  /** Those of the code too. */
  words: string[];
  code: Code[];
  /** For each word, its column in a table, counted from 1. Outside a table it is 0. */
  columns: number[];
}

export function createWording(): Wording {
  return { words: [], code: [], columns: [] };
}

/** Returns the column in which the text after a part stands. */
function getNextColumn({ kind, text }: Part, column: number): number {
  if (kind !== 'markup' || text[0] !== 't') return column;
  if (/^t[dh]_open/.test(text)) return column + 1;
  return text.startsWith('tr_close') ? 0 : column;
}

function isStrikethrough({ kind, text }: Part): boolean {
  return kind === 'tag'
    ? /^<\/?(del|s|strike)[\s>]/.test(text)
    : kind === 'markup' && /^s_(open|close)/.test(text);
}

export function extractWording(parts: readonly Part[]): Wording {
  const wording = createWording();
  let prose = '';
  let column = 0;
  const add = (words: readonly string[]): void => {
    for (const word of words) {
      wording.words.push(word);
      wording.columns.push(column);
    }
  };
  const flushProse = (): void => {
    if (prose.trim()) add(splitWords(prose.replace(UNPARSED, ' ')));
    prose = '';
  };
  for (const part of parts) {
    const next = getNextColumn(part, column);
    if (next !== column) flushProse();
    column = next;
    if (part.kind === 'prose') prose += part.text;
    else if (isStrikethrough(part)) {
      flushProse();
      add([STRUCK]);
    } else if (part.kind === 'tag') prose += ' ';
    else if (part.kind === 'markup') prose += part.block ? '\n' : '';
    else if (!isHidden(part.text, part.info ?? '')) {
      flushProse();
      const text = part.text.replace(/\{%-? *(end)?raw *-?%\}/g, '');
      const from = wording.words.length;
      add(splitWords(text));
      wording.code.push({ text, info: part.info ?? '', from, to: wording.words.length });
    }
  }
  flushProse();
  return wording;
}

/** Adds one wording to the end of another. */
export function append(whole: Wording, { words, code, columns }: Wording): void {
  const offset = whole.words.length;
  for (const word of words) whole.words.push(word);
  for (const column of columns) whole.columns.push(column);
  for (const each of code) whole.code.push({ ...each, from: each.from + offset, to: each.to + offset });
}

export function isCodeWord({ code }: Wording, position: number): boolean {
  return code.some(({ from, to }) => from <= position && position < to);
}

/** Returns a word without the sign or mark of a number. */
export function stripWordMarks(word = ''): string {
  return word.replace(/^[-.,/:]+/, '');
}

function mapCode({ words, code }: Wording): Uint8Array {
  const isCode = new Uint8Array(words.length);
  for (const { from, to } of code) isCode.fill(1, from, to);
  return isCode;
}

/** Returns whether two wordings have the same words in the same order and columns, and the same characters in their code. */
export function hasSameWording(a: Wording, b: Wording): boolean {
  if (a.words.length !== b.words.length) return false;
  const [codeOfA, codeOfB] = [mapCode(a), mapCode(b)];
  // In code, a space decides whether `-` is a sign. Its characters are compared below.
  const isSame = (word: string, at: number): boolean =>
    word === b.words[at] ||
    (Boolean(codeOfA[at] || codeOfB[at]) && stripWordMarks(word) === stripWordMarks(b.words[at]));
  if (!a.words.every(isSame)) return false;
  // A list that becomes a table has no columns to compare.
  if (a.columns.some((column, at) => column && b.columns[at] && column !== b.columns[at])) return false;
  // Putting words in backticks changes none, so code that the other side has as prose is left out.
  const findShared = ({ code }: Wording, other: Uint8Array): Code[] =>
    code.filter(({ from, to }) => from === to || other.subarray(from, to).includes(1));
  const sides = [findShared(a, codeOfB), findShared(b, codeOfA)];
  // Code that stays as it is may get another info string, so the plain characters are asked first.
  return [listCharacters, listFormattedCharacters].some((characters) => {
    const [first, second] = sides.map((code) =>
      code.map(({ text, info }) => characters(text, info)).join(''),
    );
    return first === second;
  });
}
