import { expect } from 'vitest';
import { T1 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const PAGE = '---\ndate: 2020-01-01\n---\nText.\n';
const hugo = (config, layout = '{{ .Lastmod }}') => ({
  'hugo.toml': config,
  'layouts/single.html': layout,
  'content/posts/a.md': PAGE,
});
const plain = (files) => ({ 'posts/a.md': PAGE, ...files });

test.for([
  ['Hugo with git first', hugo('enableGitInfo = true'), ['git-outranks']],
  [
    'Hugo with git second',
    hugo('enableGitInfo = true\n[frontmatter]\nlastmod = ["lastmod", ":git"]'),
    ['false-fallback'],
  ],
  [
    'Hugo without git in the list',
    hugo('enableGitInfo = true\n[frontmatter]\nlastmod = ["lastmod", "date"]'),
    [],
  ],
  ['a theme that is kept elsewhere', hugo('theme = "paper"', ''), ['unread-key'], 'theme is kept elsewhere'],
  [
    'a key in comments and tests',
    plain({ 'a.js': '// post.updated\n/* post.updated */', 'test/a.js': 'post.updated' }),
    ['unread-key'],
  ],
  [
    'code that asks git',
    plain({ 'a.js': 'post.updated', 'b.js': 'run("git log -1 --format=%cI " + file)' }),
    ['git-outranks'],
    'b.js',
  ],
  [
    "a footer with the repository's last commit",
    plain({ 'a.js': 'post.updated', 'b.js': 'run("git log -1 --format=%cI")' }),
    [],
  ],
  [
    'a git plugin that alone dates a collection',
    {
      'astro.config.mjs': '',
      'a.js': 'post.data.updated',
      'plugin.mjs': 'run("git log -1 --format=%cI " + file)',
      'src/content/blog/a.md': PAGE,
      'src/content/notes/a.md': '---\ntitle: A\n---\n',
    },
    ['git-outranks'],
    '1 page in src/content/notes/ would have no date',
  ],
  [
    'VitePress pages without frontmatter',
    { '.vitepress/config.js': 'export default { lastUpdated: true }', 'a.md': '# A\n', 'b.md': '# B\n' },
    ['false-fallback'],
    '2 pages without frontmatter',
  ],
  [
    'a leftover key under Starlight',
    {
      'package.json': '{"dependencies":{"@astrojs/starlight":"1"}}',
      'src/content/docs/a.md': '---\nlast_modified_date: 2020-01-01\n---\n',
      'src/content/docs/b.md': '---\nlastUpdated: 2020-01-01\n---\n',
      'src/content/docs/c.md': '---\nlastUpdated: 2020-01-01\n---\n',
    },
    ['unread-key'],
    'Starlight shows lastUpdated, and nothing in this repository reads last_modified_date',
  ],
  [
    'a leftover key under MkDocs',
    { 'mkdocs.yml': 'theme: material\n', 'docs/a.md': '---\nupdated: 2020-01-01\n---\n' },
    ['unread-key'],
    '{"modified": "revision_date"}',
  ],
  [
    'two files that sort by it, and a feed that uses one',
    plain({
      'a.js': 'posts.sort((a, b) => b.updated - a.updated)',
      'sorted.js': 'posts.sort((a, b) => b.updated - a.updated)',
      'rss.xml.js': 'import sorted from "./sorted.js"',
    }),
    ['sorts-by-modified'],
    'a.js and sorted.js sort by updated, so each post that gets one moves up the list. The feed in rss.xml.js goes',
  ],
  [
    'a feed that publishes by it',
    plain({ 'feed.js': 'item({ pubDate: post.updated ?? post.date })' }),
    ['sorts-by-modified'],
    'feed.js',
  ],
  [
    "a feed's own updated",
    plain({ 'feed.xml': '<published>{{ post.date }}</published><updated>{{ post.updated }}</updated>' }),
    [],
  ],
  [
    'code that falls back on git',
    plain({ 'b.js': 'post.updated ?? run("git log -1 --format=%cI " + file)' }),
    [],
  ],
  [
    'a site that sorts by it',
    plain({ 'a.js': 'posts.sort((a, b) => b.updated - a.updated)' }),
    ['sorts-by-modified'],
  ],
  [
    "a workflow that sets files' times",
    plain({
      'a.js': 'file.mtime',
      'b.js': 'post.updated',
      '.github/workflows/a.yml': 'run: git restore-mtime',
    }),
    ['git-outranks'],
    'a.yml',
  ],
  [
    'the same where the key comes first',
    plain({ 'a.js': 'post.updated ?? file.mtime', 'build.sh': 'git restore-mtime' }),
    [],
  ],
  ...['created', 'modified'].map((type) => [
    `Quartz showing the ${type} date`,
    {
      'quartz.config.ts': `({ defaultDateType: "${type}" })`,
      'quartz/lastmod.ts': 'frontmatter.modified',
      'content/a.md': PAGE,
    },
    type === 'created' ? ['unread-key'] : [],
    'defaultDateType: "modified"',
  ]),
  [
    'Keystatic without a field for it',
    plain({
      'keystatic.config.ts':
        'config({ collections: { posts: collection({ schema: { date: fields.date({}) } }) } })',
    }),
    ['undeclared-key'],
    'updated: fields.date(',
  ],
  [
    'a script that a hook runs',
    plain({
      'a.js': 'post.updated',
      '.husky/pre-commit': 'sh dates.sh',
      'dates.sh': '\nsed -i "s/^updated:.*/updated: $1/" a',
    }),
    ['other-hook'],
    'dates.sh:2',
  ],
  [
    'a hook that only reports',
    plain({ 'a.js': 'post.updated', '.husky/pre-commit': 'sed -n "s/^updated: //p" "$1" >&2' }),
    [],
  ],
  [
    'a workflow that rewrites dates',
    plain({
      'a.js': 'post.updated',
      '.github/workflows/a.yml': 'run: |\n  sed -i "s/^updated:.*/updated: $(date +%F)/" a.md\n  git push',
    }),
    ['other-hook'],
    'a.yml:2',
  ],
  [
    'a workflow that dates something else',
    plain({
      'a.js': 'post.updated',
      '.github/workflows/a.yml': 'run: sed -i "s/Unreleased/$(date)/" NEWS; git push',
    }),
    [],
  ],
  [
    'a theme with the date only in its head and feed',
    {
      ...hugo('theme = "paper"', ''),
      'layouts/single.html': '',
      'themes/paper/layouts/partials/templates/opengraph.html': '{{ .Lastmod }}',
      'themes/paper/layouts/rss.xml':
        '<lastBuildDate>{{ (index .Pages.ByLastmod.Reverse 0).Lastmod }}</lastBuildDate>',
      'themes/paper/layouts/_default/single.html': '<meta content="{{ .Lastmod }}">',
    },
    ['unread-key'],
    'no page shows it.\nAdd this to layouts/single.html:',
  ],
  [
    "a layout that is the theme's",
    {
      'hugo.toml': 'theme = "paper"',
      'content/posts/a.md': PAGE,
      'themes/paper/layouts/_default/single.html': '',
    },
    ['unread-key'],
    'layouts/_default/single.html, after copying that file from themes/paper/layouts/_default/single.html:',
  ],
  [
    'VitePress pages without the key',
    { '.vitepress/config.js': 'export default { lastUpdated: true }', 'posts/a.md': PAGE },
    ['false-fallback'],
    'transformPageData(pageData)',
  ],
])('%s', ([, files, codes, words = ''], { repo }) => {
  repo.bypass(T1, files);
  const result = JSON.parse(repo.frontdate('--force', '--dry-run', '--format', 'json'));
  const warnings = result.warnings.filter(({ code }) => code);
  expect(warnings.map(({ code }) => code)).toEqual(codes);
  const said = repo.frontdate('init', '--dry-run');
  for (const { message } of warnings)
    expect([message.includes(words), said.includes(message)]).toEqual([true, true]);
});

const LESSONS = {
  '_config.yml': 'collections: [lessons]\n',
  '_layouts/lesson.html': '<time>{{ page.modified_date }}</time>\n',
  '_lessons/a.md': PAGE,
};

test('init names the key that the layout reads in the settings, and --remove takes them away', ({ repo }) => {
  repo.removeHook();
  repo.bypass(T1, LESSONS);
  expect(repo.frontdate('--force', '--dry-run', '--format', 'json')).toContain(
    'templates read modified_date',
  );
  const said = repo.frontdate('init', '--yes');
  expect([said.includes('modified: modified_date'), said.includes('last_modified_at')]).toEqual([
    true,
    false,
  ]);
  expect(JSON.parse(repo.read('frontdate.config.json'))).toEqual({ modified: 'modified_date' });
  repo.frontdate('init', '--remove', '--yes');
  expect(repo.status()).toBe('');
});

test.for([
  ['a plugin sets it', { '_plugins/a.rb': "page.data['modified_date'] = now" }],
  ["the posts have the generator's key", { '_lessons/a.md': '---\nlast_modified_at: 2020-01-01\n---\n' }],
])('init leaves the key alone where %s', ([, files], { repo }) => {
  repo.bypass(T1, { ...LESSONS, ...files });
  expect(repo.frontdate('init', '--dry-run')).not.toContain('create frontdate.config.json');
});

test.for([
  ["import sitemap from '@astrojs/sitemap';\nexport default { integrations: [sitemap()] };", 1],
  ["import sitemap from '@astrojs/sitemap';\nsitemap({ serialize: addLastmod() });", 0],
  ['export default {};', 0],
])('with %j, init advises the sitemap helper %i times', ([config, count], { repo }) => {
  repo.bypass(T1, { 'astro.config.mjs': config, 'src/content/blog/a.md': PAGE });
  expect(repo.frontdate('init', '--dry-run').split("from 'frontdate/sitemap'")).toHaveLength(count + 1);
});

test.for([
  ['', true],
  ['updated: z.date().optional()', false],
])('a schema with %j is told to declare the key: %s', ([field, isTold], { repo }) => {
  const config = `const blog = defineCollection({ schema: z.object({ date: z.date(), ${field} }) });`;
  repo.bypass(T1, { 'src/content.config.ts': config, 'src/content/blog/a.md': PAGE });
  const said = repo.frontdate('init', '--dry-run');
  expect([said.includes('"post" is a placeholder'), said.includes("the collection's schema")]).toEqual([
    true,
    isTold,
  ]);
});

test('tracked code is searched even where .gitignore matches it', ({ repo }) => {
  repo.bypass(T1, plain({ 'pages/a.js': 'post.updated' }));
  repo.bypass(T1, { '.gitignore': 'pages/\n' });
  expect(repo.frontdate('init', '--dry-run')).not.toContain('Nothing in this repository');
});

test('a key that only the sitemap reads is not called unread, but its layout gets the lines', ({ repo }) => {
  repo.bypass(
    T1,
    plain({ '.eleventy.js': '', '_includes/post.njk': '', 'sitemap.njk': '{{ item.data.updated }}' }),
  );
  const { warnings } = JSON.parse(repo.frontdate('--force', '--dry-run', '--format', 'json'));
  expect(warnings).toEqual([
    { message: expect.stringMatching(/no page shows it.*Add this to _includes\/post.njk/s) },
  ]);
});
