import { describe, expect, test } from 'vitest';
import { classify } from '../../../src/core/rules/classify.js';
import { compareVersions, decideAtCommit } from '../../../src/core/rules/commit.js';
import { DRAFT, EDITED, FUTURE, post, T1, T2, T3, T4 } from '../../support/posts.js';
import { momentOf, parse } from '../../support/rules.js';

/** The values that a commit at T3 writes. */
function written(before, after, { first, ...settings } = {}) {
  const comparison = compareVersions(before && parse(post(before), settings), parse(post(after), settings));
  const { edits } = decideAtCommit(comparison, momentOf(T3), { first });
  return Object.fromEntries(edits.map(({ role, text }) => [role, text]));
}

const body = EDITED;
const days = (count) => ({ months: 0, ms: count * 86_400_000 });

test.each([
  ['added', undefined, {}, { published: T3 }],
  ['imported', undefined, { pub: T1 }, {}],
  ['imported, with onAdd overwrite', undefined, { pub: T1 }, { published: T3 }, { onAdd: 'overwrite' }],
  ['scheduled, with onAdd overwrite', undefined, { pub: FUTURE }, {}, { onAdd: 'overwrite' }],
  ['added with a placeholder', undefined, { pub: 'TODO' }, {}, { onAdd: 'overwrite' }],
  ['added, with insert off', undefined, {}, {}, { insert: false }],
  ['edited', { pub: T1 }, { pub: T1, body }, { modified: T3 }],
  ['edited again', { pub: T1, mod: T2 }, { pub: T1, mod: T2, body }, { modified: T3 }],
  ['edited on its first day', { pub: '2023-05-03' }, { pub: '2023-05-03', body }, {}],
  ['edited within gracePeriod', { pub: T2 }, { pub: T2, body }, {}, { gracePeriod: days(32) }],
  ['edited after gracePeriod', { pub: T2 }, { pub: T2, body }, { modified: T3 }, { gracePeriod: days(31) }],
  [
    'gracePeriod counts from the end of a day',
    { pub: '2023-05-02' },
    { pub: '2023-05-02', body },
    {},
    { gracePeriod: days(0.5) },
  ],
  [
    'first published, with a modified date that repeats the placeholder',
    { keys: DRAFT, pub: T1, mod: T1 },
    { pub: T1, mod: T1 },
    { published: T3, modified: T3 },
  ],
  [
    'the same, with a typed published date',
    { keys: DRAFT, pub: T1, mod: T1 },
    { pub: T2, mod: T1 },
    { modified: T2 },
  ],
  ['edited before it is out', { pub: FUTURE }, { pub: FUTURE, body }, {}],
  ['edited with a later modified date', { pub: T1, mod: T4 }, { pub: T1, mod: T4, body }, {}],
  ['edited with a typed date', { pub: T1 }, { pub: T1, mod: T2, body }, {}],
  [
    'edited with the old date in quotes',
    { pub: T1, mod: T2 },
    { pub: T1, mod: `"${T2}"`, body },
    { modified: T3 },
  ],
  ['edited with a keyword', { pub: T1, mod: 'true' }, { pub: T1, mod: 'true', body }, {}],
  ['edited with a template', { pub: T1, mod: '{{ .Date }}' }, { pub: T1, mod: '{{ .Date }}', body }, {}],
  [
    'edited with an impossible date',
    { pub: T1, mod: '2023-02-31' },
    { pub: T1, mod: '2023-02-31', body },
    {},
  ],
  ['edited, never dated', {}, { body }, { published: T1, modified: T3 }, { first: momentOf(T1) }],
  ['edited, never dated, in a shallow clone', {}, { body }, { modified: T3 }, { first: 'unknown' }],
  ['a new draft', undefined, { keys: DRAFT }, { published: T3 }],
  ['work on a draft', { keys: DRAFT, pub: T1 }, { keys: DRAFT, pub: T1, body }, {}],
  ['withdrawn with an edit', { pub: T1 }, { keys: DRAFT, pub: T1, body }, {}],
  ['first published', { keys: DRAFT, pub: T1 }, { pub: T1, body }, { published: T3 }],
  ['first published with a typed date', { keys: DRAFT, pub: T1 }, { pub: T2 }, {}],
  ['first published for later', { keys: DRAFT, pub: FUTURE }, { pub: FUTURE }, {}],
  ['published again', { keys: DRAFT, pub: T1 }, { pub: T1 }, { modified: T3 }, { first: momentOf(T1) }],
  ['published in a shallow clone', { keys: DRAFT, pub: T1 }, { pub: T1 }, {}, { first: 'unknown' }],
  [
    'draft: first',
    { keys: DRAFT, pub: T1 },
    { keys: 'draft: first\n', pub: T1, body },
    { published: T3, draft: 'false' },
    { preset: 'astro-paper' },
  ],
])('%s', (_, before, after, expected, settings) => {
  expect(written(before, after, settings)).toEqual(expected);
});

describe('content', () => {
  const original = `---\ntitle: Hi\nyear: 2020\nog:\n  views: 1\ntags: [a, b]\npubDatetime: ${T1}\n---\nOne\n\n  Two\n`;
  const changeOf = (after, settings) => classify(parse(original, settings), parse(after, settings));

  test.each([
    ['line ends', original.replaceAll('\n', '\r\n')],
    ['a BOM', `\uFEFF${original}`],
    ['trailing white space', `${original.replace('One', 'One \t')}\n\n`],
    ['a blank line after the fence', original.replace('One', '\nOne')],
    ['comments', original.replace('title: Hi', '# c\ntitle: Hi # d')],
    ['quoting', original.replace('Hi', '"Hi"').replace('2020', "'2020'")],
    ['list style', original.replace('[a, b]', '\n  - a\n  - b')],
    ['key order', original.replace('title: Hi\nyear: 2020', 'year: 2020\ntitle: Hi')],
    ['the dates', original.replace(T1, `${T2}\nmodDatetime: ${T3}`)],
    ['draft: false', original.replace('title', 'draft: false\ntitle')],
    ['the syntax', `+++\ntitle = "Hi"\nyear = 2020\ntags = ["a", "b"]\n[og]\nviews = 1\n+++\nOne\n\n  Two\n`],
  ])('%s is not', (_, after) => expect(changeOf(after)).toBe('none'));

  test.each([
    ['a word', original.replace('One', 'Once')],
    ['indentation that makes code', original.replace('  Two', '    Two')],
    ['a paragraph break', original.replace('One\n\n', 'One\n')],
    ['a value', original.replace('Hi', 'Ho')],
    ['the order of a list', original.replace('a, b', 'b, a')],
    ['a new key', original.replace('title', 'more: 1\ntitle')],
  ])('%s is', (_, after) => expect(changeOf(after)).toBe('edit'));

  test('ignoreKeys takes keys out', () => {
    expect(changeOf(original.replace('views: 1', 'views: 2'), { ignoreKeys: ['og.views'] })).toBe('none');
    expect(changeOf(original.replace('Hi', 'Ho'), { ignoreKeys: ['og'] })).toBe('edit');
    expect(changeOf(original.replace('Hi', 'Ho'), { ignoreKeys: ['*'] })).toBe('none');
  });
});
