import { expectTrueDates, STARLIGHT } from '../../support/builds.js';
import { test } from '../../support/repo.js';

const ASTRO_CONTENT = `import { defineCollection, z } from 'astro:content';
import { glob } from 'astro/loaders';
const schema = z.object({ title: z.string(), pubDate: z.coerce.date(),
HERE
});
export const collections = { blog: defineCollection({ loader: glob({ base: 'blog', pattern: '*.md' }), schema }) };`;
const ASTRO_PAGE = `---
import { getCollection } from 'astro:content';
export const getStaticPaths = async () => (await getCollection('blog')).map((post) => ({ params: { id: post.id }, props: { post } }));
const { post: entry } = Astro.props;
---
HERE`;

/**
 * Each site has a HERE in the files for which `init` prints lines, in the order in which it prints them.
 * `edited` is what a page shows for T2. A site that has only a modified date shows `added` for T1.
 */
const SITES = {
  Hugo: {
    files: {
      'layouts/_default/single.html': 'HERE',
      'hugo.toml': 'enableGitInfo = true\n[frontmatter]\nHERE',
    },
    post: 'content/posts/NAME.md',
    build: ['hugo', '--quiet'],
    url: 'public/posts/NAME/index.html',
    edited: 'Updated 2 April 2023',
  },
  Jekyll: {
    files: {
      '_layouts/post.html': 'HERE',
      '_config.yml': 'permalink: /:title.html\ndefaults: [{values: {layout: post}}]',
    },
    post: '_posts/2023-03-01-NAME.md',
    build: ['jekyll', 'build', '--quiet'],
    url: '_site/NAME.html',
    edited: 'Updated 02 April 2023',
  },
  ...Object.fromEntries(
    ['njk', 'liquid'].map((language) => [
      `Eleventy with ${language}`,
      {
        files: {
          'eleventy.config.mjs': 'export default (config) => {\nHERE\n};',
          [`_includes/post.${language}`]: 'HERE',
          'blog/blog.json': `{"layout": "post.${language}"}`,
        },
        post: 'blog/NAME.md',
        build: ['node_modules/.bin/eleventy'],
        url: '_site/blog/NAME/index.html',
        edited: 'Updated 2023-04-02',
      },
    ]),
  ),
  Hexo: {
    files: {
      'themes/plain/layout/post.ejs': 'Post\nHERE',
      '_config.yml': 'theme: plain\npermalink: :title/\nHERE',
      'package.json': JSON.stringify({
        hexo: { version: '7.3.0' },
        dependencies: { hexo: '*', 'hexo-renderer-marked': '*', 'hexo-renderer-ejs': '*' },
      }),
    },
    post: 'source/_posts/NAME.md',
    build: ['node_modules/.bin/hexo', 'generate'],
    url: 'public/NAME/index.html',
    edited: 'Updated 2023-04-02',
  },
  Astro: {
    files: {
      'src/pages/[id].astro': ASTRO_PAGE,
      'src/content.config.js': ASTRO_CONTENT,
      'astro.config.mjs': 'export default {};',
      'package.json': '{"type": "module"}',
    },
    post: 'blog/NAME.md',
    build: ['node_modules/.bin/astro', 'build'],
    url: 'dist/NAME/index.html',
    edited: 'Updated Sun Apr 02 2023',
  },
  VitePress: {
    files: { '.vitepress/config.js': 'export default {\nHERE\n};', 'package.json': '{"type": "module"}' },
    post: 'NAME.md',
    build: ['node_modules/.bin/vitepress', 'build'],
    url: '.vitepress/dist/NAME.html',
    edited: 'datetime="2023-04-02',
    added: 'datetime="2023-03-01',
  },
  "VitePress with git's dates and a hook of its own": {
    files: {
      '.vitepress/config.js': 'export default { lastUpdated: true, transformPageData(data) {\nHERE\n} };',
      'package.json': '{"type": "module"}',
    },
    keys: 'date:\n',
    post: 'posts/NAME.md',
    build: ['node_modules/.bin/vitepress', 'build'],
    url: '.vitepress/dist/posts/NAME.html',
    edited: 'datetime="2023-04-02',
  },
  'a VitePress blog': {
    files: { '.vitepress/config.js': 'export default {\nHERE\n};', 'package.json': '{"type": "module"}' },
    keys: 'date:\n',
    post: 'posts/NAME.md',
    build: ['node_modules/.bin/vitepress', 'build'],
    url: '.vitepress/dist/posts/NAME.html',
    edited: 'datetime="2023-04-02',
  },
  Starlight: {
    files: STARLIGHT,
    post: 'src/content/docs/NAME.md',
    build: ['node_modules/.bin/astro', 'build'],
    url: 'dist/NAME/index.html',
    edited: 'datetime="2023-04-02',
    added: 'datetime="2023-03-01',
  },
};

test.for(Object.entries(SITES))(
  '%s shows the true dates from a shallow clone, with the lines that init prints',
  ([, site], { repo }) => {
    expectTrueDates(repo, site, 'sites');
  },
);
