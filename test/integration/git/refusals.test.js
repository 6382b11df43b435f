import { expect } from 'vitest';
import { FILE, post, T1 } from '../../support/posts.js';
import { GIT, test } from '../../support/repo.js';

test.for([[[]], [['--check']]])('under safe.directory, %j gives the cause', ([args], { repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  const { status, stderr } = repo.exec('frontdate', args, { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' });
  expect(status).toBe(2);
  expect(stderr).toMatch(/dubious ownership.*safe\.directory/);
  expect(stderr).not.toContain('usage');
});

test('a git that is too old is named, with the oldest that works', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  // The real git fails as an older one does, on an option that it does not know.
  repo.command(
    'git',
    `case $1 in --version) echo git version 2.9.5; exit;; log) set -- log --no-such-option;; esac\nexec "${GIT}" "$@"`,
  );
  expect(repo.cli('--check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('git 2.9, and frontdate needs 2.22 or later'),
  });
});
