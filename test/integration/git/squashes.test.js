// Honest work with branches keeps `--check` green.
import { expect } from 'vitest';
import { test, withHooks } from '../../support/init.js';
import { DRAFT, EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3, T4, T5, text } from '../../support/posts.js';

const OTHER = 'blog/other.md';
const ELSEWHERE = text('bread', { 20: 'Another one.' });
const modified = (site, file) => /modDatetime: (.*)/.exec(site.head(file))?.[1];

function onTopic(site, work) {
  site.git('switch', '-qc', 'topic');
  work();
  site.git('switch', '-q', 'main');
}

function squash(site, ...flags) {
  site.git('merge', '--squash', 'topic');
  site.gitOn(T4, 'commit', '-q', ...flags);
}

test('a dated edit that is squashed onto a later one is dated again', ({ site }) => {
  withHooks(site);
  onTopic(site, () => site.commit(T2, { [FILE]: post({ pub: T1, body: EDITED }) }));
  site.commit(T3, { [FILE]: post({ pub: T1, body: ELSEWHERE }) });
  squash(site, '--no-edit');
  expect([modified(site), site.findings()]).toEqual([T4, []]);
});

test.for([[['--no-edit']], [['-m', 'Tidy up']], [['--edit']]])(
  'a skipped typo stays undated in a squash with %j',
  ([flags], { site }) => {
    withHooks(site, { [FILE]: post({ pub: T1 }), [OTHER]: post({ pub: T1, body: text('jam') }) });
    onTopic(site, () => {
      site.commit(T2, { [FILE]: post({ pub: T1, body: EDITED }) }, '-m', '[skip dates]');
      site.edit(T3, OTHER, '--no-verify');
      site.bypass(T3, { 'blog/new.md': post({ body: text('oat') }) });
    });
    squash(site, ...flags);
    expect([modified(site), modified(site, OTHER), site.findings()]).toEqual([undefined, T4, []]);
  },
);

test('a deleted date stays out of the squash', ({ site }) => {
  withHooks(site);
  onTopic(site, () => {
    for (const time of [T2, T3]) site.commit(time, { [FILE]: post({ pub: T1, body: EDITED }) });
  });
  squash(site, '-m', 'Tidy up');
  expect([modified(site), site.findings()]).toEqual([undefined, []]);
});

test('a fixup drops the mark, and the finding says how to settle that', ({ site }) => {
  withHooks(site);
  site.bypass(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  const [, commit] = /put (\w+) on a line in \.git-blame-ignore-revs/.exec(site.cli('--check').stdout);
  site.write({ '.git-blame-ignore-revs': `${commit}\n` });
  expect(site.findings()).toEqual([]);
});

test.for([
  [T4, ['rebase', 'main'], []],
  ['2024-01-01T00:00:00Z', ['rebase', 'main'], [`stale ${FILE}`]],
])("a draft's edit of %s, rebased onto its publication", ([time, command, findings], { site }) => {
  withHooks(site, { [FILE]: post({ pub: T1, keys: DRAFT }) });
  onTopic(site, () => site.commit(time, { [FILE]: post({ pub: T1, keys: DRAFT, body: ELSEWHERE }) }));
  site.commit(T3, { [FILE]: post({ pub: T1 }) });
  site.git('switch', '-q', 'topic');
  site.gitOn('2024-02-01T00:00:00Z', ...command);
  expect(site.findings()).toEqual(findings);
});

test('an edit past the hook right after publication is still stale', ({ site }) => {
  withHooks(site, { [FILE]: post({ pub: T1, keys: DRAFT }) });
  site.commit(T2, { [FILE]: post({ pub: T1 }) });
  site.edit(T3, FILE, '--no-verify');
  expect(site.findings()).toEqual([`stale ${FILE}`]);
});

test.for([
  [undefined, true],
  [T1, true],
  [undefined, false],
  [T1, false],
])(
  'reverting the later of two merged edits keeps the earlier date (before: %s, merge driver: %s)',
  ([mod, hasDriver], { site }) => {
    withHooks(site, { [FILE]: post({ pub: T1, mod }) });
    onTopic(site, () => site.commit(T3, { [FILE]: post({ pub: T1, mod, body: ELSEWHERE }) }));
    site.commit(T2, { [FILE]: post({ pub: T1, mod, body: EDITED }) });
    site.gitOn(T4, 'merge', '-q', '--no-edit', 'topic');
    expect(site.head()).toBe(post({ pub: T1, mod: T3, body: EDITED_AGAIN }));
    if (!hasDriver) site.git('config', '--remove-section', 'merge.frontdate');
    site.gitOn(T5, 'revert', '--no-edit', 'topic');
    expect(site.findings()).toEqual(hasDriver ? [] : [`stale ${FILE}`]);
    site.frontdate('--force');
    expect(site.read()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
  },
);

test('the merge of a pull request whose title has the mark covers its commits', ({ site }) => {
  withHooks(site, { [FILE]: post({ pub: T1 }), [OTHER]: post({ pub: T1, body: text('jam') }) });
  onTopic(site, () => site.edit(T2, FILE, '--no-verify'));
  site.edit(T3, OTHER, '--no-verify');
  site.gitOn(T4, 'merge', '-q', '-m', 'Merge pull request #1 from a/topic\n\nTypos [skip dates]', 'topic');
  expect(site.findings()).toEqual([`stale ${OTHER}`]);
});

test.for([
  ['below a comment', (day) => `---\ndate: 2023-03-01\nlast_update:\n# keep current\n  date: ${day}\n---\n`],
  ['in a TOML table', (day) => `+++\ndate = 2023-03-01\n[last_update]\ndate = ${day}\n+++\n`],
  ['behind an alias', (day) => `---\ndate: 2023-03-01\nseen: &day ${day}\nlast_update:\n  date: *day\n---\n`],
])('a typed date %s counts for --check', ([, head], { repo }) => {
  repo.settings({ published: 'date', modified: ['last_update', 'date'] });
  repo.bypass(T1, { [FILE]: head('2023-03-02') + text() });
  repo.commit(T3, { [FILE]: head('2023-05-01') + EDITED });
  expect([repo.head(), repo.findings()]).toEqual([head('2023-05-01') + EDITED, []]);
});
