import { expect } from 'vitest';
import { page } from '../../support/builds.js';
import { T1, T2 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const CONFIG = `import { defineCollections, defineDocs, frontmatterSchema } from 'fumadocs-mdx/config';
export const docs = defineDocs({ dir: 'guide', docs: { schema: frontmatterSchema.extend({ FIELD }) } });
export const blog = defineCollections({ type: 'doc', dir: 'news', schema: frontmatterSchema.extend({ date: z.iso.date() }) });
`;

function warnings(repo) {
  return JSON.parse(repo.frontdate('--force', '--dry-run', '--format', 'json')).warnings.map(
    ({ code }) => code,
  );
}

test("in a subfolder, docs get only a modified date, and a blog gets its schema's key", ({ repo }) => {
  const config = CONFIG.replace('FIELD', 'index: z.boolean()');
  repo.commit(T1, {
    'web/source.config.ts': config,
    'web/guide/a.mdx': page('A'),
    'web/news/b.mdx': page('B'),
    'notes/c.md': page('C'),
  });
  expect(['web/guide/a.mdx', 'web/news/b.mdx', 'notes/c.md'].map((file) => repo.head(file))).toEqual([
    page('A', `lastUpdated: ${T1}\n`),
    page('B', 'date: "2023-03-01"\n'),
    page('C'),
  ]);
  repo.edit(T2, 'web/guide/a.mdx');
  expect(repo.head('web/guide/a.mdx')).toContain(`lastUpdated: ${T2}\n`);
  expect(repo.findings()).toEqual([]);
});

test.for([
  ['index: z.boolean()', '', ['unread-key']],
  ['lastUpdated: z.coerce.date()', '', []],
  [
    'lastUpdated: z.coerce.date()',
    "import lastModified from 'fumadocs-mdx/plugins/last-modified';",
    ['git-outranks'],
  ],
])('a schema with %s and %j gives %j', ([field, more, codes], { repo }) => {
  const config = CONFIG.replace('FIELD', field) + more;
  repo.bypass(T1, {
    'source.config.ts': config,
    'guide/a.mdx': page('A'),
    'page.tsx': 'page.data.lastUpdated',
  });
  expect(warnings(repo)).toEqual(codes);
});
