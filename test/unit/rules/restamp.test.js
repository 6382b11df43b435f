import { expect, test } from 'vitest';
import { restamp, writeStamps } from '../../../src/core/rules/stamp.js';
import { post, T1, T2, T3, T4 } from '../../support/posts.js';
import { parse } from '../../support/rules.js';

const KEYS = { pub: ['published', 'pubDatetime'], mod: ['modified', 'modDatetime'] };
const editsOf = (dates) =>
  Object.entries(dates).map(([name, text]) => ({
    role: KEYS[name][0],
    key: KEYS[name][1],
    from: '',
    text,
    quote: '',
  }));

/** The post as it was, what was stamped on it, what it has now, what it needs, and the result. */
test.each([
  ['nothing remembered', { pub: T1 }, {}, { pub: T1 }, { mod: T3 }, { pub: T1, mod: T3 }],
  [
    'a stamp that is still needed',
    { pub: T1 },
    { mod: T2 },
    { pub: T1, mod: T2 },
    { mod: T3 },
    { pub: T1, mod: T3 },
  ],
  ['one that is not', { pub: T1 }, { mod: T2 }, { pub: T1, mod: T2 }, {}, { pub: T1 }],
  [
    'one over an older date',
    { pub: T1, mod: T1 },
    { mod: T2 },
    { pub: T1, mod: T2 },
    {},
    { pub: T1, mod: T1 },
  ],
  ['one that was typed over', { pub: T1 }, { mod: T2 }, { pub: T1, mod: T4 }, {}, { pub: T1, mod: T4 }],
  ['one that was put in quotes', { pub: T1 }, { mod: T2 }, { pub: T1, mod: `"${T2}"` }, {}, { pub: T1 }],
  ['one that was deleted', { pub: T1 }, { mod: T2 }, { pub: T1 }, { mod: T3 }, { pub: T1, mod: T3 }],
  ['two, of which one is needed', {}, { pub: T1, mod: T2 }, { pub: T1, mod: T2 }, { pub: T3 }, { pub: T3 }],
  ['two, of which none is', {}, { pub: T1, mod: T2 }, { pub: T1, mod: T2 }, {}, {}],
])('%s', (_, original, stamped, present, needed, expected) => {
  const [, open] = writeStamps(parse(post(original)), editsOf(stamped));
  const result = restamp(parse(post(present)), open, editsOf(needed));
  expect(result.text).toBe(post(expected));

  const again = restamp(parse(result.text), [...open, ...result.stamps], editsOf(needed));
  expect([again.edits, again.undo]).toEqual([[], []]);
});

test('a renewed stamp keeps its way back', () => {
  const [first, open] = writeStamps(parse(post({ pub: T1, mod: T1 })), editsOf({ mod: T2 }));
  const second = restamp(first, open, editsOf({ mod: T3 }));
  expect(restamp(second.post, second.stamps, []).text).toBe(post({ pub: T1, mod: T1 }));
});

test('a stamp holds one line, however long the frontmatter is', () => {
  const [, stamps] = writeStamps(parse(post({ pub: T1, keys: '#\n'.repeat(200_000) })), editsOf({ mod: T2 }));
  expect(stamps).toMatchObject([{ was: '', is: `modDatetime: ${T2}\n` }]);
});

test('under a stamp that is older than the last commit lie the dates of that commit', () => {
  const [stashed, open] = writeStamps(parse(post({ mod: T1 })), editsOf({ pub: T1, mod: T2 }));
  const committed = parse(post({ pub: T3, mod: T4 }));
  const { post: result } = restamp(stashed, open, [], committed);
  expect([result.published.text, result.modified.text]).toEqual([T3, T4]);
});
