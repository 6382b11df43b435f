import { expect } from 'vitest';
import { T1, T2 } from '../../support/posts.js';
import { test } from '../../support/site.js';

const page = (keys = '', body = 'One.\n') => `---\ntitle: Hi\n${keys && `${keys}\n`}---\n${body}`;
const settings = (values) => ({ 'frontdate.config.json': JSON.stringify(values) });
const DATE = 'date: 2020-01-01';
const HUGO = { 'hugo.toml': '' };
const ZOLA = { 'zola.toml': '' };

test.for([
  ...[
    'published: false',
    'publish: no',
    'isPublished: false',
    'isDraft: true',
    'status: Draft',
    'status: [draft]',
  ].map((keys) => [keys, {}, true]),
  ['status: done', {}, false],
  ['published: 2020-01-01', {}, false],
  ['status: draft', HUGO, false],
  ['published: false', ZOLA, false],
  ['published: false', { '.eleventy.js': '' }, true],
  ['stage: idea', settings({ draft: { stage: ['idea', 'outline'] } }), true],
  ['stage: live', settings({ draft: { stage: 'idea' } }), false],
  ['draft: true', settings({ draft: { stage: 'idea' } }), true],
  ['status: draft', settings({ draft: { status: [] } }), false],
  [
    'hidden: true',
    { ...HUGO, ...settings({ overrides: [{ include: 'content', draft: { hidden: true } }] }) },
    true,
  ],
])('`%s` with %j is a draft: %s', ([keys, files, isDraft], { site }) => {
  expect(site.write({ ...files, 'content/posts/a.md': page(keys) }).post('content/posts/a.md').draft).toBe(
    isDraft,
  );
});

test.for(['Title: Tea\nDate: 2024-01-05\n\nText.\n', '\uFEFFtitle:: Tea\n', '<!--\n.. title: Tea\n-->\n'])(
  'no block goes above a header of its own: %j',
  (text, { site }) => {
    site.write(settings({ insert: 'block' }));
    expect(site.save(T1, 'a.md', text)).toBe(text);
    expect(site.save(T1, 'b.md', 'https://example.com is a site.\n')).toContain('pubDatetime');
  },
);

test.for([
  ['blog/2023-03-30-a.html.md', T2, '2023-03-30 12:00 UTC'],
  ['blog/2023-04-02-a.html.md', T2, '2023-04-02 09:15 UTC'],
  ['blog/2023-04-02-a.html.md', '2023-04-02T07:00:00+09:00', '2023-04-02 12:00 UTC'],
  ['blog/2023-05-01-a/index.md', T2, '2023-05-01 12:00 UTC'],
  ['blog/2023/03/30/a.md', T2, '2023-03-30 12:00 UTC'],
  ['blog/2023-13-45-a.md', T2, '2023-04-02 09:15 UTC'],
])('%s, committed at %s, is published on %s', ([file, time, date], { site }) => {
  site.write({ 'blog/old.md': page('date: 2020-01-01 10:00 UTC') });
  expect(site.save(time, file, page())).toBe(page(`date: ${date}`));
});

test('a draft keeps the day in its name when it is published, and Hugo gets no time in the future', ({
  site,
}) => {
  const file = 'content/posts/2023-03-01-a.md';
  site.write({ ...HUGO, [file]: page(`date: ${T1}\ndraft: true`) });
  expect(site.save(T2, file, page(`date: ${T1}`))).toBe(page(`date: ${T1}`));
  expect(site.save('2023-04-02T07:00:00+09:00', 'content/posts/2023-04-02-b.md', page())).toContain(
    '2023-04-01T22:00:00Z',
  );
});

test.for([
  ['2023-1-8', '2023-04-02'],
  ['2023/01/08', '2023-04-02'],
  ['2023-01-08 10:00', '2023-04-02T09:15:00'],
  ['2023-1-08T10:00:00Z', T2],
])('Hugo cannot read %s, and the modified date is %s', ([date, lastmod], { site }) => {
  const file = 'content/posts/a.md';
  site.write({ ...HUGO, [file]: page(`date: ${date}`) });
  expect(site.flaws(file)).toEqual([expect.stringContaining('Hugo cannot read')]);
  expect(site.save(T2, file, page(`date: ${date}`, 'Two.\n'))).toContain(`lastmod: ${lastmod}\n`);
});

test("a key that only a Hugo theme reads keeps its author's spelling", ({ site }) => {
  const [file, keys] = ['content/posts/a.md', `${DATE}\nupdated: Jan 2, 2021`];
  expect(site.write({ ...HUGO, [file]: page(keys) }).flaws(file)).toEqual([]);
  expect(site.save(T2, file, page(keys, 'Two.\n'))).toContain('updated: Apr 2, 2023');
});

test.for([
  ['content/posts/rye/notes.md', ZOLA, false],
  ['content/posts/rye/notes/index.ko.md', ZOLA, false],
  ['content/posts/rye/notes.md', HUGO, false],
  ['content/posts/rye/index.de.md', ZOLA, true],
  ['content/posts/oat.md', { ...ZOLA, 'content/posts/index.md': page() }, true],
  ['content/posts/rye/notes.md', {}, true],
  ...[
    'SKILL.md',
    'AGENTS.md',
    'a.prompt.md',
    '_template.md',
    'template.md',
    '0000-template.md',
    '_templates/a.md',
  ].map((name) => [`content/posts/${name}`, settings({ include: '**/*.md' }), false]),
  ['content/posts/agents.md', {}, true],
  ['content/posts/my-email-template.md', {}, true],
  ['docs/template.md', { 'docs/.vitepress/config.js': '' }, true],
  ['skills/tea/SKILL.md', settings({ include: '**/SKILL.md' }), true],
  ['content/_template.md', settings({ include: ['content', 'content/_template.md'] }), true],
])('%s with %j is a post: %s', ([file, files, isPost], { site }) => {
  site.write({ ...files, 'content/posts/rye/index.md': page(DATE), [file]: page() });
  expect(site.post(file) !== undefined).toBe(isPost);
});

test.for([
  ['createTime: 2020/01/01\nupdateTime: 2021/01/01', 'createTime: 2020/01/01\nupdateTime: 2023/04/02'],
  ['createTime: 2020/01/01', 'createTime: 2020/01/01\nupdateTime: 2023/04/02'],
  [
    'date:\n  created: 2020-01-01\n  updated: 2021-01-01',
    'date:\n  created: 2020-01-01\n  updated: 2023-04-02',
  ],
  ['date:\n  created: 2020-01-01', 'date:\n  created: 2020-01-01\n  updated: 2023-04-02'],
  [`${DATE}\nlast_update:\n  date: 2021-01-01`, `${DATE}\nlast_update:\n  date: 2023-04-02`],
  [`${DATE}\nupdated:\n- 2021-01-01\n- 2022-01-01`],
  [`${DATE}\nmodified: [2021-01-01]`],
  [`${DATE}\nedits:\n  - 2021/01/01`],
])('%j gets no second key', ([keys, after = keys], { site }) => {
  site.write({ 'blog/a.md': page(keys) });
  expect(site.save(T2, 'blog/a.md', page(keys, 'Two.\n'))).toBe(page(after, 'Two.\n'));
  expect(site.flaws('blog/a.md')).toEqual([]);
});

test('among posts that list their modified dates, none gets a single one', ({ site }) => {
  site.write({ 'blog/a.md': page(`${DATE}\nupdated:\n  - 2021-01-01`), 'blog/b.md': page(DATE) });
  expect(site.save(T2, 'blog/b.md', page(DATE, 'Two.\n'))).toBe(page(DATE, 'Two.\n'));
});

const PLUGIN = "c.addPlugin(css, { input: 'no', dir: { input: 'no' } });";

test.for([
  [
    'eleventy.config.js',
    `export default (c) => { ${PLUGIN} }; export const config = { dir: { input: 'yes' } };`,
    'yes',
  ],
  [
    '.eleventy.js',
    `const dir = { input: 'yes' }; module.exports = function (c) { ${PLUGIN} return { dir }; };`,
    'yes',
  ],
  [
    '.vitepress/config.ts',
    "const base = { srcDir: 'yes' }; export default withPwa(defineConfig({ pwa: { srcDir: 'no' }, ...base }))",
    'yes',
  ],
  [
    '.vitepress/config.ts',
    "const pwa = { srcDir: 'no' }; export default defineConfig(async () => ({ pwa, srcDir: 'yes' }))",
    'yes',
  ],
  [
    'astro.config.mjs',
    "export default defineConfig({ integrations: [pwa({ srcDir: 'no' })], srcDir: 'yes' })",
    'yes/content/blog',
  ],
  ['hugo.toml', 'contentDir = "yes"\n[params]\ncontentDir = "no"', 'content', 'yes'],
  ['hugo.yaml', 'params: {contentDir: no}\nlanguages: {de: {contentDir: "yes"}}', 'content', 'yes'],
  ['mkdocs.yml', 'nav:\n  - blog: no\nplugins:\n  - blog:\n      post_dir: "{blog}/yes"', 'docs/blog/yes'],
  ['mkdocs.yml', 'extra: {docs_dir: no}\nplugins: {blog: {blog_dir: ., post_dir: posts}}', 'docs/posts'],
  ['mkdocs.yml', 'theme: material\nnav:\n  - blog: no', 'docs'],
])('%s is read by path: %j', ([file, text, ...folders], { site }) => {
  expect(
    site
      .write({ [file]: text })
      .project()
      .findSites('')[0]
      .folders.toSorted(),
  ).toEqual(folders);
});

test("a plugin's `source` or `timezone` is not Hexo's or Jekyll's", ({ site }) => {
  const plugin = 'plugin:\n  source: no\n  source_dir: no\n  timezone: Asia/Tokyo\n';
  site.write({
    'j/_config.yml': plugin,
    'j/_layouts/a': '',
    'j/no/a': '',
    'h/_config.yml': plugin,
    'h/source/_posts/a': '',
  });
  const sites = ['j/', 'h/'].map((prefix) => site.project().findSites(prefix)[0]);
  expect(sites.map(({ folders, traits }) => [folders[0], traits.siteZone])).toEqual([
    ['_posts', undefined],
    ['source/_posts', undefined],
  ]);
});

test.for([
  [{ 'hugo.toml': 'title = "A"\n[params\n' }, 'hugo.toml', 2],
  [{ 'blog/zola.toml': 'a = \n' }, 'blog/zola.toml', 1],
  [{ '_config.yml': 'a: [\nb: }\n', '_posts/a.md': '' }, '_config.yml', 2],
])('a configuration that does not parse is named: %j', ([files, file, line], { site }) => {
  expect(site.write(files).project().findBrokenConfigs()).toMatchObject([{ file, line }]);
});
