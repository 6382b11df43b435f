import { expect } from 'vitest';
import { FILE, post, T1, T2, T3, T4, text } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const at = (created, modified = created) => ({
  created: Date.parse(created) / 1000,
  modified: Date.parse(modified) / 1000,
});
const HOOK = 'frontdate\nfrontdate dates --out data/dates.json --stage';

test('any tracked file, through moves, with paths and --exclude', ({ repo }) => {
  repo.bypass(T1, { 'a.txt': text(), 'img/ü.png': Buffer.from([0, 1]), 'img/x.lock': '' });
  repo.edit(T2, 'a.txt');
  repo.git('mv', 'a.txt', 'b.css');
  repo.bypass(T3);
  repo.add({ 'staged.txt': 'Only staged.' });
  expect(JSON.parse(repo.frontdate('dates', '--exclude', '*.lock'))).toEqual({
    'b.css': at(T1, T2),
    'img/ü.png': at(T1),
  });
  expect(JSON.parse(repo.at('img').frontdate('dates', '.', '--exclude', './ü.png'))).toEqual({
    'img/x.lock': at(T1),
  });
});

test.for([[], ['-a'], [FILE]])(
  'in a hook the manifest joins the commit, and matches history (%s)',
  (flags, { repo }) => {
    repo.hook(HOOK);
    repo.commit(T1, { [FILE]: post(), 'a.txt': '' });
    repo.edit(T2, FILE, ...flags);
    expect(JSON.parse(repo.head('data/dates.json'))).toEqual({ 'a.txt': at(T1), [FILE]: at(T1, T2) });
    repo.frontdate('dates', '--out', 'data/dates.json');
    expect(repo.status()).toBe('');
  },
);

test('files that arrive in a merge keep their dates', ({ repo }) => {
  repo.bypass(T1, { 'a.txt': text() });
  repo.git('switch', '-qc', 'topic');
  repo.bypass(T2, { 'a.txt': text('bread', { 1: 'Theirs.' }), 'b.txt': 'New.' });
  repo.git('switch', '-q', 'main');
  repo.bypass(T3, { 'a.txt': text('bread', { 20: 'Ours.' }) });
  repo.hook(HOOK);
  repo.git('merge', '--no-commit', 'topic');
  repo.commit(T4);
  expect(JSON.parse(repo.head('data/dates.json'))).toEqual({ 'a.txt': at(T1, T3), 'b.txt': at(T2) });
});

test('--dry-run prints the manifest and writes nothing', ({ repo }) => {
  repo.add({ 'a.txt': '' });
  expect(JSON.parse(repo.stampOn(T1, 'dates', '--out', 'd.json', '--stage', '--dry-run').stdout)).toEqual({
    'a.txt': at(T1),
  });
  expect(repo.status()).toBe('A  a.txt\n');
});

test('a shallow clone leaves the manifest as it is', ({ repo }) => {
  repo.bypass(T1, { 'a.txt': '' });
  repo.bypass(T2, { 'd.json': '{}' });
  const clone = repo.clone('--depth', '1');
  expect(clone.cli('dates', '--out', 'd.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--unshallow'),
  });
  expect(clone.status()).toBe('');
});
