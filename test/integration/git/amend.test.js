import { expect } from 'vitest';
import { DRAFT, EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

test.for([undefined, '2015-01-01T00:00:00Z'])(
  'an amended new post is not updated (typed date: %s)',
  (pub, { repo }) => {
    repo.commit(T1, { [FILE]: post({ pub }) });
    repo.commit(T2, { [FILE]: post({ pub: pub ?? T1, body: EDITED }) }, '--amend');
    expect(repo.head()).toBe(post({ pub: pub ?? T1, body: EDITED }));
    expect(repo.findings()).toEqual([]);
  },
);

test('nor is an amended first publication', ({ repo }) => {
  repo.commit(T1, { [FILE]: post({ keys: DRAFT }) });
  repo.commit(T2, { [FILE]: post({ pub: T1 }) });
  repo.commit(T3, { [FILE]: post({ pub: T2, body: EDITED }) }, '--amend');
  expect(repo.head()).toBe(post({ pub: T2, body: EDITED }));
});

test('an amended edit keeps the time of its commit', ({ repo }) => {
  repo.commit(T1, { [FILE]: post() });
  repo.commit(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  repo.commit(T3, { [FILE]: post({ pub: T1, mod: T2, body: EDITED_AGAIN }) }, '--amend');
  expect(repo.head()).toBe(post({ pub: T1, mod: T2, body: EDITED_AGAIN }));
});

test('an edit that is amended into another commit gets that time', ({ repo }) => {
  repo.commit(T1, { [FILE]: post() });
  repo.commit(T2, { 'notes.txt': '' });
  repo.commit(T3, { [FILE]: post({ pub: T1, body: EDITED }) }, '--amend');
  expect(repo.head()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
});
