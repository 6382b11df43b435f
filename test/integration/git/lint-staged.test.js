import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { EDITED, FILE, post, T1, T2, T3 } from '../../support/posts.js';
import { PROJECT, test } from '../../support/repo.js';

/** Real husky, with real lint-staged and Prettier. */
function setUp(repo, hook, tasks) {
  repo.removeHook();
  fs.symlinkSync(path.join(PROJECT, 'node_modules'), repo.path('node_modules'));
  repo.must('node_modules/.bin/husky', []);
  repo.bypass(T1, {
    '.gitignore': 'node_modules\n',
    '.husky/pre-commit': hook,
    'package.json': JSON.stringify({ 'lint-staged': { '*.md': tasks } }),
    [FILE]: post({ pub: T1 }),
  });
}

const WITH_UNSTAGED_LINE = EDITED.replace('bread 10:', 'Not for this commit.\nbread 10:');

function stagePartly(repo, dates) {
  repo.add({ [FILE]: post({ ...dates, body: EDITED }) });
  repo.write({ [FILE]: post({ ...dates, body: WITH_UNSTAGED_LINE }) });
}

function expectPartlyCommitted(repo, mod) {
  expect(repo.head()).toBe(post({ pub: T1, mod, body: EDITED }));
  expect(repo.read()).toBe(post({ pub: T1, mod, body: WITH_UNSTAGED_LINE }));
}

test.for(['frontdate\nlint-staged\n', 'lint-staged\nfrontdate\n'])(
  'the hook %j keeps unstaged lines in place',
  (hook, { repo }) => {
    setUp(repo, hook, ['prettier --write']);
    stagePartly(repo, { pub: T1 });
    repo.commit(T2);
    expectPartlyCommitted(repo, T2);
  },
);

test.for([
  ['frontdate', 'prettier --write'],
  ['prettier --write', 'frontdate'],
])('as tasks: %s, then %s', (tasks, { repo }) => {
  setUp(repo, 'lint-staged\n', tasks);
  repo.commit(T2, { [FILE]: post({ pub: T1, body: '* item\n' }), 'new.md': post() });
  expect(repo.head()).toBe(post({ pub: T1, mod: T2, body: '- item\n' }));
  expect(repo.head('new.md')).toBe(post({ pub: T2 }));
  expect(repo.status()).toBe('');
});

test('as a task it stops before a new line would shift unstaged work', ({ repo }) => {
  setUp(repo, 'lint-staged\n', ['frontdate']);
  stagePartly(repo, { pub: T1 });
  const { status, output } = repo.tryCommit(T2);
  expect(status).not.toBe(0);
  expect(output).toContain('Run `frontdate` before `lint-staged`');
  expect(repo.staged()).toBe(post({ pub: T1, body: EDITED }));
  expect(repo.read()).toBe(post({ pub: T1, body: WITH_UNSTAGED_LINE }));

  repo.write({ '.husky/pre-commit': 'frontdate\nlint-staged\n' });
  repo.commit(T2);
  expectPartlyCommitted(repo, T2);
});

test('as a task it replaces a value in a partly staged post', ({ repo }) => {
  setUp(repo, 'lint-staged\n', ['frontdate']);
  repo.bypass(T2, { [FILE]: post({ pub: T1, mod: T2 }) });
  stagePartly(repo, { pub: T1, mod: T2 });
  repo.commit(T3);
  expectPartlyCommitted(repo, T3);
});
