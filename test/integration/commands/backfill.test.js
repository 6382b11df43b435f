import { expect } from 'vitest';
import {
  DRAFT,
  EDITED,
  EDITED_AGAIN,
  FILE,
  FUTURE,
  post,
  T1,
  T2,
  T3,
  T4,
  text,
} from '../../support/posts.js';
import { test } from '../../support/repo.js';

function addAndEdit(repo, dates = {}) {
  repo.bypass(T1, { [FILE]: post(dates) });
  repo.bypass(T2, { [FILE]: post({ ...dates, body: EDITED }) });
}

test('both dates come from history, and neither a second run nor its commit changes them', ({ repo }) => {
  addAndEdit(repo);
  expect(repo.frontdate('--force')).toBe(
    `frontdate: ${FILE}: set pubDatetime ${T1}, modDatetime ${T2}\nfrontdate: dated 1 of 1 post.\n`,
  );
  expect(repo.status()).toBe(` M ${FILE}\n`);
  repo.commit(T3, {}, '-a');
  expect(repo.frontdate('--force')).toBe('frontdate: dated 0 of 1 post.\n');
  expect(repo.read()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
  expect(repo.findings()).toEqual([]);
});

test('a modified date typed after the edit is kept, committed or not', ({ repo }) => {
  addAndEdit(repo, { pub: T1 });
  const typed = post({ pub: T1, mod: '2023-03-15', body: EDITED });
  repo.write({ [FILE]: typed });
  repo.frontdate('--force');
  repo.commit(T3, {}, '-a');
  repo.frontdate('--force');
  expect(repo.read()).toBe(typed);
});

test('--overwrite replaces dates in their own spelling, but not a scheduled one or a keyword', ({ repo }) => {
  addAndEdit(repo, { pub: '"2001-01-01"', mod: 'Dec 24 2030' });
  const others = {
    'later.md': post({ pub: FUTURE, body: text('jam') }),
    'todo.md': post({ pub: 'TODO', body: text('tea') }),
  };
  repo.bypass(T3, {
    ...others,
    'once.md': post({ pub: '2001-01-01', mod: '2002-02-02', body: text('rye') }),
  });
  repo.frontdate('--force', '--overwrite');
  expect(repo.read()).toBe(post({ pub: '"2023-03-01"', mod: 'Apr 02 2023', body: EDITED }));
  expect(repo.read('once.md')).toBe(post({ pub: '2023-05-03', mod: '2023-05-03', body: text('rye') }));
  for (const [file, content] of Object.entries(others)) expect(repo.read(file)).toBe(content);
});

test('--stage stages the dates alone', ({ repo }) => {
  addAndEdit(repo);
  repo.write({ [FILE]: post({ body: EDITED_AGAIN }) });
  repo.frontdate('--force', '--stage');
  expect(repo.staged()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
  expect(repo.read()).toBe(post({ pub: T1, mod: T2, body: EDITED_AGAIN }));
});

test('--dry-run prints the diff and writes nothing', ({ repo }) => {
  addAndEdit(repo);
  expect(repo.frontdate('--force', '--dry-run', '--stage')).toContain(
    `\n+pubDatetime: ${T1}\n+modDatetime: ${T2}\n`,
  );
  expect(repo.status()).toBe('');
});

test('paths narrow the run', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post(), 'blog2/a.md': post() });
  repo.frontdate('--force', 'blog');
  expect(repo.status()).toBe(` M ${FILE}\n`);
});

test('a post is published when it stops being a draft', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ keys: DRAFT }), 'wip.md': post({ keys: DRAFT, body: 'One' }) });
  repo.bypass(T2, {
    [FILE]: post({ keys: DRAFT, body: EDITED }),
    'wip.md': post({ keys: DRAFT, body: 'Two' }),
  });
  repo.bypass(T3, { [FILE]: post({ body: EDITED_AGAIN }) });
  repo.frontdate('--force');
  expect(repo.read()).toBe(post({ pub: T3, body: EDITED_AGAIN }));
  expect(repo.read('wip.md')).toBe(post({ keys: DRAFT, pub: T1, body: 'Two' }));
});

test('a bad post is reported and the rest are done', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post(), 'bad.md': '---\na: [\n---\n' });
  expect(repo.cli('--force')).toMatchObject({ status: 1, stderr: expect.stringContaining('bad.md:2:') });
  expect(repo.read()).toBe(post({ pub: T1 }));
});

test('nothing becomes now: posts without history are reported as skipped', ({ repo }) => {
  const inner = repo.at('../inner');
  repo.git('init', '-q', '../inner');
  inner.bypass(T1, { 'a.md': post() });
  repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', inner.dir, 'module');
  repo.bypass(T4);
  repo.add({ 'staged.md': post() });
  repo.write({ 'untracked.md': post() });
  const { status, stderr } = repo.cli('--force');
  expect(status).toBe(0);
  expect(stderr).toMatch(/module: skipped.*submodule.*\n.*staged\.md: skipped.*\n.*untracked\.md: skipped/);
  for (const file of ['module/a.md', 'staged.md', 'untracked.md']) expect(repo.read(file)).toBe(post());
});

test('a repository without commits has nothing to backfill', ({ repo }) => {
  repo.add({ [FILE]: post() });
  expect(repo.frontdate('--force')).toContain('dated 0 of 1');
});

test('the summary names each date that it replaces', ({ repo }) => {
  repo.bypass(
    T1,
    { 'a.md': post({ body: 'A' }), 'b.md': post({ body: 'B' }), [FILE]: post({ pub: T1, mod: T1 }) },
    '-m',
    'More',
  );
  repo.bypass(T2, { [FILE]: post({ pub: T1, mod: T1, body: EDITED }) });
  expect(repo.cli('--force').stderr).toContain(`ones:\nfrontdate:   ${FILE}: modDatetime ${T1} → ${T2}\n`);
});

test('no published date is written after a typed modified date, nor asked for', ({ repo }) => {
  repo.bypass(T2, { [FILE]: post({ mod: T1 }) });
  expect(repo.cli('--force').stderr).toContain('pubDatetime is left unset');
  expect([repo.status(), repo.findings()]).toEqual(['', []]);
  repo.bypass(T3, { [FILE]: post({ mod: T1, body: EDITED }) });
  repo.frontdate('--force');
  expect([
    repo
      .read()
      .match(/\w+Datetime.*/g)
      .sort(),
    repo.findings(),
  ]).toEqual([[`modDatetime: ${T3}`, `pubDatetime: ${T2}`], []]);
});

test('--overwrite warns where it moves a typed date by over a year', ({ repo }) => {
  repo.bypass(T1, { 'far.md': post({ pub: '2001-01-01' }), 'near.md': post({ pub: '2023-01-01' }) });
  const { stderr } = repo.cli('--force', '--overwrite');
  expect(stderr.match(/\w+\.md: .*over a year/g)).toEqual(['far.md: pubDatetime moves by over a year']);
});

test('--since mends just what --check --since finds', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post(), 'old.md': post({ body: 'Old' }) });
  repo.bypass(T2, { [FILE]: post({ body: EDITED }), 'draft.md': post({ keys: DRAFT, body: 'Draft' }) });
  expect(repo.findings('--since', 'HEAD~')).toEqual([`missing ${FILE}`, `stale ${FILE}`]);
  repo.frontdate('--force', '--since', 'HEAD~');
  expect([repo.status(), repo.read()]).toEqual([` M ${FILE}\n`, post({ pub: T1, mod: T2, body: EDITED })]);
  expect(repo.findings('--since', 'HEAD~')).toEqual([]);
});
