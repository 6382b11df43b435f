import fs from 'node:fs';
import { expect } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { EDITED, FILE, post, T1, T2 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

test('one line for each stamped file, and silence the second time', ({ repo }) => {
  repo.add({ [FILE]: post(), 'old.md': post({ pub: '2015-01-01', body: 'Old.\n' }) });
  expect(repo.stampOn(T1, '--pre-commit').output).toBe(
    `frontdate: old.md: kept pubDatetime 2015-01-01. If that came with a copy, redate it after this commit: frontdate --force --overwrite old.md\nfrontdate: ${FILE}: set pubDatetime ${T1}\n`,
  );
  repo.commit(T1);
  repo.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  expect(repo.stampOn(T2, '--quiet').output).toBe('');
  expect(repo.cli().output).toBe('');
  expect(repo.staged()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
});

test('--verbose gives the reason for each file', ({ repo }) => {
  repo.commit(T1, { [FILE]: post() });
  repo.add({ [FILE]: `${post({ pub: T1 })}\n`, 'a.txt': '', 'README.md': 'Hi', 'new.md': '---\n---\n' });
  expect(repo.stampOn(T2, '--verbose').output.split('\n')).toEqual([
    'frontdate: README.md: no frontmatter',
    'frontdate: a.txt: not dated, because it is not Markdown',
    `frontdate: ${FILE}: no change of content`,
    `frontdate: new.md: set pubDatetime ${T2} (new post)`,
    '',
  ]);
});

test.for(['\n', '\r\n'])(
  '--dry-run prints a diff that git can apply, and writes nothing (%j)',
  (lineEnd, { repo }) => {
    const spelled = (source) => source.replaceAll('\n', lineEnd);
    repo.add({ [FILE]: spelled(post()) });
    repo.write({ '../dates.patch': repo.stampOn(T1, '--dry-run').stdout });
    expect([repo.read(), repo.staged()]).toEqual([spelled(post()), spelled(post())]);
    repo.git('apply', '../dates.patch');
    expect(repo.read()).toBe(spelled(post({ pub: T1 })));
  },
);

test('a named file that is not staged is stamped and stays unstaged', ({ repo }) => {
  repo.commit(T1, { [FILE]: post() });
  repo.write({ [FILE]: post({ pub: T1, body: EDITED }), 'new.md': post() });
  expect(repo.at('blog').stampOn(T2, 'post.md').output).toContain('not staged');
  expect([repo.read(), repo.staged(), repo.read('new.md')]).toEqual([
    post({ pub: T1, mod: T2, body: EDITED }),
    post({ pub: T1 }),
    post(),
  ]);
});

test('a named folder narrows the run, and reaches nothing that is not staged', ({ repo }) => {
  repo.add({ [FILE]: post(), 'other.md': post() });
  repo.write({ 'blog/untracked.md': post() });
  repo.stampOn(T1, 'blog');
  expect([repo.staged(), repo.read('other.md'), repo.read('blog/untracked.md')]).toEqual([
    post({ pub: T1 }),
    post(),
    post(),
  ]);
});

test('--unstaged does that for every changed or untracked post', ({ repo }) => {
  repo.commit(T1, { [FILE]: post(), '.gitignore': 'ignored.md' });
  repo.write({ [FILE]: post({ pub: T1, body: EDITED }), 'a b/new.md': post(), 'ignored.md': post() });
  repo.stampOn(T2, '--unstaged');
  expect([repo.read(), repo.read('a b/new.md'), repo.read('ignored.md')]).toEqual([
    post({ pub: T1, mod: T2, body: EDITED }),
    post({ pub: T2 }),
    post(),
  ]);
  expect(repo.git('diff', '--cached')).toBe('');
});

test('FRONTDATE=0 does nothing, and reminds of [skip dates]', ({ repo }) => {
  repo.add({ [FILE]: post() });
  expect(repo.must('frontdate', [], { FRONTDATE: '0' })).toMatch(/^[^\n]*\[skip dates\][^\n]*\n$/);
  expect(repo.staged()).toBe(post());
});

test('JavaScript frontmatter is skipped with a warning, and never run', ({ repo }) => {
  repo.settings({ preset: 'eleventy' });
  repo.bypass(T1, { 'a.md': 'Hi' });
  repo.add({ 'a.md': "---js\n{ a: require('fs').writeFileSync('ran', '') }\n---\n" });
  for (const mode of ['--pre-commit', '--force', '--check']) {
    expect(repo.cli(mode)).toMatchObject({ status: 0, stderr: expect.stringContaining('never evaluated') });
  }
  expect(repo.exists('ran')).toBe(false);
});

test('--help and --version', ({ repo }) => {
  expect(repo.frontdate('--help')).toContain('Examples');
  expect(repo.frontdate('--version')).toBe(`${manifest.version}\n`);
});

test.for([
  [['--froce'], /no option --froce\. Did you mean --force\?/],
  [['--stage'], /no option --stage/],
  [['--check', '--force'], /no option --force/],
  [['--check', '--since'], /--since needs a value/],
  [['--check', '--format', 'jsno'], /Did you mean "json"/],
  [['--check', 'nowhere.md'], /nowhere\.md: no such file/],
  [['inti'], /inti: no such file/],
  [['../outside.md'], /outside the repository/],
])('%j is a usage error', ([args, message], { repo }) => {
  expect(repo.cli(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('outside a repository it cannot run', ({ repo }) => {
  fs.rmSync(repo.path('.git'), { recursive: true });
  expect(repo.cli()).toMatchObject({ status: 2, stderr: expect.stringContaining('not in a git repository') });
});
