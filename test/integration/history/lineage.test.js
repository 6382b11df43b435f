import { expect } from 'vitest';
import { EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3, T4, T5, text } from '../../support/posts.js';
import { test } from '../../support/repo.js';

function backfilled(repo, file = FILE) {
  repo.frontdate('--force', file);
  const valueAt = (key) => new RegExp(`^${key}: (.*)`, 'm').exec(repo.read(file))?.[1];
  return [valueAt('pubDatetime'), valueAt('modDatetime')];
}

/** Adds the post at T1, runs `onTopic` on a branch, and returns to main. */
function branch(repo, onTopic) {
  repo.bypass(T1, { [FILE]: post() });
  repo.git('switch', '-qc', 'topic');
  onTopic();
  repo.git('switch', '-q', 'main');
}

test('a copy has its own birthday', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  repo.bypass(T2, { 'copy.md': post() });
  expect(backfilled(repo, 'copy.md')).toEqual([T2, undefined]);
});

test.for([
  ['other content starts anew', text('jam'), T3],
  ['the same content goes on', text(), T1],
])('a deleted path that comes back with %s', ([, body, published], { repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  repo.git('rm', '-q', FILE);
  repo.bypass(T2);
  repo.bypass(T3, { [FILE]: post({ body }) });
  expect(backfilled(repo)).toEqual([published, undefined]);
});

test('a file that comes back after more than a year starts anew', ({ repo }) => {
  repo.bypass('2015-01-01T00:00:00Z', { [FILE]: post() });
  repo.git('rm', '-q', FILE);
  repo.bypass('2020-01-01T00:00:00Z');
  repo.bypass(T1, { [FILE]: post() });
  expect(backfilled(repo)).toEqual([T1, undefined]);
});

test('an old post that was deleted for a month keeps its birthday', ({ repo }) => {
  repo.bypass('2015-01-01T00:00:00Z', { [FILE]: post() });
  repo.bypass('2016-01-01T00:00:00Z', { 'notes.txt': '' });
  repo.git('rm', '-q', FILE);
  repo.bypass(T1);
  repo.bypass(T2, { [FILE]: post() });
  expect(backfilled(repo)).toEqual(['2015-01-01T00:00:00Z', undefined]);
});

test('the same bytes on a younger branch do not cut the log short', ({ repo }) => {
  repo.bypass('2010-01-01T00:00:00Z', { 'notes.txt': '' });
  repo.git('branch', 'topic');
  repo.bypass('2015-01-01T00:00:00Z', { [FILE]: post() });
  repo.bypass('2016-01-01T00:00:00Z', { 'notes.txt': 'More.' });
  repo.bypass(T2, { [FILE]: post({ body: EDITED }) });
  repo.git('switch', '-q', 'topic');
  repo.bypass(T1, { [FILE]: post(), 'plain.txt.md': 'No post.' });
  repo.git('switch', '-q', 'main');
  repo.gitOn(T3, 'merge', '--no-edit', '-X', 'ours', 'topic');
  expect(backfilled(repo)).toEqual(['2015-01-01T00:00:00Z', T2]);
});

test('a change that a merge threw away is no edit', ({ repo }) => {
  branch(repo, () =>
    repo.bypass(T3, { [FILE]: post({ body: text('bread', { 3: 'Lost.' }) }), 'kept.md': 'Kept.' }),
  );
  repo.bypass(T2, { [FILE]: post({ body: EDITED }) });
  repo.gitOn(T4, 'merge', '--no-edit', '-X', 'ours', 'topic');
  expect(backfilled(repo)).toEqual([T1, T2]);
});

test.for([
  [T2, T3],
  [T3, T2],
])('moved on one branch at %s and edited on another at %s', ([moved, edited], { repo }) => {
  branch(repo, () => repo.bypass(edited, { [FILE]: post({ body: EDITED }) }));
  repo.git('mv', FILE, 'moved.md');
  repo.bypass(moved);
  repo.gitOn(T4, 'merge', '--no-edit', 'topic');
  expect(backfilled(repo, 'moved.md')).toEqual([T1, edited]);
});

test('of edits on two branches the later counts, not the merge', ({ repo }) => {
  branch(repo, () => repo.bypass(T3, { [FILE]: post({ body: text('bread', { 20: 'Late.' }) }) }));
  repo.bypass(T2, { [FILE]: post({ body: EDITED }) });
  repo.gitOn(T4, 'merge', '--no-edit', 'topic');
  expect(backfilled(repo)).toEqual([T1, T3]);
});

test('a change made in a merge commit is no edit', ({ repo }) => {
  branch(repo, () => repo.bypass(T2, { 'code.js': '' }));
  repo.git('merge', '--no-ff', '--no-commit', 'topic');
  repo.bypass(T3, { [FILE]: post({ body: EDITED }) });
  expect(backfilled(repo)).toEqual([T1, undefined]);
});

test('the newest edit is the latest by author date', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  repo.bypass(T3, { [FILE]: post({ body: EDITED }) });
  repo.bypass(T2, { [FILE]: post({ body: EDITED_AGAIN }) });
  expect(backfilled(repo)).toEqual([T1, T3]);
});

test('content that returns to an earlier state by hand is an edit', ({ repo }) => {
  for (const [time, body] of [
    [T1, text()],
    [T2, EDITED],
    [T3, text()],
    [T4, EDITED],
  ])
    repo.bypass(time, { [FILE]: post({ body }) });
  expect(backfilled(repo)).toEqual([T1, T4]);
});

test('[skip dates] and .git-blame-ignore-revs mark commits that are no edits', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  repo.bypass(T2, { [FILE]: post({ body: EDITED }) });
  repo.bypass(T3, { [FILE]: post({ body: EDITED_AGAIN }) }, '-m', ':100644 odd text\n\n[skip dates]');
  repo.bypass(T4, { [FILE]: post({ body: `${EDITED_AGAIN}Reformatted.\n` }) });
  repo.bypass(T5, {
    '.git-blame-ignore-revs': `\uFEFF# Formatting\r\n${repo.git('rev-parse', 'HEAD').trim()} # why\r\n`,
  });
  expect(backfilled(repo)).toEqual([T1, T2]);
});

test('a move that is only staged is followed', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  repo.git('mv', FILE, 'MOVED.MD');
  expect(backfilled(repo, 'MOVED.MD')).toEqual([T1, undefined]);
});

test('a page that got its frontmatter late was published when it was added', ({ repo }) => {
  repo.bypass(T1, { [FILE]: text() });
  repo.bypass(T2, { [FILE]: post() });
  expect(backfilled(repo)).toEqual([T1, T2]);
});
