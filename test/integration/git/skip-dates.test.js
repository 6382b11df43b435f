import { expect } from 'vitest';
import { EDITED, FILE, post, T1, T2, T3, T4, text } from '../../support/posts.js';
import { test, when } from '../../support/repo.js';

function stageTypo(repo) {
  repo.frontdate('init');
  repo.git('add', '.');
  repo.commit(T1, { [FILE]: post() });
  repo.add({ [FILE]: post({ pub: T1, body: EDITED }) });
}

const undated = (repo, ...flags) =>
  repo.exec('git', ['commit', '-q', ...flags], { ...when(T2), FRONTDATE: '0' });

test.for([
  [['-m', 'Typo'], 'Typo\n\nFrontdate: [skip dates]'],
  [['-m', '#12 Typo'], '#12 Typo\n\nFrontdate: [skip dates]'],
  [['-m', 'Typos', '-m', '* a', '-m', '* b'], 'Typos\n\nFrontdate: [skip dates]\n\n* a\n\n* b'],
  [['-m', 'Typo [Skip dates]'], 'Typo [Skip dates]'],
  [['-m', 'Typo', '--edit', '--verbose'], 'Typo\n\nFrontdate: [skip dates]'],
])('FRONTDATE=0 git commit %j is enough', ([flags, message], { repo }) => {
  stageTypo(repo);
  expect(undated(repo, ...flags).status).toBe(0);
  expect(repo.git('log', '-1', '--format=%B').trim()).toBe(message);
  expect([repo.head(), repo.findings()]).toEqual([post({ pub: T1, body: EDITED }), []]);
});

test('a commit that the writer gives up is still stopped', ({ repo }) => {
  stageTypo(repo);
  repo.write({ '../template': 'Why:\n' });
  expect(undated(repo, '--verbose', '--signoff').stderr).toMatch(/empty commit message/);
  expect(undated(repo, '--template', '../template').stderr).toContain('did not edit the message');
  repo.git('config', 'core.commentChar', ';');
  expect(undated(repo).stderr).toContain('empty commit message');
});

test.for([
  ['Both (#1)\n\n* Typo [skip dates]\n\n* Rewrite', true],
  ['Both (#1)\n\n* Typo [skip dates]\n\n* Another\n\nFrontdate: [skip dates]', false],
  ['Both [skip dates] (#1)\n\n* Typo\n\n* Rewrite', false],
  ['Typos\n\n* one\n* two\n\n[skip dates]', false],
])('the joined message %j leaves a finding: %s', ([message, stale], { repo }) => {
  repo.commit(T1, { [FILE]: post() });
  repo.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  repo.gitOn(T2, 'commit', '--no-verify', '-m', message);
  expect(repo.findings()).toEqual(stale ? [`stale ${FILE}`] : []);
});

/** An undated edit on a branch, and another change to the same post on main. */
function diverge(repo, ...messages) {
  repo.commit(T1, { [FILE]: post() });
  repo.git('switch', '-qc', 'topic');
  for (const message of messages) repo.edit(T2, FILE, '--no-verify', '-m', message);
  repo.git('switch', '-q', 'main');
  repo.bypass(T1, { [FILE]: post({ pub: T1, body: text('bread', { 3: 'Other.' }) }) }, '-m', '[skip dates]');
}

test.for([
  [['[skip dates]', '[skip dates]'], false],
  [['[skip dates]', 'Rewrite'], true],
])('git merge --squash of %j', ([messages, isDated], { repo }) => {
  diverge(repo, ...messages);
  repo.git('merge', '--squash', 'topic');
  repo.gitOn(T4, 'commit', '--no-edit');
  expect([repo.head().includes('modDatetime'), repo.findings()]).toEqual([isDated, []]);
});

test.for([
  [['cherry-pick', '--no-commit', 'topic'], false],
  [['revert', '--no-commit', 'HEAD'], false],
  [['merge', '--squash', 'topic'], true],
])('git %j dates a skipped edit only if someone changes it further: %s', ([command, further], { repo }) => {
  diverge(repo, '[skip dates]');
  repo.git(...command);
  if (further) repo.edit(T3, FILE);
  else repo.commit(T3);
  expect(repo.head().includes(`modDatetime: ${T3}`)).toBe(further);
});
