import { loadDiff } from '../../util/lazy-packages.js';
import { trimSharedEnds } from '../../util/lists.js';
import type { Text } from './compare.js';
import { append, extractWording, hasSameWording, isCodeWord, type Wording } from './wording.js';

/** A change of up to this many words is taken for a typo. */
const MAX_TYPO_WORDS = 5;
/** Finding the shortest difference takes time with the square of its size. */
const LONGEST_SEARCH = 200;

/** Words that gave way to others, as ranges. */
interface Swap {
  gone: [from: number, to: number];
  come: [from: number, to: number];
}

/** Returns the wording of two versions, without the blocks that they share at the start and at the end. */
function extractChangedWordings(before: Text, after: Text): [Wording, Wording] {
  const [a, b] = trimSharedEnds(before.body.blocks, after.body.blocks);
  const hasSameLead = before.lead === after.lead;
  const collectWording = ({ lead, body }: Text, blocks: readonly string[]): Wording => {
    const wording = extractWording([{ kind: 'prose', text: hasSameLead ? '' : lead }]);
    for (const block of blocks) append(wording, body.parse(block).wording);
    return wording;
  };
  return [collectWording(before, a), collectWording(after, b)];
}

function findSwaps({ words: a }: Wording, { words: b }: Wording): Swap[] {
  const changes = loadDiff().diffArrays(a, b, { maxEditLength: LONGEST_SEARCH });
  if (!changes) {
    const first = a.findIndex((word, at) => word !== b[at]);
    const start = first < 0 ? a.length : first;
    return [{ gone: [start, a.length], come: [start, b.length] }];
  }
  const swaps: Swap[] = [];
  let [i, j] = [0, 0];
  for (const { added, removed, count } of changes) {
    const last = swaps.at(-1);
    const joins = last?.gone[1] === i && last.come[1] === j;
    const [from, to] = joins ? [last.gone[0], last.come[0]] : [i, j];
    if (!added) i += count;
    if (!removed) j += count;
    if (added || removed) swaps.splice(joins ? -1 : swaps.length, 1, { gone: [from, i], come: [to, j] });
  }
  return swaps;
}

/** Returns whether a change of wording touches more than five words, a number or code. */
export function isMajor(before: Text, after: Text): boolean {
  const [a, b] = extractChangedWordings(before, after);
  const swaps = findSwaps(a, b);
  const size = swaps.reduce((sum, { gone, come }) => sum + Math.max(gone[1] - gone[0], come[1] - come[0]), 0);
  if (size > MAX_TYPO_WORDS) return true;
  const isWeighty = (wording: Wording, [from, to]: Swap['gone']): boolean =>
    wording.words.slice(from, to).some((word, n) => /\d/.test(word) || isCodeWord(wording, from + n));
  if (swaps.some(({ gone, come }) => isWeighty(a, gone) || isWeighty(b, come))) return true;
  // With the typos left out, any difference that remains is one in the code.
  return !hasSameWording(
    removeRanges(
      a,
      swaps.map(({ gone }) => gone),
    ),
    removeRanges(
      b,
      swaps.map(({ come }) => come),
    ),
  );
}

function removeRanges({ words, code, columns }: Wording, ranges: readonly Swap['gone'][]): Wording {
  const isMoved = (at: number): number =>
    ranges.reduce((sum, [from, to]) => sum - (to <= at ? to - from : 0), at);
  const isKept = (_: unknown, at: number): boolean => !ranges.some(([from, to]) => from <= at && at < to);
  return {
    words: words.filter(isKept),
    columns: columns.filter(isKept),
    code: code.map((each) => ({
      ...each,
      from: isMoved(each.from),
      to: isMoved(each.from) + each.to - each.from,
    })),
  };
}
