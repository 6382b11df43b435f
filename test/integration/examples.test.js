import { expect } from 'vitest';
import { T1, T2 } from '../support/posts.js';
import { PROJECT, test } from '../support/repo.js';

test.for([
  ['astro-paper', 'src/data/blog/sourdough.md', `modDatetime: ${T2}`],
  ['hugo', 'content/posts/sourdough.md', 'lastmod = 2023-04-02T09:15:00+00:00'],
  ['jekyll', '_posts/2022-05-14-sourdough.md', 'last_modified_at: 2023-04-02 09:15:00 +0000'],
])('the %s example works after init', ([name, file, line], { repo }) => {
  repo.removeHook();
  repo.example(name);
  repo.frontdate('init');
  const original = repo.read(file);
  repo.git('add', '.');
  repo.commit(T1);
  repo.edit(T2, file);
  expect(repo.head(file)).toContain(`${line}\n`);
  expect(repo.head(file).replace(`${line}\n`, '')).toBe(`${original}Added at ${T2}.\n`);
  expect(repo.findings()).toEqual([]);
});

test('the demo runs', ({ repo }) => {
  const output = repo.at(PROJECT).must('node_modules/.bin/tsx', ['scripts/demo.ts']);
  expect(output).toMatch(
    /\+pubDatetime: 2025-01-10[\s\S]*\+modDatetime: 2025-02-11[\s\S]*took the new date out[\s\S]*5 posts not dated[\s\S]*\+modDatetime: 2025-03-05[\s\S]*bulk change +Tag every post[\s\S]*stale[\s\S]*\+modDatetime: 2025-03-12/,
  );
});
