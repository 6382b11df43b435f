import { expect } from 'vitest';
import { EDITED, FILE, post, T1, T2, T3 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

test('a move changes nothing, and a move with an edit is an edit', ({ repo }) => {
  repo.commit(T1, { [FILE]: post() });
  repo.git('mv', FILE, 'moved.mdx');
  repo.commit(T2);
  expect(repo.head('moved.mdx')).toBe(post({ pub: T1 }));
  repo.git('mv', 'moved.mdx', FILE);
  repo.commit(T3, { [FILE]: post({ pub: T1, body: EDITED }) });
  expect(repo.head()).toBe(post({ pub: T1, mod: T3, body: EDITED }));
});

test.for(['commit', 'bypass'])('a post moved in from outside is new (%s)', (method, { repo }) => {
  repo.settings({ include: ['blog'] });
  repo.commit(T1, { 'ideas/post.md': post(), 'blog/.keep': '' });
  repo.git('mv', 'ideas/post.md', FILE);
  repo[method](T2, { [FILE]: post({ body: EDITED }) });
  repo.frontdate('--force');
  expect(repo.read()).toBe(post({ pub: T2, body: EDITED }));
});

test('a site that moves out of a subfolder keeps its history', ({ repo }) => {
  repo.settings({ include: ['blog'] });
  repo.bypass(T1, { [`site/${FILE}`]: post() });
  repo.git('mv', 'site/blog', 'blog');
  repo.commit(T2);
  repo.frontdate('--force');
  expect(repo.read()).toBe(post({ pub: T1 }));
});
