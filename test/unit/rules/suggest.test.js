import { expect, test } from 'vitest';
import { DAY } from '../../../src/core/dates/moment.js';
import { findDoubt } from '../../../src/core/rules/suggest.js';

test.for([
  [15, false, DAY + 1, undefined],
  [14, false, DAY + 1, 'small'],
  [50, true, DAY + 1, undefined],
  [49, true, DAY + 1, 'sweep'],
  [500, false, DAY, 'early'],
])('%i words, in a sweep: %s, after %i ms', ([words, inSweep, delay, doubt]) => {
  expect(findDoubt({ words, inBulkChange: inSweep, delay })).toBe(doubt);
});
