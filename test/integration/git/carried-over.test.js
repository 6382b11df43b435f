import { expect } from 'vitest';
import { EDITED, FILE, post, T1, T2, T3, T4, text } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const OTHER = 'blog/other.md';

test.for([
  ['git add blog && git revert -n topic', OTHER],
  ['git add blog && git cherry-pick -n topic', OTHER],
  ['git stash -q && git merge --squash topic && git stash pop', OTHER],
  ['git add blog && git revert -n topic', FILE],
  ['git add blog && git cherry-pick -n topic', FILE],
  ['git stash -q && git merge --squash topic && git stash pop', FILE],
])("the writer's own edit is dated after %j", ([script, own], { repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }), [OTHER]: post({ pub: T1, body: text('jam') }) });
  repo.git('switch', '-qc', 'topic');
  repo.bypass(T2, { [FILE]: post({ pub: T1, body: EDITED }) }, '-m', '[skip dates]');
  if (!script.includes('revert')) repo.git('switch', '-q', 'main');
  repo.write({ [own]: `${repo.read(own)}My own work.\n` });
  repo.must('sh', ['-c', script]);
  repo.commit(T3, {}, '-a');
  expect(repo.git('grep', '-l', T3, 'HEAD')).toBe(`HEAD:${own}\n`);
});

test.for(['commit', 'bypass'])(
  'reverting an older edit, made by %s, leaves nothing to date',
  (how, { repo }) => {
    repo.commit(T1, { [FILE]: post() });
    repo[how](T2, { [FILE]: post({ pub: T1, body: EDITED }) });
    repo.edit(T3, FILE, '--no-verify', '-m', '[skip dates]');
    repo.gitOn(T4, 'revert', '--no-edit', 'HEAD~');
    expect([repo.findings(), repo.frontdate('--force')]).toEqual([[], expect.stringContaining('dated 0 of')]);
  },
);
