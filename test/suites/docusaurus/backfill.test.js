import { expect } from 'vitest';
import { expectOnlyDatesMove, expectTrueDates, lendModules, page } from '../../support/builds.js';
import { T1, T2, T3 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

test('Docusaurus', ({ repo }) => {
  lendModules(repo, 'docusaurus');
  const options = {
    docs: { path: 'guide', showLastUpdateTime: true },
    blog: { onUntruncatedBlogPosts: 'ignore' },
  };
  const config = {
    title: 'A',
    url: 'https://example.com',
    baseUrl: '/',
    onBrokenLinks: 'ignore',
    presets: [['classic', options]],
  };
  expectOnlyDatesMove(repo, {
    files: {
      'package.json': '{}',
      'docusaurus.config.js': `module.exports = ${JSON.stringify(config)};`,
      'blog/2020-01-02-oat.md': page('Oat'),
      'guide/rye.md': page('Rye'),
    },
    post: 'guide/rye.md',
    docs: (name) => `guide/${name}.md`,
    build: () => repo.must('node_modules/.bin/docusaurus', ['build', '--no-minify']),
    output: 'build',
    index: 'docs/rye/index.html',
    url: 'docs/rye/index.html',
    shows: /datetime="?2023-05-03T10:30:00.000Z/i,
  });
});

test('Docusaurus shows the true dates from a shallow clone, with the lines that init prints', ({ repo }) => {
  const config = `module.exports = { title: 'A', url: 'https://example.com', baseUrl: '/', onBrokenLinks: 'ignore',
    presets: [['classic', { blog: false, docs: {\nHERE\n} }]] };`;
  const site = {
    files: { 'docusaurus.config.js': config, 'package.json': '{}' },
    post: 'docs/NAME.md',
    build: ['node_modules/.bin/docusaurus', 'build', '--no-minify'],
    url: 'build/docs/NAME/index.html',
    edited: 'datetime="2023-04-02',
    added: 'datetime="2023-03-01',
  };
  expectTrueDates(repo, site, 'docusaurus');
});

test("with sitemap.lastmod, Docusaurus' sitemap has the date of the frontmatter", ({ repo }) => {
  const config = `module.exports = { title: 'A', url: 'https://example.com', baseUrl: '/', onBrokenLinks: 'ignore',
    presets: [['classic', { blog: false, docs: { showLastUpdateTime: true }, sitemap: { lastmod: 'date' } }]] };`;
  repo.commit(T1, { 'docusaurus.config.js': config, 'package.json': '{}', 'docs/rye.md': page('Rye') });
  repo.edit(T2, 'docs/rye.md');
  repo.commit(T3, { 'notes.txt': '' });
  const clone = repo.clone('--depth', '1');
  lendModules(clone, 'docusaurus');
  clone.must('node_modules/.bin/docusaurus', ['build', '--no-minify']);
  expect(clone.read('build/sitemap.xml')).toContain(`/docs/rye</loc><lastmod>${T2.slice(0, 10)}<`);
});
