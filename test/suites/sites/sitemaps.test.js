// What each generator needs so that its sitemap has the dates of the frontmatter, from a clone of depth 1.
import fs from 'node:fs';
import { expect } from 'vitest';
import { followAdvice, lendModules, page, removePlaceholders } from '../../support/builds.js';
import { T1, T2, T3 } from '../../support/posts.js';
import { PROJECT, test } from '../../support/repo.js';

const SITE = 'https://example.com';
const LOADER = "loader: glob({ base: 'blog', pattern: '*.md' })";
const IMPORT = "import sitemap from '@astrojs/sitemap';";
const route = (paths) =>
  `---\nimport { getCollection } from 'astro:content';\nexport const getStaticPaths = async () => ${paths};\n---\n`;
const EACH_POST = route("(await getCollection('blog')).map(({ id }) => ({ params: { id } }))");

const config = (call) => `export default { site: '${SITE}', integrations: [${call}] };`;
const FILTER = "filter: (page) => !page.includes('/tags/never')";

const astro = (text, undated) => ({
  files: {
    'package.json': '{"type": "module"}',
    'astro.config.mjs': text,
    'src/shows.js': 'export const show = (post) => post.data.updatedDate;',
    'src/content.config.js': `import { defineCollection, z } from 'astro:content';
        import { glob } from 'astro/loaders';
        const schema = z.object({ title: z.string(), pubDate: z.date(), updatedDate: z.date().optional() });
        export const collections = { blog: defineCollection({ ${LOADER}, schema }) };`,
    'src/pages/posts/[id].astro': EACH_POST,
    // Each post has a tag of its own name.
    'src/pages/tags/[id].astro': EACH_POST,
    'src/pages/index.astro': '',
  },
  post: 'blog/NAME.md',
  build: ['node_modules/.bin/astro', 'build'],
  sitemap: 'dist/sitemap-0.xml',
  undated,
});

/** `init` prints the lines that go in place of each HERE. */
const SITES = {
  Astro: astro(`HERE\n${IMPORT}\n${config('HERE«sitemap()»')}`, ['/', '/tags/edited/', '/tags/never/']),
  'Astro with a filter': astro(`HERE\n${IMPORT}\n${config(`sitemap({ HERE ${FILTER} })`)}`, [
    '/',
    '/tags/edited/',
  ]),
  'Astro with its own serialize': astro(
    `HERE«${IMPORT}»\n${config(`sitemap({ ${FILTER}, serialize: (item) => (item.url.includes('/tags/') ? undefined : item) })`)}`,
    ['/'],
  ),
  Starlight: {
    files: {
      'package.json': '{"type": "module", "dependencies": {"@astrojs/starlight": "*"}}',
      'astro.config.mjs': `HERE\nimport starlight from '@astrojs/starlight';\n${config("starlight({ title: 'A', pagefind: false }), HERE")}`,
      'src/content.config.js': `import { defineCollection } from 'astro:content';
        import { docsLoader } from '@astrojs/starlight/loaders';
        import { docsSchema } from '@astrojs/starlight/schema';
        export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
    },
    post: 'src/content/docs/NAME.md',
    build: ['node_modules/.bin/astro', 'build'],
    sitemap: 'dist/sitemap-0.xml',
  },
  Hugo: {
    files: { 'hugo.toml': `baseURL = "${SITE}"`, 'layouts/_default/single.html': 'Post' },
    post: 'content/posts/NAME.md',
    build: ['hugo', '--quiet'],
    sitemap: 'public/sitemap.xml',
  },
  // A time without a zone is UTC for Jekyll, whatever `timezone` says.
  Jekyll: {
    files: { '_config.yml': `url: ${SITE}\nplugins: [jekyll-sitemap]\ntimezone: Asia/Tokyo` },
    keys: 'date: 2023-03-01 08:00:00\n',
    post: '_posts/2023-03-01-NAME.md',
    build: ['jekyll', 'build', '--quiet'],
    sitemap: '_site/sitemap.xml',
  },
  Hexo: {
    files: {
      '_config.yml': `url: ${SITE}\nupdated_option: date`,
      'package.json': JSON.stringify({
        hexo: { version: '7.3.0' },
        dependencies: { hexo: '*', 'hexo-renderer-marked': '*', 'hexo-generator-sitemap': '*' },
      }),
    },
    post: 'source/_posts/NAME.md',
    build: ['node_modules/.bin/hexo', 'generate'],
    sitemap: 'public/sitemap.xml',
    hasDaysOnly: true,
  },
  Eleventy: {
    files: {
      'eleventy.config.mjs': 'export default () => {};',
      '_includes/post.njk': '{{ updated }}',
      'sitemap.njk': `---\npermalink: sitemap.xml\neleventyExcludeFromCollections: true\n---
        {% for post in collections.all %}<url><loc>${SITE}{{ post.url }}</loc>
        HERE«<lastmod>{{ post.date.toISOString() }}</lastmod>»
        </url>{% endfor %}`,
    },
    post: 'blog/NAME.md',
    build: ['node_modules/.bin/eleventy'],
    sitemap: '_site/sitemap.xml',
  },
  VitePress: {
    files: {
      '.vitepress/config.js': `export default { lastUpdated: true, sitemap: { hostname: '${SITE}' } };`,
      'package.json': '{"type": "module"}',
    },
    post: 'NAME.md',
    build: ['node_modules/.bin/vitepress', 'build'],
    sitemap: '.vitepress/dist/sitemap.xml',
  },
};

function build(repo, [command, ...args]) {
  const clone = repo.clone('--depth', '1');
  if (command.startsWith('node_modules')) {
    lendModules(clone, 'sites');
    for (const part of ['package.json', 'dist/lib'])
      fs.cpSync(`${PROJECT}/${part}`, clone.path(`node_modules/frontdate/${part}`), { recursive: true });
  }
  clone.must(command, args, { ASTRO_TELEMETRY_DISABLED: '1' });
  return clone;
}

test.for(Object.entries(SITES))("%s's sitemap has the dates of the frontmatter", ([, site], { repo }) => {
  const fileOf = (name) => site.post.replace('NAME', name);
  repo.commit(T1, {
    ...removePlaceholders(site.files),
    [fileOf('never')]: page('never', site.keys),
    [fileOf('edited')]: page('edited', site.keys),
  });
  if (Object.values(site.files).join().includes('HERE')) followAdvice(repo, site.files);
  repo.git('add', '.');
  repo.edit(T2, fileOf('edited'));
  repo.commit(T3, { 'notes.txt': '' });

  const items = build(repo, site.build)
    .read(site.sitemap)
    .split('<url>')
    .slice(1)
    .map((item) => ({
      path: /<loc>(.*?)</.exec(item)[1].replace(SITE, ''),
      lastmod: /<lastmod>(.*?)</.exec(item)?.[1],
    }));
  const lastmodOf = (name) =>
    items.find(({ path }) => path.includes(name) && !path.includes('/tags/')).lastmod;
  const expected = [T1, T2].map((time) => Date.parse(site.hasDaysOnly ? time.slice(0, 10) : time));
  expect(['never', 'edited'].map(lastmodOf).map(Date.parse)).toEqual(expected);
  if (site.undated)
    expect(items.filter(({ lastmod }) => !lastmod).map(({ path }) => path)).toEqual(site.undated);
});
