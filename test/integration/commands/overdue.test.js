import { expect } from 'vitest';
import { formatTable } from '../../../src/commands/list/table.js';
import { formatIsoDate } from '../../../src/core/dates/write.js';
import { classify } from '../../../src/core/rules/classify.js';
import { parseReview } from '../../../src/core/rules/review-date.js';
import { measureWidth } from '../../../src/terminal/output/width.js';
import { T1, T2 } from '../../support/posts.js';
import { test } from '../../support/repo.js';
import { parse } from '../../support/rules.js';

const page = (keys, body = 'Text.\n') => `---\ntitle: Hi\n${keys}\n---\n${body}`;
const YEARLY = { reviewEvery: '1y' };

test.for([
  ['last_reviewed_on: 2024-01-31\nreview_in: 1 month', YEARLY, '2024-02-29'],
  ['last_review_date: 2024-01-01\nexpiration_in_days: 10', {}, '2024-01-11'],
  ['lastReviewed: 2024-01-01\nms.update-cycle: 30-days', {}, '2024-01-31'],
  ['reviewed: 2024-01-01\nmodDatetime: 2024-06-01', YEARLY, '2025-01-01'],
  ['lastVerified: 2024-01-01T10:00:00+01:00', { reviewEvery: '2 weeks' }, '2024-01-15T09:00:00Z'],
  ['reviewed: by Ann\npubDatetime: 2020-01-01\nmodDatetime: 2021-01-01', YEARLY, '2022-01-01'],
  ['checked: 2024-01-01\nreviewed: 2020-01-01', { ...YEARLY, reviewed: [['checked']] }, '2025-01-01'],
  ['reviewed: 2024-01-01', {}, null],
  ['review_in: 1 year', {}, null],
])('%j with %j is due on %s', ([keys, settings, due]) => {
  expect(formatIsoDate(parseReview(parse(page(keys), settings)).due, {})).toBe(due);
});

test.for(['auto', 'any', 'wording'])('a review is not an edit under "%s"', (edits) => {
  const [before, after] = ['', '2024-01-01\nreview_in: 1 year'].map((value) =>
    parse(page(`reviewed: ${value}`, ''), { edits }),
  );
  expect(classify(before, after)).not.toBe('edit');
});

test('the key that `reviewed` names is never written, though it looks like a modified date', ({ repo }) => {
  repo.settings({ reviewed: 'updated' });
  repo.bypass(T1, { 'a.md': page('date: 2020-01-01\nupdated: 2021-01-01') });
  repo.edit(T2, 'a.md');
  repo.frontdate('--force');
  expect(repo.read('a.md')).toContain('updated: 2021-01-01\n');
});

test('--overdue lists the longest overdue first, and only --exit-code fails on it', ({ repo }) => {
  repo.bypass(T1, {
    'a.md': page('pubDatetime: 2020-01-01\nreviewed: 2021-01-01'),
    'b.md': page('pubDatetime: 2020-01-01\nreview_in: often'),
    'draft.md': page('pubDatetime: 2020-01-01\ndraft: true'),
    'slow/c.md': page('pubDatetime: 2020-01-01'),
  });
  expect(repo.cli('list', '--overdue', '--exit-code')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('reviewEvery'),
  });
  repo.settings({ ...YEARLY, overrides: [{ include: 'slow', reviewEvery: '500y' }] });
  const { status, stdout, stderr } = repo.cli('list', '--overdue', '--format', 'json');
  expect([status, stderr]).toEqual([0, expect.stringContaining('b.md:4: review_in cannot be read')]);
  expect(JSON.parse(stdout).posts).toMatchObject([
    { file: 'b.md', reviewed: null, due: '2021-01-01' },
    { file: 'a.md', reviewed: '2021-01-01', due: '2022-01-01' },
  ]);
  expect(repo.cli('list', '--overdue', '--exit-code')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^DUE +REVIEWED.*\n2021-01-01 +- +b\.md/),
  });
  expect(repo.findings()).toEqual([]);
  repo.settings({ reviewEvery: '6m' });
  expect(repo.cli('list')).toMatchObject({ status: 2, stderr: expect.stringContaining('"6mo"') });
});

test.for([20, 60, 80, 81])('no row is wider than %i columns', (columns) => {
  const posts = ['A long title '.repeat(9), '長い題名'.repeat(20), '🍞'.repeat(50)].map((title) => ({
    file: `src/content/blog/${title}/index.md`,
    title,
    published: '2024-01-01',
    modified: null,
    state: 'published',
  }));
  const widths = formatTable(posts, false, columns).map(measureWidth);
  expect(Math.max(...widths)).toBe(columns);
});
