// States of the disk and of git that few commits meet.
import fs from 'node:fs';
import { expect } from 'vitest';
import { runWith } from '../../support/crashes.js';
import { test, withHooks } from '../../support/init.js';
import { EDITED, FILE, post, T1, T2, T3 } from '../../support/posts.js';
import { when } from '../../support/repo.js';

const DATED = post({ pub: T1, mod: T2, body: EDITED });
const UNDATED = post({ pub: T1, body: EDITED });

function stageEdit(repo) {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }) });
  repo.add({ [FILE]: UNDATED });
}

test('a glob that starts with ! takes files back out', ({ repo }) => {
  repo.settings({ include: ['blog/**', '!blog/old/**'] });
  repo.commit(T1, { [FILE]: post(), 'blog/old/a.md': post() });
  expect([repo.head(), repo.head('blog/old/a.md')]).toEqual([post({ pub: T1 }), post()]);
});

test('an author date in any form that git reads is the stamp, and another is named', ({ repo }) => {
  repo.add({ [FILE]: post() });
  expect(repo.stampOn('soon')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('GIT_AUTHOR_DATE is "soon"'),
  });
  repo.stampOn('Wed, 01 Mar 2023 09:00:00 +0100');
  expect(repo.staged()).toBe(post({ pub: T1 }));
});

test('an empty lock from a run that died is taken over', ({ repo }) => {
  stageEdit(repo);
  repo.write({ '.git/frontdate/lock': '' });
  fs.utimesSync(repo.path('.git/frontdate/lock'), 1, 1);
  repo.commit(T2);
  expect([repo.head(), repo.exists('.git/frontdate/lock')]).toEqual([DATED, false]);
});

test('a lock that a live run keeps is named, and nothing is written', ({ repo }) => {
  repo.add({ [FILE]: post() });
  repo.write({ '.git/frontdate/lock': String(process.pid) });
  const hurry = 'const now = Date.now; let ahead = 0; Date.now = () => now() + (ahead += 5000);';
  expect(runWith(repo, hurry)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('frontdate/lock.'),
  });
  expect([repo.staged(), repo.read()]).toEqual([post(), post()]);
});

test('a post that is deleted during the run stays deleted, and its staged text is dated', ({ repo }) => {
  stageEdit(repo);
  repo.beforeGit('update-index', `rm -f ${FILE}`);
  expect(repo.stampOn(T2).status).toBe(0);
  expect([repo.staged(), repo.exists(FILE)]).toEqual([DATED, false]);
});

test('a file that stays held keeps its text, and the next run dates it', ({ repo }) => {
  repo.add({ [FILE]: post() });
  const busy = `const real = fs.renameSync;
    fs.renameSync = (from, to) => { if (to.endsWith('.md')) throw Object.assign(new Error(), { code: 'EBUSY' }); real(from, to); };`;
  expect(runWith(repo, busy).stderr).toContain('another program keeps writing or holding the file');
  expect(repo.read()).toBe(post());
  repo.stampOn(T2);
  expect(repo.read()).toBe(repo.staged());
});

test.for([
  ['update-index', 'echo disk trouble >&2; exit 3', 'git update-index failed (exit 3): disk trouble'],
  ['hash-object', 'exit 0', 'git hash-object ended early'],
  ['cat-file', 'echo disk trouble >&2; exit 3', 'git cat-file failed (exit 3): disk trouble'],
])('where git %s does `%s`, nothing changes', ([command, script, message], { repo }) => {
  stageEdit(repo);
  repo.beforeGit(command, script);
  expect(repo.stampOn(T2)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  repo.restoreGit();
  expect([repo.staged(), repo.read()]).toEqual([UNDATED, UNDATED]);
});

test('a neighbour that cannot be read stops no commit', ({ repo }) => {
  const page = (keys) => `---\n${keys}\n---\nText.\n`;
  repo.bypass(T1, {
    'posts/a.md': page('date: 2020-01-01'),
    'posts/long.md': page(`a: ${'x'.repeat(5000)}`),
  });
  repo.add({ 'posts/new.md': page('title: New') });
  // Its frontmatter is too long for the first look, and the second one fails.
  const failing = `const real = fs.openSync;
    fs.openSync = (file, flags, mode) => {
      if (String(file).endsWith('long.md') && flags === 'r') throw Object.assign(new Error(), { code: 'EACCES' });
      return real(file, flags, mode);
    };`;
  expect(runWith(repo, failing).status).toBe(0);
  expect(repo.staged('posts/new.md')).toMatch(/^date: \d{4}-\d\d-\d\d$/m);
});

test('a blob that the clone has lost is named', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }) });
  const id = repo.git('rev-parse', `HEAD:${FILE}`).trim();
  repo.bypass(T2, { [FILE]: UNDATED });
  const file = repo.path(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`);
  fs.renameSync(file, repo.path('../lost'));
  expect(repo.cli('--check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`lacks the object ${id}`),
  });
  fs.renameSync(repo.path('../lost'), file);
});

test('--since a branch that shares no commit says so', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }) });
  repo.git('checkout', '-q', '--orphan', 'apart');
  repo.bypass(T2);
  expect(repo.cli('--check', '--since', 'main')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no commit in common'),
  });
});

test('a cherry-pick that stopped over another file keeps the date that it carries', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }), 'a.txt': 'one\n' });
  repo.git('checkout', '-qb', 'topic');
  repo.commit(T2, { [FILE]: UNDATED, 'a.txt': 'two\n' });
  repo.git('checkout', '-q', 'main');
  repo.commit(T2, { 'a.txt': 'three\n' });
  expect(repo.exec('git', ['cherry-pick', 'topic']).status).toBe(1);
  repo.commit(T3, { 'a.txt': 'both\n' });
  expect([repo.head(), repo.findings()]).toEqual([DATED, []]);
});

test("an author's name that is not UTF-8 keeps its bytes when the commit is made again", ({ site }) => {
  withHooks(site);
  site.git('config', 'i18n.commitEncoding', 'ISO-8859-1');
  site.add({ [FILE]: UNDATED });
  const script = `GIT_AUTHOR_NAME=$(printf 'Zo\\353') git commit -qm 'Typo [skip dates]'`;
  site.must('sh', ['-c', script], when(T2));
  const readAuthor = (name) =>
    site.must('sh', ['-c', `git cat-file commit '${name}' | grep -a ^author | od -c`]);
  expect([site.head(), readAuthor('HEAD')]).toEqual([UNDATED, readAuthor('HEAD@{1}')]);
});

test('a large log stops once it has passed the oldest post by a year', ({ repo }) => {
  const commit = (n) =>
    `commit refs/heads/main\ncommitter A <a@example.com> ${1e9 + n} +0000\ndata 300\n${'x'.repeat(300)}\n`;
  repo.write({ '../stream': Array.from({ length: 3000 }, (_, n) => commit(n)).join('') });
  repo.must('sh', ['-c', 'git fast-import --quiet < ../stream']);
  repo.bypass(T1, { [FILE]: post() });
  repo.frontdate('--force');
  expect(repo.read()).toBe(post({ pub: T1 }));
});

test.skipIf(process.geteuid?.() !== 0)("root's commit leaves a post with its owner", ({ repo }) => {
  stageEdit(repo);
  fs.chownSync(repo.path(FILE), 1234, 1234);
  repo.commit(T2);
  expect([repo.read(), fs.statSync(repo.path(FILE)).uid]).toEqual([DATED, 1234]);
});
