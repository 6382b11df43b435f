// A value means what the site's own reader takes it for, and keeps its spelling when it is dated.
import { expect } from 'vitest';
import { findEmptyKeys, findHiddenAsFuture } from '../../../src/core/rules/validity.js';
import { momentOf } from '../../support/rules.js';
import { test } from '../../support/site.js';

const FEB = '2024-02-03T20:00:00+09:00';
const page = (keys, body = 'Text.\n') => `---\n${keys}\n---\n${body}`;
const pages = (count, folder, keysOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`${folder}/p${n}.md`, page(keysOf(n))]));
const edit = (site, file, time = FEB) => site.save(time, file, `${site.files[file]}More at ${time}.\n`);
const astro = (fields) => ({
  'astro.config.mjs': '',
  'src/content.config.ts': `const blog = defineCollection({ schema: z.object({ title: z.string(), ${fields} }) });`,
});
const JEKYLL = { '_config.yml': 'timezone: Asia/Tokyo\n' };
const JEKYLL_POST = '_posts/2024-01-10-rye.md';
const ASTRO_POST = 'src/content/blog/a.md';
const HEXO = { 'package.json': '{"hexo":{}}', '_config.yml': '' };
const VAULT = { '.obsidian/app.json': '{}' };

test.for([
  ['2024-01-10 10:00:00', '2024-02-03 11:00:00'],
  ['2024-01-10T10:00:00', '2024-02-03T11:00:00'],
  ['"2024-01-10 10:00:00"', '"2024-02-03 20:00:00"'],
  ['2024-01-10 10:00', '2024-02-03 20:00'],
  ['2024-01-10 10:00:00 +0900', '2024-02-03 20:00:00 +0900'],
])('under Jekyll in Tokyo, %s is followed by %s', ([date, expected], { site }) => {
  site.write({ ...JEKYLL, [JEKYLL_POST]: page(`date: ${date}`) });
  expect(edit(site, JEKYLL_POST)).toContain(`last_modified_at: ${expected}\n`);
  expect(site.findings(JEKYLL_POST, '2024-01-10T01:00:00Z', FEB)).toEqual([]);
});

test.for([
  [{}, '2024-02-03 19:00:00', 1],
  [{}, '2024-02-03 19:00:00 +0900', 0],
  [{}, '2024-02-03 10:00:00', 0],
  [{ '_config.yml': 'future: true\n' }, '2024-02-03 19:00:00', 0],
  [{ Gemfile: 'gem "github-pages"\n' }, '2024-02-03 19:00:00', 0],
])('Jekyll with %j takes %s for the future: %i', ([files, date, count], { site }) => {
  site.write({ ...JEKYLL, ...files, [JEKYLL_POST]: page(`date: ${date}`) });
  const flaws = findHiddenAsFuture(site.post(JEKYLL_POST), momentOf(FEB));
  expect(flaws.map(({ message }) => /in UTC, so Jekyll leaves/.test(message))).toEqual(
    Array(count).fill(true),
  );
});

test('the neighbours settle the order of day and month', ({ site }) => {
  site.write(pages(3, 'notes', (n) => `updated: ${20 + n}-03-2022`));
  expect(edit(site, 'notes/p0.md')).toContain('updated: 03-02-2024\n');
  expect(site.flaws('notes/p0.md')).toEqual([]);
  expect(edit(site, 'notes/p0.md', '2024-03-01T10:00:00Z')).toContain('updated: 01-03-2024\n');
});

test("they outrank the generator's order, but one page does not", ({ site }) => {
  site.write({ '_quarto.yml': '', ...pages(3, 'posts', (n) => `date: ${20 + n}/03/2022`) });
  expect(edit(site, 'posts/p0.md')).toContain('date-modified: 03/02/2024\n');
  site.write({ 'blog/a.md': page('date: 03/04/2022'), 'blog/b.md': page('date: 25/04/2022') });
  expect(edit(site, 'blog/a.md')).toContain('date-modified: 02/03/2024\n');
});

test('a value that nothing would settle is written with the year first', ({ site }) => {
  site.write({ 'notes/a.md': page('updated: 25/03/2022') });
  expect(edit(site, 'notes/a.md')).toContain('updated: 2024-02-03\n');
});

test.for([
  ['1704877200', '1706958000'],
  ['"1704877200"', '"1706958000"'],
  ['1704877200123', '1706958000000'],
  ['Wed Jan 10 09:00:00 UTC 2024', 'Sat Feb  3 11:00:00 UTC 2024'],
  ['Wed Jan  3 09:00:00 JST 2024', 'Sat Feb  3 11:00:00 UTC 2024'],
  ['Wed Jan 10 09:00:00 AM +03 2024', 'Sat Feb  3 08:00:00 PM +09 2024'],
  ['Wed 10 Jan 09:00:00 GMT 2024', 'Sat  3 Feb 11:00:00 GMT 2024'],
  ['Wed 10 Jan 2024 09:00:00 AM CET', 'Sat 03 Feb 2024 11:00:00 AM UTC'],
  ['Wed Jan 10 09:00:00 2024', 'Sat Feb  3 20:00:00 2024'],
])('%s is followed by %s', ([old, expected], { site }) => {
  site.write({ 'posts/a.md': page(`date: ${old}\nupdated: ${old}`) });
  expect(edit(site, 'posts/a.md')).toContain(`updated: ${expected}\n`);
  expect(site.flaws('posts/a.md')).toEqual([]);
});

test.for([
  ['+++\ndate = 1704877200\n+++\n', 'lastmod = 1706958000\n'],
  ['{\n  "date": 1704877200\n}\n', '"lastmod": 1706958000\n'],
  ['---\n{\n  "date": "2024-01-10"\n}\n---\n', '"date": "2024-01-10",\n  "lastmod": "2024-02-03"\n}'],
])('Hugo still reads %j', ([head, expected], { site }) => {
  site.write({ 'hugo.toml': '', 'content/posts/a.md': `${head}Text.\n` });
  expect(edit(site, 'content/posts/a.md')).toContain(expected);
  expect(site.flaws('content/posts/a.md')).toEqual([]);
});

test.for([
  [HEXO, 'source/_posts/a.md', 'tags:\n\t- rye\nmore:\n\tinner:\n\t\t- deep', 'updated'],
  [JEKYLL, JEKYLL_POST, 'title: "Rye\nNote: it is R &D"', 'last_modified_at'],
  [JEKYLL, JEKYLL_POST, "seo:\n  text: 'Rye\r\n\r\nit''s good'", 'last_modified_at'],
])('%j builds %s with %j, so it is dated', ([files, file, keys, key], { site }) => {
  site.write({ ...files, [file]: page(`${keys}\ndate: 2024-01-10`) });
  expect(edit(site, file)).toContain(`---\n${keys}\ndate: 2024-01-10\n${key}: 2024-02-03\n---`);
});

test('tabs stay a fault where the generator refuses them', ({ site }) => {
  site.write({ ...JEKYLL, [JEKYLL_POST]: page('title: A\nmore:\n\tinner: a') });
  expect(() => site.post(JEKYLL_POST)).toThrow(/not valid YAML/);
});

test.for([
  ['z.string().pipe(z.coerce.date())', '2024-01-10', '"2024-02-03"'],
  ['z.iso.datetime()', '2024-01-10T10:00:00+09:00', '"2024-02-03T11:00:00Z"'],
  ['z.string().datetime()', '2024-01-10T10:00:00.000Z', '"2024-02-03T11:00:00.000Z"'],
  ['z.iso.datetime({ offset: true })', '2024-01-10T10:00:00+09:00', `"${FEB}"`],
])('%s beside %s gets %s', ([type, date, expected], { site }) => {
  site.write({
    ...astro(`date: z.date(), updated: ${type}.optional()`),
    [ASTRO_POST]: page(`date: ${date}`),
  });
  expect(edit(site, ASTRO_POST)).toContain(`updated: ${expected}\n`);
});

test.for([
  ['optional()', 1],
  ['nullable()', 0],
  ['nullish()', 0],
])('an empty date under %s gets %i warnings', ([rule, count], { site }) => {
  site.write({
    ...astro(`date: z.date(), updated: z.date().${rule}`),
    [ASTRO_POST]: page('date: 2024-01-10\nupdated:'),
  });
  expect(findEmptyKeys(site.post(ASTRO_POST))).toHaveLength(count);
});

test.for([
  ['z.boolean()', 'draft: false'],
  ["z.enum(['first', 'second'])", 'draft: first'],
])('draft: first under %s becomes %s', ([type, expected], { site }) => {
  site.write({
    ...astro(`date: z.date(), draft: ${type}`),
    [ASTRO_POST]: page('date: 2024-01-10\ndraft: true'),
  });
  expect(site.save(FEB, ASTRO_POST, page('date: 2024-01-10\ndraft: first'))).toContain(expected);
});

test("a new post is spelled like its neighbours, also under the generator's own key", ({ site }) => {
  site.write({ 'hugo.toml': '', ...pages(3, 'content/posts', () => 'date: 2020-01-02') });
  expect(site.save(FEB, 'content/posts/new.md', page('title: New'))).toContain('date: 2024-02-03\n');
});

test.for([0, 1, 2])(
  'a long neighbour in Japanese shows its spelling, %i bytes further on',
  (shift, { site }) => {
    const body = `${'.'.repeat(shift)}${'パン'.repeat(2000)}\n`;
    site.write({ 'posts/old.md': page('date: 2020年1月2日', body) });
    expect(site.save(FEB, 'posts/new.md', page('title: New'))).toContain('date: 2024年2月3日\n');
  },
);

test.for([
  ['a schema with a modified date', astro('lastUpdated: z.date()')],
  ['a schema without dates', astro('term: z.string()')],
  [
    'pages with a modified date',
    { 'astro.config.mjs': '', ...pages(3, 'src/content/blog', () => 'updated: 2020-01-02') },
  ],
])('%s gets no published key', ([, files], { site }) => {
  site.write({ ...files, [ASTRO_POST]: page('title: A') });
  expect(site.backfill(ASTRO_POST, FEB)).toMatch(/^---\ntitle: A\n\w*[uU]pdated\w*: 2024-02-03\S*\n---/);
});

test('a new page gets the one date that its neighbours have, and an old one does not', ({ site }) => {
  site.write({
    '_config.yml': 'theme: a\ncollections: [guide]\n',
    ...pages(4, '_guide', () => 'last_modified_date: 2024-01-10'),
  });
  site.write({ '_guide/old.md': page('title: Old') });
  expect(site.save(FEB, '_guide/new.md', page('title: New'))).toBe(
    page('title: New\nlast_modified_date: 2024-02-03'),
  );
  expect(site.backfill('_guide/old.md', FEB)).toBe(page('title: Old'));
});

test("so does a new page outside the generator's folders", ({ site }) => {
  site.write({ '_config.yml': 'theme: a\n', ...pages(4, 'guide', () => 'last_modified_date: 2024-01-10') });
  expect(site.save(FEB, 'guide/new.md', page('title: New'))).toBe(
    page('title: New\nlast_modified_date: 2024-02-03'),
  );
  expect(site.save(FEB, 'other/new.md', page('title: New'))).toBe(page('title: New'));
});

test("in a vault, a book's publishdate is not the note's", ({ site }) => {
  site.write({ ...VAULT, ...pages(3, 'Books', () => 'publishdate: 1965-08-01') });
  expect(site.add(FEB, 'Books/p0.md')).toBe(page('publishdate: 1965-08-01\ncreated: 2024-02-03T20:00:00'));
});

test("a vault's drawings and templates are no notes", ({ site }) => {
  const note = page('tags: [a]');
  site.write({
    '.obsidian/daily-notes.json': '{"folder":"Days","template":"Meta/Daily [new]"}',
    '.obsidian/plugins/periodic-notes/data.json': '{"weekly":{"folder":"Weeks","template":"Meta/Weekly.md"}}',
    'Meta/Daily [new].md': note,
    'Meta/Weekly.md': note,
    'Meta/About.md': note,
    'Days/Monday.md': note,
    'Map.excalidraw.md': note,
    'Plan.md': page('\nexcalidraw-plugin: parsed'),
  });
  expect(Object.keys(site.files).filter((file) => site.post(file))).toEqual([
    'Meta/About.md',
    'Days/Monday.md',
  ]);
});

test("Hugo's production settings win, and its mounts hold posts", ({ site }) => {
  site.write({
    'hugo.toml': '[frontmatter]\nlastmod = ["lastmod"]\n',
    'config/production/hugo.toml': '[frontmatter]\nlastmod = ["revised"]\n',
    'config/_default/module.toml':
      '[[mounts]]\nsource = "writing"\ntarget = "content/posts"\n[[mounts]]\nsource = "art"\ntarget = "assets"\n',
    'writing/a.md': page('date: 2024-01-10'),
    'art/a.md': page('date: 2024-01-10'),
  });
  expect(edit(site, 'writing/a.md')).toContain('revised: 2024-02-03\n');
  expect(site.post('art/a.md')).toBeUndefined();
});

test("Quartz 5's YAML is read", ({ site }) => {
  site.write({
    'quartz.config.yaml':
      'configuration:\n  ignorePatterns: [inbox]\nplugins:\n  - source: github:quartz-community/created-modified-date\n    options:\n      priority: [git, frontmatter]\n',
    'content/a.md': page('title: A'),
    'content/inbox/b.md': page('title: B'),
  });
  expect(site.post('content/inbox/b.md')).toBeUndefined();
  expect(site.project().findSites('content/')[0].warnings[0].message).toMatch(/ranks "git" above/);
});
