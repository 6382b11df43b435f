import { stripVTControlCharacters } from 'node:util';
import { expect } from 'vitest';
import { post, T1, T2, T3, T4, text } from '../support/posts.js';
import { test } from '../support/repo.js';
import { DOWN, ENTER, onTerminal } from '../support/terminal.js';

const NAMES = ['a', 'b', 'c', 'd'];
const all = (ending, names = NAMES) =>
  Object.fromEntries(
    names.map((name) => [`${name}.md`, post({ pub: T1, body: text(name.repeat(9)) + ending })]),
  );
const LONG = 'A whole new sentence that says a good deal more.';

/** Two commits that touch every post, and then a typo in one. The site shows the date. */
function fill(repo) {
  repo.bypass(T1, { ...all('I learnt it.\n'), 'post.njk': '{{ modDatetime }}' });
  const commit = (time, subject, files) => {
    repo.add(files);
    repo.gitOn(time, 'commit', '-qnm', subject);
    return repo.git('rev-parse', 'HEAD').trim();
  };
  return [
    commit(T2, 'Add a footer', all(`I learnt it.\n${LONG}\n`)),
    commit(T3, 'Spell the American way, in every one of the posts', all(`I learned it.\n${LONG}\n`)),
    commit(T4, 'Typo', all(`I learned that.\n${LONG}\n`, ['d'])),
  ];
}

const dates = (repo) => NAMES.map((name) => /modDatetime: (.*)/.exec(repo.read(`${name}.md`))?.[1]);
const review = (repo, answers, before = '') =>
  onTerminal(repo, `${before}frontdate --force --review`, answers);

test('unticking a commit brings up the one before it, and the answers are written down', async ({ repo }) => {
  const [, spelling] = fill(repo);
  repo.write({ 'package.json': '{\n  "frontdate": {\n    "onAdd": "keep"\n  }\n}\n' });
  const { output, ...result } = await review(repo, [
    ['"learnt" → "learned"', ` ${ENTER}`],
    ['Add a footer', ENTER],
    ['"major"', 'y'],
  ]);
  expect(result).toEqual({ status: 0, unanswered: 0 });
  expect(output).toMatch(/1 of 4 modified dates.*d\.md.*"it" → "that"/s);
  expect(dates(repo)).toEqual([T2, T2, T2, T2]);
  expect(repo.read('.git-blame-ignore-revs')).toBe(
    `# Spell the American way, in every one of the posts\n${spelling}\n`,
  );
  expect(JSON.parse(repo.read('package.json'))).toEqual({ frontdate: { onAdd: 'keep', edits: 'major' } });
  repo.git('blame', '--ignore-revs-file', '.git-blame-ignore-revs', 'a.md');
  expect(repo.findings()).toEqual([]);
});

test.for([
  ['no to a warning', [['Go on?', 'n']]],
  [
    'Ctrl-C in the list',
    [
      ['Go on?', ENTER],
      ['Untick each', `${DOWN}\x03`],
    ],
  ],
  [
    'Ctrl-C at the last question',
    [
      ['Go on?', ENTER],
      ['Untick each', ` ${ENTER}`],
      ['Add a footer', ENTER],
      ['"major"', '\x03'],
    ],
  ],
])('%s writes nothing at all', async ([, answers], { repo }) => {
  fill(repo);
  repo.bypass(T4, { 'post.njk': '<updated></updated>' });
  expect(await review(repo, answers)).toMatchObject({
    status: 2,
    unanswered: 0,
    output: expect.stringContaining('Nothing was written'),
  });
  expect(repo.status()).toBe('');
});

test('in a narrow window a commit is cut to fit, and Enter alone gives a plain backfill', async ({
  repo,
}) => {
  fill(repo);
  const { output, status } = await review(
    repo,
    [
      ['learnt', ENTER],
      ['"major"', ENTER],
    ],
    'stty cols 40; ',
  );
  const [line] = stripVTControlCharacters(output)
    .split(/\r?\n/)
    .filter((each) => each.includes('3 dates'));
  expect(line).toMatch(/3 dates {2}2023-05-03 {2}Sp.*…$/);
  expect(line.length).toBeLessThanOrEqual(40);
  expect([status, dates(repo), repo.git('ls-files', '--others')]).toEqual([0, [T3, T3, T3, T4], '']);
});

test('it needs a terminal, and init offers it', async ({ repo }) => {
  fill(repo);
  expect(repo.cli('--force', '--review')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('terminal'),
  });
  await onTerminal(repo, 'frontdate init', [
    ['Go ahead?', ENTER],
    ['older posts now?', 'y'],
    ['learnt', ENTER],
    ['"major"', ENTER],
  ]);
  expect(dates(repo)).toEqual([T3, T3, T3, T4]);
});

test('plain --force prints the same list, and its JSON has every commit', ({ repo }) => {
  const [, spelling, typo] = fill(repo);
  const { stderr } = repo.cli('--force', '--dry-run');
  expect(stderr).toMatch(
    new RegExp(
      `3 dates {2}2023-05-03 {2}Spell.*\\n.*"learnt" → "learned"\\n.* ${spelling}\\n.*--force --review`,
    ),
  );
  expect(stderr).not.toContain(typo);
  const { commits, ...rest } = JSON.parse(repo.frontdate('--force', '--format', 'json'));
  expect(rest).toMatchObject({ changed: { length: 4 }, warnings: [], problems: [] });
  expect(commits).toEqual([
    {
      id: spelling,
      time: T3,
      subject: expect.stringContaining('Spell'),
      dates: 3,
      replaced: 0,
      sample: '"learnt" → "learned"',
    },
    { id: typo, time: T4, subject: 'Typo', dates: 1, replaced: 0, sample: '"it" → "that"' },
  ]);
});
