import { expect } from 'vitest';
import { DRAFT, EDITED, FILE, post, T1, T2, T3, T4, T5, text } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const others = (tag) =>
  Object.fromEntries(
    [1, 2, 3, 4].map((n) => [`${n}.md`, post({ pub: T1, keys: `tags: [${tag}]\n`, body: `${n}` })]),
  );
const verdicts = (repo, file) =>
  JSON.parse(repo.frontdate('why', file, '--format', 'json')).posts[0].commits.map(({ verdict }) => verdict);

test('every verdict, newest first', ({ repo }) => {
  const change = (time, from, to, files, ...flags) =>
    repo.commit(time, { [FILE]: repo.read().replace(from, to), ...files }, ...flags);
  repo.commit(T1, { [FILE]: post({ keys: DRAFT }), ...others('a') });
  change(T2, DRAFT, '');
  change(T3, 'bread 3', 'loaf 3');
  change(T4, 'bread 5: a', 'bread 5:\na');
  change(T5, 'title: Bread', 'title: Bread\ntags: [b]', others('b'));
  change('2023-08-01T00:00:00Z', 'bread 7', 'loaf 7', {}, '--no-verify', '-m', '[skip dates]');
  repo.git('mv', FILE, 'moved.md');
  repo.commit('2023-09-01T00:00:00Z');
  expect(verdicts(repo, 'moved.md')).toEqual([
    'moved',
    'skipped',
    'sweep',
    'layout',
    'edit',
    'published',
    'draft',
  ]);
  expect(verdicts(repo, '1.md')).toEqual(['sweep', 'added']);
});

test('the JSON has full ids, and the text marks the commits that gave the dates', ({ repo }) => {
  repo.commit(T1, { [FILE]: post() });
  repo.commit(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  const [edit, added] = repo.git('rev-list', 'HEAD').split('\n');
  expect(JSON.parse(repo.frontdate('why', '--format', 'json')).posts).toMatchObject([
    {
      file: FILE,
      published: T1,
      modified: T2,
      commits: [
        { id: edit, time: T2, verdict: 'edit', edit: true },
        { id: added, time: T1, verdict: 'added', edit: false },
      ],
    },
  ]);
  const output = repo.frontdate('why', FILE);
  expect(output).toContain(`  ${edit.slice(0, 7)}  2023-04-02 09:15  edit         Work  <- modified\n`);
  expect(output).toContain(`  pubDatetime: ${T1}, from ${added.slice(0, 7)}`);
  expect(output).toContain('.git-blame-ignore-revs');
});

test('it tells a date that no commit gave, and what --force would write', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: '2001-01-01' }) });
  repo.bypass(T2, { [FILE]: post({ pub: '2001-01-01', body: text('rye') }) });
  expect(repo.frontdate('why')).toMatch(
    /2001-01-01, which is not the time of a commit.*\n.*not set; --force would write 2023-04-02, from \w{40}/,
  );
  expect(repo.clone('--depth', '1').cli('why')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('shallow'),
  });
});
