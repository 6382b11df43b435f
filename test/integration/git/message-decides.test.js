// After each commit that the writer makes, its dates agree with its message.
import fs from 'node:fs';
import { expect } from 'vitest';
import { desktopPath, test, withHooks } from '../../support/init.js';
import { DRAFT, EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3, T4, text } from '../../support/posts.js';
import { when } from '../../support/repo.js';

const OTHER = 'blog/other.md';
const SKIP = 'Typo [skip dates]';
const UPDATE = 'It matters [Update Dates]';
const TRAILER = 'Frontdate: [skip dates] for the posts without a new date';
const SMALL = text().replace('bread 3:', 'loaf 3:');
const settings = (value) => ({ 'frontdate.config.json': JSON.stringify(value) });
const modified = (site, file) => /modDatetime: (.*)/.exec(site.head(file))?.[1];
const message = (site) => site.git('log', '-1', '--format=%B').trim();
const twoPosts = (site, more) =>
  withHooks(site, { [FILE]: post({ pub: T1 }), [OTHER]: post({ pub: T1, body: text('jam') }), ...more });

function commit(site, time, subject, files = {}, ...flags) {
  site.add(files);
  const result = site.exec('git', ['commit', '-qm', subject, ...flags], time && when(time));
  expect(result.status, result.output).toBe(0);
  return result.output;
}

test.for([
  ['a small edit', { edits: 'major' }, { body: SMALL }],
  ['an edit within gracePeriod', { gracePeriod: '60d' }, { body: EDITED }],
  ['a change of layout', {}, { body: text().replace('.\n', '. ') }],
])('[update dates] dates %s, in the hook and in history', ([, given, change], { site }) => {
  twoPosts(site, settings(given));
  const edit = { [FILE]: post({ pub: T1, ...change }) };
  commit(site, T2, 'No mark', edit);
  expect([modified(site), site.findings()]).toEqual([undefined, []]);
  commit(site, T2, UPDATE, {}, '--amend');
  expect([modified(site), modified(site, OTHER), site.status(), site.findings()]).toEqual([
    T2,
    undefined,
    '',
    [],
  ]);

  site.git('reset', '-q', '--hard', 'HEAD~');
  site.add(edit);
  site.gitOn(T3, '-c', 'core.hooksPath=/dev/null', 'commit', '-qm', UPDATE);
  expect(site.findings()).toEqual([`stale ${FILE}`]);
  for (const flags of [[], ['--landed', 'HEAD~'], ['--review', '--yes']])
    expect(site.frontdate('--force', '--dry-run', ...flags)).toContain(`+modDatetime: ${T3}`);
  site.settings({ ...given, ignoreBefore: T2 });
  expect(site.findings()).toEqual([`stale ${FILE}`]);
});

test.for([
  [UPDATE, T2],
  ['No mark', undefined],
  [`${UPDATE} [skip dates]`, undefined],
])('with --no-verify, %j gives %s', ([subject, date], { site }) => {
  withHooks(site);
  commit(site, T2, subject, { [FILE]: post({ pub: T1, body: EDITED }) }, '--no-verify');
  expect([modified(site), site.status()]).toEqual([date, '']);
});

test('an amend with --no-verify that drops the mark writes no date', ({ site }) => {
  withHooks(site);
  commit(site, T2, SKIP, { [FILE]: post({ pub: T1, body: EDITED }) });
  commit(site, T2, 'No mark', {}, '--amend', '--no-verify');
  expect(modified(site)).toBeUndefined();
});

test('[update dates] works from a client without Node, and only in the folders that the hook dates', ({
  site,
}) => {
  const files = (body) => ({
    'a/blog/p.md': post({ pub: T1, body }),
    'b/blog/p.md': post({ pub: T1, body }),
  });
  site.bypass(T1, {
    ...files(text()),
    'a/frontdate.config.json': '{"edits": "major"}',
    'b/frontdate.config.json': '{}',
  });
  site.at('a').frontdate('init');
  site.add(files(SMALL));
  site.must('git', ['commit', '-qm', UPDATE], { ...when(T2), PATH: desktopPath(site) });
  expect([modified(site, 'a/blog/p.md'), modified(site, 'b/blog/p.md')]).toEqual([T2, undefined]);
});

test('two plain lines are a whole set-up', ({ repo }) => {
  repo.script(repo.path('.git/hooks/post-commit'), 'frontdate --post-commit');
  repo.commit(T1, { [FILE]: post() });
  commit(repo, T2, SKIP, { [FILE]: post({ pub: T1, body: EDITED }) });
  expect(modified(repo)).toBeUndefined();
  commit(repo, T2, 'An update', {}, '--amend');
  expect([modified(repo), repo.status()]).toEqual([T2, '']);
});

test('an amend that is too quick for pre-commit to notice still obeys', ({ site }) => {
  withHooks(site, { [FILE]: post({ pub: T1, mod: T1 }) });
  commit(site, T2, 'Edit', { [FILE]: post({ pub: T1, mod: T1, body: EDITED }) });
  commit(site, T3, 'Edit', { [FILE]: post({ pub: T1, body: EDITED }) }, '--amend', '--reset-author');
  expect([modified(site), message(site), site.status()]).toEqual([T1, `Edit\n\n${TRAILER}`, '']);

  site.edit(T3, FILE);
  commit(site, T4, SKIP, { [FILE]: `${site.read()}More.\n` }, '--amend', '--reset-author');
  expect([modified(site), site.status()]).toEqual([T1, '']);
});

test('an amend that keeps [skip dates] takes back only what the hook wrote during it', ({ site }) => {
  twoPosts(site);
  commit(site, T2, SKIP, { [OTHER]: `${site.read(OTHER)}Typo.\n` });
  site.edit(T3, FILE);
  site.must('git', ['rebase', '-qi', 'HEAD~2'], { GIT_SEQUENCE_EDITOR: "sed -i '2s/^pick/squash/'" });
  site.add({ [FILE]: `${site.read()}More.\n`, [OTHER]: `${site.read(OTHER)}More.\n` });
  site.git('commit', '-q', '--amend', '--no-edit');
  expect([modified(site), modified(site, OTHER), site.status()]).toEqual([T3, undefined, '']);
});

test('frontdate restores its own trailer, until an amend adds [update dates]', ({ site }) => {
  withHooks(site);
  const typo = { [FILE]: post({ pub: T1, body: EDITED }) };
  commit(site, T2, 'Edit', typo);
  commit(site, T2, 'Edit', typo, '--amend');
  commit(site, T2, 'Typo', {}, '--amend');
  expect([modified(site), message(site)]).toEqual([undefined, `Typo\n\n${TRAILER}`]);
  commit(site, T2, `${UPDATE}\n\n${TRAILER}`, {}, '--amend');
  expect([modified(site), message(site)]).toEqual([T2, UPDATE]);
});

test.for([SKIP, 'a date taken out'])('after %s, the next commit starts afresh', (how, { site }) => {
  withHooks(site, { [FILE]: post({ pub: '2023-03-01' }) });
  const typo = (mod) => ({ [FILE]: post({ pub: '2023-03-01', mod, body: EDITED }) });
  commit(site, T2, how, typo());
  if (how !== SKIP) commit(site, T2, how, typo(), '--amend');
  commit(site, T3, 'Typed', typo('2023-04-02'));
  expect(modified(site)).toBe('2023-04-02');
  site.git('reset', '-q', '--hard', 'HEAD~2');
  commit(site, T4, 'Again', typo());
  expect([modified(site), message(site)]).toEqual(['2023-06-04', 'Again']);
});

test('the same edit on another branch is dated', ({ site }) => {
  withHooks(site);
  const edit = { [FILE]: post({ pub: T1, body: EDITED }) };
  commit(site, T2, 'Edit', edit);
  site.git('switch', '-qc', 'again', 'HEAD~');
  commit(site, T3, 'Edit', edit);
  expect(modified(site)).toBe(T3);
});

test.for(['[skip dates]', 'taking it out'])(
  'behind a formatter, %s works after a stopped commit',
  (how, { site }) => {
    withHooks(site);
    const format = `sed -i -E 's/ +$//; s/^(modDatetime: )([^"].*)/\\1"\\2"/' ${FILE}; git add ${FILE}\n`;
    fs.appendFileSync(site.path('.git/hooks/pre-commit'), format);
    site.abort(T2, { [FILE]: post({ pub: T1, body: `${EDITED}More.  \n` }) });
    expect(site.staged()).toContain(`"${T2}"`);
    const formatted = post({ pub: T1, body: `${EDITED}More.\n` });
    commit(site, T3, how, how === 'taking it out' ? { [FILE]: formatted } : {});
    expect([site.head(), site.findings()]).toEqual([formatted, []]);
  },
);

test('a leftover backup of lint-staged does not stop a date from being taken out', ({ site }) => {
  twoPosts(site);
  site.write({ [OTHER]: 'Old work.\n' });
  site.git('stash', '-qm', 'lint-staged automatic backup');
  const typo = { [FILE]: post({ pub: T1, body: EDITED }) };
  site.abort(T2, typo);
  commit(site, T3, 'Typo', typo);
  expect(site.head()).toBe(typo[FILE]);
});

test.for([SKIP, 'a date taken out'])('%s survives a cherry-pick with a conflict', (how, { site }) => {
  withHooks(site);
  site.git('switch', '-qc', 'topic');
  const typo = { [FILE]: post({ pub: T1, body: EDITED }) };
  commit(site, T3, how, typo);
  if (how !== SKIP) commit(site, T3, how, typo, '--amend');
  site.git('switch', '-q', 'main');
  commit(site, T2, 'Edit', { [FILE]: post({ pub: T1, body: SMALL }) });
  expect(site.exec('git', ['cherry-pick', 'topic']).status).toBe(1);
  site.add({ [FILE]: post({ pub: T1, mod: T2, body: EDITED_AGAIN }) });
  site.git('cherry-pick', '--continue');
  expect([modified(site), site.findings()]).toEqual([T2, []]);
});

test("the deletion of a date survives a host's squash, and why shows the other edit", ({ site }) => {
  twoPosts(site);
  commit(site, T2, 'Edit', { [FILE]: post({ pub: T1, body: EDITED }) });
  commit(site, T3, 'Undate', {
    [FILE]: post({ pub: T1, body: EDITED }),
    [OTHER]: `${site.read(OTHER)}More.\n`,
  });
  const joined = `Both (#1)\n\n* Edit\n\n* ${message(site)}`;
  site.git('reset', '-q', '--soft', 'HEAD~2');
  site.gitOn(T4, '-c', 'core.hooksPath=/dev/null', 'commit', '-qm', joined);
  const { posts } = JSON.parse(site.frontdate('why', '--format', 'json'));
  expect([site.findings(), posts.map(({ commits }) => commits[0].verdict)]).toEqual([
    [],
    ['edit', 'skipped'],
  ]);
});

test('why does not call a changed word layout', ({ site }) => {
  withHooks(site, { [FILE]: post({ pub: T1 }), ...settings({ edits: 'major' }) });
  expect(commit(site, T2, 'Word', { [FILE]: post({ pub: T1, body: SMALL }) })).toContain(
    'only with [update dates]',
  );
  expect(site.frontdate('why')).toMatch(/small edit +Word/);
  expect(JSON.parse(site.frontdate('why', '--format', 'json')).posts[0].commits[0].verdict).toBe('layout');
});

test.for([
  ['both marks', (site) => commit(site, T2, `${SKIP} [update dates]`), /both marks/],
  ['a list', (site) => commit(site, T2, `Two\n\n* ${SKIP}\n\n* More`), /move the mark to the first line/],
  [
    'a draft',
    (site) => commit(site, T2, UPDATE, { [FILE]: post({ pub: T1, keys: DRAFT, body: EDITED }) }),
    /gives no date to blog\/post.md/,
  ],
  [
    'FRONTDATE=0',
    (site) => site.exec('git', ['commit', '-m', UPDATE], { FRONTDATE: '0' }).output,
    /FRONTDATE=0 overrides/,
  ],
  [
    'a rebase',
    (site) => {
      commit(site, T2, 'Edit');
      const editors = {
        GIT_SEQUENCE_EDITOR: 'sed -i s/^pick/reword/',
        GIT_EDITOR: "sed -i '1s/$/ [skip dates]/'",
      };
      return site.exec('git', ['rebase', '-qi', 'HEAD~'], editors).output;
    },
    /stays as it is.*rebase.*let git finish/,
  ],
  [
    'a merge',
    (site) => {
      site.git('switch', '-qc', 'topic');
      commit(site, T2, 'Edit');
      site.git('switch', '-q', 'main');
      return site.exec('git', ['merge', '--no-ff', '-m', UPDATE, 'topic']).output;
    },
    /merge commit changes no dates/,
  ],
])('a mark that is not obeyed gets a line: %s', ([, act, line], { site }) => {
  withHooks(site);
  site.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  expect(act(site)).toMatch(line);
});

test('the hook decides from the staged text whether a file is a post', ({ repo }) => {
  const home = (keys, body) => `---\ntitle: Home\n${keys}---\n${body}`;
  repo.bypass(T1, { 'hugo.toml': '', 'content/_index.md': home('lastmod: 2023-03-01\n', text()) });
  repo.add({ 'content/_index.md': home('lastmod: 2023-03-01\n', EDITED) });
  repo.write({ 'content/_index.md': home('', EDITED) });
  repo.commit(T2);
  expect(repo.head('content/_index.md')).toBe(home('lastmod: 2023-04-02\n', EDITED));
});
