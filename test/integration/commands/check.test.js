import { describe, expect } from 'vitest';
import {
  DRAFT,
  EDITED,
  EDITED_AGAIN,
  FILE,
  FUTURE,
  post,
  T1,
  T2,
  T3,
  T4,
  T5,
  text,
} from '../../support/posts.js';
import { test } from '../../support/repo.js';

function makeStale(repo) {
  repo.commit(T1, { [FILE]: post() });
  repo.bypass(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
}

/** An honest edit on the branch `topic`, while main has moved on. Ends on main. */
function editOnTopic(repo) {
  repo.commit(T1, { [FILE]: post() });
  repo.git('switch', '-qc', 'topic');
  repo.commit(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  repo.git('switch', '-q', 'main');
  repo.commit(T3, { 'other.md': post({ body: text('jam') }) });
}

test('each rule', ({ repo }) => {
  repo.bypass(T1, {
    'broken.md': '---\na: [\n---\n',
    'draft.md': post({ keys: DRAFT }),
    'impossible.md': post({ pub: '2023-02-31' }),
    'missing.md': post(),
    'reversed.md': post({ pub: T2, mod: T1 }),
    'scheduled.md': post({ pub: FUTURE, mod: T1 }),
    'unclear.md': post({ pub: '01/02/2023' }),
    'word.md': post({ pub: 'TODO' }),
  });
  expect(repo.findings()).toEqual([
    'invalid broken.md',
    'invalid impossible.md',
    'missing missing.md',
    'order reversed.md',
    'invalid unclear.md',
    'invalid word.md',
  ]);
  expect(repo.status()).toBe('');
});

describe('formats', () => {
  const head = (repo) => repo.git('rev-parse', 'HEAD').trim();
  const message = (repo) =>
    `edited on 2023-04-02T09:15:00+00:00 in ${head(repo).slice(0, 7)}, but modDatetime is not set.`;

  test('text ends with the command that fixes it', ({ repo }) => {
    makeStale(repo);
    const { status, stdout } = repo.cli('--check');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^blog\/post\.md:3: stale: .*\n.*: frontdate --force\n$/);
  });

  test('--verbose also names the posts without findings', ({ repo }) => {
    repo.commit(T1, { [FILE]: post() });
    expect(repo.cli('--check', '--verbose')).toMatchObject({
      status: 0,
      stderr: `frontdate: ${FILE}: no findings\n`,
    });
  });

  test('JSON gives paths from the root', ({ repo }) => {
    makeStale(repo);
    expect(JSON.parse(repo.at('blog').cli('--check', '--format=json').stdout)).toEqual({
      findings: [
        { file: FILE, line: 3, rule: 'stale', message: message(repo), expected: T2, commit: head(repo) },
      ],
    });
  });

  test("GitHub's log and the job summary name every file, as text", ({ repo }) => {
    const names = [...Array.from({ length: 11 }, (_, n) => `p${n}.md`), '[a](b)|`<i>.md'];
    repo.bypass(T1, Object.fromEntries(names.map((name) => [name, post()])));
    const summary = repo.path('../summary');
    const { stdout } = repo.exec('frontdate', ['--check'], {
      GITHUB_ACTIONS: 'true',
      GITHUB_STEP_SUMMARY: summary,
    });
    for (const name of names) expect(stdout).toContain(`\n${name}:1: missing: `);
    expect(repo.read('../summary')).toContain('12 findings in 12 posts');
    expect(repo.read('../summary')).toContain(
      '\n| `[a](b)\\u007c\\u0060<i>.md:1` | missing | `pubDatetime is not set.',
    );
  });

  test('annotations are the default under GitHub Actions', ({ repo }) => {
    makeStale(repo);
    const { stdout } = repo.exec('frontdate', ['--check'], { GITHUB_ACTIONS: 'true' });
    expect(stdout.split('\n')[0]).toBe(
      `::error file=${FILE},line=3,title=frontdate stale::${message(repo)} Type this line: modDatetime: ${T2}`,
    );
  });
});

describe('an honest repository passes after', () => {
  test('a squash merge', ({ repo }) => {
    editOnTopic(repo);
    repo.git('merge', '--squash', 'topic');
    repo.bypass(T4);
    repo.frontdate('--force');
    expect([repo.findings(), repo.status()]).toEqual([[], '']);
  });

  test.for([
    ['cherry-pick', 'topic'],
    ['rebase', 'main', 'topic'],
    ['rebase', '--reset-author-date', 'main', 'topic'],
    ['merge', '--no-edit', 'topic'],
  ])('git %s %s', (command, { repo }) => {
    editOnTopic(repo);
    repo.gitOn(T4, ...command);
    expect(repo.read()).toContain(`modDatetime: ${T2}`);
    expect(repo.findings()).toEqual([]);
  });

  test.for([1, 2])('a revert of edit number %i', (edits, { repo }) => {
    repo.commit(T1, { [FILE]: post() });
    repo.commit(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
    if (edits === 2) repo.commit(T3, { [FILE]: post({ pub: T1, mod: T2, body: EDITED_AGAIN }) });
    repo.gitOn(T4, 'revert', '--no-edit', 'HEAD');
    repo.frontdate('--force');
    expect([repo.findings(), repo.status(), repo.findings('--since', 'HEAD^')]).toEqual([[], '', []]);
  });

  test('a revert with a message of its own', ({ repo }) => {
    repo.commit(T1, { [FILE]: post() });
    repo.commit(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
    repo.git('revert', '--no-commit', 'HEAD');
    repo.bypass(T3);
    expect(repo.findings()).toEqual([]);
  });

  test('a move and a change of line ends', ({ repo }) => {
    repo.commit(T1, { [FILE]: post() });
    repo.git('mv', FILE, 'moved.md');
    repo.bypass(T2);
    repo.bypass(T3, { 'moved.md': post({ pub: T1 }).replaceAll('\n', '\r\n') });
    expect(repo.findings()).toEqual([]);
  });
});

test('taking the modified date out with an edit does not pass', ({ repo }) => {
  repo.commit(T1, { [FILE]: post({ mod: T1 }) });
  repo.bypass(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  expect(repo.findings()).toEqual([`stale ${FILE}`]);
});

test('an older stamp on another branch does not cover a newer edit', ({ repo }) => {
  editOnTopic(repo);
  repo.bypass(T4, { [FILE]: post({ pub: T1, body: text('bread', { 20: 'Unstamped.' }) }) });
  repo.gitOn(T5, 'merge', '--no-edit', 'topic');
  expect(repo.findings()).toEqual([`stale ${FILE}`]);
});

describe('--since', () => {
  /** What GitHub checks out for a pull request: main, which has a stale post of its own, merged with the branch. */
  function pullRequest(repo) {
    for (const n of [1, 2, 3, 4]) repo.commit(T1, { 'notes.txt': `${n}` });
    repo.commit(T1, { [FILE]: post(), 'other.md': post({ body: text('jam') }) });
    repo.git('switch', '-qc', 'topic');
    repo.bypass(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
    repo.git('switch', '-q', 'main');
    repo.bypass(T3, { 'other.md': post({ pub: T1, body: text('jam', { 1: 'x' }) }) });
    repo.git('switch', '-qc', 'pull');
    repo.gitOn(T4, 'merge', '--no-edit', 'topic');
  }

  test('judges only the pull request', ({ repo }) => {
    pullRequest(repo);
    expect(repo.findings('--since', 'main')).toEqual([`stale ${FILE}`]);
    expect(repo.findings()).toHaveLength(2);
  });

  test('needs history only back to the merge base', ({ repo }) => {
    pullRequest(repo);
    expect(repo.clone('--depth', '3').findings('--since', 'HEAD^1')).toEqual([`stale ${FILE}`]);
  });

  test.for(['1', '2'])('refuses a clone of depth %s, which has less', (depth, { repo }) => {
    pullRequest(repo);
    expect(repo.clone('--depth', depth).cli('--check', '--since', 'HEAD^1')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('fetch-depth: 0'),
    });
  });

  test.for(['--output=x', '-p', 'main..HEAD', '^main', 'HEAD:blog', 'nowhere', '', 'main HEAD'])(
    'refuses %j',
    (ref, { repo }) => {
      makeStale(repo);
      expect(repo.cli('--check', `--since=${ref}`)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('--since'),
      });
      expect(repo.status()).toBe('');
    },
  );
});

test.for(['--check', '--force'])('%s refuses a shallow clone', (mode, { repo }) => {
  makeStale(repo);
  const clone = repo.clone('--depth', '1');
  expect(clone.cli(mode)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/git fetch --unshallow.*fetch-depth: 0/),
  });
  expect(clone.status()).toBe('');
});
