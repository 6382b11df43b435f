import { expectOnlyDatesMove, lendModules, page } from '../support/builds.js';
import { test } from '../support/repo.js';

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
