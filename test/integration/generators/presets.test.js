import { expect } from 'vitest';
import { T1, T2 } from '../../support/posts.js';
import { test } from '../../support/repo.js';
import { test as onSite } from '../../support/site.js';

const page = (keys = '', body = 'One.\n') => `---\ntitle: Hi\n${keys}---\n${body}`;
const schema = (fields) => ({
  'src/content.config.ts': `defineCollection({ schema: z.object({ ${fields} }) })`,
});

/** For each preset: its markers, a post, that post's keys after being added and edited, and files that are never stamped. */
const SITES = {
  'astro-paper': [
    { 'astro-paper.config.ts': '' },
    'src/content/posts/_2023/a.md',
    `pubDatetime: ${T1}\nmodDatetime: ${T2}\n`,
    ['src/content/posts/_a.md', 'src/content/pages/a.md'],
  ],
  'astro-paper 5': [
    schema('pubDatetime: z.date()'),
    'src/data/blog/a.md',
    `pubDatetime: ${T1}\nmodDatetime: ${T2}\n`,
    ['src/pages/about.md'],
  ],
  astro: [
    schema('pubDate: z.coerce.date()'),
    'src/content/blog/a.mdx',
    `pubDate: ${T1}\nupdatedDate: ${T2}\n`,
    ['README.md'],
  ],
  starlight: [
    { 'package.json': '{"dependencies": {"@astrojs/starlight": "1"}}' },
    'src/content/docs/a.md',
    `lastUpdated: ${T2}\n`,
    ['src/content/docs/_a.md'],
  ],
  hugo: [
    { 'config/_default/hugo.yaml': '' },
    'content/a/index.md',
    `date: ${T1}\nlastmod: ${T2}\n`,
    ['archetypes/default.md', 'content/_index.de.md', 'themes/t/content/a.md'],
  ],
  'hugo with config.toml': [
    { 'config.toml': 'baseURL = "/"\ncontentDir = "pages"' },
    'pages/a.md',
    `date: ${T1}\nlastmod: ${T2}\n`,
    [],
  ],
  jekyll: [
    { '_config.yml': '' },
    'news/_posts/2020-01-02-a.md',
    'last_modified_at: 2023-04-02 09:15:00 +0000\n',
    ['_drafts/a.md', '_includes/a.md', 'about.md'],
  ],
  'jekyll collections': [
    { '_config.yml': 'collections:\n  docs:\n    output: true\n', '_posts/.keep': '' },
    '_docs/a.md',
    'date: 2023-03-01 08:00:00 +0000\nlast_modified_at: 2023-04-02 09:15:00 +0000\n',
    ['_notes/a.md'],
  ],
  eleventy: [
    { 'eleventy.config.js': 'export default { dir: { input: "src" } }' },
    'src/a.md',
    `date: ${T1}\nupdated: ${T2}\n`,
    ['src/_includes/a.md', 'a.md'],
  ],
  'eleventy with a dated path': [
    { '.eleventy.js': '' },
    '2020-01-02/a.md',
    `updated: ${T2}\n`,
    ['_site/a.md'],
  ],
  hexo: [
    { 'package.json': '{"hexo": {}}', '_config.yml': "timezone: 'Asia/Tokyo'" },
    'source/_posts/a.md',
    'date: 2023-03-01 17:00:00\nupdated: 2023-04-02 18:15:00\n',
    ['scaffolds/post.md', 'source/_drafts/a.md'],
  ],
  'hexo with a dated name': [
    { 'package.json': '{"hexo": {}}' },
    'source/_posts/2020-01-02-a.md',
    'date: 2020-01-02\nupdated: 2023-04-02\n',
    [],
  ],
  zola: [
    { 'config.toml': 'base_url = "/"' },
    'content/a.md',
    `date: ${T1}\nupdated: ${T2}\n`,
    ['content/_index.md', 'content/b/_index.fr.md'],
  ],
  'zola with a dated bundle': [{ 'zola.toml': '' }, 'content/2020-01-02_a/index.md', `updated: ${T2}\n`, []],
  'docusaurus blog': [
    { 'docusaurus.config.ts': '' },
    'blog/a.md',
    `date: ${T1}\nlast_update:\n  date: ${T2}\n`,
    ['blog/_a.md'],
  ],
  'docusaurus docs': [
    { 'docusaurus.config.js': '' },
    'docs/a.md',
    `last_update:\n  date: ${T2}\n`,
    ['docs/_parts/a.md', 'versioned_docs/v1/a.md'],
  ],
  vitepress: [{ 'docs/.vitepress/config.mts': '' }, 'docs/a.md', `lastUpdated: ${T2}\n`, ['docs/[pkg].md']],
  'mkdocs-material': [
    { 'mkdocs.yml': 'plugins:\n  - search\n  - blog\n' },
    'docs/blog/posts/a.md',
    'date:\n  created: 2023-03-01\n  updated: 2023-04-02\n',
    ['docs/index.md'],
  ],
  obsidian: [
    { '.obsidian/app.json': '{}' },
    'a.md',
    `created: ${T1.slice(0, -1)}\nmodified: ${T2.slice(0, -1)}\n`,
    ['Templates/a.md', 'private/a.md'],
  ],
  quartz: [{ 'quartz.config.ts': '' }, 'content/a.md', `created: ${T1}\nmodified: ${T2}\n`, ['docs/a.md']],
  'a vault inside a site': [
    { 'hugo.toml': '', 'content/.obsidian/app.json': '{}' },
    'content/a.md',
    `date: ${T1}\nlastmod: ${T2}\n`,
    [],
  ],
  'ms-learn': [
    { '.openpublishing.publish.config.json': '{}' },
    'articles/a.md',
    'ms.date: 04/02/2023\n',
    ['articles/includes/a.md'],
  ],
  pandoc: [{ 'frontdate.config.json': '{"preset": "pandoc"}' }, 'a.md', 'date: 2023-03-01\n', []],
};

onSite.for(Object.entries(SITES))(
  '%s is detected, and its posts are dated',
  ([, [markers, file, keys, others]], { site }) => {
    const names = [file, ...others];
    site.write({ ...markers, ...Object.fromEntries(names.map((name) => [name, page()])) });
    for (const name of names) site.save(T2, name, site.add(T1, name).replace('One.', 'Two.'));
    expect(site.files[file]).toBe(page(keys, 'Two.\n'));
    for (const name of others) expect(site.files[name]).toBe(page('', 'Two.\n'));
    expect(names.flatMap((name) => site.findings(name, T1, T2))).toEqual([]);
  },
);

onSite.for([
  [
    'Astro gets no quotes to copy',
    'astro-paper',
    'pubDatetime: "2020-01-01 10:00 +0900"\n',
    'modDatetime: 2023-04-03T01:15:00+09:00\n',
  ],
  ["Astro's starter keeps its spelling", 'astro', "pubDate: 'Jul 08 2022'\n", "updatedDate: 'Apr 03 2023'\n"],
  ['Starlight keeps a boolean', 'starlight', 'lastUpdated: false\n', ''],
  ['Hugo reads a day in UTC', 'hugo', 'date: 2020-01-01\n', 'lastmod: 2023-04-02\n'],
  [
    'Hugo takes any alias in any case',
    'hugo',
    'published: true\nPublishDate: 2020-01-01\n',
    'lastmod: 2023-04-02\n',
  ],
  ['Hexo gets no offset', 'hexo', 'date: 2020-01-01T10:00:00+09:00\n', 'updated: 2023-04-03 01:15:00\n'],
  ['Jekyll has its own draft mark', 'jekyll', 'published: false\ndate: 2020-01-01\n', ''],
  ['Eleventy keeps a keyword', 'eleventy', 'date: git Last Modified\n', 'updated: 2023-04-02T16:15:00Z\n'],
  [
    'Docusaurus gets no zone in quotes',
    'docusaurus',
    'date: "2020-01-01T10:00:00Z"\n',
    'last_update:\n  date: 2023-04-02T16:15:00Z\n',
  ],
  ['MkDocs keeps a map', 'mkdocs-material', 'date:\n    created: 2020-01-01\n', '    updated: 2023-04-03\n'],
])('%s', ([, preset, keys, added], { site }) => {
  site.write({ 'frontdate.config.json': JSON.stringify({ preset, include: ['a.md'] }), 'a.md': page(keys) });
  expect(site.save('2023-04-03T01:15:00+09:00', 'a.md', page(keys, 'Two.\n'))).toBe(
    page(keys + added, 'Two.\n'),
  );
});

test("AstroPaper's draft: first publishes", ({ repo }) => {
  const file = 'src/data/blog/a.md';
  repo.commit(T1, { ...schema('pubDatetime: z.date()'), [file]: page('draft: true\n') });
  repo.commit(T2, { [file]: page(`draft: first\npubDatetime: ${T1}\n`, 'Two.\n') });
  expect([repo.head(file), repo.status()]).toEqual([
    page(`draft: false\npubDatetime: ${T2}\n`, 'Two.\n'),
    '',
  ]);
});

test.for([
  ['z.date()', '"2020-01-01"', 1],
  ['z.date()', '2020-01-01T10:00Z', 1],
  ['z.date()', '2020-01-01T10:00:00+0900', 1],
  ['z.date()', '2020-01-01T10:00:00+09:00', 0],
  ['z.coerce.date()', '"2020-01-01"', 0],
])('under %s, %s gives %i findings', ([type, value, count], { repo }) => {
  repo.bypass(T1, { ...schema(`pubDate: ${type}`), 'src/content/blog/a.md': page(`pubDate: ${value}\n`) });
  expect(repo.findings()).toEqual(Array(count).fill('invalid src/content/blog/a.md'));
});

test('what gray-matter rejects is invalid, each time that it stands in a post', ({ repo }) => {
  const twice = page('title: Again\ndate: 2020-01-01\n');
  repo.bypass(T1, { '.eleventy.js': '', 'a.md': twice, 'b.md': twice });
  expect(repo.findings()).toEqual(['invalid a.md', 'invalid b.md']);
});

test('an empty key that breaks the build gets a warning', ({ repo }) => {
  repo.add({ ...schema('pubDate: z.coerce.date()'), 'src/content/blog/a.md': page('updatedDate:\n') });
  expect(repo.stampOn(T1)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('updatedDate is empty'),
  });
});

test("backfill leaves Jekyll's date in the name, and --overwrite moves no URL", ({ repo }) => {
  const typed = page('date: 2019-09-09 10:00:00 +0200\n');
  repo.bypass(T1, { '_config.yml': '', '_posts/2020-01-02-a.md': page(), '_posts/2020-01-03-b.md': typed });
  repo.frontdate('--force', '--overwrite');
  expect([repo.read('_posts/2020-01-02-a.md'), repo.read('_posts/2020-01-03-b.md')]).toEqual([page(), typed]);
});

test('where Hugo and Zola share a marker, the posts decide', ({ repo }) => {
  const zola = '+++\ndate = 2020-01-01\n[taxonomies]\n+++\n';
  repo.bypass(T1, { 'config.toml': 'title = "x"', 'content/a.md': zola });
  repo.edit(T2, 'content/a.md');
  expect(repo.read('content/a.md')).toContain('updated = 2023-04-02\n[taxonomies]');
});

test('under pandoc, backfill gives a bare file the author and date of its first commit', ({ repo }) => {
  repo.settings({ preset: 'pandoc' });
  repo.bypass(T1, { 'a.md': '\uFEFF# Essay\r\n' }, '--author', 'A*b; C <a@example.com>');
  repo.edit(T2, 'a.md');
  const body = repo.read('a.md').slice(1);
  for (const _ of [1, 2]) repo.frontdate('--force', '--stage');
  expect(repo.read('a.md')).toBe(`\uFEFF%\r\n% A\\*b&#59; C\r\n% 2023-03-01\r\n\r\n${body}`);
  expect(repo.status()).toContain('M  a.md');
});
