import fs from 'node:fs';
import { expect } from 'vitest';
import { EDITED, FILE, post, T1, T2 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

test.for([
  ['the main worktree', false, []],
  ['the main worktree, with a path', false, [FILE]],
  ['a linked worktree', true, []],
  ['a linked worktree, with -a', true, ['-a']],
  ['a linked worktree, with a path', true, [FILE]],
])('a hook that changes to a subfolder, in %s', ([, linked, flags], { repo }) => {
  repo.hook('cd blog\nfrontdate post.md');
  repo.commit(T1, { [FILE]: post() });
  if (linked) repo.git('worktree', 'add', '-q', '../linked');
  const tree = linked ? repo.at('../linked') : repo;
  tree.commit(T2, { [FILE]: post({ pub: T1, body: EDITED }) }, ...flags);
  expect(tree.head()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
  expect(tree.status()).toBe('');
});

test('a git folder that is kept apart from its work tree', ({ repo }) => {
  fs.renameSync(repo.path('.git'), repo.path('../apart.git'));
  const flags = ['--git-dir', '../apart.git', '--work-tree', '.'];
  repo.write({ [FILE]: post() });
  repo.git(...flags, 'add', FILE);
  repo.gitOn(T1, ...flags, 'commit', '-qm', 'Work');
  expect([repo.git(...flags, 'show', `HEAD:${FILE}`), repo.read()]).toEqual([
    post({ pub: T1 }),
    post({ pub: T1 }),
  ]);
});

test('a path that reaches the repository through a symlink', ({ repo }) => {
  fs.symlinkSync(repo.dir, repo.path('../link'));
  repo.add({ [FILE]: post() });
  repo.stampOn(T1, repo.path(`../link/${FILE}`));
  expect(repo.staged()).toBe(post({ pub: T1 }));
});
