import { expect } from 'vitest';
import { EDITED, FILE, post, T1, T2, T3, text } from '../../support/posts.js';
import { test } from '../../support/repo.js';

test.for(['--sparse-index', '--no-sparse-index'])('a post outside the cone, with %s', (flag, { repo }) => {
  repo.bypass(T1, {
    'in/a.md': 'A',
    [FILE]: post({ pub: T1 }),
    'blog/b.md': post({ pub: T1, body: text('jam') }),
  });
  repo.bypass(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  repo.git('sparse-checkout', 'set', flag, 'in');
  repo.git('reset', '--soft', 'HEAD~');
  repo.commit(T3);
  expect(repo.git('ls-tree', '--name-only', 'HEAD')).toBe('blog\nin\n');
  expect(repo.head()).toBe(post({ pub: T1, mod: T3, body: EDITED }));
  expect([repo.status(), repo.git('ls-files', '-v', FILE)]).toEqual(['', `S ${FILE}\n`]);
});

test.for([
  [1, []],
  [1, ['--index-version', '4']],
  [1, ['--split-index']],
  [30, []],
])('staging %i posts keeps their flags (%j)', ([count, form], { repo }) => {
  const flags = {
    h: ['--assume-unchanged'],
    S: ['--skip-worktree'],
    s: ['--assume-unchanged', '--skip-worktree'],
    H: [],
  };
  const files = Object.entries(flags).flatMap(([tag, own], kind) =>
    Array.from({ length: count }, (_, n) => ({ tag, own, name: `-${kind},${n}.md` })),
  );
  repo.bypass(T1, Object.fromEntries(files.map(({ name }) => [name, post({ body: name })])));
  for (const { own, name } of files) for (const flag of own) repo.git('update-index', flag, '--', name);
  repo.git('update-index', ...form);
  const before = repo.git('ls-files', '-v');

  const runs = count === 1 ? files.map(({ name }) => [name]) : [[]];
  for (const paths of runs) repo.frontdate('--force', '--stage', '--', ...paths);
  expect(repo.git('ls-files', '-v')).toBe(before);
  for (const { name } of files) expect(repo.staged(name)).toBe(post({ pub: T1, body: name }));
});

test.for([[[]], [['-a']], [[FILE]]])('the entry is fresh after git commit %j', ([flags], { repo }) => {
  repo.commit(T1, { [FILE]: post() });
  repo.commit(T2, { [FILE]: post({ pub: T1, body: EDITED }) }, ...flags);
  expect(repo.exec('git', ['diff-index', '--quiet', 'HEAD']).status).toBe(0);
});
