import fs from 'node:fs';
import { expect } from 'vitest';
import { T1, T2, T3 } from '../../support/posts.js';
import { PROJECT, test } from '../../support/repo.js';

const POST = 'content/posts/a.md';
const LAYOUT = { 'layouts/_default/single.html': '{{ .Lastmod.Format "2006-01-02" }}' };

test.for([
  ['hugo.toml', 'enableGitInfo = true\n'],
  ['hugo.yaml', 'enableGitInfo: true\n'],
  ['hugo.json', '{\n"enableGitInfo": true\n}\n'],
])('the advice for %s builds, and outranks git', ([file, config], { repo }) => {
  repo.bypass(T2, { ...LAYOUT, [file]: config, [POST]: '---\ndate: 2020-01-01\nlastmod: 2021-02-03\n---\n' });
  const [{ message }] = JSON.parse(repo.frontdate('--force', '--format', 'json')).warnings;
  const lines = `${message.split(':\n  ').slice(1).join(':\n  ').replaceAll('\n  ', '\n')}\n`;
  repo.write({ [file]: file.endsWith('.json') ? config.replace('\n', `\n${lines}`) : config + lines });
  repo.must('hugo', ['--quiet']);
  expect(repo.read('public/posts/a/index.html')).toBe('2021-02-03');
  expect(JSON.parse(repo.frontdate('--force', '--format', 'json')).warnings).toEqual([]);
});

test.for([
  ['', false],
  ['timeZone = "Asia/Seoul"', true],
])('with %j the hook warns just where Hugo leaves the post out', ([config, isBuilt], { repo }) => {
  const morning = '2023-04-02T07:30:00+09:00';
  repo.bypass(T1, { ...LAYOUT, 'hugo.toml': config });
  repo.add({ [POST]: '---\ndate: 2023-04-02\n---\n' });
  const warns = repo.tryCommit(morning).stderr.includes('timeZone');
  repo.must('hugo', ['--quiet', '--clock', morning]);
  expect([repo.exists('public/posts/a/index.html'), warns]).toEqual([isBuilt, !isBuilt]);
});

test('a site that is dated as it is built shows its dates, and nothing is committed', ({ repo }) => {
  const file = 'content/posts/rye.md';
  const layout = '{{ .Date.Format "2006-01-02" }} {{ .Lastmod.Format "2006-01-02" }}';
  repo.bypass(T1, {
    'hugo.toml': '',
    '.gitignore': 'public\n.hugo_build.lock\n',
    'layouts/_default/single.html': layout,
    [file]: '---\ntitle: Rye\n---\nRye.\n',
  });
  repo.edit(T2, file, '--no-verify');
  repo.bypass(T3, { 'notes.txt': '' });

  const [, recipe] = /```sh\n(git fetch --unshallow.*?)```/s.exec(
    fs.readFileSync(`${PROJECT}/docs/ci.md`, 'utf8'),
  );
  const clone = repo.clone('--depth', '1');
  clone.must('sh', ['-ec', recipe.replaceAll('npx --no-install ', '')]);
  expect(clone.read('public/posts/rye/index.html')).toBe(`${T1.slice(0, 10)} ${T2.slice(0, 10)}`);
  expect(clone.git('rev-parse', 'HEAD')).toBe(repo.git('rev-parse', 'HEAD'));
});
