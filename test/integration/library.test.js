import { expect } from 'vitest';
import { EDITED, FILE, post, T1, T2 } from '../support/posts.js';
import { PROJECT, test, when } from '../support/repo.js';

/** Evaluates an expression against the built library, in a process whose output is checked to be only the result. */
function call(repo, expression) {
  const script = `import * as frontdate from 'frontdate'; const cwd = ${JSON.stringify(repo.dir)}; console.log(JSON.stringify(await ${expression}));`;
  return JSON.parse(
    repo.at(PROJECT).exec(process.execPath, ['--input-type=module', '-e', script], when(T2)).output,
  );
}

test('stamp returns what it changed', ({ repo }) => {
  repo.add({ [FILE]: post() });
  const expected = {
    changed: [{ file: FILE, changes: [{ key: 'pubDatetime', to: T2 }], staged: true }],
    warnings: [],
    problems: [],
  };
  expect(call(repo, 'frontdate.stamp({ cwd, dryRun: true })')).toEqual(expected);
  expect(repo.read()).toBe(post());
  expect(call(repo, 'frontdate.stamp({ cwd })')).toEqual(expected);
  expect(repo.staged()).toBe(post({ pub: T2 }));
});

test('check finds what backfill mends', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1, mod: T1 }) });
  repo.bypass(T2, { [FILE]: post({ pub: T1, mod: T1, body: EDITED }) });
  expect(call(repo, 'frontdate.check({ cwd })')).toMatchObject({
    checked: 1,
    findings: [{ rule: 'stale', line: 4, expected: T2 }],
  });
  expect(call(repo, 'frontdate.backfill({ cwd })').changed).toEqual([
    { file: FILE, changes: [{ key: 'modDatetime', from: T1, to: T2 }], staged: false },
  ]);
  expect(call(repo, 'frontdate.check({ cwd })').findings).toEqual([]);
});

test('list is the query behind the command', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }), 'new.md': post({ pub: T2 }) });
  expect(call(repo, 'frontdate.list({ cwd, limit: 1 })')).toMatchObject({
    posts: [{ file: 'new.md', published: T2 }],
    warnings: [],
  });
});

test.for(['stamp', 'backfill', 'check'])(
  '%s rejects with a FrontdateError where it cannot run',
  (name, { repo }) => {
    expect(
      call(
        repo.at('..'),
        `frontdate.${name}({ cwd }).catch((error) => error instanceof frontdate.FrontdateError)`,
      ),
    ).toBe(true);
  },
);

test('why is the query behind the command', ({ repo }) => {
  repo.commit(T1, { [FILE]: post() });
  expect(call(repo, 'frontdate.why({ cwd })')).toEqual({
    ...JSON.parse(repo.frontdate('why', '--format', 'json')),
    warnings: [],
  });
});

test.for([
  "stamp({ cwd, dryRun: 'false' })",
  "backfill({ cwd, paths: 'blog' })",
  'check({ cwd, since: 1 })',
  "list({ cwd, limit: '1' })",
  'why({ cwd, paths: [1] })',
  "check('.')",
  'list(null)',
])('%s rejects with a FrontdateError', (expression, { repo }) => {
  const caught = `frontdate.${expression}.catch((error) => error instanceof frontdate.FrontdateError && error.message)`;
  expect(call(repo, caught)).toMatch(/must be|takes an object/);
});
