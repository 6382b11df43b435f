// Other folders, other clones and other disks: no commit is blocked, and dating never stops silently.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { installLocally, test, withHooks } from '../../support/init.js';
import { FILE, post, T1, T2, text } from '../../support/posts.js';
import { BIN, when } from '../../support/repo.js';

const HUGO_POST = '---\ntitle: A\n---\n';

function expectDated(site, file = FILE, content = post({ body: text(file) })) {
  site.commit(T1, { [file]: content });
  expect(site.head(file)).toContain(T1);
}

/** A package whose frontdate says which one it is. */
function packaged(site, folder) {
  const own = site.at(folder);
  own.write({ 'package.json': '{}\n', '.gitignore': 'node_modules\n' });
  own.script(
    own.path('node_modules/.bin/frontdate'),
    `echo '${folder}' >> "${site.home}/ran"; exec "${process.execPath}" "${BIN}" "$@"`,
  );
  fs.rmSync(path.join(site.home, 'bin/frontdate'), { force: true });
  own.must('./node_modules/.bin/frontdate', ['init']);
  return own;
}

function teammateOf(site, folder = '.') {
  site.git('add', '.');
  site.bypass(T1);
  const teammate = site.clone();
  fs.symlinkSync(site.at(folder).path('node_modules'), teammate.at(folder).path('node_modules'));
  return teammate;
}

test('each site runs its own frontdate, also once the other is removed', ({ site }) => {
  for (const folder of ['a', 'b']) packaged(site, folder);
  site.write({ '../ran': '' });
  expectDated(site, 'a/one.md');
  expectDated(site, 'b/one.md');
  fs.rmSync(site.path('b/node_modules'), { recursive: true });
  expectDated(site, 'a/two.md');
  expect(site.read('../ran')).toBe('a\nb\na\n');
});

test.for(['-web', '$web', 'a`b', 'a%b%', 'a..b'])(
  'a site in %s, here and in a new clone',
  (folder, { site }) => {
    packaged(site, folder);
    expectDated(site, `${folder}/a.md`);
    const teammate = teammateOf(site, folder);
    teammate.at(folder).must('npm', ['run', 'prepare']);
    expectDated(teammate, `${folder}/b.md`);
  },
);

test('`frontdate install` is enough after an install without scripts', ({ site }) => {
  installLocally(site)('init');
  const teammate = teammateOf(site);
  teammate.must('node_modules/.bin/frontdate', ['install']);
  expectDated(teammate);
});

test('a teammate who pulls the hooks before installing is told', ({ site }) => {
  installLocally(site)('init');
  fs.rmSync(site.path('.git/frontdate'), { recursive: true });
  site.add({ [FILE]: post() });
  expect(site.tryCommit(T1)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/no post is dated.*frontdate install/),
  });
});

test('init on a branch that lacks the second site leaves that site its hook', ({ site }) => {
  site.bypass(T1, { 'a/hugo.toml': '' });
  site.git('branch', 'old');
  site.bypass(T1, { 'b/hugo.toml': '' });
  for (const folder of ['a', 'b']) site.at(folder).frontdate('init');
  site.git('switch', '-q', 'old');
  site.at('a').frontdate('init');
  expect(site.at('a').frontdate('init')).toContain('Nothing to change');
  site.add({ 'a/content/posts/a.md': HUGO_POST });
  expect(site.tryCommit(T1).stderr).not.toContain('gone');
  site.git('switch', '-q', 'main');
  expectDated(site, 'b/content/posts/b.md', HUGO_POST);
});

test.for(['init', 'install'])("after a rename, %s revives the project's own checks", (command, { site }) => {
  packaged(site, 'web');
  fs.appendFileSync(site.path('web/.husky/pre-commit'), 'test ! -e secret\n');
  site.git('add', '.');
  site.commit(T1);
  site.git('mv', 'web', 'site');
  site.commit(T2);
  site
    .at('site')
    .must(
      'node_modules/.bin/frontdate',
      command === 'init' ? ['init'] : ['install', '--husky', 'web/.husky'],
    );
  site.add({ 'site/a.md': post() });
  expect(site.tryCommit(T2).stderr).toContain(command === 'init' ? 'set pubDatetime' : './web is gone');
  site.add({ secret: '' });
  expect([site.tryCommit(T2).status, site.exists('web')]).toEqual([1, false]);
  if (command === 'init') expect(site.read('.gitattributes')).not.toContain('/web/');
});

test('the hook says so where "include" matches no file at all', ({ repo }) => {
  repo.settings({ include: 'Blog' });
  repo.add({ [FILE]: post() });
  expect(repo.tryCommit(T1)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/matches no file at all.*Blog/),
  });
  repo.settings({ include: 'blog' });
  repo.add({ 'README.md': '' });
  expect(repo.tryCommit(T1).output).toBe('');
});

test('a folder that git spells in another Unicode form is still included', ({ repo }) => {
  repo.settings({ include: 'café' });
  expectDated(repo, 'café/a.md'.normalize('NFD'));
});

test('a site that git spells in another letter case than the disk is dated', ({ site }) => {
  site.bypass(T1, { 'site/hugo.toml': '' });
  // A link stands in for a disk that ignores letter case.
  fs.renameSync(site.path('site'), site.path('Site'));
  fs.symlinkSync('Site', site.path('site'));
  site.write({ '.git/info/exclude': 'Site\n', 'Site/content/posts/a.md': HUGO_POST });
  site.at('Site').frontdate('init');
  const oid = site.git('hash-object', '-w', 'Site/content/posts/a.md').trim();
  site.git('update-index', '--add', '--cacheinfo', `100644,${oid},site/content/posts/a.md`);
  site.must('git', ['commit', '-qm', 'Add'], when(T1));
  expect(site.head('site/content/posts/a.md')).toContain(T1);
});

test.for([false, true])(
  'without file modes, the hooks are committed with their run bit (tracked before: %s)',
  (isTracked, { site }) => {
    site.git('config', 'core.fileMode', 'false');
    site.git('config', 'core.hooksPath', '.githooks');
    if (isTracked) {
      site.script(site.path('.githooks/pre-commit'), 'true');
      site.git('add', '.');
      site.bypass(T1);
    }
    withHooks(site);
    expect(site.git('ls-tree', 'HEAD:.githooks').match(/^\d+/gm)).toEqual(['100755', '100755', '100755']);
    expect(site.frontdate('init')).toContain('Nothing to change');
  },
);

test.for([
  [{ [FILE]: post({ pub: T1 }) }, ['/blog/']],
  [{ 'astro-paper.config.ts': '', 'src/data/blog/a.md': post({ pub: T1 }) }, ['/src/data/blog/']],
])('with %j, .gitattributes names only %j', ([files, folders], { site }) => {
  withHooks(site, { ...files, 'README.md': '# Bread\n' });
  expect([...new Set(site.read('.gitattributes').match(/^\/[^* ]*/gm))]).toEqual(folders);
});

test.for([
  ['COPY package*.json ./\nRUN npm ci\nCOPY . .', 'Dockerfile:3'],
  ['COPY ["package.json", "yarn.lock", "./"]\nRUN corepack enable \\\n && yarn install', 'Dockerfile:3'],
  ['COPY package*.json ./\nCOPY frontdate-*.tgz ./\nRUN npm ci', undefined],
  ['COPY . .\nRUN npm ci', undefined],
])('the Dockerfile %j is named: %s', ([lines, place], { site }) => {
  site.write({
    'package.json': JSON.stringify({ devDependencies: { frontdate: 'file:frontdate-0.5.0.tgz' } }),
    'frontdate-0.5.0.tgz': '',
    Dockerfile: `FROM node:22\n${lines}\n`,
  });
  expect(
    /(\S+) installs before.*\nCOPY frontdate-\*\.tgz \.\/\n/.exec(site.frontdate('init', '--dry-run'))?.[1],
  ).toBe(place);
});

test("lefthook's lines have no double quote, and those of 0.4.0 are to be replaced", ({ site }) => {
  site.write({
    'lefthook.yml':
      'pre-commit:\n  commands:\n    frontdate:\n      run: (f=.git/frontdate/hook; [ ! -f "$f" ] || exec sh "$f" pre-commit)\n',
  });
  const said = site.frontdate('init');
  expect(said.match(/^ *run: [^"\n]*$/gm)).toHaveLength(3);
  expect(said).toContain('take out the older entries');
});
