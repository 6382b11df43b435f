import type { Part } from './parse.js';

/** Hints for breaking a line, which nobody sees. */
const INVISIBLE = /[\u00AD\u200B-\u200D\u2060\uFEFF]/g;
/** Each of these is a word by itself: characters of scripts without spaces, currencies, ticks and crosses. */
const ALONE = /[\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF\u3040-\u9FFF\uF900-\uFAFF\u20A0-\u20CF£¥✅❌✓-✘]/g;

/** The words of a text, in lower case. */
export function wordsOf(text: string): string[] {
  if (!/[\u0080-\uFFFF]/.test(text)) return text.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const spaced = text.replace(INVISIBLE, '').normalize().toLowerCase().replace(ALONE, ' $& ');
  return spaced.replace(/\uFE0F/g, '').match(/[\p{L}\p{N}\p{M}]+|[\u20A0-\u20CF£¥✅❌✓-✘]/gu) ?? [];
}

/** A chunk that Quarto or R Markdown runs and does not show. */
function isHidden(code: string, info: string): boolean {
  return info[0] === '{' && (/\binclude *= *F/.test(info) || /^#\| *include: *false/m.test(code));
}

function charactersOf(code: string): string {
  return code.replace(/\s+/g, '').replace(INVISIBLE, '');
}

/** The languages whose fences a formatter of Markdown rewrites too. */
const FORMATTED = /^([cm]?[jt]sx?|javascript|typescript|json[c5]?|s?css|less|ya?ml|html|vue)\b/i;

/** Without what such a formatter chooses: the kind of quote, marks at an end, and brackets that say nothing. */
function formattedCharactersOf(code: string, info: string): string {
  if (!FORMATTED.test(info)) return charactersOf(code);
  const neutral = code.replaceAll("'", '"').replace(/[,;](?=[ \t]*(?:$|\/\/))/gm, '');
  return charactersOf(neutral)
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

interface Wording {
  /** Those of the code too. */
  words: string[];
  code: Code[];
}

function wordingOf(parts: readonly Part[]): Wording {
  const wording: Wording = { words: [], code: [] };
  const add = (text: string): void => {
    for (const word of wordsOf(text)) wording.words.push(word);
  };
  // An address is a link's target also where it is written out.
  const addProse = (text: string): void => add(text.replace(/\b(?:https?:\/\/|www\.)[!-~]+/g, ' '));
  let prose = '';
  for (const part of parts) {
    if (part.kind === 'prose') prose += part.text;
    else if (part.kind === 'tag' || (part.kind === 'markup' && part.block)) prose += ' ';
    else if (part.kind === 'code' && !isHidden(part.text, part.info ?? '')) {
      addProse(prose);
      prose = '';
      const text = part.text.replace(/\{%-? *(end)?raw *-?%\}/g, '');
      const from = wording.words.length;
      add(text);
      wording.code.push({ text, info: part.info ?? '', from, to: wording.words.length });
    }
  }
  addProse(prose);
  return wording;
}

/** One side's code, without what the other side has as prose: putting words in backticks changes none. */
function sharedCode(own: Wording, other: Wording): Code[] {
  const isCode = new Uint8Array(other.words.length);
  for (const { from, to } of other.code) isCode.fill(1, from, to);
  return own.code.filter(({ from, to }) => from === to || isCode.subarray(from, to).includes(1));
}

/** Whether two bodies have the same words in the same order, and the same characters in their code. */
export function sameWording(before: readonly Part[], after: readonly Part[]): boolean {
  const [a, b] = [wordingOf(before), wordingOf(after)];
  if (a.words.join(' ') !== b.words.join(' ')) return false;
  const sides = [sharedCode(a, b), sharedCode(b, a)];
  // Code that stays as it is may get another info string, so the plain characters are asked first.
  return [charactersOf, formattedCharactersOf].some((characters) => {
    const [first, second] = sides.map((code) =>
      code.map(({ text, info }) => characters(text, info)).join(''),
    );
    return first === second;
  });
}
