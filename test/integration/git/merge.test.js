import { expect } from 'vitest';
import { EDITED, FILE, post, T1, T2, T3, T4 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

test('a merge commit changes no dates', ({ repo }) => {
  repo.commit(T1, { [FILE]: post() });
  repo.git('switch', '-qc', 'topic');
  repo.bypass(T2, { [FILE]: post({ pub: T1, body: EDITED }), 'new.md': '---\n---\n' });
  repo.git('switch', '-q', 'main');
  repo.commit(T3, { 'notes.txt': '' });
  repo.git('merge', '--no-commit', 'topic');
  repo.commit(T4);
  expect([repo.head(), repo.head('new.md')]).toEqual([post({ pub: T1, body: EDITED }), '---\n---\n']);
});
