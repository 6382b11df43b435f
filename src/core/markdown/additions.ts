// What a change adds to a post: how many words, and a piece of them for a person to judge.

import { trimSharedEnds } from '../../util/lists.js';
import { type ParsedText, toOutline } from './body.js';
import type { Text } from './compare.js';
import { ALONE, splitWords } from './wording.js';

/** A word with the marks and the space after it. In scripts without spaces, one character. */
const TOKEN = new RegExp(`${ALONE.source}\\s*|(?:(?!${ALONE.source})\\S)+\\s*`, 'g');
/** How much unchanged text stands on each side of a small change, and the most that a quote holds. In characters. */
const CONTEXT = 10;
const LONGEST_QUOTE = 120;
const LONGEST_LEAD = 20;
/** A change that adds this many characters makes sense without the text around it. */
const CLEAR_ALONE = 40;

interface Excerpt {
  characters: string[];
  /** How many of them come before the first word that changes. */
  lead: number;
  startsLate: boolean;
  endsEarly: boolean;
}

/** Returns those of some items that the others lack. One that stands there once covers only one here. */
function subtractItems(
  items: readonly string[],
  others: readonly string[],
  getKey = (item: string): string => item,
): string[] {
  const [own, rest] = trimSharedEnds(items, others);
  const left = new Map<string, number>();
  for (const key of rest.map(getKey)) left.set(key, (left.get(key) ?? 0) + 1);
  return own.filter((item) => {
    const key = getKey(item);
    const count = left.get(key) ?? 0;
    if (count > 0) left.set(key, count - 1);
    return count === 0;
  });
}

/** Returns the blocks that the other version lacks. Only those have to be parsed. */
function findChangedBlocks({ body }: Text, other: Text): ParsedText[] {
  const [own, others] = [
    subtractItems(body.blocks, other.body.blocks),
    subtractItems(other.body.blocks, body.blocks),
  ];
  return subtractItems(own, others, toOutline).map((source) => body.parse(source));
}

function listChangedWords(text: Text, other: Text): string[] {
  return [
    ...splitWords(text.lead),
    ...findChangedBlocks(text, other).flatMap(({ wording }) => wording.words),
  ];
}

/** A symbol is no word, and two characters of a script without spaces make one. */
function weighWord(word: string): number {
  if (word.search(ALONE) === 0) return 0.5;
  return /[\p{L}\p{N}]/u.test(word) ? 1 : 0;
}

/** Returns how many words of the new wording the old one lacks, code included. */
export function countAddedWords(before: Text, after: Text): number {
  const added = subtractItems(listChangedWords(after, before), listChangedWords(before, after));
  return Math.floor(added.reduce((sum, word) => sum + weighWord(word), 0));
}

export function countRemovedWords(before: Text, after: Text): number {
  return countAddedWords(after, before);
}

const RAW_WORD = /[^\s!-/:-@[-`{-~\u2010-\u2027]+/g;
const COMMENT_MARK = /<!--|-->|comment|%%|[{%]#|#\}|\/\*|\*\//;

/** Returns an upper bound for `countAddedWords` from the raw lines. With it, most old edits need not be parsed. */
export function estimateMaxAddedWords(before: Text, after: Text): number {
  const [old, now] = [before.body.text.split('\n'), after.body.text.split('\n')];
  const gone = [before.lead, ...subtractItems(old, now)].join('\n');
  // Taking a comment's marks away shows words that were there before.
  if (COMMENT_MARK.test(gone)) return Number.POSITIVE_INFINITY;
  const come = [after.lead, ...subtractItems(now, old)].join('\n');
  const added = subtractItems(come.match(RAW_WORD) ?? [], gone.match(RAW_WORD) ?? []);
  return added.reduce((sum, word) => sum + (word.search(ALONE) < 0 ? 1 : word.length), 0);
}

/** Returns the title, paragraphs, items and lines of code in a version's own blocks, as a reader sees them. */
function listPassages(text: Text, other: Text): string[] {
  const parts = findChangedBlocks(text, other).flatMap((block) => block.parts);
  const pieces = parts.map((part) => {
    if (part.kind === 'markup') return part.block ? '\n' : '';
    return part.kind === 'tag' ? ' ' : part.text;
  });
  const lines = `${text.lead}\n${pieces.join('')}`.split('\n');
  return lines.map((line) => line.replace(/\s+/g, ' ').trim()).filter(Boolean);
}

/** Returns the passage that holds the most of these words, and that number. */
function findBestPassage(passages: readonly string[], words: readonly string[]): [string, number] {
  const wanted = new Set(words);
  let best: [string, number] = [passages[0] ?? '', 0];
  for (const passage of passages) {
    const count = new Set(splitWords(passage).filter((word) => wanted.has(word))).size;
    if (count > best[1]) best = [passage, count];
  }
  return best;
}

/** Returns how many tokens two lists share at the start. Capitals and punctuation do not count. */
function countSharedStart(a: readonly string[], b: readonly string[]): number {
  const differs = a.findIndex((token, at) => String(splitWords(token)) !== String(splitWords(b[at] ?? '')));
  return Math.min(differs < 0 ? a.length : differs, b.length);
}

/** Returns the characters of the tokens from `from` to `to`, with about `context` more on each side. */
function createExcerpt(tokens: readonly string[], from: number, to: number, context = 0): Excerpt {
  let [start, end] = [from, to];
  while (start > 0 && tokens.slice(start, from).join('').length < context) start--;
  while (end < tokens.length && tokens.slice(to, end).join('').length < context) end++;
  const characters = [...tokens.slice(start, end).join('').trim()];
  const lead = [...tokens.slice(start, from).join('')].length;
  return { characters, lead, startsLate: start > 0, endsEarly: end < tokens.length };
}

/** `changeAt` is where the change starts. Little stands before it, so that a narrow window still shows it. */
function quote({ characters, startsLate, endsEarly }: Excerpt, changeAt = 0): string {
  const start = changeAt > LONGEST_LEAD ? changeAt - CONTEXT : 0;
  const end = start + LONGEST_QUOTE;
  const [before, after] = [startsLate || start > 0, endsEarly || characters.length > end];
  return `"${before ? '…' : ''}${characters.slice(start, end).join('')}${after ? '…' : ''}"`;
}

function quoteBoth(was: Excerpt, is: Excerpt): string[] {
  // The words before the change may differ in their capitals and punctuation.
  let shared = 0;
  while (
    was.lead + shared < was.characters.length &&
    was.characters[was.lead + shared] === is.characters[is.lead + shared]
  )
    shared++;
  return [quote(was, was.lead + shared), `→ ${quote(is, is.lead + shared)}`];
}

function describe(was: string, is: string): string[] {
  const [a, b] = [was.match(TOKEN) ?? [], is.match(TOKEN) ?? []];
  const shared = countSharedStart(a, b);
  // Where only marks differ, as they may in code, the whole line is shown.
  const start = shared === a.length && shared === b.length ? 0 : shared;
  const end = start === shared ? countSharedStart(a.slice(start).reverse(), b.slice(start).reverse()) : 0;
  const [endOfA, endOfB] = [a.length - end, b.length - end];
  const isClear = (tokens: string[], to: number): boolean =>
    !was || !is || tokens.slice(start, to).join('').length >= CLEAR_ALONE;
  if (start === endOfA && isClear(b, endOfB)) return [`added ${quote(createExcerpt(b, start, endOfB))}`];
  if (start === endOfB && isClear(a, endOfA)) return [`removed ${quote(createExcerpt(a, start, endOfA))}`];
  return quoteBoth(createExcerpt(a, start, endOfA, CONTEXT), createExcerpt(b, start, endOfB, CONTEXT));
}

/**
 * Returns the largest part of a change as it was written, in one or two pieces: `"I learnt it."`, `→ "I learned
 * it."`.
 */
export function createSample(before: Text, after: Text): string[] {
  const [old, now] = [listPassages(before, after), listPassages(after, before)];
  const [gone, come] = [subtractItems(old, now), subtractItems(now, old)];
  if (gone.length + come.length === 0) return ['the same lines, in another order or form'];
  const [oldWords, newWords] = [listChangedWords(before, after), listChangedWords(after, before)];
  /** Returns the other version of a passage: one that has half of its words, or the only one if that is short. */
  const findCounterpart = (passage: string, others: readonly string[]): string => {
    const words = [...new Set(splitWords(passage))];
    const [match, count] = findBestPassage(others, words);
    return count * 2 >= words.length || (gone.length * come.length === 1 && match.length < CLEAR_ALONE)
      ? match
      : '';
  };
  const [added, count] = findBestPassage(come, subtractItems(newWords, oldWords));
  if (count > 0 || gone.length === 0) return describe(findCounterpart(added, gone), added);
  const [removed] = findBestPassage(gone, subtractItems(oldWords, newWords));
  return describe(removed, findCounterpart(removed, come));
}
