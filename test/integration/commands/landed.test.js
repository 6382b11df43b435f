import { expect } from 'vitest';
import { DRAFT, EDITED, FILE, FUTURE, post, T1, T2, T3, T4, T5, text } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const LANDINGS = {
  merge: [['merge', '--no-ff', '--no-edit', 'topic']],
  squash: [
    ['merge', '--squash', 'topic'],
    ['commit', '--no-verify', '--no-edit'],
  ],
  rebase: [
    ['rebase', '--force-rebase', 'main', 'topic'],
    ['switch', 'main'],
    ['merge', '--ff-only', 'topic'],
  ],
};

/** Does `work` on a branch, lands that at T4 and dates it. A second run, a check and a plain backfill then find nothing. */
function land(repo, how, work) {
  repo.git('tag', 'before');
  repo.git('switch', '-qc', 'topic');
  work();
  repo.git('switch', '-q', 'main');
  for (const command of LANDINGS[how]) repo.gitOn(T4, ...command);
  repo.frontdate('--force', '--stage', '--landed', 'before');
  expect(repo.frontdate('--force', '--landed', 'before')).toContain('dated 0 of');
  repo.commit(T5, {}, '--allow-empty');
  expect([repo.findings(), repo.frontdate('--force')]).toEqual([[], expect.stringContaining('dated 0 of')]);
}

const body = (name) => text(name.repeat(9));

test.for(Object.keys(LANDINGS))('a %s dates what it brings by its own time', (how, { repo }) => {
  repo.commit(T1, {
    [FILE]: post(),
    'draft.md': post({ keys: DRAFT, body: body('d') }),
    'same.md': post({ body: body('s') }),
  });
  land(repo, how, () => {
    repo.commit(T2, {
      'new.md': post({ body: body('n') }),
      'later.md': post({ pub: FUTURE, body: body('l') }),
    });
    repo.commit(T2, {
      'draft.md': post({ pub: T1, body: body('d') }),
      'same.md': repo.read('same.md').replace(': a ', ':\na '),
    });
    repo.commit(T3, {
      'new.md': post({ pub: T2, body: `${body('n')}Corrected.\n` }),
      [FILE]: post({ pub: T1, body: EDITED }),
    });
  });
  const dates = (file) => repo.head(file).match(/(?<=Datetime: ).*/g);
  expect([FILE, 'new.md', 'draft.md', 'later.md', 'same.md'].map(dates)).toEqual([
    [T1, T4],
    [T4],
    [T4],
    [FUTURE],
    [T1],
  ]);
});

test('an import and a skipped change keep their dates', ({ repo }) => {
  repo.commit(T1, { [FILE]: post() });
  const imported = Object.fromEntries(
    [...'abcde'].map((name) => [`${name}.md`, post({ pub: '2001-01-01', body: body(name) })]),
  );
  land(repo, 'merge', () => {
    repo.commit(T2, imported);
    repo.bypass(T3, { [FILE]: post({ pub: T1, body: EDITED }) }, '-m', '[skip dates]');
  });
  expect(repo.git('diff', 'HEAD~')).toBe('');
});

test.for([
  ['jekyll', '_posts/2023-04-02-a.md', '', ''],
  ['hexo', 'source/_posts/a.md', '', 'date: 2023-04-02 09:15:00\nupdated: 2023-05-03 10:30:00\n'],
  ['docusaurus', 'blog/a.md', '', `date: ${T4}\n`],
  ['starlight', 'src/content/docs/a.md', '', `lastUpdated: ${T4}\n`],
  ['none', 'a.md', 'modDatetime: # auto\n', `pubDatetime: ${T4}\n`],
])('a new post under %s', ([preset, file, keys, expected], { repo }) => {
  repo.commit(T1, { 'frontdate.config.json': JSON.stringify({ preset }) });
  land(repo, 'merge', () => {
    repo.commit(T2, { [file]: `---\ntitle: A\n${keys}---\nText.\n` });
    if (preset !== 'jekyll') repo.edit(T3, file);
  });
  expect(repo.head(file).split('---\n')[1]).toBe(`title: A\n${expected}`);
});

test.for([['--overwrite'], ['--since', 'HEAD']])('it does not go with %s', (flags, { repo }) => {
  repo.commit(T1, { [FILE]: post() });
  expect(repo.cli('--force', '--landed', 'HEAD', ...flags).status).toBe(2);
});

test('an archive post keeps both of its dates, and so does one that replaces a deleted post', ({ repo }) => {
  repo.commit(T3, { 'old.md': post({ body: body('o') }) });
  const files = {
    'archive.md': post({ pub: '2019-05-06', mod: '2020-01-01', body: body('a') }),
    'rewritten.md': post({ pub: T3, mod: '2023-05-20T00:00:00Z', body: body('r') }),
  };
  land(repo, 'merge', () => {
    repo.git('rm', '-q', 'old.md');
    repo.commit('2023-05-20T00:00:00Z', files);
  });
  for (const [file, content] of Object.entries(files)) expect(repo.head(file)).toBe(content);
});

test("a draft's old placeholder still gives way to the landing", ({ repo }) => {
  repo.commit(T1, { [FILE]: post({ keys: DRAFT }) });
  land(repo, 'merge', () => repo.bypass(T3, { [FILE]: post({ pub: T1 }) }));
  expect(repo.head()).toBe(post({ pub: T4 }));
});

test('a range dates its own push, also in a post that has moved since', ({ repo }) => {
  repo.bypass(T1, { 'notes.txt': '' });
  repo.bypass(T2, { [FILE]: post() });
  repo.git('mv', FILE, 'moved.md');
  repo.bypass(T3, { 'later.md': post({ body: body('l') }) });
  repo.frontdate('--force', '--landed', 'HEAD~2..HEAD~');
  expect([repo.status(), repo.read('moved.md')]).toEqual([' M moved.md\n', post({ pub: T2 })]);
  repo.git('switch', '-qf', '--detach', 'HEAD~');
  expect(repo.cli('--force', '--landed', 'HEAD~..main').stderr).toContain('has not landed');
});
