// The manual's configurations, pasted unchanged into a site on the newest Astro. That needs Node 22 or later.
import fs from 'node:fs';
import { expect } from 'vitest';
import { lendModules, page } from '../../support/builds.js';
import { T1, T2 } from '../../support/posts.js';
import { PROJECT, test } from '../../support/repo.js';

const readConfigFromManual = (name) =>
  /\/\/ astro\.config\.mjs\n.*?(?=```)/s.exec(fs.readFileSync(`${PROJECT}/docs/${name}.md`, 'utf8'))[0];

const FILES = {
  'package.json': '{"type": "module"}',
  '.gitignore': 'node_modules\n',
  'src/content.config.js': `import { defineCollection } from 'astro:content';
    import { glob } from 'astro/loaders';
    import { z } from 'astro/zod';
    const schema = z.object({ title: z.string(), pubDate: z.date(), updatedDate: z.date().optional() });
    export const collections = { blog: defineCollection({ loader: glob({ base: 'blog', pattern: '*.md' }), schema }) };`,
  'src/pages/posts/[id].astro': `---
import { getCollection, render } from 'astro:content';
export const getStaticPaths = async () => (await getCollection('blog')).map((post) => ({ params: { id: post.id }, props: { post } }));
const { remarkPluginFrontmatter } = await render(Astro.props.post);
---
<p>Last changed {remarkPluginFrontmatter.lastModified}</p>`,
};

test.for([
  ['sitemaps', 'dist/sitemap-0.xml', '/posts/rye/</loc><lastmod>'],
  ['library', 'dist/posts/rye/index.html', 'Last changed '],
])('the configuration in docs/%s.md builds', ([name, output, lead], { repo }) => {
  repo.commit(T1, { ...FILES, 'astro.config.mjs': readConfigFromManual(name), 'blog/rye.md': page('Rye') });
  repo.edit(T2, 'blog/rye.md');
  lendModules(repo, 'astro');
  fs.symlinkSync(PROJECT, repo.path('node_modules/frontdate'));
  repo.must('node_modules/.bin/astro', ['build'], { ASTRO_TELEMETRY_DISABLED: '1' });
  expect(repo.read(output)).toContain(lead + new Date(T2).toISOString());
});
