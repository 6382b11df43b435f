import { DAY } from '../dates/moment.js';

const FEWEST_WORDS = 15;
const FEWEST_IN_SWEEP = 50;

export interface EditSize {
  /** How many words it adds. */
  words: number;
  inSweep: boolean;
  /** How long after the post was published it came, in milliseconds. */
  delay: number;
}

export type Doubt = 'early' | 'small' | 'sweep';

export function isEarly(delay: number): boolean {
  return delay <= DAY;
}

/** Why the review does not suggest an edit's date. Undefined for a real update. */
export function doubtAbout({ words, inSweep, delay }: EditSize): Doubt | undefined {
  if (isEarly(delay)) return 'early';
  if (inSweep) return words < FEWEST_IN_SWEEP ? 'sweep' : undefined;
  return words < FEWEST_WORDS ? 'small' : undefined;
}
