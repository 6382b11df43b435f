import { expectOnlyDatesMove, lendModules, page, STARLIGHT } from '../../support/builds.js';
import { test } from '../../support/repo.js';

const DATED = page('Rye', 'date: 2020-01-02\n');

/** A site that is built by a command in node_modules. */
function withNode(repo, command, ...args) {
  lendModules(repo, 'sites');
  return () => repo.must(`node_modules/.bin/${command}`, args, { ASTRO_TELEMETRY_DISABLED: '1' });
}

test('Hugo, with dates in its URLs', ({ repo }) => {
  expectOnlyDatesMove(repo, {
    files: {
      'hugo.toml': 'disableKinds = ["taxonomy", "term"]\n[permalinks]\nposts = "/:year/:month/:filename/"\n',
      'layouts/_default/single.html': '{{ .Date.Format "2006-01-02" }} {{ .Lastmod.Format "2006-01-02" }}',
      'layouts/_default/list.html': '{{ range .Pages }}{{ .Title }} {{ end }}',
      'content/posts/rye.md': DATED,
    },
    flags: ['--overwrite'],
    post: 'content/posts/rye.md',
    docs: (name) => `content/docs/${name}.md`,
    build: () => repo.must('hugo', ['--quiet']),
    output: 'public',
    index: 'docs/index.html',
    url: '2020/01/rye/index.html',
    shows: /2020-01-02 2023-05-03/,
  });
});

test('Jekyll', ({ repo }) => {
  expectOnlyDatesMove(repo, {
    files: {
      '_config.yml': 'collections:\n  docs:\n    output: true\n',
      '_layouts/post.html': '{{ page.date | date: "%F" }} {{ page.last_modified_at | date: "%F" }}',
      'index.html': '---\n---\n{% for doc in site.docs %}{{ doc.title }} {% endfor %}',
      '_posts/2020-01-02-rye.md': page('Rye', 'layout: post\n'),
    },
    post: '_posts/2020-01-02-rye.md',
    docs: (name) => `_docs/${name}.md`,
    build: () => repo.must('jekyll', ['build', '--quiet']),
    output: '_site',
    index: 'index.html',
    url: '2020/01/02/rye.html',
    shows: /2020-01-02 2023-05-03/,
  });
});

test('Eleventy', ({ repo }) => {
  expectOnlyDatesMove(repo, {
    files: {
      'eleventy.config.mjs': 'export default () => ({ dir: { input: "src" } });',
      'src/_includes/post.njk': '{{ page.date.toISOString() }} {{ updated.toISOString() if updated }}',
      'src/index.njk': '{% for doc in collections.docs %}{{ doc.data.title }} {% endfor %}',
      'src/docs/docs.json': '{"tags": "docs"}',
      'src/blog/rye.md': page('Rye', 'layout: post.njk\n'),
      'src/blog/oat.md': DATED,
    },
    post: 'src/blog/rye.md',
    docs: (name) => `src/docs/${name}.md`,
    build: withNode(repo, 'eleventy'),
    output: '_site',
    index: 'index.html',
    url: 'blog/rye/index.html',
    shows: /2023-03-01T00:00:00.000Z 2023-05-03T00:00:00.000Z/,
  });
});

test('Hexo', ({ repo }) => {
  const dependencies = {
    hexo: '*',
    'hexo-renderer-marked': '*',
    'hexo-renderer-ejs': '*',
    'hexo-generator-index': '*',
  };
  expectOnlyDatesMove(repo, {
    files: {
      'package.json': JSON.stringify({ hexo: { version: '7.3.0' }, dependencies }),
      '_config.yml': 'theme: plain\nupdated_option: empty\n',
      'themes/plain/layout/post.ejs':
        '<%= page.date.format() %> <%= page.updated && page.updated.format() %>',
      'themes/plain/layout/index.ejs':
        "<% site.pages.sort('date title').each((each) => { %><%= each.title %> <% }) %>",
      'source/_posts/rye.md': page('Rye', 'date: 2020-01-02 03:04:05\n'),
    },
    post: 'source/_posts/rye.md',
    docs: (name) => `source/docs/${name}.md`,
    build: withNode(repo, 'hexo', 'generate'),
    output: 'public',
    index: 'index.html',
    url: '2020/01/02/rye/index.html',
    shows: /2020-01-02T03:04:05\S+ 2023-05-03T10:30:00/,
  });
});

test('VitePress, with a page that gets a block', ({ repo }) => {
  expectOnlyDatesMove(repo, {
    files: {
      'package.json': '{"type": "module"}',
      'frontdate.config.json': '{"insert": "block"}',
      '.vitepress/config.js': 'export default { lastUpdated: true };',
      'docs.data.js':
        "import { createContentLoader } from 'vitepress';\nexport default createContentLoader('docs/*.md');",
      'index.md':
        '<script setup>\nimport { data } from \'./docs.data.js\'\n</script>\n\n<p v-for="doc of data">{{ doc.frontmatter.title }}</p>\n',
      'rye.md': '# Rye\n',
    },
    post: 'rye.md',
    docs: (name) => `docs/${name}.md`,
    build: withNode(repo, 'vitepress', 'build'),
    output: '.vitepress/dist',
    index: 'index.html',
    url: 'rye.html',
    shows: /datetime="2023-05-03T10:30:00.000Z"/,
  });
});

test('Starlight', ({ repo }) => {
  expectOnlyDatesMove(repo, {
    files: {
      ...STARLIGHT,
      'src/content/docs/rye.md': page('Rye'),
    },
    post: 'src/content/docs/rye.md',
    docs: (name) => `src/content/docs/guide/${name}.md`,
    build: withNode(repo, 'astro', 'build'),
    output: 'dist',
    index: 'rye/index.html',
    url: 'rye/index.html',
    shows: /datetime="2023-05-03T10:30:00.000Z"/,
  });
});

test('Astro, with a strict schema and one that takes text', ({ repo }) => {
  expectOnlyDatesMove(repo, {
    files: {
      'package.json': '{"type": "module"}',
      'astro.config.mjs': 'export default {};',
      'src/content.config.js': `import { defineCollection, z } from 'astro:content';
        import { glob } from 'astro/loaders';
        const title = z.object({ title: z.string() });
        export const collections = {
          blog: defineCollection({ loader: glob({ base: 'blog', pattern: '*.md' }), schema: title.extend({ date: z.date(), updated: z.string().optional() }) }),
          notes: defineCollection({ loader: glob({ base: 'notes', pattern: '*.md' }), schema: title.extend({ date: z.date() }).strict() }),
          docs: defineCollection({ loader: glob({ base: 'docs', pattern: '*.md' }), schema: title.strict() }),
        };`,
      'src/pages/index.astro': `---
import { getCollection } from 'astro:content';
const [[rye], docs] = await Promise.all([getCollection('blog'), getCollection('docs')]);
---
<p>{rye.data.date.toISOString()} {rye.data.updated}</p>
{docs.map(({ data }) => data.title).sort().join(' ')}`,
      'blog/rye.md': DATED,
      'notes/oat.md': page('Oat', 'date: 2020-01-02\n'),
    },
    post: 'blog/rye.md',
    docs: (name) => `docs/${name}.md`,
    build: withNode(repo, 'astro', 'build'),
    output: 'dist',
    index: 'index.html',
    url: 'index.html',
    shows: /2020-01-02T00:00:00.000Z 2023-05-03/,
  });
});
