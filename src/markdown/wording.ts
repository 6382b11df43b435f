import type { Part } from './parse.js';

/** The words of a text, in lower case. In a script without spaces each character is one, as is a symbol. */
export function wordsOf(text: string): string[] {
  if (!/[\u0080-\uFFFF]/.test(text)) return text.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const spaced = text
    .normalize()
    .toLowerCase()
    .replace(
      /[\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF\u3040-\u9FFF\uF900-\uFAFF\u20A0-\u20CF£¥\p{So}]/gu,
      ' $& ',
    );
  return spaced.match(/[\p{L}\p{N}\p{So}\u20A0-\u20CF£¥][\p{L}\p{N}\p{M}]*|\p{M}(?<!\uFE0F)/gu) ?? [];
}

interface Wording {
  /** Those of the code too. */
  words: string[];
  /** Each piece of code without its white space, and the range of its words. */
  code: { characters: string; from: number; to: number }[];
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
    else if (part.kind === 'code') {
      addProse(prose);
      prose = '';
      const text = part.text.replace(/\{%-? *(end)?raw *-?%\}/g, '');
      const from = wording.words.length;
      add(text);
      wording.code.push({ characters: text.replace(/\s+/g, ''), from, to: wording.words.length });
    }
  }
  addProse(prose);
  return wording;
}

/** The characters of one side's code, without what the other side has as prose: putting words in backticks changes none. */
function sharedCode(own: Wording, other: Wording): string {
  const isCode = new Uint8Array(other.words.length);
  for (const { from, to } of other.code) isCode.fill(1, from, to);
  return own.code
    .filter(({ from, to }) => from === to || isCode.subarray(from, to).includes(1))
    .map(({ characters }) => characters)
    .join('');
}

/** Whether two bodies have the same words in the same order, and the same characters in their code. */
export function sameWording(before: readonly Part[], after: readonly Part[]): boolean {
  const [a, b] = [wordingOf(before), wordingOf(after)];
  return a.words.join(' ') === b.words.join(' ') && sharedCode(a, b) === sharedCode(b, a);
}
