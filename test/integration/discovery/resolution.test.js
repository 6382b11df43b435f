import { expect } from 'vitest';
import { T1, T2, T3 } from '../../support/posts.js';
import { test } from '../../support/repo.js';
import { test as onSite } from '../../support/site.js';

const page = (keys = '', body = 'One.\n') => `---\ntitle: Hi\n${keys && `${keys}\n`}---\n${body}`;
const pages = (folder, keys) =>
  Object.fromEntries([1, 2, 3].map((n) => [`${folder}/p${n}.md`, page(keys, `${folder} ${n}\n`)]));
const astro = (config, more) => ({ 'astro.config.mjs': '', 'src/content.config.ts': config, ...more });
const DATE = 'date: 2020-01-01';
const DAY = '2023-04-02';

/** A site's other files, a post, its keys, and the line that an edit adds or changes. */
const KEYS = {
  'its own keys': [{}, 'data/blog/a.mdx', `${DATE}\nlast_modified: 2021-01-01`, `last_modified: ${DAY}`],
  "its own keys before the neighbours'": [
    pages('posts', `${DATE}\nlastmod: 2021-01-01`),
    'posts/a.md',
    'created: 2020-01-01\nupdated:',
    `updated: ${DAY}`,
  ],
  'the default key, empty, before a look-alike': [
    {},
    'a.md',
    'pubDatetime: 2020-01-01\nmodDatetime:\nupdated: 2001-01-01',
    `modDatetime: ${DAY}`,
  ],
  "the neighbours' key, empty, before a look-alike": [
    pages('posts', `${DATE}\nlastmod: 2021-01-01`),
    'posts/a.md',
    `${DATE}\nupdated: 2001-01-01\nlastmod:\nseo:\n  modDatetime: 2001-01-01`,
    `lastmod: ${DAY}`,
  ],
  "the neighbours' key": [
    pages('posts/2020', `${DATE}\nupdatedAt: 2021-01-01`),
    'posts/new/a/index.md',
    DATE,
    `updatedAt: ${DAY}`,
  ],
  "another collection's key": [
    pages('notes', `${DATE}\nrevised: 2021-01-01`),
    'posts/a.md',
    DATE,
    `revised: ${DAY}`,
  ],
  'neighbours with other line ends': [
    { 'posts/b.md': page(`${DATE}\nlastmod: 2021-01-01`).replaceAll('\n', '\r') },
    'posts/a.md',
    DATE,
    `lastmod: ${DAY}`,
  ],
  'a modified date alone': [
    { ...pages('blog', DATE), ...pages('docs') },
    'docs/a.md',
    'updated: 2020-01-01',
    `updated: ${DAY}`,
  ],
  'a schema that is imported': [
    astro(
      "import { post } from '@/schemas/post.js'; export const collections = { blog: defineCollection({ schema: post }) }",
      {
        'src/schemas/post.ts': 'export const post = z.object({ date: z.date(), revised: z.date() }).strict()',
      },
    ),
    'src/content/blog/a.md',
    DATE,
    `revised: ${DAY}`,
  ],
  'the post, where imported schemas share a name': [
    astro("import { a } from './a'; import { blog } from './b'; export const collections = { a, blog }", {
      'src/a.ts':
        'const schema = z.object({ pubDate: z.date() }); export const a = defineCollection({ schema })',
      'src/b.ts':
        'const schema = z.object({ date: z.date() }); export const blog = defineCollection({ schema })',
    }),
    'src/content/blog/a.md',
    DATE,
    `updated: ${DAY}`,
  ],
  'the partner of date': [{}, 'a.md', DATE, `updated: ${DAY}`],
  'the partner of published_at': [{}, 'a.md', 'published_at: 2020-01-01', `updated_at: ${DAY}`],
  'a mark is not a date': [
    {},
    'a.md',
    `published: true\nupdated: by Ann\ncreated: 2020-01-01`,
    `modified: ${DAY}`,
  ],
  "a vault's pair": [
    { '.obsidian/app.json': '' },
    'a.md',
    'date created: 2020-01-01',
    `"date modified": ${DAY}`,
  ],
  "the post's key before the preset's": [
    { 'hugo.toml': '' },
    'content/posts/a.md',
    `${DATE}\nupdated: 2021-01-01`,
    `updated: ${DAY}`,
  ],
  "Hugo's table, not its comment": [
    {
      'hugo.yaml': '# frontmatter: {lastmod: [no]}\nfrontmatter:\n  lastmod: [":git", revised, ":default"]\n',
    },
    'content/posts/a.md',
    DATE,
    `revised: ${DAY}`,
  ],
  "Hugo's table in its own file": [
    { 'config/_default/frontmatter.toml': 'lastmod = ["revised", "date"]' },
    'content/posts/a.md',
    DATE,
    `revised: ${DAY}`,
  ],
  "a language's contentDir": [
    { 'config/_default/languages.de.toml': 'contentDir = "inhalt"' },
    'inhalt/a.md',
    DATE,
    `lastmod: ${DAY}`,
  ],
  'a Hugo page that is not out': [
    { 'hugo.toml': '' },
    'content/a.md',
    `${DATE}\npublishDate: 2190-01-01`,
    undefined,
  ],
  'a Hugo page that is out before its date': [
    { 'hugo.toml': '' },
    'content/a.md',
    'date: 2190-01-01\npublishDate: 2020-01-01',
    `lastmod: ${DAY}`,
  ],
  'Jekyll without a configuration': [
    { '_layouts/post.html': '' },
    '_posts/2020-01-01-a.md',
    DATE,
    `last_modified_at: ${DAY}`,
  ],
  'an undated Jekyll collection': [
    { '_config.yml': 'collections: [docs]', '_layouts/a': '', ...pages('_docs') },
    '_docs/a.md',
    '',
    'last_modified_at: 2023-04-02 09:15:00 +0000',
  ],
  'an undated Jekyll collection of articles': [
    { '_config.yml': 'collections: [articles]', '_layouts/a': '', ...pages('_articles') },
    '_articles/a.md',
    '',
    'last_modified_at: 2023-04-02 09:15:00 +0000',
  ],
  'an undated Hugo section': [
    { 'hugo.toml': '', ...pages('content/docs') },
    'content/docs/a.md',
    '',
    undefined,
  ],
  'that section, with the key in the settings': [
    { 'hugo.toml': '', 'frontdate.config.json': '{"modified": "lastmod"}', ...pages('content/docs') },
    'content/docs/a.md',
    '',
    `lastmod: ${T2}`,
  ],
  'an old Quartz': [
    { 'quartz.config.ts': '', 'quartz/plugins/transformers/lastmod.ts': 'file.data.frontmatter.date' },
    'content/a.md',
    DATE,
    `lastmod: ${DAY}`,
  ],
  "Zola's templates": [
    { 'zola.toml': '', 'templates/page.html': '{{ page.extra.updated }}' },
    'content/a.md',
    DATE,
    `extra:\n  updated: ${DAY}`,
  ],
  'a schema, through constants': [
    astro(`const DIR = 'texts'; const base = z.object({ date: z.date() }); // pubDatetime: z.date()
      const a = defineCollection({ loader: glob({ base: \`./\${DIR}\` }), schema: () => base.extend({ event: z.object({ updated: z.date() }), lastmod: z.string() }) });`),
    'texts/a.md',
    DATE,
    `lastmod: "${DAY}"`,
  ],
  'a strict schema under srcDir': [
    {
      'astro.config.js': "export default { srcDir: './source' }",
      'source/content/config.ts':
        'const b = defineCollection({ schema: z.object({ pubDate: z.date() }).strict() }); export const collections = { notes: b }',
    },
    'source/content/notes/a.md',
    'pubDate: 2020-01-01',
    undefined,
  ],
  'Astro without a schema': [
    { 'astro.config.mjs': '' },
    'src/pages/posts/a.md',
    'publishedAt: 2020-01-01',
    `updatedAt: ${DAY}`,
  ],
  'docs outside a Docusaurus site': [
    { 'web/docusaurus.config.js': "x = { path: 'no', docs: { path: '../docs' } }" },
    'docs/a.md',
    '',
    `last_update:\n  date: ${T2}`,
  ],
  'a second docs plugin': [
    { 'docusaurus.config.js': "x = [['@docusaurus/plugin-content-docs', { id: 'a', path: 'api' }]]" },
    'api/a.md',
    '',
    `last_update:\n  date: ${T2}`,
  ],
  'a translation without the key': [{ 'docusaurus.config.js': '' }, 'i18n/de/docs/a.md', '', undefined],
  'a version with the key': [
    { 'docusaurus.config.js': '' },
    'versioned_docs/1/a.md',
    'last_update:\n  date: 2020-01-01',
    `  date: ${DAY}`,
  ],
  'MkDocs Material without the blog': [
    { 'mkdocs.yml': 'theme:\n  name: material\n# plugins: [blog]' },
    'docs/a.md',
    '',
    `revision_date: ${DAY}`,
  ],
  Quarto: [{ '_quarto.yml': '' }, 'posts/a/index.qmd', DATE, `date-modified: ${DAY}`],
  "Quarto's keyword": [{ '_quarto.yml': '' }, 'a.qmd', `${DATE}\ndate-modified: last-modified`, undefined],
  Mintlify: [{ 'docs.json': '{"navigation": {}}' }, 'guides/a.mdx', '', `lastUpdatedDate: ${T2}`],
};

onSite.for(Object.entries(KEYS))('%s', ([, [files, file, keys, line]], { site }) => {
  const edited = page(keys, 'Two.\n');
  const added = (text) =>
    text
      .split('\n')
      .filter((each) => !edited.split('\n').includes(each))
      .join('\n') || undefined;
  site.write({ ...files, [file]: page(keys) });
  expect([added(site.save(T2, file, edited)), site.findings(file, T1, T2)]).toEqual([line, []]);

  const backfilled = site.write({ [file]: edited }).backfill(file, T1, T2);
  expect(added(backfilled)).toBe(line);
  expect(site.backfill(file, T1, T2)).toBe(backfilled);
});

const JEKYLL = { 'site/_config.yml': '', ...pages('site/_posts', DATE) };

/** A site's files, other files, and whether those are posts. */
const FILES = {
  'Markdown beside a site': [JEKYLL, { ...pages('packages/a'), ...pages('adr', DATE) }, false],
  'a site among fixtures': [
    JEKYLL,
    { 'test/site/hugo.toml': '', ...pages('test/site/content/posts') },
    false,
  ],
  'a site for tests': [
    JEKYLL,
    { 'test_site_i18n/hugo.toml': '', ...pages('test_site_i18n/content/posts') },
    false,
  ],
  'posts and sections that are named like fixtures': [
    pages('content/blog', DATE),
    {
      'content/blog/my-template/index.md': page('', 'Template.\n'),
      'content/blog/starter-guide/index.md': page('', 'Guide.\n'),
      ...pages('content/examples', 'date:'),
    },
    true,
  ],
  'the fixtures of a package that is named like a blog': [
    { ...pages('content/blog', DATE), 'packages/blog/package.json': '{}' },
    { ...pages('packages/blog/test', 'date:'), ...pages('test/content', 'date:') },
    false,
  ],
  'a starter': [
    JEKYLL,
    { 'lib/site_template/hugo.toml': '', ...pages('lib/site_template/content/posts') },
    false,
  ],
  'an example that is the only site': [
    { 'exampleSite/hugo.toml': '' },
    pages('exampleSite/content/posts'),
    true,
  ],
  'Markdown beside settings': [{ 'site/frontdate.config.json': '{}' }, pages('skills'), false],
  'a folder with the default keys': [
    { ...JEKYLL, ...pages('notes', `pubDatetime: ${T1}`) },
    { 'notes/a.md': page() },
    true,
  ],
  'authors and docs beside a dated blog': [
    pages('data/blog', DATE),
    {
      ...pages('data/authors'),
      ...pages('data/blog/authors'),
      ...pages('docs'),
      'data/blog/index.md': page(),
    },
    false,
  ],
  'undated pages beside one that has a date': [
    { ...pages('blog', DATE), 'docs/a.md': page('updated: 2020-01-01'), 'legal/a.md': page(DATE) },
    { ...pages('docs'), ...pages('legal') },
    false,
  ],
  'the same on an Astro site': [
    { 'astro.config.mjs': '', 'src/pages/a.md': page(DATE) },
    pages('src/pages'),
    false,
  ],
  'a new folder in a dated collection': [
    pages('content/recipes/thai', DATE),
    { 'content/recipes/greek/a.md': page() },
    true,
  ],
  'undated pages beside an Eleventy blog': [
    { '.eleventy.js': '', ...pages('blog', DATE) },
    pages('docs'),
    false,
  ],
  "a vault's templates": [
    {
      '.obsidian/templates.json': '{"folder": "Meta"}',
      '.obsidian/plugins/templater-obsidian/data.json': '{"templates_folder": "x/T"}',
    },
    { ...pages('Meta'), ...pages('x/T') },
    false,
  ],
  'what Quarto does not render': [{ '_quarto.yml': '' }, pages('posts/_extensions'), false],
  "Mintlify's snippets": [{ 'mint.json': '{}' }, { 'snippets/a.mdx': page() }, false],
  "what lies outside Microsoft Learn's docsets": [
    { '.openpublishing.publish.config.json': '{"docsets_to_publish": [{"build_source_folder": "docs"}]}' },
    pages('other'),
    false,
  ],
};

onSite.for(Object.entries(FILES))('%s', ([, [files, others, arePosts]], { site }) => {
  const markdown = Object.entries(others).filter(([file]) => /\.mdx?$/.test(file));
  for (const [file, content] of markdown) {
    site.write({ ...files, ...others });
    expect(site.backfill(file, T2) !== content, file).toBe(arePosts);
    expect(site.findings(file, T2)).toEqual([]);
    expect(site.write(others).add(T2, file) !== content, file).toBe(arePosts);
  }
});

test('a site among fixtures counts where the run starts in it or names it', ({ repo }) => {
  repo.bypass(T1, { ...JEKYLL, 'test/site/hugo.toml': '', ...pages('test/site/content/posts') });
  expect(repo.frontdate('--force', '--dry-run', 'test/site')).toContain('+date:');
  expect(repo.at('test/site').frontdate('--force', '--dry-run')).toContain('+date:');
});

test('--overwrite moves no Hugo URL, and still mends the other sections', ({ repo }) => {
  repo.bypass(T1, {
    'hugo.toml': '[permalinks]\nposts = "/:year/:slug/"\n',
    'content/posts/a.md': page(DATE),
    'content/notes/a.md': page(DATE),
  });
  repo.frontdate('--force', '--overwrite');
  expect(repo.status()).toBe(' M content/notes/a.md\n');
});

test('a Hugo page that is out without a date keeps its URL, and a new one is dated', ({ repo }) => {
  const path = 'content/posts/a.md';
  repo.bypass(T1, { 'hugo.toml': '[permalinks]\nposts = "/:year/:slug/"\n', [path]: page() });
  repo.commit(T2, { [path]: page('', 'Two.\n'), 'content/posts/b.md': page() });
  expect(repo.read(path)).toBe(page('', 'Two.\n'));
  expect(repo.read('content/posts/b.md')).toContain('date: ');
  expect(repo.cli('--force').output).toContain("date is left unset, because it is part of the page's URL");
  expect(repo.status()).toBe('');
  expect(repo.cli('--check').status).toBe(0);

  repo.bypass(T3, { 'content/posts/c.md': page('', 'Three.\n') });
  expect(repo.cli('--check', '--since', 'HEAD~').output).toContain('c.md:1: missing');
  repo.frontdate('--force', '--since', 'HEAD~');
  expect(repo.status()).toBe(' M content/posts/c.md\n');
});

test.for(['commit', 'bypass'])('an imported post has its date in its name, on %s', (how, { repo }) => {
  repo.bypass(T1, pages('blog', DATE));
  const dates = {
    'blog/2019-05-06-old.md': '2019-05-06',
    'blog/2018-01-02-older/index.md': '2018-01-02',
    'blog/2023-03-30-new.md': '2023-03-30',
    'blog/2019-13-45-x.md': DAY,
  };
  repo[how](T2, Object.fromEntries(Object.keys(dates).map((file) => [file, page('', `${file}\n`)])));
  repo.frontdate('--force');
  for (const [file, day] of Object.entries(dates))
    expect(repo.read(file)).toBe(page(`date: ${day}`, `${file}\n`));
  expect(repo.findings()).toEqual([]);
});

test('--verbose and why say where each key comes from', ({ repo }) => {
  repo.bypass(T1, { 'hugo.toml': '', 'content/posts/a.md': page(DATE) });
  repo.add({ 'content/posts/a.md': page(DATE, 'Two.\n') });
  for (const args of [
    ['--verbose', '--dry-run'],
    ['--check', '--verbose'],
    ['--force', '--verbose'],
    ['why'],
  ])
    expect(repo.cli(...args).output).toContain(
      'keys: date from the post itself; lastmod from the hugo preset',
    );
});

test.for([
  [{ 'frontdate.config.json': '{"include": "Blog"}' }, '"include" (Blog)'],
  [{ 'hugo.toml': '' }, 'not among the pages of hugo in content/'],
  [{ 'blog/a.md': 'Bare', 'source/b.html.md.erb': page() }, '{"include": "**/*.md.erb"}'],
  [{ 'frontdate.config.json': '{"exclude": "blog"}' }, '"exclude" (blog)'],
  [{ 'blog/a.md': 'Bare' }, 'none of the Markdown files has frontmatter'],
])('a run that sees no post names the cause: %j', ([files, cause], { repo }) => {
  repo.bypass(T1, { 'blog/a.md': page(), ...files });
  for (const mode of ['--check', '--force', 'list'])
    expect(repo.cli(mode)).toMatchObject({ status: 0, stderr: expect.stringContaining(cause) });
});

test.for(['\n', '\r\n'])(
  'pages without frontmatter are counted, and get a block on request (%j)',
  (lineEnd, { repo }) => {
    const spelled = (source) => `\uFEFF${source.replaceAll('\n', lineEnd)}`;
    repo.bypass(T1, {
      '.vitepress/config.ts': '',
      'a.md': spelled('# A\n'),
      'b.md': '# B\n',
      'README.md': '# Hi\n',
    });
    expect(repo.cli('--check').stderr).toContain('2 pages have no frontmatter');
    repo.settings({ insert: 'block' });
    repo.commit(T2, { 'b.md': '# B\n\nMore.\n' });
    repo.write({ '../patch': repo.frontdate('--force', '--dry-run') });
    repo.git('apply', '--check', '../patch');
    repo.frontdate('--force', '--stage');
    repo.commit(T3);
    expect(['a.md', 'b.md', 'README.md'].map((file) => repo.head(file))).toEqual([
      spelled(`---\nlastUpdated: ${T1}\n---\n\n# A\n`),
      `---\nlastUpdated: ${T2}\n---\n\n# B\n\nMore.\n`,
      '# Hi\n',
    ]);
    expect(repo.findings()).toEqual([]);
  },
);

test('a run without Markdown, or without a changed post, says so', ({ repo }) => {
  repo.bypass(T1, { 'a.txt': '' });
  expect(repo.cli('--check', '--since', 'HEAD').stderr).toContain('no Markdown file');
  repo.commit(T2, { 'a.md': page() });
  expect(repo.cli('--check', '--since', 'HEAD').stderr).toContain('no post has changed since HEAD');
});

test('the hook, --force and --check name a broken configuration, and a list of dates that they leave', ({
  repo,
}) => {
  const keys = `${DATE}\nupdated: [2021-01-01]`;
  repo.bypass(T1, { 'hugo.toml': '[frontmatter\n', 'content/a.md': page(keys) });
  repo.add({ 'content/a.md': page(keys, 'Two.\n') });
  for (const args of [[], ['--force']]) {
    const { output } = repo.cli(...args);
    expect([output.includes('hugo.toml:1: '), output.includes('updated is a list of dates')]).toEqual([
      true,
      true,
    ]);
  }
  expect(repo.cli('--check')).toMatchObject({ status: 0, stderr: expect.stringContaining('hugo.toml:1: ') });
});
