import { expect } from 'vitest';
import { DRAFT, EDITED, FILE, paragraph, post, T1, T2, T3, T4, T5, text } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const OTHER = 'blog/other.md';

/** An undated post and a dated one, each edited at T2 past the hook. */
function fill(repo, ignoreBefore = T3) {
  repo.bypass(T1, { [FILE]: post(), [OTHER]: post({ pub: T1, body: text('rye') }) });
  repo.bypass(T2, { [FILE]: post({ body: EDITED }), [OTHER]: `${repo.read(OTHER)}More.\n` });
  repo.bypass(T3, { 'frontdate.config.json': JSON.stringify({ ignoreBefore }) });
}

test.for([
  ['2023-04-02T09:15:01Z', 0],
  [T2, 3],
  ['2023-04-02T11:15:01+02:00', 0],
  ['2023-04-03', 0],
  ['2023-04-02', 3],
])('with %s, --check has %i findings', ([time, count], { repo }) => {
  fill(repo, time);
  expect(repo.findings()).toHaveLength(count);
});

test('--force writes nothing, --overwrite counts as before, and why marks the commits', ({ repo }) => {
  fill(repo);
  repo.frontdate('--force');
  expect(repo.status()).toBe('');
  expect(repo.frontdate('why', FILE)).toMatch(/edit +Work {2}\(ignored\)/);
  repo.frontdate('--force', '--overwrite');
  expect(repo.read()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
});

test.for([[[]], [['--no-verify']]])(
  'a later edit (%j) still gets the published date from old history',
  ([flags], { repo }) => {
    fill(repo);
    repo.edit(T4, FILE, ...flags);
    expect(repo.findings()).toEqual(flags.length > 0 ? [`missing ${FILE}`, `stale ${FILE}`] : []);
    repo.frontdate('--force');
    expect(repo.read()).toContain(`pubDatetime: ${T1}\nmodDatetime: ${T4}\n`);
  },
);

test('a later move or clean-up leaves a post settled, and an edit before that move does not', ({ repo }) => {
  fill(repo);
  repo.edit(T4, OTHER, '--no-verify');
  repo.git('mv', OTHER, 'blog/moved.md');
  repo.bypass(T5, { [FILE]: repo.read().replace('\n---\n', '\nlayout: wide\n---\n') });
  expect(repo.findings()).toEqual(['stale blog/moved.md']);
});

test('a shallow clone that reaches back to that time is enough', ({ repo }) => {
  fill(repo);
  repo.edit(T4, OTHER, '--no-verify');
  const clone = repo.clone('--depth=3');
  expect(clone.findings()).toEqual([`stale ${OTHER}`]);
  clone.git('fetch', '-q', '--depth=1');
  expect(clone.cli('--check').stderr).toContain('shallow');
});

test('it works in overrides, and a page with one date gets none', ({ repo }) => {
  repo.bypass(T1, { 'a/a.md': post(), 'b/b.md': post({ body: text('rye') }) });
  repo.settings({ published: false, overrides: [{ include: 'a', ignoreBefore: T2 }] });
  repo.frontdate('--force');
  expect(repo.git('diff', '--name-only')).toBe('b/b.md\n');
});

test('a value that is no time is an error with its line', ({ repo }) => {
  fill(repo, 'last week');
  expect(repo.cli('--check')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/json:1: "ignoreBefore" must be a day/),
  });
});

test('--landed takes from older history only a missing published date of a post that the push edits', ({
  repo,
}) => {
  const typed = post({ pub: T1, mod: T2, body: text('typed') });
  repo.bypass(T1, {
    [FILE]: post(),
    'typed.md': typed,
    'undated.md': post({ body: text('oat') }),
    'draft.md': post({ pub: T1, keys: DRAFT, body: text('rye') }),
  });
  repo.bypass(T3, { 'typed.md': `${typed}More.\n`, 'draft.md': post({ pub: T1, body: text('rye') }) });
  repo.settings({ overrides: [{ include: FILE, ignoreBefore: T5 }] });
  const tagged = (file) => [file, repo.read(file).replace('title', 'tags: [a]\ntitle')];
  repo.bypass(T4, {
    ...Object.fromEntries(['typed.md', 'undated.md', 'draft.md'].map(tagged)),
    [FILE]: post({ body: EDITED }),
  });
  repo.frontdate('--force', '--landed', 'HEAD~');
  expect([repo.git('diff', '--name-only'), repo.read()]).toEqual([
    `${FILE}\n`,
    post({ pub: T1, mod: T4, body: EDITED }),
  ]);
});

test('--check --since passes on the rename of an old undated post', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  repo.git('mv', FILE, OTHER);
  repo.commit(T2);
  expect([repo.findings('--since', 'HEAD~'), repo.findings()]).toEqual([[], [`missing ${OTHER}`]]);
});

test.for([
  ['hugo.toml', 'content/'],
  ['.eleventy.js', ''],
  ['astro.config.mjs', 'src/pages/'],
  ['package.json', ''],
])('under %s a new dated page does not turn an old one into a finding', ([marker, folder], { repo }) => {
  const page = (keys, topic) => `---\n${keys}\n---\n${text(topic)}`;
  repo.commit(T1, {
    [marker]: '',
    [`${folder}about.md`]: page('title: About', 'us'),
    [`${folder}posts/a.md`]: page('date: 2020-01-01', 'rye'),
  });
  repo.edit(T2, `${folder}about.md`);
  repo.commit(T3, { [`${folder}now.md`]: page('date: 2023-05-03', 'now') });
  expect(repo.findings()).toEqual([]);
  repo.bypass(T4, { [`${folder}posts/b.md`]: page('title: B', 'oat') });
  expect(repo.findings()).toEqual([`missing ${folder}posts/b.md`]);
});

test('the commit that brings the setting is covered, and the next one is not', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }), [OTHER]: post({ pub: T1, body: text('rye') }) });
  repo.bypass(T4, {
    [FILE]: post({ pub: T1, body: EDITED }),
    'frontdate.config.json': JSON.stringify({ ignoreBefore: T3 }),
  });
  repo.edit(T5, OTHER, '--no-verify');
  expect([repo.findings(), repo.findings('--since', 'HEAD~2')]).toEqual([
    [`stale ${OTHER}`],
    [`stale ${OTHER}`],
  ]);
});

test('under --since, an old commit that lands after the setting counts', ({ repo }) => {
  fill(repo, T4);
  repo.edit(T3, OTHER, '--no-verify');
  expect([repo.findings(), repo.findings('--since', 'HEAD~')]).toEqual([[], [`stale ${OTHER}`]]);
});

test('a shallow clone that ends at a picked commit cannot pass', ({ repo }) => {
  fill(repo);
  repo.edit(T4, OTHER, '--no-verify');
  repo.must('git', ['commit', '-qm', 'Picked', '--allow-empty'], {
    GIT_AUTHOR_DATE: T2,
    GIT_COMMITTER_DATE: T5,
  });
  expect(repo.clone('--depth=1').cli('--check').status).toBe(2);
});

test.for([600_000, 3 * 86_400_000])(
  'a review settles a commit whose clock ran %i ms fast',
  (ahead, { repo }) => {
    repo.bypass(T1, { [FILE]: post({ pub: T1 }), [OTHER]: post({ pub: T1, body: text('rye') }) });
    repo.bypass(new Date(Date.now() + ahead).toISOString(), {
      [FILE]: post({ pub: T1, body: EDITED }),
      [OTHER]: repo.read(OTHER) + paragraph(30),
    });
    repo.frontdate('--force', '--review', '--yes');
    expect([repo.findings(), repo.read()]).toEqual([[], post({ pub: T1, body: EDITED })]);
  },
);

test.for([[[]], [[FILE]]])(
  'a post stays settled when it is renamed after a review of %j',
  ([paths], { repo }) => {
    repo.bypass(T1, { [FILE]: post({ pub: T1 }), [OTHER]: post({ pub: T1, body: text('rye') }) });
    repo.bypass(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
    repo.frontdate('--force', '--review', '--yes', '--stage', ...paths);
    repo.commit(T3);
    repo.git('mv', FILE, 'blog/loaf.md');
    repo.commit(T4);
    expect(repo.findings()).toEqual([]);
  },
);
