// Seeded, ordinary git work with the hooks on. After each step `--check` passes, and at the end `--force` has nothing to do.
import { expect } from 'vitest';
import { test, withHooks } from '../../support/init.js';
import { DRAFT, post, T1, text } from '../../support/posts.js';
import { randomOf } from '../../support/random.js';
import { when } from '../../support/repo.js';

const STEPS = 9;
const SEEDS = Array.from({ length: Number(process.env.HISTORY_SEEDS ?? 6) }, (_, seed) => seed);
const POSTS = ['blog/a.md', 'blog/b.md', 'blog/draft.md'];

/** Each step changes a line of its own, so only dates can conflict. */
function writer(site, random, step) {
  let minute = 10;
  const time = () => `2023-04-${step + 10}T10:${minute++}:00Z`;
  const git = (...args) => site.exec('git', args, when(time())).status === 0;
  const file = random.pick(POSTS);
  const change = (from, to) => site.write({ [file]: site.read(file).replace(from, to) });
  const reword = (line = 2 * step) => change(` ${line}: a`, ` ${line}: no`);
  const other = () => (site.git('branch', '--show-current') === 'main\n' ? 'topic' : 'main');
  const orAbort = (command, ...args) => git(command, ...args) || git(command, '--abort');
  const edit = (message = 'Edit') => {
    reword();
    git('commit', '-am', message);
  };
  return {
    writing: [
      edit,
      edit,
      () => edit('Typo [skip dates]'),
      () => {
        const before = site.read(file);
        edit();
        site.write({ [file]: before });
        reword();
        git('commit', '-a', '--amend', '--no-edit');
      },
      () => {
        site.write({ 'blog/draft.md': site.read('blog/draft.md').replace('draft: true', 'draft: false') });
        git('commit', '-am', 'Publish');
      },
    ].map((work) => () => {
      if (random.chance(0.5)) git('switch', other());
      work();
    }),
    joining: [
      () => orAbort('merge', '--no-edit', other()),
      () => orAbort('rebase', other()),
      () => orAbort('cherry-pick', other()),
      () =>
        /^(Edit|Typo)/.test(site.git('log', '-1', '--format=%s')) && orAbort('revert', '--no-edit', 'HEAD'),
      () => {
        const source = other();
        if (!git('merge', '--squash', source)) return git('reset', '--hard');
        git('commit', ...random.pick([['--no-edit'], ['-m', 'Squash']]));
        git('branch', '-f', source);
      },
    ],
  };
}

test.for(SEEDS)('random work %i keeps the check green', (seed, { site }) => {
  const random = randomOf(seed);
  const start = (file) => [
    file,
    post({ pub: T1, keys: file.includes('draft') ? `${DRAFT}lang: en\n` : '', body: text(file) }),
  ];
  withHooks(site, Object.fromEntries(POSTS.map(start)));
  site.git('branch', 'topic');
  for (let step = 0; step < STEPS; step++) {
    const { writing, joining } = writer(site, random, step);
    random.pick(step % 3 === 2 ? joining : writing)();
    expect([step, site.status(), site.findings()]).toEqual([step, '', []]);
  }
  expect(Number(site.git('rev-list', '--count', '--all'))).toBeGreaterThan(3);
  expect(site.frontdate('--force')).toContain('dated 0 of');
});
