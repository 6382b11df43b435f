import fs from 'node:fs';
import { expect } from 'vitest';
import { T1, T2, T3 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const timesOf = (place, ...files) =>
  files.map((file) => fs.statSync(place.path(file)).mtime.toISOString().replace('.000', ''));

function outsideGit(repo, files) {
  const folder = repo.at('../plain');
  folder.write(files);
  return folder;
}

test('from history, leaving files with uncommitted changes', ({ repo }) => {
  repo.bypass(T1, { 'a/b/old.txt': '1', 'a/b/edited.txt': '2', 'a/c/d.txt': '3', 'dirty.txt': '4' });
  repo.edit(T2, 'a/b/edited.txt');
  repo.write({ 'dirty.txt': 'Changed.', 'untracked.txt': '' });
  const own = timesOf(repo, 'dirty.txt', 'untracked.txt');
  repo.frontdate('touch', '--dirs');
  expect(timesOf(repo, 'a/b/old.txt', 'a/b/edited.txt', 'a/b', 'a/c', 'a')).toEqual([T1, T2, T2, T1, T2]);
  expect(timesOf(repo, 'dirty.txt', 'untracked.txt')).toEqual(own);
  expect(repo.frontdate('touch')).toContain('set 0 ');
});

test('--date, --reference and --offset work outside git', ({ repo }) => {
  const folder = outsideGit(repo, { a: '', b: '', c: '', d: '' });
  folder.frontdate('touch', 'a', 'c', '--date', T1);
  folder.frontdate('touch', 'b', '--reference', 'a', '--offset', '-1h30m');
  folder.frontdate('touch', 'c', '--offset', '1mo');
  folder.must('frontdate', ['touch', 'd', '--date', '2023-07-01 12:00'], { TZ: 'Europe/Berlin' });
  expect(timesOf(folder, 'a', 'b', 'c', 'd')).toEqual([
    T1,
    '2023-03-01T06:30:00Z',
    '2023-04-01T08:00:00Z',
    '2023-07-01T10:00:00Z',
  ]);
  expect(folder.cli('touch')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not in a git repository'),
  });
});

test('a folder with files goes by those, not by its subfolders, and links are not followed', ({ repo }) => {
  const folder = outsideGit(repo, { 'top/a': '', 'top/sub/b': '', elsewhere: '' });
  fs.symlinkSync('../elsewhere', folder.path('top/link'));
  folder.frontdate('touch', '--date', T3);
  folder.frontdate('touch', 'top', '--date', T2);
  folder.frontdate('touch', 'top/a', '--date', T1);
  folder.frontdate('touch', 'top', '--dirs');
  expect(timesOf(folder, 'top', 'top/sub', 'elsewhere')).toEqual([T1, T2, T3]);
});

test('--state gives a rebuilt but identical file its old time', ({ repo }) => {
  const folder = outsideGit(repo, { 'dist/same': 'one', 'dist/changed': 'two', 'dist/gone': '' });
  folder.frontdate('touch', 'dist', '--date', T1, '--state', 'dist/state.json');
  fs.rmSync(folder.path('dist/gone'));
  folder.write({ 'dist/same': 'one', 'dist/changed': 'TWO' });
  const [rebuilt] = timesOf(folder, 'dist/changed');
  folder.frontdate('touch', 'dist', '--state', 'dist/state.json');
  expect(timesOf(folder, 'dist/same', 'dist/changed')).toEqual([T1, rebuilt]);
  expect(Object.keys(JSON.parse(folder.read('dist/state.json')).files)).toEqual([
    'dist/changed',
    'dist/same',
  ]);
});

test('version 1 of the state format opens', ({ repo }) => {
  const sha256 = '7692c3ad3540bb803c020b3aee66cd8887123234ea0c6e7143c0add73ff431ed';
  const folder = outsideGit(repo, {
    a: 'one',
    's.json': `{"version": 1, "files": {"a": {"size": 3, "sha256": "${sha256}", "mtime": 1677657600000}}}`,
  });
  folder.frontdate('touch', 'a', '--state', 's.json');
  expect(timesOf(folder, 'a')).toEqual([T1]);
});

test.for([
  ['{"version": 2}', 'Upgrade frontdate'],
  ['{"name": "a package"}', 'not a frontdate state file'],
  ['{"version": 1, "fil', 'not a frontdate state file'],
])('the state file %j is refused and kept', ([content, message], { repo }) => {
  repo.write({ 's.json': content });
  expect(repo.cli('touch', '--state', 's.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(repo.read('s.json')).toBe(content);
});

test('--dry-run sets and remembers nothing', ({ repo }) => {
  const folder = outsideGit(repo, { a: '' });
  const before = timesOf(folder, 'a');
  expect(folder.frontdate('touch', '--date', '@0', '--state', 's.json', '--dry-run')).toBe(
    'frontdate: a: would get 1970-01-01T00:00:00.000Z\n',
  );
  expect([timesOf(folder, 'a'), folder.exists('s.json')]).toEqual([before, false]);
});
