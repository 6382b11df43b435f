import fs from 'node:fs';
import { expect } from 'vitest';
import { EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

function commitWithWorkingCopy(repo, content) {
  repo.commit(T1, { [FILE]: post() });
  repo.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  if (content === undefined) fs.rmSync(repo.path(FILE));
  else repo.write({ [FILE]: content });
  repo.commit(T2);
  expect(repo.head()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
}

test('unstaged work stays unstaged, and gets the date too', ({ repo }) => {
  commitWithWorkingCopy(repo, post({ keys: 'private: yes\n', pub: T1, body: EDITED_AGAIN }));
  expect(repo.read()).toBe(post({ keys: 'private: yes\n', pub: T1, mod: T2, body: EDITED_AGAIN }));
});

test.for([
  ['has its own date', post({ pub: T1, mod: T3, body: EDITED })],
  ['does not parse', post({ keys: 'tags: [\n', pub: T1 })],
  ['has lost its frontmatter', 'Starting over.\n'],
])('a working copy that %s is left alone', ([, content], { repo }) => {
  commitWithWorkingCopy(repo, content);
  expect(repo.read()).toBe(content);
});

test('a file that was staged and then deleted stays deleted', ({ repo }) => {
  commitWithWorkingCopy(repo, undefined);
  expect(repo.status()).toBe(` D ${FILE}\n`);
});

test('a date that the writer took out of the working copy stays out', ({ repo }) => {
  repo.add({ [FILE]: post() });
  repo.stampOn(T1);
  repo.write({ [FILE]: post() });
  repo.stampOn(T1);
  expect([repo.staged(), repo.read()]).toEqual([post({ pub: T1 }), post()]);
});

test('a file marked with git add -N is not staged', ({ repo }) => {
  repo.write({ [FILE]: post() });
  repo.git('add', '-N', FILE);
  repo.commit(T1, { 'notes.txt': '' });
  expect(repo.read()).toBe(post());
  expect(repo.status()).toBe(` A ${FILE}\n`);
});
