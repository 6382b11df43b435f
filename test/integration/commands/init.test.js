import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { hookText, installLocally, test } from '../../support/init.js';
import { FILE, post, T1 } from '../../support/posts.js';
import { BIN } from '../../support/repo.js';
import { ENTER, onTerminal } from '../../support/terminal.js';

const ECHO = 'echo frontdate is not installed';

const OLD_WORKFLOW = `name: frontdate
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: npx --no -- frontdate --check
`;

function expectStamping(site) {
  site.commit(T1, { [FILE]: post() });
  expect(site.read()).toBe(post({ pub: T1 }));
}

/** Every file with its content and time, outside git's objects. */
function snapshot(site) {
  const files = fs
    .readdirSync(site.dir, { recursive: true })
    .filter((file) => fs.lstatSync(site.path(file)).isFile());
  return Object.fromEntries(
    files.map((file) => [file, [site.read(file), fs.statSync(site.path(file)).mtimeMs]]),
  );
}

test('with a package.json it sets up husky, and a second run changes nothing', ({ site }) => {
  const frontdate = installLocally(
    site,
    '{\n\t"name": "blog",\n\t"scripts": {\n\t\t"prepare": "make"\n\t},\n\t"files": ["a",  "b"]\n}',
  );
  site.write({ [FILE]: post() });
  expect(frontdate('init')).toMatchObject({ status: 0, stdout: expect.stringContaining('The hook is live') });
  expect(hookText(site)).toBe('BLOCK\n');
  expect(site.read('package.json')).toBe(
    '{\n\t"name": "blog",\n\t"scripts": {\n\t\t"prepare": "(frontdate install --husky .husky || echo frontdate is not installed) && make"\n\t},\n\t"files": ["a",  "b"]\n}',
  );
  expect(site.exists('frontdate.config.json')).toBe(false);
  expectStamping(site);

  const before = snapshot(site);
  expect(frontdate('init').stdout).toContain('Nothing to change');
  expect(snapshot(site)).toEqual(before);
});

test('frontdate goes first, lint-staged next, and the rest stays', ({ site }) => {
  const frontdate = installLocally(site, '{"lint-staged": {"*.txt": "true"}}');
  site.write({ '.husky/pre-commit': '#!/usr/bin/env sh\n# Ours\ntouch ../ran' });
  frontdate('init');
  expect(hookText(site)).toBe('#!/usr/bin/env sh\nBLOCK\nlint-staged\n# Ours\ntouch ../ran\n');
  site.bypass(T1, { 'notes.txt': '' });
  expectStamping(site);
  expect(site.exists('../ran')).toBe(true);
});

test('a site in a subfolder, and a teammate after npm install', ({ site }) => {
  const web = site.at('apps/my web');
  installLocally(web)('init');
  expectStamping(web);
  site.git('add', '.');
  site.commit(T1);

  const teammate = site.clone().at('apps/my web');
  fs.symlinkSync(web.path('node_modules'), teammate.path('node_modules'));
  teammate.must('npm', ['run', 'prepare']);
  expect(teammate.git('config', 'merge.frontdate.driver')).toContain('merge-driver %O %A %B %P');
  teammate.commit(T1, { 'new.md': '---\n---\n' });
  expect(teammate.read('new.md')).toContain('pubDatetime');
});

test.for([
  ['hugo', 'Found hugo: 1 post in content/posts/ (published: date, modified: lastmod).'],
  ['jekyll', 'Found jekyll: 1 post in _posts/ (published: date, modified: last_modified_at).'],
])('a %s site without a package.json gets a plain hook', ([name, found], { site }) => {
  site.example(name);
  expect(site.frontdate('init')).toContain(found);
  expect(hookText(site, '.git/hooks/pre-commit')).toBe('#!/bin/sh\nBLOCK\n');
  expect([site.exists('.husky'), site.exists('frontdate.config.json')]).toEqual([false, false]);
});

test('where frontdate is not on the PATH, the plain hook finds its script', ({ site }) => {
  fs.rmSync(path.join(site.home, 'bin/frontdate'));
  site.must(process.execPath, [BIN, 'init']);
  expect(site.must(process.execPath, [BIN, 'init'])).toContain('Nothing to change');
  expectStamping(site);
});

test('a folder of hooks that the project has chosen is kept', ({ site }) => {
  const frontdate = installLocally(site);
  site.git('config', 'core.hooksPath', '.githooks');
  frontdate('init');
  expect(site.git('config', 'core.hooksPath')).toBe('.githooks\n');
  expectStamping(site);
});

test.for([
  ['lefthook.yml', 'run: (f='],
  ['lefthook.toml', '[pre-commit.commands.frontdate]'],
  ['.pre-commit-config.yaml', 'entry: sh -c'],
])('with %s it prints the lines to add', ([file, line], { site }) => {
  site.write({ [file]: '' });
  expect(site.frontdate('init')).toContain(line);
  expect([site.read(file), site.exists('.git/hooks/pre-commit')]).toEqual(['', false]);
});

test('a hook in another language is left alone', ({ site }) => {
  site.write({ '.git/hooks/pre-commit': '#!/usr/bin/env python3\n' });
  expect(site.frontdate('init')).toContain('is not a shell script');
  expect(site.read('.git/hooks/pre-commit')).toBe('#!/usr/bin/env python3\n');
});

test('it notices a sed hook, and hooks that husky displaces', ({ site }) => {
  const frontdate = installLocally(site);
  site.write({
    '.husky/pre-commit':
      'for f in *.md; do\n  sed -i "s/^modDatetime:.*/modDatetime: now/" $f\n  sed -i "s/^pubDatetime:$/pubDatetime: now/" $f\n  git add $f\ndone\n',
    '.git/hooks/pre-push': '',
  });
  const { stdout } = frontdate('init');
  const lines = site.read('.husky/pre-commit').split('\n');
  const block = `Lines ${lines.indexOf('for f in *.md; do') + 1} to ${lines.indexOf('done') + 1} of .husky/pre-commit`;
  expect(stdout.trim().split('\n').at(-1)).toMatch(new RegExp(`sed hook.*${block}.*Delete them`));
  expect(frontdate('--force').stderr).toContain(block);
  expect(stdout).toContain('no longer runs pre-push');
});

test('it says so where the hook is not live', ({ site }) => {
  installLocally(site);
  const result = site.exec('node_modules/.bin/frontdate', ['init'], { HUSKY: '0' });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('not live') });
});

test('settings are written where the posts have keys of their own', ({ site }) => {
  site.write({
    'posts/2020/a.md': '---\npublishedAt: 2020-01-01\nupdatedAt: 2020-02-02\n---\n',
    'docs/b.md': '---\ntitle: b\n---\n',
  });
  site.frontdate('init');
  expect(JSON.parse(site.read('frontdate.config.json'))).toEqual({
    include: ['posts/**'],
    published: 'publishedAt',
    modified: 'updatedAt',
  });
  expect(site.frontdate('init')).toContain('Nothing to change');
});

test('a folder whose name ends in a digit is not taken for a year', ({ site }) => {
  site.write({ 'v2/2020/01/a.md': '---\ndate: 2020-01-01\n---\n', 'vendor/b.md': '---\ntitle: b\n---\n' });
  site.frontdate('init');
  expect(JSON.parse(site.read('frontdate.config.json')).include).toEqual(['v2/**']);
});

test('merge choices in .gitattributes still win', ({ site }) => {
  site.write({ '.gitattributes': 'CHANGELOG.md merge=union\r\n' });
  site.frontdate('init');
  expect(site.git('check-attr', 'merge', 'CHANGELOG.md', FILE)).toBe(
    `CHANGELOG.md: merge: union\n${FILE}: merge: frontdate\n`,
  );
});

test.for([true, false])(
  '--ci writes a workflow that fetches all history (package.json: %s)',
  (packaged, { site }) => {
    if (packaged) site.write({ 'package.json': '{}', 'package-lock.json': '{}' });
    site.frontdate('init', '--ci');
    const { steps } = parse(site.read('.github/workflows/frontdate.yml')).jobs.check;
    expect(steps[0].with['fetch-depth']).toBe(0);
    for (const { run = '' } of steps) site.must('bash', ['-nc', run]);
    expect(steps.at(-1).run).toMatch(/frontdate --check --since "\$BASE"\n$/);
  },
);

test('--dry-run shows the changes and writes nothing', ({ site }) => {
  const frontdate = installLocally(site);
  const before = snapshot(site);
  expect(frontdate('init', '--dry-run', '--ci').stdout).toContain(
    '+++ b/.husky/pre-commit\n@@ -0,0 +1,10 @@\n+# frontdate: begin',
  );
  expect(snapshot(site)).toEqual(before);
});

test.for([
  [ENTER, true],
  ['n', false],
])('on a terminal it asks first (%j)', async ([keys, written], { site }) => {
  expect(
    await onTerminal(site, 'frontdate init', [
      ['a typo', ENTER],
      ['Go ahead?', keys],
    ]),
  ).toMatchObject({
    status: 0,
    unanswered: 0,
  });
  expect(site.exists('.git/hooks/pre-commit')).toBe(written);
});

test('--yes does not ask', async ({ site }) => {
  expect((await onTerminal(site, 'frontdate init --yes')).output).toContain('The hook is live');
});

test('install does nothing outside a repository', ({ site }) => {
  expect(site.at('..').cli('install')).toMatchObject({ status: 0, output: '' });
});

const contents = (site) =>
  Object.entries(snapshot(site))
    .filter(([file]) => !/^\.git\/(?!config|hooks|frontdate)/.test(file))
    .map(([file, [content]]) => [file, content.replace(/^\[merge "frontdate"\]\n/m, '')]);

test.for([
  ['no package.json', undefined, {}],
  ['no scripts', '{\r\n    "name": "a"\r\n}\r\n', { '.gitattributes': '* text=auto\n' }],
  ['a script of its own', '{"scripts":{"prepare":"make","a":"b"}}', {}],
  ['a hook of its own', undefined, { '.git/hooks/pre-commit': '#!/bin/sh\nmake test\n' }],
])('--remove takes out what init put in: %s', ([, manifest, files], { site }) => {
  const frontdate = manifest ? installLocally(site, manifest) : (...args) => site.cli(...args);
  site.write(files);
  const before = contents(site);
  frontdate('init', '--ci');
  site.abort(T1, { [FILE]: post() });
  site.git('rm', '-qf', FILE);
  const during = contents(site);
  expect(frontdate('init', '--remove', '--dry-run').stdout).toContain('+++ /dev/null');
  expect(contents(site)).toEqual(during);

  expect(frontdate('init', '--remove')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('can now be uninstalled'),
  });
  expect(contents(site)).toEqual(before);
  expect(frontdate('init', '--remove').stdout).toContain('Nothing to change');
});

test('--remove names what a person has added', ({ site }) => {
  const frontdate = installLocally(site);
  frontdate('init');
  site.write({
    '.husky/pre-commit': `${site.read('.husky/pre-commit')}frontdate dates --out d.json --stage\n`,
  });
  const { stdout } = frontdate('init', '--remove');
  expect(stdout).toContain('.husky/pre-commit still runs frontdate');
  expect(stdout).not.toContain('can now be uninstalled');
  expect(site.read('.husky/pre-commit')).toBe('frontdate dates --out d.json --stage\n');
});

test('a new scripts key follows the layout of package.json', ({ site }) => {
  installLocally(site, '{\n    "name": "a"\n}\n')('init');
  expect(site.read('package.json')).toBe(
    `${JSON.stringify(JSON.parse(site.read('package.json')), null, 4)}\n`,
  );
});

test.for([
  ['husky && frontdate install', {}, 'frontdate install --husky .husky || exit 0'],
  ['make && husky && frontdate install', {}, `(frontdate install --husky .husky || ${ECHO}) && make`],
  ['husky && frontdate install', { husky: '9' }, `(frontdate install || ${ECHO}) && (husky || exit 0)`],
  [
    'husky || true && (frontdate install || exit 0)',
    { husky: '9' },
    `(frontdate install || ${ECHO}) && husky || true`,
  ],
  ['cd . && husky && (frontdate install || exit 0)', {}, `(frontdate install || ${ECHO}) && cd . && husky`],
])('the set-up of an earlier version is upgraded: %s', ([prepare, devDependencies, upgraded], { site }) => {
  const frontdate = installLocally(site, JSON.stringify({ scripts: { prepare }, devDependencies }));
  site.write({
    'astro-paper.config.ts': '',
    '.husky/pre-commit': 'frontdate\n',
    '.gitattributes':
      '*.md merge=frontdate\n*.mdx merge=frontdate\n*.markdown merge=frontdate\n*.png binary\n',
    '.github/workflows/frontdate.yml': OLD_WORKFLOW,
  });
  frontdate('init');
  expect(JSON.parse(site.read('package.json')).scripts.prepare).toBe(upgraded);
  expect(hookText(site)).toBe('BLOCK\n');
  expect(site.git('check-attr', 'merge', 'README.md', 'src/data/blog/a.md')).toMatch(
    /unspecified\n.*frontdate\n$/,
  );
  expect(site.read('.github/workflows/frontdate.yml')).not.toContain('@v4');
  expect(frontdate('init').stdout).toContain('Nothing to change');
});

test('--no-merge-driver leaves merges to git, also after an install', ({ site }) => {
  const frontdate = installLocally(site);
  frontdate('init');
  frontdate('init', '--no-merge-driver');
  site.must('npm', ['run', 'prepare']);
  expect([
    site.read('.gitattributes').includes('merge'),
    site.exec('git', ['config', 'merge.frontdate.driver']).stdout,
  ]).toEqual([false, '']);
  expectStamping(site);
});

test('it counts a backfill, and says what the site still needs', ({ site }) => {
  site.bypass(T1, {
    'hugo.toml': 'enableGitInfo = true\n',
    'content/posts/a.md': '---\ntitle: A\n---\n',
    'content/posts/b.md': 'Bare.\n',
  });
  const output = site.frontdate('init');
  for (const part of [
    'would write 1 date in 1 post',
    '1 page has no frontmatter',
    'lastmod = ["lastmod", "date"]',
    '.Lastmod.Format',
  ])
    expect(output).toContain(part);

  site.write({
    'hugo.toml': 'enableGitInfo = true\n[frontmatter]\nlastmod = ["lastmod", "date"]\n',
    'layouts/single.html': '{{ .Lastmod }}',
  });
  expect(site.frontdate('init')).not.toMatch(/enableGitInfo|Nothing in this repository shows/);
});

test('on a terminal it offers blocks for pages without frontmatter', async ({ site }) => {
  site.write({ '.vitepress/config.ts': '', 'guide.md': '# Guide\n' });
  await onTerminal(site, 'frontdate init', [
    ['that have none', 'y'],
    ['a typo', ENTER],
    ['Go ahead?', ENTER],
  ]);
  expect(JSON.parse(site.read('frontdate.config.json'))).toEqual({ insert: 'block' });
});

test('in a monorepo each site is claimed, and given up, by itself', ({ site }) => {
  const page = '---\ntitle: A\n---\n';
  const posts = ['apps/one/content/posts/a.md', 'apps/my two/content/posts/a.md'];
  site.write({ 'apps/one/hugo.toml': '', 'apps/my two/hugo.toml': '' });
  const datedAfterAdding = (name) => {
    const files = posts.map((file) => file.replace('a.md', name));
    site.commit(T1, Object.fromEntries(files.map((file) => [file, page + file])));
    const drivers = site.git('check-attr', 'merge', ...files).match(/\w+$/gm);
    return files.map((file, n) => [site.read(file).includes('date:'), drivers[n] === 'frontdate']);
  };
  const [on, off] = [
    [true, true],
    [false, false],
  ];
  site.at('apps/one').frontdate('init', '--ci');
  expect(datedAfterAdding('a.md')).toEqual([on, off]);
  expect(site.read('.github/workflows/frontdate.yml')).toContain('--since "$BASE" ./apps/one\n');
  site.at('apps/my two').frontdate('init', '--ci');
  expect(datedAfterAdding('b.md')).toEqual([on, on]);
  site.at('apps/one').frontdate('init', '--remove');
  expect(datedAfterAdding('c.md')).toEqual([off, on]);
  expect(fs.readdirSync(site.path('.github/workflows'))).toEqual(['frontdate-apps-my-two.yml']);
});

test("a content submodule has the outer site's keys, also where it is cloned alone", ({ site }) => {
  site.git('init', '-q', '../inner');
  site.at('../inner').bypass(T1, { 'posts/a.md': '---\ntitle: A\n---\n' });
  site.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', '../inner', 'content');
  site.bypass(T1, { 'hugo.toml': '[frontmatter]\ndate = ["written"]\n' });
  const content = site.at('content');
  expect(content.frontdate('--force', '--dry-run')).toContain(`+written: ${T1}`);
  content.frontdate('init');
  expect(JSON.parse(content.read('frontdate.config.json'))).toEqual({
    preset: 'hugo',
    include: ['**'],
    published: 'written',
    modified: 'lastmod',
  });
  content.frontdate('init', '--remove');
  expect(content.status()).toBe('');
});

test.for([
  [{}, ENTER, undefined],
  [{}, 'n', 'major'],
  [{ 'list.js': 'posts.sort((a, b) => b.modDatetime - a.modDatetime)' }, ENTER, 'major'],
  [{ 'package.json': '{"frontdate": {"timezone": "UTC"}}' }, 'n', 'major'],
])(
  'with %j and the answer %j about typos, edits is %s, and init asks once',
  async ([files, keys, edits], { site }) => {
    site.write({ ...files, [FILE]: post({ pub: T1 }) });
    await onTerminal(site, 'frontdate init', [
      ['a typo', keys],
      ['Go ahead?', ENTER],
    ]);
    const written = ['frontdate.config.json', 'package.json']
      .filter((file) => site.exists(file))
      .map((file) => site.read(file));
    expect(/"edits": "(\w+)"/.exec(written.join())?.[1]).toBe(edits);
    expect((await onTerminal(site, 'frontdate init')).output).toContain('Nothing to change');
    site.git('add', '.');
    site.bypass(T1);
    const inClone = await onTerminal(site.clone(), 'frontdate init', [['Go ahead?', ENTER]]);
    expect(inClone.output).not.toContain('a typo');
  },
);

test.for([
  [{}, 'node_modules\n'],
  [{ '.gitignore': 'a\r\npublic' }, 'a\r\npublic\r\nnode_modules\r\n'],
  [{ '.gitignore': 'node_*\n' }, 'node_*\n'],
])("with %j, the site's first package stays out of its commits", ([files, expected], { site }) => {
  site.write({ 'package.json': '{}\n', 'node_modules/frontdate/package.json': '{}', ...files });
  site.frontdate('init');
  site.frontdate('init');
  expect(site.read('.gitignore')).toBe(expected);
});

test('so does one that pnpm has linked', ({ site }) => {
  site.write({ 'package.json': '{}\n', 'node_modules/.pnpm/frontdate/package.json': '{}' });
  fs.symlinkSync('.pnpm/frontdate', site.path('node_modules/frontdate'));
  site.frontdate('init');
  expect(site.read('.gitignore')).toBe('node_modules\n');
});
