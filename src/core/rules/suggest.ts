import { DAY } from '../dates/moment.js';

const MIN_WORDS = 15;
const MIN_WORDS_IN_BULK_CHANGE = 50;

export interface EditSize {
  /** How many words it adds. */
  words: number;
  inBulkChange: boolean;
  /** How long after the post was published it came, in milliseconds. */
  delay: number;
}

export type Doubt = 'early' | 'small' | 'sweep';

export function isEarly(delay: number): boolean {
  return delay <= DAY;
}

/** Returns why the review does not suggest an edit's date. Returns undefined for a real update. */
export function findDoubt({ words, inBulkChange, delay }: EditSize): Doubt | undefined {
  if (isEarly(delay)) return 'early';
  if (inBulkChange) return words < MIN_WORDS_IN_BULK_CHANGE ? 'sweep' : undefined;
  return words < MIN_WORDS ? 'small' : undefined;
}
