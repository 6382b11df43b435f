import { expect, test } from 'vitest';
import { EarlyStop, RETURN_WINDOW } from '../../../src/history/early-stop.js';

test('the same bytes in another file do not keep the log going', () => {
  const stop = new EarlyStop();
  const commit = { time: { ms: 2 * RETURN_WINDOW } };
  stop.follow([{ path: 'a.md', oid: '1' }]);
  stop.recordChange({ path: 'other.md', oid: '1', sources: [{ path: 'other.md', oid: '0' }], commit });
  expect(stop.isDone(0)).toBe(false);
  stop.recordChange({ path: 'a.md', oid: '1', sources: [], commit });
  expect([stop.isDone(RETURN_WINDOW), stop.isDone(0)]).toEqual([false, true]);
});

test('a file that moved, or was deleted and came back, is followed further', () => {
  const stop = new EarlyStop();
  const commit = { time: { ms: 2 * RETURN_WINDOW } };
  const isDoneAfter = (change) => {
    stop.recordChange({ ...change, commit });
    return stop.isDone(0);
  };
  stop.follow([{ path: 'b.md', oid: '2' }]);
  expect(isDoneAfter({ path: 'b.md', oid: '2', sources: [{ path: 'a.md', oid: '1' }] })).toBe(false);
  expect(isDoneAfter({ path: 'a.md', oid: '1', sources: [] })).toBe(true);
  expect(isDoneAfter({ path: 'a.md', oid: 'other bytes' })).toBe(true);
  expect(isDoneAfter({ path: 'a.md', oid: '1' })).toBe(false);
});
