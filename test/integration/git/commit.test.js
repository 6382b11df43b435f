import fs from 'node:fs';
import { expect } from 'vitest';
import { DRAFT, EDITED, FILE, post, T1, T2, T3, T4, text } from '../../support/posts.js';
import { Repo, test } from '../../support/repo.js';

test('the first commit dates a post, and an edit dates it again', ({ repo }) => {
  repo.commit(T1, { [FILE]: post() });
  expect(repo.head()).toBe(post({ pub: T1 }));
  repo.commit(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  expect(repo.head()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
  expect(repo.status()).toBe('');
});

test.for([['-a'], [FILE], ['--include', FILE]])('git commit %s', (flags, { repo }) => {
  repo.commit(T1, { [FILE]: post() });
  repo.write({ [FILE]: post({ pub: T1, body: EDITED }) });
  repo.commit(T2, {}, ...flags);
  expect(repo.head()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
  expect(repo.status()).toBe('');
});

test('git commit <path> leaves other staged posts as they are', ({ repo }) => {
  repo.add({ [FILE]: post(), 'other.md': post({ body: text('jam') }) });
  repo.commit(T1, {}, FILE);
  expect(repo.status()).toBe('A  other.md\n');
  expect(repo.staged('other.md')).toBe(post({ body: text('jam') }));
});

test('--date and its offset are honoured', ({ repo }) => {
  repo.commit(T1, { [FILE]: post({ pub: '2020-01-01 00:00:00 +0000' }) });
  repo.commit(
    T2,
    { [FILE]: post({ pub: '2020-01-01 00:00:00 +0000', body: EDITED }) },
    '--date',
    '2023-09-09T23:30:00-07:00',
  );
  expect(repo.head()).toContain('modDatetime: 2023-09-09 23:30:00 -0700\n');
});

test('without a given time the date is the author date', ({ repo }) => {
  repo.add({ [FILE]: post() });
  repo.git('commit', '-qm', 'Now');
  const seconds = Number(repo.git('log', '-1', '--format=%at'));
  expect(repo.head()).toBe(post({ pub: new Date(seconds * 1000).toISOString().replace('.000', '') }));
});

test('a draft is dated when first published, and not when published again', ({ repo }) => {
  repo.commit(T1, { [FILE]: post({ keys: DRAFT }) });
  repo.commit(T2, { [FILE]: post({ pub: T1 }) });
  expect(repo.head()).toBe(post({ pub: T2 }));
  repo.commit(T3, { [FILE]: post({ keys: DRAFT, pub: T2, body: EDITED }) });
  repo.commit(T4, { [FILE]: post({ pub: T2, body: EDITED }) });
  expect(repo.head()).toBe(post({ pub: T2, mod: T4, body: EDITED }));
});

test('an edit to an undated post fills its published date from history', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  repo.commit(T2, { [FILE]: post({ body: EDITED }) });
  expect(repo.head()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
});

test('a shallow clone leaves that date unset, and says why', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  repo.bypass(T2, { 'notes.txt': '' });
  const clone = repo.clone('--depth', '1');
  clone.add({ [FILE]: post({ body: EDITED }) });
  expect(clone.stampOn(T3)).toMatchObject({ status: 0, stderr: expect.stringContaining('--unshallow') });
  expect(clone.staged()).toBe(post({ mod: T3, body: EDITED }));
});

test('mending frontmatter that did not parse is an edit', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ keys: 'tags: [a\n', pub: T1, mod: T1 }) });
  repo.commit(T2, { [FILE]: post({ keys: 'tags: [a]\n', pub: T1, mod: T1 }) });
  expect(repo.head()).toBe(post({ keys: 'tags: [a]\n', pub: T1, mod: T2 }));
});

test('a file keeps its mode, and a change of mode is no edit', ({ repo }) => {
  repo.write({ [FILE]: post() });
  fs.chmodSync(repo.path(FILE), 0o750);
  repo.git('add', FILE);
  repo.commit(T1);
  expect(repo.git('ls-files', '-s')).toMatch(/^100755/);
  expect(fs.statSync(repo.path(FILE)).mode & 0o777).toBe(0o750);
  fs.chmodSync(repo.path(FILE), 0o644);
  repo.commit(T2, {}, '-a');
  expect(repo.head()).toBe(post({ pub: T1 }));
});

test('one bad post stops the commit, and nothing is written', ({ repo }) => {
  repo.add({ [FILE]: post(), 'bad.md': '---\ntitle: a\ntags: [b\n---\n' });
  const { status, output } = repo.tryCommit(T1);
  expect(status).toBe(1);
  expect(output).toMatch(/bad\.md:3: the frontmatter is not valid YAML/);
  expect([repo.read(), repo.staged()]).toEqual([post(), post()]);
});

test('a SHA-256 repository', () => {
  const repo = new Repo('--object-format=sha256');
  repo.commit(T1, { [FILE]: post(), 'b.md': post({ body: text('jam') }) });
  repo.bypass(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  expect(repo.head('b.md')).toBe(post({ pub: T1, body: text('jam') }));
  expect(repo.findings()).toEqual([`stale ${FILE}`]);
  repo.dispose();
});

test('git runs as often for sixty posts as for thirty', ({ repo }) => {
  repo.bypass(T1, { 'notes.txt': '' });
  const runsFor = (count) => {
    repo.add(
      Object.fromEntries(
        Array.from({ length: count }, (_, n) => [`${count}/${n}.md`, post({ body: `${count} ${n}` })]),
      ),
    );
    const trace = repo.path(`../trace-${count}`);
    repo.must('frontdate', [], { GIT_TRACE: trace });
    repo.bypass(T1);
    return fs.readFileSync(trace, 'utf8').match(/built-in: git/g).length;
  };
  expect(runsFor(60)).toBe(runsFor(30));
});
