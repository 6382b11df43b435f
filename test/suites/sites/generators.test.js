import fs from 'node:fs';
import { expect } from 'vitest';
import { lendModules } from '../../support/builds.js';
import { T1, T2, T3 } from '../../support/posts.js';
import { PROJECT, test } from '../../support/repo.js';

function start(repo, example) {
  repo.removeHook();
  repo.example(example);
  repo.frontdate('init');
  repo.git('add', '.');
  repo.commit(T1);
}

const withMilliseconds = (time) => new Date(time).toISOString();

test('Astro builds the stamped dates, and those of the remark plugin', ({ repo }) => {
  start(repo, 'astro-paper');
  repo.commit(T2, {
    'src/data/blog/rye.md': '---\ntitle: Rye\ndescription: Dark.\nmodDatetime:\ndraft: first\n---\nText.\n',
  });
  repo.stampOn(T2, 'new', 'Yes: "no" & 1', '--published');
  for (const file of ['src/data/blog/sourdough.md', 'src/pages/about.md']) repo.edit(T3, file);
  lendModules(repo, 'sites');
  fs.symlinkSync(PROJECT, repo.path('node_modules/frontdate'));
  repo.must('node_modules/.bin/astro', ['build'], { ASTRO_TELEMETRY_DISABLED: '1' });

  const [t1, t2, t3] = [T1, T2, T3].map(withMilliseconds);
  expect(repo.read('dist/posts/rye/index.html')).toContain(`Published ${t2}`);
  expect(repo.read('dist/posts/rye/index.html')).not.toContain('Updated');
  expect(repo.read('dist/posts/yes-no-1/index.html')).toContain(`Published ${t2}`);
  expect(repo.read('dist/posts/sourdough/index.html')).toMatch(
    new RegExp(`Published 2022-05-14T07:30.*Updated ${t3}.*Last changed ${t3}`, 's'),
  );
  expect(repo.read('dist/about/index.html')).toContain(`Created ${t1}, last changed ${t3}`);
});

test('Hugo builds them from TOML, YAML and JSON', ({ repo }) => {
  start(repo, 'hugo');
  const posts = {
    toml: '+++\ntitle = "T"\n[params]\na = 1\n+++\n',
    yaml: '---\nTitle: Y\n---\n',
    json: '{\n  "title": "J"\n}\n',
  };
  repo.commit(
    T2,
    Object.fromEntries(Object.entries(posts).map(([name, text]) => [`content/posts/${name}.md`, text])),
  );
  for (const name of [...Object.keys(posts), 'sourdough']) repo.edit(T3, `content/posts/${name}.md`);
  // Where the local clock is far ahead of UTC, a new post must not lie in the future.
  repo.settings({ format: 'YYYY-MM-DD HH:mm:ss' });
  repo.add({ 'content/posts/now.md': '---\ntitle: Now\n---\n' });
  repo.must('git', ['commit', '-qm', 'Now'], { TZ: 'Pacific/Kiritimati' });
  repo.must('hugo', ['--quiet']);

  for (const name of Object.keys(posts))
    expect(repo.read(`public/posts/${name}/index.html`)).toContain(`Published ${T2}</p>\n<p>Updated ${T3}`);
  expect(repo.read('public/posts/sourdough/index.html')).toContain(
    `Published 2022-05-14T07:30:00Z</p>\n<p>Updated ${T3}`,
  );
  expect(repo.exists('public/posts/now/index.html')).toBe(true);
});

test('Jekyll builds them, and no URL moves', ({ repo }) => {
  start(repo, 'jekyll');
  repo.commit(T2, { '_posts/2023-01-05-rye.md': '---\nlayout: post\ntitle: Rye\n...\nText.\n' });
  repo.stampOn(T2, 'new', 'A draft');
  repo.edit(T3, '_posts/2022-05-14-sourdough.md');
  const pages = () => {
    repo.must('jekyll', ['build', '--quiet']);
    const files = fs
      .readdirSync(repo.path('_site'), { recursive: true })
      .filter((file) => file.endsWith('.html'));
    return Object.fromEntries(files.map((file) => [file, repo.read(`_site/${file}`)]));
  };
  const stamped = pages();
  expect(stamped).toEqual({
    '2022/05/14/sourdough.html': expect.stringContaining(
      'Published 2022-05-14T00:00:00+00:00</p>\n<p>Updated 2023-05-03T10:30:00+00:00',
    ),
    '2023/01/05/rye.html': expect.stringContaining('Published 2023-01-05T00:00:00+00:00'),
  });
  repo.frontdate('--force', '--overwrite');
  expect(pages()).toEqual(stamped);
});

test('Pandoc reads the title blocks', ({ repo }) => {
  repo.settings({ preset: 'pandoc' });
  repo.bypass(T1, { 'bare.md': 'Text.\n' }, '--author', 'A *B*; C <a@example.com>');
  repo.commit(T2, { 'titled.md': '% Essay\n\nText.\n' });
  repo.frontdate('--force');
  repo.write({ 'meta.plain': '$title$|$for(author)$$author$$sep$+$endfor$|$date$|$body$' });
  const read = (file) => repo.must('pandoc', [file, '--to', 'plain', '--template', 'meta.plain']).trim();
  expect([read('bare.md'), read('titled.md')]).toEqual([
    '|A *B*; C|2023-03-01|Text.',
    'Essay||2023-04-02|Text.',
  ]);
});
