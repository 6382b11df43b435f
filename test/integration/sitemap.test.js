import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { addLastmod } from '../../dist/lib/sitemap.js';
import { test } from '../support/site.js';

const [JAN, FEB, MAR] = ['2024-01-10', '2024-02-11T09:00:00Z', '2024-03-12'];
const post = (keys = '', date = JAN) => `---\ntitle: A\npubDate: ${date}\n${keys}\n---\nText.\n`;
const blog = (posts) =>
  Object.fromEntries(Object.entries(posts).map(([name, text]) => [`src/content/${name}`, text]));

async function expectDates(site, expected, options = {}) {
  const serialize = addLastmod({ cwd: site.root, ...options });
  const items = await Promise.all(
    Object.keys(expected).map((path) => serialize({ url: `https://example.com${path}` })),
  );
  const found = items.map(({ url, lastmod }) => [url.replace('https://example.com', ''), lastmod ?? null]);
  expect(Object.fromEntries(found)).toEqual(expected);
}

test.for([
  [
    'the modified date, or else the published one',
    { 'blog/rye.md': post('updatedDate: 2024-02-11T18:00:00+09:00'), 'blog/spelt.mdx': post() },
    { '/blog/rye/': FEB, '/base/posts/spelt': JAN, '/blog/spelt.html': JAN, '/blog/oats/': null, '/': null },
  ],
  [
    'names as Astro spells them',
    { 'blog/Rye & Oats v1.2.md': post(), 'blog/Crème/index.md': post('', MAR), 'blog/2024/빵.md': post() },
    {
      '/blog/rye--oats-v12/': JAN,
      '/blog/cr%C3%A8me/': MAR,
      '/blog/2024/%EB%B9%B5/': JAN,
      '/blog/%E0%/': null,
    },
  ],
  [
    'a slug or a permalink in place of the name',
    { 'blog/a.md': post('slug: old/wheat'), 'blog/b.md': post('permalink: /x/spelt.html', MAR) },
    { '/blog/old/wheat/': JAN, '/blog/wheat/': null, '/blog/a/': null, '/x/spelt/': MAR, '/blog/b/': null },
  ],
  [
    'no date for a list of posts',
    { 'blog/rye.md': post(), 'blog/tags/oats.md': post() },
    { '/tags/rye/': null, '/blog/category/rye/': null, '/blog/tags/oats/': JAN },
  ],
  [
    'the post that shares more of the address, and neither of two that share as much',
    { 'blog/en/rye.md': post(), 'blog/fr/rye.md': post('', MAR) },
    { '/fr/blog/rye/': MAR, '/blog/en/rye/': JAN, '/blog/rye/': null },
  ],
  [
    'a page before its translation',
    { 'blog/guide/rye.md': post(), 'blog/fr/guide/rye.md': post('', MAR), 'blog/oats.md': post() },
    { '/guide/rye/': JAN, '/fr/guide/rye/': MAR, '/fr/oats/': null },
  ],
  [
    'no date for another page of the same name',
    {
      'blog/rye.md': post(),
      'blog/about.md': post(),
      'grains/rye.md': '---\ntitle: Rye\n---\n',
      '../pages/about.astro': '',
    },
    { '/grains/rye/': null, '/blog/rye/': JAN, '/about/': null, '/blog/about/': JAN },
  ],
  [
    'drafts, built copies and broken posts take no part',
    {
      'blog/rye.md': post(),
      'blog/new.md': post('slug: rye\ndraft: true', MAR),
      '../../dist/rye.md': '---\npubDatetime: 2020-01-01\n---\n',
      'blog/bad.md': '---\ntitle: "',
    },
    { '/posts/rye/': JAN, '/posts/bad/': null },
  ],
  [
    'a language in the name of the file, the folder or the collection',
    {
      'blog/rye.de.md': post(),
      'blog/rye.zh-CN.md': post('', MAR),
      'blog/oats/de.md': post(),
      'blog/oats/fr.md': post('', MAR),
      'blog-fr/spelt.md': post(),
      'de/blog/spelt.md': post('', MAR),
    },
    {
      '/de/blog/rye/': JAN,
      '/blog/zh-cn/rye/': MAR,
      '/blog/rye/de/': JAN,
      '/blog/rye/': null,
      '/fr/blog/rye/': null,
      '/de/blog/oats/': JAN,
      '/fr/blog/oats/': MAR,
      '/fr/blog/spelt/': JAN,
      '/de/blog/spelt/': MAR,
    },
  ],
  [
    'the default language, with or without its code',
    {
      '../i18n/ui.ts': "export const defaultLang = 'en';",
      'blog/rye.en.md': post(),
      'blog/rye.de.md': post('', MAR),
      'blog/oats.md': post(),
    },
    {
      '/blog/rye/': JAN,
      '/en/blog/rye/': JAN,
      '/de/blog/rye/': MAR,
      '/en/blog/oats/': JAN,
      '/de/blog/oats/': null,
    },
  ],
  [
    "a theme's own language and slug",
    {
      '../config.ts': "export const SITE = { lang: 'en-US' };",
      'blog/rye-en.md': post('abbrlink: bread'),
      'blog/rye-de.md': post('abbrlink: bread', MAR),
    },
    { '/posts/bread/': JAN, '/de/posts/bread/': MAR },
  ],
  [
    'words that only look like a language',
    { 'blog/how-to-do-it.md': post(), 'blog/films/it.md': post('', MAR) },
    { '/blog/how-to-do-it/': JAN, '/blog/how-to-do/': null, '/blog/films/it/': MAR, '/blog/films/': null },
  ],
  [
    'a date in front of the name',
    {
      'blog/2023-05-06-rye.md': post(),
      'blog/2024-03-12-rye.md': post('', MAR),
      'blog/2024-01-10-oats.md': post(),
    },
    {
      '/2023/05/06/rye/': JAN,
      '/blog/2024/rye/': MAR,
      '/blog/rye/': null,
      '/blog/oats/': JAN,
      '/blog/2024-01-10-oats/': JAN,
    },
  ],
  [
    "a base that is also a folder's name",
    {
      '../../astro.config.mjs': "export default { base: '/blog' };",
      'blog/about.md': post(),
      '../pages/about.astro': '',
    },
    { '/blog/about/': null, '/blog/blog/about/': JAN, '/blog/': null },
  ],
  [
    "the repository's other Markdown takes no part",
    { 'blog/rye.md': post(), '../../notes/rye.md': '# Rye\n' },
    { '/posts/rye/': JAN },
  ],
])('%s', async ([, posts, expected], { site }) => {
  await expectDates(site.write({ 'astro.config.mjs': '', ...blog(posts) }), expected);
});

test('url gives the address of a post', async ({ site }) => {
  site.write({
    'astro.config.mjs': '',
    ...blog({ 'blog/Rye.md': post('id: 7'), 'blog/oats.md': post('', MAR) }),
  });
  const seen = [];
  const url = ({ file, slug, data }) => {
    seen.push([file, slug]);
    return data.id && `/p/${data.id}`;
  };
  await expectDates(site, { '/p/7/': JAN, '/blog/rye/': null, '/blog/oats/': MAR }, { url });
  expect(seen).toEqual([
    ['src/content/blog/Rye.md', 'rye'],
    ['src/content/blog/oats.md', 'oats'],
  ]);
});

test("a site in a subfolder has its repository's settings, and the posts that it loads from outside", async ({
  site,
}) => {
  site.write({
    '.git/HEAD': '',
    'frontdate.config.json': '{"modified": "checked"}',
    'web/astro.config.mjs': '',
    'web/src/content.config.ts':
      "const blog = defineCollection({ loader: glob({ base: '../posts', pattern: '*.md' }), schema: z.object({ pubDate: z.date() }) });",
    'posts/rye.md': post(`checked: ${MAR}`),
  });
  await expectDates(site, { '/blog/rye/': MAR }, { cwd: `${site.root}/web` });
});

test('an item keeps what it has, and a wrong option is named', async ({ site }) => {
  const item = { url: 'https://example.com/about/', lastmod: JAN, priority: 1 };
  expect(await addLastmod({ cwd: site.root })(item)).toBe(item);
  expect(() => addLastmod({ url: '/blog' })).toThrow('addLastmod(): "url" must be a function.');
});

test("SvelteKit's +page.md stands for its folder", async ({ site }) => {
  site.write({ 'src/routes/(site)/blog/rye/+page.md': post(), 'src/routes/+page.md': post('', MAR) });
  await expectDates(site, { '/blog/rye': JAN, '/': MAR });
});

test('many pages of one name are told apart by their folders', async ({ site }) => {
  const posts = Array.from({ length: 120 }, (_, n) => [`blog/p${n}/intro.md`, post('', n === 7 ? MAR : JAN)]);
  site.write({ 'astro.config.mjs': '', ...blog(Object.fromEntries(posts)) });
  await expectDates(site, { '/blog/p7/intro/': MAR, '/blog/p8/intro/': JAN, '/blog/intro/': null });
});

test.for([
  [{}, ['a', 'b', 'c', 'd'], /^$/],
  [
    {},
    ['1', '2', '3', '4'],
    /^frontdate: 4 of 4 dated posts, such as src.content.blog.a.md, .* "url" option.*\n$/,
  ],
  [
    { 'frontdate.config.json': '{"edit": 1}' },
    ['a', 'b'],
    /^frontdate: the sitemap gets no dates. .*"edit".*\n$/,
  ],
])('with %j and the addresses %j, a build passes and says %s', ([files, names, said], { site }) => {
  site.write({
    ...files,
    'astro.config.mjs': '',
    ...blog(Object.fromEntries([...'abcd'].map((name) => [`blog/${name}.md`, post()]))),
  });
  const script = `import { addLastmod } from '${new URL('../../dist/lib/sitemap.js', import.meta.url)}';
    const addDate = addLastmod();
    for (const name of ${JSON.stringify(names)}) await addDate({ url: '/blog/' + name });`;
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: site.root,
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([0, expect.stringMatching(said)]);
});
