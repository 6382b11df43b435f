import fs from 'node:fs';
import { expect } from 'vitest';
import { post, T1, T2, T3, T4, text } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const many = (count, make, folder = 'blog', extension = 'md') =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [
      `${folder}/${n}.${extension}`,
      make(text(`topic-${n}`.repeat(4)), n),
    ]),
  );
const tagged = (count, tag) => many(count, (body) => post({ pub: T1, keys: `tags: [${tag}]\n`, body }));
const datedBy = (repo, time) =>
  repo.exec('git', ['grep', '-l', `modDatetime: ${time}`]).stdout.split('\n').length - 1;

test.for([
  ['four posts', tagged(4, 'a'), tagged(4, 'b'), 4],
  ['five posts', tagged(5, 'a'), tagged(5, 'b'), 0],
  ['four posts and a new one', tagged(4, 'a'), tagged(5, 'b'), 4],
  [
    'four posts and files that are none',
    { ...tagged(4, 'a'), ...many(3, () => 'A', 'docs') },
    { ...tagged(4, 'b'), ...many(3, () => 'B', 'docs') },
    4,
  ],
])('a new tag in %s', ([, before, after, dated], { repo }) => {
  repo.bypass(T1, before);
  repo.commit(T2, after);
  expect([datedBy(repo, T2), repo.findings()]).toEqual([dated, []]);
  repo.git('reset', '-q', '--hard', 'HEAD~');
  repo.bypass(T2, after);
  repo.frontdate('--force');
  expect(datedBy(repo, T2)).toBe(0);
});

test('a sweep stays one where paths narrow the run, and the hook says so in one line', ({ repo }) => {
  repo.bypass(T1, tagged(6, 'a'));
  repo.add(tagged(6, 'b'));
  expect(repo.stampOn(T2, 'blog/0.md', 'blog/1.md').output).toBe(
    'frontdate: 2 posts not dated: this bulk change leaves the text as it was.\n',
  );
  repo.commit(T2);
  expect(repo.frontdate('--force', 'blog/0.md')).toContain('dated 0 of 1');
  expect(repo.frontdate('list', '--format', 'json')).not.toContain('stale');
});

function migrate(repo, { count = 5, from = 'old', extension = 'md', hook = false }) {
  repo.settings({ include: 'blog' });
  repo.bypass(
    T1,
    many(count, (body) => post({ body }), from, extension),
  );
  repo.edit(T2, `${from}/0.${extension}`, '--no-verify');
  repo.bypass(
    T3,
    Object.fromEntries(
      Object.keys(many(count, String, from, extension)).map((file) => [
        file,
        repo.read(file).replace('title: Bread', 'title: Bread\nlayout: post'),
      ]),
    ),
  );
  fs.mkdirSync(repo.path('blog'), { recursive: true });
  for (let n = 0; n < count; n++) repo.git('mv', `${from}/${n}.${extension}`, `blog/${n}.md`);
  repo.commit(T4, {}, ...(hook ? [] : ['--no-verify']));
  if (!hook) repo.frontdate('--force');
  expect(repo.findings()).toEqual([]);
  return repo.read('blog/0.md').match(/(?<=Datetime: ).*/g);
}

test.for(
  [
    [{}, [T1, T2]],
    [{ from: 'blog', extension: 'mdown' }, [T1, T2]],
    [{ count: 4 }, [T4]],
    [{ from: '_drafts' }, [T4]],
  ].flatMap(([options, dates]) => [true, false].map((hook) => [{ ...options, hook }, dates])),
)('posts that move in: %j', ([options, dates], { repo }) => expect(migrate(repo, options)).toEqual(dates));

test('where modified is the only date, a page has it from the start', ({ repo }) => {
  repo.settings({ published: false });
  repo.commit(T1, { 'a.md': post() });
  repo.bypass(T2, { 'b.md': post({ body: 'Other.\n' }) });
  expect([repo.read('a.md'), repo.findings()]).toEqual([post({ mod: T1 }), []]);
  repo.frontdate('--force');
  expect([repo.read('a.md'), repo.read('b.md')]).toEqual([
    post({ mod: T1 }),
    post({ mod: T2, body: 'Other.\n' }),
  ]);
});
