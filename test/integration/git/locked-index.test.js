import { expect } from 'vitest';
import { EDITED, FILE, post, T1 } from '../../support/posts.js';
import { GIT, test } from '../../support/repo.js';

test('a lock that stays fails the run with nothing changed', ({ repo }) => {
  repo.add({ [FILE]: post() });
  repo.write({ '.git/index.lock': '' });
  expect(repo.stampOn(T1)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/index is locked.*index\.lock/),
  });
  expect([repo.read(), repo.staged(), repo.exists('.git/index.lock')]).toEqual([post(), post(), true]);
});

test('a lock that goes away is waited for', ({ repo }) => {
  repo.add({ [FILE]: post() });
  repo.beforeGit(
    'update-index',
    `if mkdir ../once; then touch .git/index.lock; "${GIT}" "$@"; s=$?; rm .git/index.lock; exit $s; fi`,
  );
  expect(repo.stampOn(T1).status).toBe(0);
  expect([repo.read(), repo.staged()]).toEqual([post({ pub: T1 }), post({ pub: T1 })]);
});

test('what is staged during the run is not replaced by an older version', ({ repo }) => {
  repo.add({ [FILE]: post() });
  repo.write({ [FILE]: post({ body: EDITED }) });
  repo.beforeGit('hash-object', `if mkdir ../once; then "${GIT}" add ${FILE}; fi`);
  expect(repo.stampOn(T1).status).toBe(0);
  expect(repo.staged()).toBe(post({ pub: T1, body: EDITED }));
});
