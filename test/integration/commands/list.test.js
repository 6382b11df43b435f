import fs from 'node:fs';
import { expect } from 'vitest';
import { DRAFT, FUTURE, post, T1, T2, T3 } from '../../support/posts.js';
import { test } from '../../support/repo.js';
import { onTerminal } from '../../support/terminal.js';

function fill(repo) {
  const lately = new Date(Date.now() - 86_400_000).toISOString();
  repo.bypass(T1, {
    'old.md': post({ pub: '2020-01-01', keys: 'tags: [Rye, Öl]\n' }),
    'revised.md': post({ pub: '2019-01-01T09:00:00+09:00', mod: lately, keys: 'tags: rye, wheat\n' }),
    'stale.md': post({ pub: T1, keys: 'tags: [öL]\n' }),
    'later.md': post({ pub: FUTURE, keys: 'tags: [rye]\n' }),
    'undated.md': '---\n---\n',
  });
  repo.edit(T2, 'stale.md', '--no-verify');
  repo.write({ 'draft.md': post({ pub: T3, keys: `${DRAFT}tags: [rye]\n` }) });
}

const listed = (repo, ...args) => JSON.parse(repo.frontdate('list', '--format', 'json', ...args)).posts;

test('newest first, each with its state', ({ repo }) => {
  fill(repo);
  const posts = listed(repo);
  expect(posts.map(({ file, state }) => `${state} ${file}`)).toEqual([
    'scheduled later.md',
    'draft draft.md',
    'stale stale.md',
    'published old.md',
    'published revised.md',
    'published undated.md',
  ]);
  expect(posts[3]).toEqual({
    file: 'old.md',
    title: 'Bread',
    published: '2020-01-01',
    reviewed: null,
    due: null,
    modified: null,
    state: 'published',
    tags: ['Rye', 'Öl'],
  });
  expect(posts[4].published).toBe('2019-01-01T00:00:00Z');
  expect(repo.frontdate('list', '--limit', '1')).toBe(
    'PUBLISHED   MODIFIED    STATE      FILE      TITLE\n2190-01-01  -           scheduled  later.md  Bread\n',
  );
});

test.for([
  [
    ['--tag', 'RYE'],
    ['later.md', 'draft.md', 'old.md', 'revised.md'],
  ],
  [
    ['--newer-than', '12mo'],
    ['later.md', 'revised.md'],
  ],
  [
    ['--older-than', '1y', '--limit', '2'],
    ['draft.md', 'stale.md'],
  ],
  [
    ['--related', 'old.md'],
    ['stale.md', 'revised.md'],
  ],
])('%j', ([args, files], { repo }) => {
  fill(repo);
  expect(listed(repo, ...args).map(({ file }) => file)).toEqual(files);
});

test.for([
  ['--limit', 'few'],
  ['--older-than', '12'],
  ['--related', 'nowhere.md'],
])('%s %s is refused', (args, { repo }) => {
  expect(repo.cli('list', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(args[0]) });
});

test('it works in a shallow clone and outside git, without stale marks', ({ repo }) => {
  fill(repo);
  const clone = repo.clone('--depth', '1');
  expect(clone.cli('list')).toMatchObject({ status: 0, stderr: expect.stringContaining('shallow') });
  fs.rmSync(clone.path('.git'), { recursive: true });
  expect(listed(clone, '--tag', 'öl').map(({ state }) => state)).toEqual(['published', 'published']);
});

test('--state keeps one state, before --limit counts', ({ repo }) => {
  fill(repo);
  expect(listed(repo, '--state', 'stale').map(({ file }) => file)).toEqual(['stale.md']);
  expect(listed(repo, '--state', 'published', '--limit', '1').map(({ file }) => file)).toEqual(['old.md']);
  expect(repo.cli('list', '--state', 'drafts').stderr).toContain('Did you mean "draft"');
});

test('a page without a title has its first heading', ({ repo }) => {
  repo.write({
    'a.md': '---\na: 1\n---\n```sh\n# no\n```\n\n## The *real* `one` {#id}\n\n# Later\n',
    'b.md': '---\na: 1\n---\nText\n',
  });
  expect(listed(repo).map(({ title }) => title)).toEqual(['The real one', null]);
});

test('on a terminal the table fits its width', async ({ repo }) => {
  repo.write({ [`${'long/'.repeat(20)}end.md`]: `---\ntitle: ${'面'.repeat(60)}\n---\n` });
  const { output } = await onTerminal(repo, 'stty cols 70; frontdate list');
  const row = output.split('\r\n').find((line) => line.includes('end.md'));
  expect(row).toMatch(/ ….*end\.md {2}面+…$/);
  expect([69, 70]).toContain(row.replaceAll('面', '..').length);
});
