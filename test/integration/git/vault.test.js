import fs from 'node:fs';
import { expect } from 'vitest';
import { atCall, runWith } from '../../support/crashes.js';
import { T1, T2, T3, text } from '../../support/posts.js';
import { test } from '../../support/repo.js';
import { ENTER, onTerminal } from '../../support/terminal.js';

const VAULT = { '.obsidian/app.json': '{}' };
const note = (keys = 'tags: [a]', body = text()) => `---\n${keys}\n---\n${body}`;
const local = (time) => time.replace('Z', '');
const setTime = (repo, file, time) => fs.utimesSync(repo.path(file), new Date(time), new Date(time));

test.for([
  ['2019-02-03T12:00:00Z', '2019-02-03T12:00:00'],
  ['1980-01-01T00:00:00Z', local(T1)],
  [T3, local(T1)],
])('a file of %s was created at %s, for the hook and for a backfill', ([time, created], { repo }) => {
  for (const [file, flags] of [
    ['a.md', []],
    ['b.md', ['--no-verify']],
  ]) {
    repo.write({ ...VAULT, [file]: note(undefined, text(file)) });
    setTime(repo, file, time);
    repo.git('add', '.');
    repo.commit(T1, {}, ...flags);
  }
  repo.frontdate('--force');
  for (const file of ['a.md', 'b.md']) expect(repo.read(file)).toContain(`created: ${created}\n`);
});

test("a date is the writer's local time, and an aborted commit does not move it", ({ repo }) => {
  repo.abort('2023-03-01T08:00:00+09:00', { ...VAULT, 'a.md': note() });
  repo.commit(T2);
  expect(repo.head('a.md')).toContain('created: 2023-03-01T08:00:00\n');
});

test.for([[[]], [['--no-verify']]])('publishing a note (%j) leaves `created` alone', ([flags], { repo }) => {
  repo.commit(T1, { ...VAULT, 'a.md': note('publish: false') });
  repo.commit(T2, { 'a.md': repo.read('a.md').replace('false', 'true') }, ...flags);
  repo.frontdate('--force', '--landed', 'HEAD~');
  expect([repo.read('a.md'), repo.findings()]).toEqual([note(`publish: true\ncreated: ${local(T1)}`), []]);
});

test('a note stays the same file, whether it grows or shrinks', ({ repo }) => {
  repo.commit(T1, { ...VAULT, 'a.md': note() });
  const identity = () =>
    ['ino', 'birthtimeNs'].map((key) => fs.statSync(repo.path('a.md'), { bigint: true })[key]);
  const [before, committed] = [identity(), repo.read('a.md')];
  repo.abort(T2, { 'a.md': `${committed}More.\n` });
  repo.commit(T3, { 'a.md': repo.read('a.md').replace('More.\n', ''), 'b.txt': '' });
  expect([identity(), repo.read('a.md'), repo.status()]).toEqual([before, committed, '']);
});

test.for([[[]], [['--no-verify']]])(
  'a wikilink that follows a rename (%j) is no edit',
  ([flags], { repo }) => {
    const linking = (name, more = '') =>
      note(`created: 2020-01-01\nup: "[[${name}]]"`, `See [[${name}#Top]].${more}\n`);
    repo.commit(T1, {
      ...VAULT,
      'Old idea.md': note(),
      'a.md': linking('old idea'),
      'b.md': linking('Old idea'),
    });
    repo.git('mv', 'Old idea.md', 'Plan.md');
    repo.commit(T2, { 'a.md': linking('Plan'), 'b.md': linking('Plan', ' Really.') }, ...flags);
    repo.frontdate('--force');
    expect(['a.md', 'b.md'].map((file) => repo.read(file).includes('modified'))).toEqual([false, true]);
  },
);

test('a site that is edited in Obsidian is not a vault as well', ({ repo }) => {
  repo.commit(T1, { ...VAULT, 'hugo.toml': '', 'content/posts/a.md': note(), 'ideas.md': note() });
  expect([repo.read('content/posts/a.md'), repo.read('ideas.md')]).toEqual([
    note(`tags: [a]\ndate: ${T1}`),
    note(),
  ]);
});

test('the notes that init gives properties have the merge driver', async ({ repo }) => {
  repo.write({ ...VAULT, 'a.md': 'Bare.\n' });
  await onTerminal(repo, 'frontdate init', [
    ['that have none', 'y'],
    ['a typo', ENTER],
    ['Go ahead?', ENTER],
  ]);
  expect(repo.git('check-attr', 'merge', 'a.md')).toBe('a.md: merge: frontdate\n');
});

const KILL = "process.kill(process.pid, 'SIGKILL'); for (;;);";
/** The first write of a note's text goes to a temporary file, and the second to the note. */
const HALF_WRITE = 'real(args[0], args[1], 0, 30, 0);';
const DATED = note(`tags: [a]\ncreated: ${local(T1)}`);

function crash(repo, script) {
  repo.add({ ...VAULT, 'a.md': note() });
  const result = runWith(repo, script);
  expect(result.status).not.toBe(0);
  return result;
}

test.for([
  ['renameSync', KILL, 'note.json'],
  ['writeSync', KILL, '^\\d+,---'],
  ['writeSync', HALF_WRITE + KILL, '^\\d+,---'],
  ['fsyncSync', KILL, '.'],
  ['unlinkSync', KILL, 'note.json'],
])('after a kill at %s (%s), the next commit has the whole note', ([name, action, filter], { repo }) => {
  crash(repo, atCall(name, name === 'writeSync' ? 2 : 1, action, filter));
  // This is what a vault's plugin does.
  repo.git('add', '.');
  repo.commit(T1);
  expect([repo.head('a.md'), repo.status(), fs.readdirSync(repo.path('.git/frontdate'))]).toEqual([
    DATED,
    '',
    [],
  ]);
});

test('a note that a kill left empty is mended, also where git no longer tracks it', ({ repo }) => {
  crash(repo, atCall('writeSync', 2, KILL, '^\\d+,---'));
  repo.git('rm', '-qf', '--cached', 'a.md');
  repo.write({ 'a.md': '' });
  expect(repo.stampOn(T2).status).toBe(0);
  expect([repo.read('a.md'), repo.git('ls-files', 'a.md')]).toEqual([DATED, '']);
});

test('a write that fails puts the old text back', ({ repo }) => {
  const fail = `${HALF_WRITE} throw Object.assign(new Error(), { code: 'ENOSPC' });`;
  expect(crash(repo, atCall('writeSync', 2, fail, '^\\d+,---')).stderr).toContain('ENOSPC');
  expect(repo.read('a.md')).toBe(note());
});

test('a note that was edited after a kill stays, and its old text is named', ({ repo }) => {
  crash(repo, atCall('writeSync', 2, HALF_WRITE + KILL, '^\\d+,---'));
  repo.write({ 'a.md': 'Rewritten.\n' });
  const [, copy] = /its old text is in (.*)/.exec(repo.stampOn(T2).stderr);
  expect([repo.read('a.md'), fs.readFileSync(copy, 'utf8')]).toEqual(['Rewritten.\n', note()]);
});

const SAVED = note(
  'tags: [a]',
  `${text()}A paragraph that the writer has just typed, and that is longer than the date.\n`,
);
const IN_PLACE = `fs.writeFileSync('a.md', ${JSON.stringify(SAVED)});`;
const BY_RENAME = `fs.writeFileSync('a.new', ${JSON.stringify(SAVED)}); require('node:child_process').execSync('mv a.new a.md');`;

test.for([
  ['in place, before', atCall('renameSync', 1, IN_PLACE, 'note.json')],
  ['by renaming, before', atCall('renameSync', 1, BY_RENAME, 'note.json')],
  ['in place, after', atCall('fsyncSync', 1, IN_PLACE)],
  ['by renaming, after', atCall('fsyncSync', 1, BY_RENAME)],
])('a save %s the note is written is kept, and gets the date', ([, script], { repo }) => {
  repo.add({ ...VAULT, 'a.md': note() });
  expect(runWith(repo, script).status).toBe(0);
  expect([repo.staged('a.md'), repo.read('a.md')]).toEqual([
    DATED,
    SAVED.replace('[a]', `[a]\ncreated: ${local(T1)}`),
  ]);
});

test('a last line that is deleted after a kill stays deleted', ({ repo }) => {
  crash(repo, atCall('unlinkSync', 1, KILL, 'note.json'));
  const shorter = DATED.replace(/\.\n$/, '');
  repo.commit(T1, { 'a.md': shorter });
  expect(repo.head('a.md')).toBe(shorter);
});

test('a half-written note is mended under its new name', ({ repo }) => {
  crash(repo, atCall('writeSync', 2, HALF_WRITE + KILL, '^\\d+,---'));
  fs.renameSync(repo.path('a.md'), repo.path('b.md'));
  repo.git('add', '.');
  repo.commit(T1);
  expect([repo.head('b.md'), repo.status()]).toEqual([DATED, '']);
});

test('a read-only note is dated, and stays read-only', ({ repo }) => {
  repo.add({ ...VAULT, 'a.md': note() });
  fs.chmodSync(repo.path('a.md'), 0o444);
  // The tests may run as root, whom no mode stops.
  const refuse =
    "if (!(fs.statSync(args[0]).mode & 0o200)) throw Object.assign(new Error(), { code: 'EACCES' });";
  expect(runWith(repo, atCall('openSync', 1, refuse, 'a.md,r\\+')).status).toBe(0);
  expect([repo.read('a.md'), fs.statSync(repo.path('a.md')).mode & 0o777]).toEqual([DATED, 0o444]);
});

test.for([
  ['EBUSY', DATED],
  ['EROFS', note()],
])(
  'a note that cannot be opened (%s) stops no commit, and gets its date later',
  ([code, meanwhile], { repo }) => {
    repo.add({ ...VAULT, 'a.md': note() });
    const fail = `throw Object.assign(new Error(), { code: '${code}' });`;
    expect(runWith(repo, atCall('openSync', 1, fail, 'a.md,r\\+')).status).toBe(0);
    expect([repo.staged('a.md'), repo.read('a.md')]).toEqual([DATED, meanwhile]);
    repo.commit(T1);
    expect([repo.read('a.md'), repo.status()]).toEqual([DATED, '']);
  },
);
