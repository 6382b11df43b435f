// frontdate uses the dates that a site has, under the site's own names.
import { expect } from 'vitest';
import { guessRole } from '../../../src/core/rules/key-words.js';
import { T1, T2 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const page = (keys, text = 'Text.') => `---\ntitle: A\n${keys}\n---\n${text}\n`;
const pages = (folder, keys) =>
  Object.fromEntries([...'abc'].map((name) => [`${folder}/${name}.md`, page(keys, name)]));
const readKeys = (repo, file) => repo.head(file).split('---\n')[1].replace('title: A\n', '').trim();
const HUGO = { 'hugo.toml': '', 'layouts/single.html': '{{ .Lastmod }}' };

test.for([
  ['modificationDate', 'modified'],
  ['kit.last_content_updated', 'modified'],
  ['date_of_last_revision', 'modified'],
  ['meta.date', 'published'],
  ['firstPublishedAt', 'published'],
  ['source.last_updated', 'unclear'],
  ['event.date', undefined],
  ['registrationDate', undefined],
  ['expiryDate', undefined],
])('by its words, %s is %s', ([key, role]) => {
  expect(guessRole(key.split('.'))).toBe(role);
});

test.for([
  ['meta:\n  date: 2021-01-31', {}, 'meta:\n  date: 2021-01-31\n  updated: 2023-04-02'],
  ['modificationDate: January 10th, 2020', {}, 'modificationDate: April 2nd, 2023'],
  ['ms.date: 01/23/2020', {}, 'ms.date: 04/02/2023'],
  [
    'date: 2020-01-01\nkit:\n  last_content_updated: 2020-01-02',
    {},
    'date: 2020-01-01\nkit:\n  last_content_updated: 2023-04-02',
  ],
  [
    'date: 2020-01-01\nevent:\n  date: 2020-01-02',
    {},
    'date: 2020-01-01\nupdated: 2023-04-02\nevent:\n  date: 2020-01-02',
  ],
  [
    'date: 2020-01-01',
    { 'a.jsx': 'const { title, updatedAt } = post;' },
    'date: 2020-01-01\nupdatedAt: 2023-04-02',
  ],
  [
    'date: 2020-01-01',
    { 'a.vue': '{{ article.modificationDate }}' },
    'date: 2020-01-01\nmodificationDate: 2023-04-02',
  ],
])('after init, an edit of %j beside %j gives %j', ([keys, files, expected], { repo }) => {
  repo.bypass(T1, { ...pages('posts', keys), ...files });
  repo.frontdate('init', '--yes');
  expect(repo.frontdate('init', '--yes')).toContain('Nothing to change.');
  repo.git('add', '.');
  repo.edit(T2, 'posts/a.md');
  expect([readKeys(repo, 'posts/a.md'), repo.findings()]).toEqual([expected, []]);
});

test('without init, such a key stays as it is, and the date that the hook wrote instead covers the edit', ({
  repo,
}) => {
  repo.bypass(T1, pages('posts', 'date: 2020-01-01\nmodificationDate: 2020-01-02'));
  repo.edit(T2, 'posts/a.md');
  expect(readKeys(repo, 'posts/a.md')).toBe(
    'date: 2020-01-01\nupdated: 2023-04-02\nmodificationDate: 2020-01-02',
  );
  expect(repo.frontdate('init', '--yes')).toContain('keep their modified date in modificationDate');
  expect(repo.findings('posts/a.md')).toEqual([]);
  repo.frontdate('--force');
  expect(repo.read('posts/a.md')).toContain('modificationDate: 2023-04-02');
});

test('a key of one collection is not given to the others', ({ repo }) => {
  repo.bypass(T1, {
    ...pages('posts', 'date: 2020-01-01'),
    ...pages('news', 'date: 2020-01-01\nmodificationDate: 2020-01-02'),
  });
  repo.frontdate('init', '--yes');
  expect(JSON.parse(repo.read('frontdate.config.json')).overrides).toEqual([
    { include: ['news'], modified: 'modificationDate' },
  ]);
});

test('init says what to set for a date that may not be the page’s', ({ repo }) => {
  repo.bypass(T1, pages('posts', 'date: 2020-01-01\nsource:\n  last_updated: 2020-01-02'));
  expect(repo.frontdate('init', '--yes')).toContain('put {"modified": ["source","last_updated"]} in');
  expect(repo.read('frontdate.config.json')).not.toContain('source');
});

test('init names the dated pages that it leaves out, and including them dates them', ({ repo }) => {
  const dated = page('date: 2020-01-01\nupdated: 2020-01-02');
  const others = ['.github/notes/a.md', 'content/posts/b.svx'];
  repo.bypass(T1, {
    ...HUGO,
    'content/posts/a.md': dated,
    'archetypes/a.md': dated,
    ...Object.fromEntries(others.map((file) => [file, dated])),
  });
  const globs = repo.frontdate('init', '--dry-run').match(/(?<=^Left out: 1 dated page in ).*/gm);
  expect(globs).toEqual(['.github/**/*.md', 'content/posts/**/*.svx']);
  repo.write({ 'frontdate.config.json': JSON.stringify({ include: ['content', ...globs] }) });
  expect(repo.frontdate('init', '--yes')).not.toContain('Left out');
  for (const file of others) repo.edit(T2, file);
  expect(others.map((file) => readKeys(repo, file))).toEqual(
    others.map(() => 'date: 2020-01-01\nupdated: 2023-04-02'),
  );
});

test.for([
  [
    'content/blog/a.md',
    {
      'package.json': '{}',
      'content.config.ts':
        "defineCollection({ source: { include: 'blog/**' }, schema: z.object({ date: z.date(), updatedAt: z.date() }) })",
    },
  ],
  [
    'content/docs/a.md',
    {
      'package.json': '{"dependencies": {"fumadocs-mdx": "15"}}',
      'lib/source.ts':
        "import { defineDocs } from 'fumadocs-mdx/macro';\ndefineDocs({ docs: { schema: pageSchema.extend({ updatedAt: z.date() }) } });",
    },
  ],
])('the schema for %s names its key', ([file, files], { repo }) => {
  repo.bypass(T1, { ...files, [file]: page('date: 2020-01-01') });
  repo.edit(T2, file);
  expect(readKeys(repo, file)).toMatch(/^date: 2020-01-01\nupdatedAt: 2023-04-02/);
});

test.for([
  ['Wed Jan 15 10:00:00 2020 +0100', 'Sun Apr 2 TIME 2023 +0000'],
  ['Wed Jan 15 10:00:00 2020 UTC', 'Sun Apr 2 TIME 2023 UTC'],
  [
    'Wed Jan 15 2020 10:00:00 GMT+0100 (Central European Standard Time)',
    'Sun Apr 02 2023 TIME GMT+0000 (Coordinated Universal Time)',
  ],
  ['2020년 1월 15일', '2023년 4월 2일'],
  ['15. Januar 2020', '2. April 2023'],
  ['15. März 2020', '2. April 2023'],
  ['15 de enero de 2020', '2 de abril de 2023'],
  ['15 mai 2020', '2023-04-02'],
])('an edit turns %s into %s', ([from, to], { repo }) => {
  repo.bypass(T1, {
    'docs/a.md': page(`updated: ${from}`),
    'frontdate.config.json': JSON.stringify({ ignoreBefore: from }),
  });
  repo.edit(T2, 'docs/a.md');
  expect([readKeys(repo, 'docs/a.md'), repo.findings()]).toEqual([
    `updated: ${to.replace('TIME', T2.slice(11, 19))}`,
    [],
  ]);
});

test.for([
  [
    'a section with a capital',
    'content/Posts/a.md',
    { 'hugo.toml': '[permalinks]\nposts = "/:year/:slug/"' },
  ],
  [
    'a mount',
    'text/a.md',
    {
      'hugo.toml':
        '[permalinks]\nposts = "/:year/:slug/"\n[[module.mounts]]\nsource = "text"\ntarget = "content/posts"',
    },
  ],
  [
    'a cascade in the configuration',
    'content/posts/a.md',
    { 'hugo.toml': '[cascade]\nurl = "/:year/:slug/"' },
  ],
  [
    "a section's cascade",
    'content/posts/a.md',
    { 'content/posts/_index.md': page('cascade:\n  url: /:year/:slug/') },
  ],
  ['its own url', 'content/posts/a.md', { 'content/posts/a.md': page('date: 2020-01-01\nurl: /:year/a/') }],
])('--overwrite keeps a date that is in the URL through %s', ([, file, files], { repo }) => {
  repo.bypass(T1, { ...HUGO, [file]: page('date: 2020-01-01'), ...files });
  repo.frontdate('--force', '--overwrite');
  expect(repo.status()).toBe('');
});

test('a headless bundle gets no date, and --verbose says why', ({ repo }) => {
  repo.bypass(T1, HUGO);
  repo.add({ 'content/posts/parts/index.md': page('headless: true'), 'content/404.md': page('') });
  const { output } = repo.exec('frontdate', ['--verbose']);
  expect(output).toContain('parts/index.md: not dated, because it is a headless page');
  expect(output).toContain('404.md: not dated, because it is the 404 page');
});

test('the advice for pages without frontmatter dates them, also after a review', ({ repo }) => {
  repo.bypass(T1, {
    'docs/.vitepress/config.js': '',
    'docs/a.md': page('lastUpdated: 2020-01-01'),
    'docs/b.md': '# B\n',
  });
  repo.write({ 'docs/frontdate.config.json': JSON.stringify({ ignoreBefore: T2 }) });
  const [, file, command] = /set "insert": "block" in (\S+), and then run: frontdate (.*)/.exec(
    repo.frontdate('init', '--dry-run'),
  );
  repo.write({ [file]: JSON.stringify({ ignoreBefore: T2, insert: 'block' }) });
  repo.frontdate(...command.split(' '));
  expect([repo.read('docs/b.md'), repo.read('docs/a.md')]).toEqual([
    '---\nlastUpdated: 2023-03-01\n---\n\n# B\n',
    page('lastUpdated: 2020-01-01'),
  ]);
});

test("Nuxt Content's schema asks for no date that pages outside a blog never had", ({ repo }) => {
  repo.bypass(T1, {
    'package.json': '{}',
    'content.config.ts':
      "defineCollection({ source: 'docs/**', schema: z.object({ date: z.date().optional() }) })",
    ...pages('content/docs', 'tags: []'),
  });
  expect(repo.findings()).toEqual([]);
});

test('after init, a Keystatic post gets a modified date as soon as the schema has one', ({ repo }) => {
  const config = (field) => ({
    'keystatic.config.ts': `collection({ path: 'posts/*', schema: { date: fields.date({}), ${field} } })`,
  });
  repo.removeHook();
  repo.bypass(T1, { ...config(''), ...pages('posts', 'date: 2020-01-01') });
  repo.frontdate('init', '--yes');
  repo.edit(T2, 'posts/a.md');
  expect(readKeys(repo, 'posts/a.md')).toBe('date: 2020-01-01');
  repo.commit(T2, config('updated: fields.date({})'));
  repo.edit(T2, 'posts/b.md');
  expect(readKeys(repo, 'posts/b.md')).toBe('date: 2020-01-01\nupdated: 2023-04-02');
});
