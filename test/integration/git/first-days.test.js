// A post's first days: `gracePeriod`, and a modified date that repeats the published one.
import { expect } from 'vitest';
import { test, withHooks } from '../../support/init.js';
import { DRAFT, EDITED, FILE, post, T1, T2, T3, T4, text } from '../../support/posts.js';

/** Five posts, of which one was never edited. */
const allModified = (count = 5) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [
      `blog/${n}.md`,
      post({ pub: T1, mod: n ? T2 : T1, body: text(`t${n}`) }),
    ]),
  );

test.for([
  [5, T3],
  [4, undefined],
])(
  'beside %i posts that all have a modified date, new ones get %s, even under [skip dates]',
  ([count, mod], { site }) => {
    withHooks(site, allModified(count));
    site.commit(
      T3,
      { [FILE]: post(), 'blog/second.md': post({ pub: T2, body: text('jam') }) },
      '-m',
      '[skip dates]',
    );
    expect([site.head(), site.head('blog/second.md'), site.findings()]).toEqual([
      post({ pub: T3, mod }),
      post({ pub: T2, mod: mod && T2, body: text('jam') }),
      [],
    ]);
  },
);

test("there a draft's modified date moves with its published one", ({ site }) => {
  withHooks(site, allModified());
  site.commit(T2, { [FILE]: post({ keys: DRAFT }) });
  site.commit(T3, { [FILE]: site.read().replace(DRAFT, '') }, '-m', '[skip dates]');
  expect(site.head()).toBe(post({ pub: T3, mod: T3 }));
});

test.for([
  ['a squash', allModified(), T4],
  ['a squash', allModified(1), undefined],
  ['--landed', allModified(), T4],
])('%s publishes a post from a branch (%#)', ([how, files, mod], { site }) => {
  withHooks(site, { ...files, 'frontdate.config.json': '{"onAdd": "overwrite"}' });
  site.git('switch', '-qc', 'topic');
  site.commit(T2, { [FILE]: post() });
  site.commit(T3, { [FILE]: site.read().replace(text(), EDITED) });
  site.git('switch', '-q', 'main');
  site.gitOn(T4, 'merge', ...(how === 'a squash' ? ['--squash'] : ['--no-ff', '--no-edit']), 'topic');
  if (how === 'a squash') site.commit(T4);
  else site.frontdate('--force', '--landed', 'HEAD~');
  expect([site.read(), site.findings()]).toEqual([post({ pub: T4, mod, body: EDITED }), []]);
});

test('a wrong gracePeriod is named with its line', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post(), 'frontdate.config.json': '{\n"gracePeriod": "a day"}' });
  expect(repo.cli('--check').stderr).toMatch(/json:2: "gracePeriod" must be a length of time/);
});
