import { expect } from 'vitest';
import { T1 } from '../support/posts.js';
import { test } from '../support/repo.js';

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
    plain({ 'a.js': 'post.updated', 'b.js': 'run("git log -1 --format=%cI")' }),
    ['git-outranks'],
    'b.js',
  ],
  ['code that falls back on git', plain({ 'b.js': 'post.updated ?? run("git log -1 --format=%cI")' }), []],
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
])('%s', ([, files, codes, words = ''], { repo }) => {
  repo.bypass(T1, files);
  const { warnings } = JSON.parse(repo.frontdate('--force', '--dry-run', '--format', 'json'));
  expect(warnings.map(({ code }) => code)).toEqual(codes);
  const said = repo.frontdate('init', '--dry-run');
  for (const { message } of warnings)
    expect([message.includes(words), said.includes(message)]).toEqual([true, true]);
});
