// Taking a date out is a decision.
import { expect } from 'vitest';
import { test, withHooks } from '../../support/init.js';
import { EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3, T4, T5, text } from '../../support/posts.js';
import { PROJECT, when } from '../../support/repo.js';

const OTHER = 'blog/other.md';
const message = (site) => site.git('log', '-1', '--format=%B');

test.for([
  ['deleted', undefined, ['--amend']],
  ['set back', T1, ['--amend']],
  ['deleted', undefined, ['--amend', '--reset-author']],
  ['deleted', undefined, ['--amend', '--edit']],
])('a stamp that is %s (%s) stays out of git commit %j', ([, mod, flags], { site }) => {
  withHooks(site, { [FILE]: post({ pub: T1, mod }) });
  const typo = post({ pub: T1, mod, body: EDITED });
  site.commit(T2, { [FILE]: typo });
  site.commit(T3, { [FILE]: typo }, ...flags);
  expect([site.head(), site.findings(), message(site)]).toEqual([
    typo,
    [],
    expect.stringContaining('[skip dates]'),
  ]);
});

test.for(['a stopped commit', 'an undone commit'])('after %s, a deleted stamp stays out', (how, { site }) => {
  withHooks(site);
  const typo = { [FILE]: post({ pub: T1, body: EDITED }) };
  if (how === 'a stopped commit') site.abort(T2, typo);
  else {
    site.commit(T2, typo);
    site.git('reset', '-q', '--soft', 'HEAD~');
  }
  site.commit(T3, typo);
  expect([site.head(), site.findings()]).toEqual([typo[FILE], []]);
  site.edit(T4, FILE);
  expect([site.head().includes(T4), message(site)]).toEqual([true, 'Work\n\n']);
});

test.for([
  ['commit', ['--amend'], T2],
  ['abort', [], T3],
])('after a %s, a change of the text as well is an edit', ([how, flags, mod], { site }) => {
  withHooks(site);
  site[how](T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  site.commit(T3, { [FILE]: post({ pub: T1, body: EDITED_AGAIN }) }, ...flags);
  expect([site.head(), message(site)]).toEqual([post({ pub: T1, mod, body: EDITED_AGAIN }), 'Work\n\n']);
});

test("refusing one post's date keeps the other's, also through a later amend", ({ site }) => {
  withHooks(site, { [FILE]: post({ pub: T1 }), [OTHER]: post({ pub: T1, body: text('jam') }) });
  const typo = { [FILE]: post({ pub: T1, body: EDITED }) };
  site.commit(T2, { ...typo, [OTHER]: `${site.read(OTHER)}More.\n` });
  site.commit(T3, typo, '--amend');
  site.git('commit', '-q', '--amend', '--no-edit');
  expect([site.head(), site.head(OTHER).includes(T2), site.findings()]).toEqual([typo[FILE], true, []]);
});

test('a stamp that lint-staged undoes after a failed task is written again', ({ site }) => {
  withHooks(site, {
    [FILE]: post({ pub: T1 }),
    '.lintstagedrc.json': '{"*.md": ["frontdate", "sh check.sh"]}',
  });
  site.hook(`"${PROJECT}/node_modules/.bin/lint-staged"`);
  site.write({ 'check.sh': 'exit 1' });
  site.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  expect([site.tryCommit(T2).status, site.read().includes(T2)]).toEqual([1, false]);
  site.write({ 'check.sh': '' });
  site.commit(T3);
  expect(site.head()).toContain(T3);
});

test('without a message hook, the writer is asked for the mark', ({ repo }) => {
  repo.commit(T1, { [FILE]: post() });
  const typo = { [FILE]: post({ pub: T1, body: EDITED }) };
  repo.abort(T2, typo);
  repo.add(typo);
  expect([repo.tryCommit(T3).output, repo.head()]).toEqual([
    expect.stringContaining('Put [skip dates]'),
    typo[FILE],
  ]);
});

test.for([T1, undefined])(
  'a commit that only deletes the date settles it until the next edit (published: %s)',
  (pub, { site }) => {
    withHooks(site, {
      [FILE]: post({ pub }),
      'frontdate.config.json': JSON.stringify(pub ? {} : { published: false }),
    });
    const typo = { [FILE]: post({ pub, body: EDITED }) };
    site.commit(T2, typo);
    site.commit(T3, typo);
    for (const flags of [[], ['--landed', 'HEAD~2']]) site.frontdate('--force', ...flags);
    expect([site.status(), site.findings(), message(site)]).toEqual([
      '',
      [],
      expect.stringContaining('\n\nFrontdate: [skip dates] for'),
    ]);
    expect(site.frontdate('why', FILE)).toContain(`deleted in ${site.git('rev-parse', 'HEAD')}`);
    expect(site.frontdate('--force', '--overwrite', '--dry-run')).toContain(`+modDatetime: ${T2}`);
    site.edit(T5, FILE, '--no-verify');
    expect(site.findings()).toEqual([`stale ${FILE}`]);
  },
);

test('a date that is deleted without a commit is derived again', ({ site }) => {
  withHooks(site);
  site.commit(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  site.write({ [FILE]: post({ pub: T1, body: EDITED }) });
  site.must('frontdate', ['--force'], when(T3));
  expect(site.status()).toBe('');
});
