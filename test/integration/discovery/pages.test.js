// Pages that are no posts, and the keys that tools declare.
import { expect } from 'vitest';
import { T1, T2 } from '../../support/posts.js';
import { test } from '../../support/site.js';

const page = (keys, body = 'Text.\n') => `---\n${keys}\n---\n${body}`;
const [OLD, NEW] = ['2020-01-01', '2023-04-02'];

/** The frontmatter after an edit. */
function edited(site, files, file, keys) {
  site.write({ ...files, [file]: page(keys) });
  return site.save(T2, file, page(keys, 'Other text.\n')).split('---\n')[1].trim();
}

const JEKYLL = { '_config.yml': '', '_posts/2020-01-01-a.md': page('title: A') };
const HUGO = {
  'hugo.toml': '',
  'content/posts/a.md': page(`date: ${OLD}`),
  'content/posts/b/index.md': page(`date: ${OLD}`),
};
const PAPER = { 'astro-paper.config.ts': '' };

test.for([
  [JEKYLL, 'about.md', 'last_modified_at:'],
  [JEKYLL, 'docs/a.md', 'date:\nsitemap:\n  lastmod:'],
  [JEKYLL, 'about.md', 'date: 2019-01-01\nupdated:'],
  [HUGO, 'content/_index.md', 'lastmod:'],
  [HUGO, 'content/examples/_index.de.md', 'lastmod:'],
  [HUGO, 'content/posts/b/notes.md', 'lastmod:'],
  [PAPER, 'src/pages/about.md', 'modDatetime:'],
  [PAPER, 'src/content/pages/about.md', 'modDatetime:'],
  [{ '_config.yml': 'remote_theme: a/b\n' }, 'a.md', 'last_modified_at:'],
  [
    { ...JEKYLL, '.gitattributes': '*.md linguist-generated\n/about.md -linguist-generated\n' },
    'about.md',
    'updated:',
  ],
  [HUGO, 'content/posts/404.md', 'date: 2019-01-01\nlastmod:'],
])('%j: %s keeps %j true, and gets no other key', ([files, file, key], { site }) => {
  expect(edited(site, files, file, `${key} ${OLD}`)).toBe(`${key} ${NEW}`);
  expect(site.findings(file, T1)).toEqual([]);
});

test.for([
  [{ ...JEKYLL, 'frontdate.config.json': '{"exclude": "about.md"}' }, 'about.md'],
  [{ ...HUGO, 'frontdate.config.json': '{"include": "content/posts"}' }, 'content/_index.md'],
  [JEKYLL, '_template.md'],
  [JEKYLL, '_includes/a.md'],
  [JEKYLL, 'test/fixtures/a.md'],
  [JEKYLL, 'skills/a/SKILL.md'],
  [JEKYLL, '404.md'],
  [HUGO, 'content/de/404.md'],
  [HUGO, 'archetypes/default.md'],
  [{ ...HUGO, 'content/.gitattributes': 'api/** -diff linguist-generated=true\r\n' }, 'content/api/a.md'],
  [{ 'docs/hugo.toml': '' }, 'notes.md'],
])('%j: %s is left alone', ([files, file], { site }) => {
  expect(edited(site, files, file, `lastmod: ${OLD}`)).toBe(`lastmod: ${OLD}`);
});

test.for([
  [{ '_config.yml': 'theme: minima\n' }],
  [{ '_config.yml': '', Gemfile: "gem 'github-pages'" }],
  [{ Gemfile: 'gem "jekyll"', 'index.md': '' }],
])('%j is a Jekyll site, whose pages get no key', ([files], { site }) => {
  expect(edited(site, files, 'docs/a.md', 'title: A')).toBe('title: A');
});

test.for([
  [`updated: ${OLD}\nlast_modified_at: ${OLD}`, `updated: ${NEW}\nlast_modified_at: ${NEW}`],
  [
    `updated: "January 1, 2020"\nlast_modified_at: ${OLD}`,
    `updated: "April 2, 2023"\nlast_modified_at: ${NEW}`,
  ],
  [`updated: 2020-02-02\nlast_modified_at: ${OLD}`, `updated: 2020-02-02\nlast_modified_at: ${NEW}`],
  [
    `date: ${OLD}\nedits:\n  - "2021-03-04: a typo"`,
    `date: ${OLD}\nlast_modified_at: ${NEW}\nedits:\n  - "2021-03-04: a typo"`,
  ],
  [`date: ${OLD}\nedits: [2021-03-04]`, `date: ${OLD}\nedits: [2021-03-04]`],
])('in a post, %j becomes %j', ([before, after], { site }) => {
  expect(edited(site, JEKYLL, '_posts/2019-01-01-b.md', before)).toBe(after);
});

const keystatic = (fields, path = "path: 'content/posts/*',") => ({
  'keystatic.config.tsx': `export default config({ collections: { posts: collection({ ${path} schema: { published: fields.checkbox({}), date: fields.date({}), ${fields} } }) } });`,
});

test.for([
  [
    'Contentlayer',
    {
      'contentlayer.config.js':
        "const A = defineDocumentType(() => ({ filePathPattern: `posts/**/*.md`, fields: { date: { type: 'date' }, lastmod: { type: 'date' } }, computedFields: { updated: {} } }));\nmakeSource({ contentDirPath: './content' });",
    },
    `\nlastmod: ${NEW}`,
  ],
  [
    'Contentlayer, for another folder',
    {
      'contentlayer.config.js':
        "({ filePathPattern: 'posts/**', fields: { lastmod: {} } }); makeSource({ contentDirPath: 'data' });",
    },
    `\nupdated: ${NEW}`,
  ],
  [
    'Velite',
    {
      'velite.config.ts':
        "defineConfig({ collections: { posts: { pattern: ['posts/*.md'], schema: s.object({ date: s.isodate(), revised: s.isodate() }).transform((data) => ({ updated: 1 })) } } })",
    },
    `\nrevised: ${NEW}`,
  ],
  [
    'Content Collections',
    {
      'content-collections.ts':
        "defineCollection({ directory: 'content/posts', include: '*.md', schema: (z) => ({ date: z.coerce.date(), lastmod: z.coerce.date() }) })",
    },
    `\nlastmod: ${NEW}`,
  ],
  ['Keystatic', keystatic('edited: fields.date({})'), `\nedited: ${NEW}`],
  ['Keystatic without the field', keystatic(''), ''],
  ['Keystatic under Hugo', { ...keystatic(''), 'hugo.toml': '' }, ''],
  [
    'Keystatic with fields that cannot be read',
    { 'keystatic.config.ts': "collection({ path: 'content/posts/**', schema: make() })" },
    '',
  ],
])('the key that %s declares', ([, files, added], { site }) => {
  expect(edited(site, files, 'content/posts/a.md', `date: ${OLD}`)).toBe(`date: ${OLD}${added}`);
});

test.for([
  ['updatedDate: z.coerce.date().optional()', 1],
  ['updatedDate: z.string().optional()', 0],
  ["updatedDate: z.date().or(z.literal(''))", 0],
  ['title: z.string()', 0],
])('with %s, `updatedDate: ""` has %i flaws', ([field, count], { site }) => {
  site.write({
    'src/content.config.ts': `const blog = defineCollection({ schema: z.object({ pubDate: z.date(), ${field} }) });`,
    'src/content/blog/a.md': page(`pubDate: ${OLD}\nupdatedDate: ""`),
  });
  expect(site.flaws('src/content/blog/a.md')).toHaveLength(count);
});
