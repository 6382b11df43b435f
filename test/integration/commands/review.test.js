import { stripVTControlCharacters } from 'node:util';
import { expect } from 'vitest';
import { measureWidth } from '../../../src/terminal/output/width.js';
import { FILE, paragraph, post, T1, T2, T3, T4, text } from '../../support/posts.js';
import { test } from '../../support/repo.js';
import { DOWN, ENTER, onTerminal, UP } from '../../support/terminal.js';

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f'];
const AFTER_T4 = '2023-06-04T11:45:01Z';
const UPDATE = 'Wait a day before you cut it, because the crumb of a rye loaf needs that long to set. Truly!';

function append(repo, time, subject, endings) {
  for (const [name, ending] of Object.entries(endings))
    repo.add({ [`${name}.md`]: repo.read(`${name}.md`) + ending });
  repo.gitOn(time, 'commit', '-qnm', subject);
}

/** A real update to `a`, a sweep over five others, and then a typo in `a` and `f`. The site shows the date. */
function fill(repo) {
  const posts = NAMES.map((name) => [`${name}.md`, post({ pub: T1, body: text(name.repeat(9)) })]);
  repo.bypass(T1, { ...Object.fromEntries(posts), 'post.njk': '{{ modDatetime }}' });
  append(repo, T2, 'Say how long to wait', { a: `\n${UPDATE}\n` });
  append(repo, T3, 'Add a footer', Object.fromEntries(NAMES.slice(1).map((name) => [name, paragraph(20)])));
  append(repo, T4, 'Typo', { a: 'Oh.\n', f: 'Oh.\n' });
}

const dates = (repo) => NAMES.map((name) => /modDatetime: (.*)/.exec(repo.read(`${name}.md`))?.[1]);
const settings = (repo, folder = '.') => JSON.parse(repo.read(`${folder}/frontdate.config.json`));
const accept = (repo, ...args) => repo.frontdate('--force', '--review', '--yes', ...args);
const review = (repo, answers, before = '') =>
  onTerminal(repo, `${before}frontdate --force --review`, answers);
const TO_LIST = ['What now?', `${DOWN}${ENTER}`];

test('accepting writes the real update, and settles the rest', async ({ repo }) => {
  fill(repo);
  const { output, ...result } = await review(repo, [['What now?', ENTER]]);
  expect(result).toEqual({ status: 0, unanswered: 0 });
  expect(output).toMatch(
    /Suggested: 1 modified date and 0 published dates\.\s+Left out: 4 dates from commits to many.*\s+Left out: 1 date from edits that add under 15/,
  );
  expect(dates(repo)).toEqual([T2, undefined, undefined, undefined, undefined, undefined]);
  expect(settings(repo)).toEqual({ ignoreBefore: AFTER_T4 });
  expect(repo.status()).toBe(' M a.md\n?? frontdate.config.json\n');
  repo.git('add', '.');
  repo.commit('2023-08-01T00:00:00Z');
  accept(repo);
  repo.frontdate('--force');
  expect([repo.findings(), repo.status()]).toEqual([[], '']);
});

test('in the list a sweep is ticked together, and an unticked post stays as it is', async ({ repo }) => {
  fill(repo);
  repo.beforeGit('log', 'echo log >> ../logs');
  const { output, ...result } = await review(repo, [TO_LIST, ['1 of 6 ticked', `${DOWN} ${DOWN} ${ENTER}`]]);
  expect(result).toEqual({ status: 0, unanswered: 0 });
  expect(output).toMatch(/\[x\] a\.md\s+updated 2023-04-02 {2}\+20 words {2}commit: Say how long to wait/);
  expect(output).toContain(`added "${UPDATE}"`);
  expect(dates(repo)).toEqual([undefined, T3, T3, T3, T3, undefined]);
  expect(repo.read('../logs')).toBe('log\n');
  expect(repo.findings()).toEqual([]);
});

test.for([
  ['Cancel', [['What now?', `${UP}${ENTER}`]]],
  ['Ctrl-C at the summary', [['What now?', '\x03']]],
  ['Ctrl-C in the list', [TO_LIST, ['ticked', ' \x03']]],
])('%s writes nothing at all', async ([, answers], { repo }) => {
  fill(repo);
  const output = expect.stringContaining('Nothing was written');
  expect(await review(repo, answers)).toEqual({ status: 2, unanswered: 0, output });
  expect(repo.status()).toBe('');
});

test('it asks whether to go on only where writing would do harm', async ({ repo }) => {
  fill(repo);
  repo.write({ 'list.js': 'posts.sort((a, b) => b.modDatetime - a.modDatetime)' });
  expect(await review(repo, [['Date the older posts anyway?', ENTER]])).toMatchObject({
    status: 2,
    unanswered: 0,
  });
  repo.write({ 'list.js': '', 'post.njk': '' });
  const { output, status } = await review(repo, [['What now?', ENTER]]);
  expect([status, output.split('Nothing in this repository shows').length]).toEqual([0, 2]);
});

test('a narrow window has every part of a row, cut to fit', async ({ repo }) => {
  fill(repo);
  const { output } = await review(repo, [TO_LIST, ['space ticks', ENTER]], 'stty cols 36 rows 12; ');
  const screen = stripVTControlCharacters(output).split('1 of 6')[1].split('space ticks')[0];
  expect(screen).toMatch(
    /a\.md\s+updated 2023-04-02\s+\+20 words\s+commit: Say how.*\s+added "Wait a day.*…/,
  );
  expect(screen.split('\r\n').length).toBeLessThan(12);
  expect(Math.max(...screen.split('\r\n').map(measureWidth))).toBeLessThan(36);
});

test('a list of 1,000 posts is drawn one screen at a time', async ({ repo }) => {
  const all = (ending) =>
    Object.fromEntries(
      Array.from({ length: 1000 }, (_, n) => [
        `p${1000 + n}.md`,
        post({ pub: T1, body: `Post ${n}.${ending}` }),
      ]),
    );
  repo.bypass(T1, all(''));
  repo.bypass(T2, all(' Thanks!'));
  const answers = [TO_LIST, ['0 of 1000 ticked', ` ${UP}`], ['p1999.md', ` ${ENTER}`]];
  const { output, status } = await review(repo, answers);
  expect([status, repo.status().match(/^ M/gm).length]).toEqual([0, 999]);
  expect(repo.read('p1999.md')).not.toContain('modDatetime');
  expect(output.length).toBeLessThan(30_000);
});

test('a typed date shows as old → new, and gives way only if it is ticked', async ({ repo }) => {
  repo.bypass(T1, {
    [FILE]: post({ pub: T1, mod: T2 }),
    'copy.md': post({ pub: T1, mod: T1, body: text('rye') }),
  });
  append(repo, T3, 'More', { 'blog/post': paragraph(30), copy: paragraph(30) });
  append(repo, T4, 'Typo', { 'blog/post': 'Oh.\n' });
  const { changed } = JSON.parse(accept(repo, '--dry-run', '--format', 'json'));
  expect([changed.map(({ file }) => file), repo.status()]).toEqual([['copy.md'], '']);
  await review(repo, [TO_LIST, ['2023-04-02 → 2023-05-03', `${UP} ${ENTER}`]]);
  expect(repo.read()).toContain(`modDatetime: ${T3}`);
});

test('a missing published date is suggested, and an edit of the first day is not', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  append(repo, '2023-03-02T07:00:00Z', 'More', { 'blog/post': paragraph(30) });
  accept(repo);
  expect(repo.read()).toBe(post({ pub: T1, body: text() + paragraph(30) }));
});

test('without a terminal it needs --yes, and a dry run shows the setting too', ({ repo }) => {
  fill(repo);
  expect(repo.cli('--force', '--review')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--yes'),
  });
  expect(repo.cli('--force', '--yes').status).toBe(2);
  expect(accept(repo, '--dry-run')).toMatch(/\+modDatetime: 2023-04-02.*\+ {2}"ignoreBefore"/s);
  expect(repo.status()).toBe('');
});

test('init ends with the review, and prints each warning once', async ({ repo }) => {
  fill(repo);
  repo.bypass(T4, { 'post.njk': '' });
  const { output, status } = await onTerminal(repo, 'frontdate init', [
    ['a typo', ENTER],
    ['Go ahead?', ENTER],
    ['What now?', ENTER],
  ]);
  expect([status, dates(repo)[0], output.split('Nothing in this repository shows').length]).toEqual([
    0,
    T2,
    2,
  ]);
});

test('a review of some posts settles no others', ({ repo }) => {
  const files = ['a/[x].md', 'a/x.md', 'a/y.md', 'b/c.md'];
  const all = (ending) =>
    Object.fromEntries(files.map((file) => [file, post({ pub: T1, body: `${file}${ending}` })]));
  repo.bypass(T1, all(''));
  repo.bypass(T4, all(' Oh.'));
  const own =
    '{\n\t"frontdate": {\n\t\t"overrides": [\n\t\t\t{"include": "a",   "onAdd": "keep"}\n\t\t]\n\t}\n}\n';
  repo.write({ 'package.json': own });
  accept(repo, 'a/[x].md', 'b');
  expect(repo.findings()).toEqual(['stale a/x.md', 'stale a/y.md']);
  expect(repo.read('package.json').replace(/,\n.*ignoreBefore.*/, '')).toBe(own);
  repo.bypass('2023-08-01T00:00:00Z', all(' Oh no.'));
  accept(repo);
  expect(repo.findings()).toEqual([]);
});

test("one site's review writes that site's settings", ({ repo }) => {
  const site = (ending) => ({
    'hugo.toml': '',
    'content/posts/a.md': `---\ndate: 2020-01-01\n---\nText.${ending}`,
  });
  const both = (ending) =>
    Object.fromEntries(
      ['one', 'two'].flatMap((name) =>
        Object.entries(site(ending)).map(([file, content]) => [`${name}/${file}`, content]),
      ),
    );
  repo.bypass(T1, both(''));
  repo.bypass(T4, both(' Oh.'));
  accept(repo, 'one');
  expect([settings(repo, 'one'), repo.findings()]).toEqual([
    { ignoreBefore: AFTER_T4 },
    ['stale two/content/posts/a.md'],
  ]);
});

test('a post that cannot be read is not settled', ({ repo }) => {
  fill(repo);
  repo.write({ 'f.md': '---\ntitle: [\n---\n' });
  expect(repo.cli('--force', '--review', '--yes').status).toBe(1);
  repo.git('checkout', 'f.md');
  expect(repo.findings()).toEqual(['stale f.md']);
});

test("--stage stages the setting, and none of the file's other changes", ({ repo }) => {
  fill(repo);
  repo.bypass(T4, { 'frontdate.config.json': '{"onAdd": "keep"}' });
  repo.write({ 'frontdate.config.json': '{"onAdd": "overwrite"}' });
  accept(repo, '--stage');
  expect(JSON.parse(repo.staged('frontdate.config.json'))).toEqual({ onAdd: 'keep', ignoreBefore: AFTER_T4 });
  expect(settings(repo)).toEqual({ onAdd: 'overwrite', ignoreBefore: AFTER_T4 });
});

test('the setting covers a commit of this very second, and never lies in the future', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }) });
  repo.add({ [FILE]: `${repo.read()}Oh.\n` });
  repo.git('commit', '-qnm', 'Typo');
  accept(repo);
  expect(repo.findings()).toEqual([]);
  repo.edit('2090-01-01T00:00:00Z', FILE, '--no-verify');
  accept(repo);
  expect(Date.parse(settings(repo).ignoreBefore)).toBeLessThanOrEqual(Date.now());
});

test('plain --force says how to overrule it, and its JSON has every commit', ({ repo }) => {
  fill(repo);
  const { stderr } = repo.cli('--force', '--dry-run');
  expect(stderr).toMatch(new RegExp(`--force --review\\n.*"ignoreBefore": "${AFTER_T4}"`));
  const { commits, ...rest } = JSON.parse(repo.frontdate('--force', '--format', 'json'));
  expect(rest).toMatchObject({ changed: { length: 6 }, warnings: [], problems: [] });
  const [footer, typo] = ['HEAD~', 'HEAD'].map((name) => repo.git('rev-parse', name).trim());
  expect(commits).toEqual([
    {
      id: footer,
      time: T3,
      subject: 'Add a footer',
      dates: 4,
      replaced: 0,
      sample: expect.stringMatching(/^added "Newa newb /),
    },
    {
      id: typo,
      time: T4,
      subject: 'Typo',
      dates: 2,
      replaced: 0,
      sample: expect.stringContaining('Truly! Oh."'),
    },
  ]);
});

test("a page's only date comes from its newest edit, however small", ({ repo }) => {
  repo.bypass(T1, { 'a.md': post(), 'frontdate.config.json': '{"published": false}' });
  append(repo, T2, 'More', { a: paragraph(30) });
  append(repo, T3, 'Port', { a: '8443\n' });
  accept(repo);
  expect(repo.read('a.md')).toContain(`modDatetime: ${T3}`);
});

test.for([
  [19, T1],
  [20, undefined],
])('the published date that one commit gives to %i posts is %s', async ([count, pub], { repo }) => {
  repo.bypass(
    T1,
    Object.fromEntries(Array.from({ length: count }, (_, n) => [`p${n}.md`, post({ body: `Post ${n}.\n` })])),
  );
  append(repo, T3, 'More', { p0: paragraph(30) });
  const body = `Post 0.\n${paragraph(30)}`;
  accept(repo);
  expect([repo.read('p0.md'), repo.read('p1.md')]).toEqual([
    post({ pub, mod: T3, body }),
    post({ pub, body: 'Post 1.\n' }),
  ]);
  if (pub) return;
  repo.must('sh', ['-c', 'git checkout -q . && rm frontdate.config.json']);
  await review(repo, [TO_LIST, ['as an import does', `${DOWN}${DOWN} ${ENTER}`]]);
  expect(repo.read('p0.md')).toBe(post({ pub: T1, mod: T3, body }));
});

test('a row shows the words that were removed, and a change at the end of a long line', async ({ repo }) => {
  const code = (end) => `\n\`\`\`\nrun(${'argument.'.repeat(20)}${end})\n\`\`\`\n`;
  repo.bypass(T1, { 'a.md': post({ pub: T1, body: code('old') }) });
  repo.bypass(T2, { 'a.md': post({ pub: T1, body: code('new') }) });
  const { output } = await review(repo, [TO_LIST, ['space ticks', ENTER]], 'stty cols 50; ');
  expect(output).toMatch(/\+1 word, −1.*\.old\)".*\.new\)"/s);
});
