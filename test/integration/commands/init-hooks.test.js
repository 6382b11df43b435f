import fs from 'node:fs';
import { expect } from 'vitest';
import { desktopPath, hookText, installLocally, test } from '../../support/init.js';
import { EDITED, FILE, post, T1, T2 } from '../../support/posts.js';
import { BIN, when } from '../../support/repo.js';

const HOOK = '.git/hooks/pre-commit';

/** What version 0.2.0 wrote into commit-msg. */
const OLD_MESSAGE_HOOK = String.raw`#!/bin/sh
# frontdate: FRONTDATE=0 adds [skip dates] to a message that is not empty; [skip dates] alone comes too late.
frontdate_message=$(sed -e '/^. -* >8 -*$/,$d' -e '/^#[[:space:]]/d' -e '/^#$/d' "$1" | tr -d ' \t\r\n' | tr A-Z a-z)
case "${'$'}{FRONTDATE-}:$frontdate_message" in 0:*'[skipdates]'*) ;; 0:?*) git interpret-trailers --in-place --trailer 'Frontdate: [skip dates]' "$1" ;; esac
case $frontdate_message in *'[skipdates]'*) ! grep -qs '"stamped":true' "$(git rev-parse --git-path frontdate-stamps.json)" || echo 'frontdate: this commit is dated already. To undo that: FRONTDATE=0 git commit --amend --no-edit' >&2 ;; esac
`;

function commitOnDesktop(site, files, env) {
  site.add(files);
  return site.exec('git', ['commit', '-qm', 'Work'], { ...when(T1), PATH: desktopPath(site), ...env });
}

test.for([true, false])(
  'a desktop client without Node dates a post (package.json: %s)',
  (packaged, { site }) => {
    if (packaged) installLocally(site)('init');
    else site.frontdate('init');
    site.git('add', '.');
    expect(commitOnDesktop(site, { 'blog/хлеб.MD': post() }).status).toBe(0);
    expect(site.head('blog/хлеб.MD')).toBe(post({ pub: T1 }));
    expect(site.git('show', 'HEAD')).not.toMatch(/\/tmp\/|dist\/bin/);
  },
);

test('where neither is found, only a commit of posts is stopped, with the cure', ({ site }) => {
  site.frontdate('init');
  site.git('config', 'frontdate.nodePath', '/gone');
  expect(commitOnDesktop(site, { 'style.css': '' })).toMatchObject({ status: 0, output: '' });
  expect(commitOnDesktop(site, { [FILE]: post() })).toMatchObject({
    status: 1,
    output: expect.stringMatching(/^[^\n]*run: frontdate install\n$/),
  });
  expect(commitOnDesktop(site, {}, { FRONTDATE: '0' }).status).toBe(0);
});

test('a commit without a post starts no frontdate, in any of the hooks', ({ site }) => {
  site.settings({ include: ['**/*.md', 'pages/*.md.erb'] });
  site.frontdate('init');
  site.command('frontdate', 'echo started >&2');
  const started = (file) => site.add({ [file]: '' }) ?? site.tryCommit(T1).output;
  expect(['style.css', 'a.md.png', 'pages/a.md.erb', 'a.qmd'].map(started)).toEqual([
    '',
    '',
    'started\n',
    'started\n',
  ]);
});

test('a Node that is too old hands over to the one that was recorded', ({ site }) => {
  site.write({ '../old.cjs': "Object.defineProperty(process.versions, 'node', { value: '12.22.9' });" });
  const inOldNode = () => site.exec(process.execPath, ['--require', '../old.cjs', BIN, '--version']);
  expect(inOldNode()).toMatchObject({ status: 2, stderr: expect.stringContaining('Node 12.22.9') });
  site.frontdate('install');
  expect(inOldNode()).toMatchObject({ status: 0, stdout: site.frontdate('--version') });
});

test('the hooks keep their line ends in a clone with core.autocrlf', ({ site }) => {
  installLocally(site)('init');
  site.git('add', '.');
  site.commit(T1);
  const clone = site.clone('-c', 'core.autocrlf=true');
  expect(clone.read('package.json')).toContain('\r');
  for (const name of fs.readdirSync(clone.path('.husky')))
    expect(clone.read(`.husky/${name}`)).not.toContain('\r');
});

test('a broken note does not stop the backup of a vault', ({ repo }) => {
  repo.add({ '.obsidian/app.json': '{}', 'a.md': '---\ncreated:\n---\n', 'b.md': '---\ntags: [a\n---\n' });
  expect(repo.tryCommit(T1)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('b.md:2: the frontmatter'),
  });
  expect(repo.head('a.md')).toContain(`created: ${T1.replace('Z', '')}\n`);
});

test("version 0.2.0's hooks go on working, and init replaces just their lines", ({ site }) => {
  site.script(site.path(HOOK), 'echo before\nfrontdate || exit $?\necho after');
  fs.writeFileSync(site.path('.git/hooks/commit-msg'), `${OLD_MESSAGE_HOOK}true\n`, { mode: 0o755 });
  site.commit(T1, { [FILE]: post() });
  site.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  expect(site.tryCommit(T2, '-m', '[skip dates]').stderr).toContain('dated already');
  site.frontdate('init');
  expect([hookText(site, HOOK), hookText(site, '.git/hooks/commit-msg')]).toEqual([
    '#!/bin/sh\nBLOCK\necho before\necho after\n',
    '#!/bin/sh\nBLOCK\ntrue\n',
  ]);
});

test('--remove in an inner site leaves the outer one working, and says so', ({ site }) => {
  site.write({ 'astro-paper.config.ts': '', 'package.json': '{}', 'docs/.vitepress/config.ts': '' });
  site.frontdate('init');
  const before = ['.husky/pre-commit', '.husky/commit-msg', 'package.json'].map((file) => site.read(file));
  site.at('docs').frontdate('init');
  expect(site.at('docs').frontdate('init', '--remove')).not.toContain('can now be uninstalled');
  expect(['.husky/pre-commit', '.husky/commit-msg', 'package.json'].map((file) => site.read(file))).toEqual(
    before,
  );
  site.commit(T1, { 'src/data/blog/a.md': post() });
  expect(site.head('src/data/blog/a.md')).toBe(post({ pub: T1 }));
});

test("a second init and --remove keep the project's own husky command", ({ site }) => {
  const own = '{"scripts":{"prepare":"cd .. && husky"}}';
  site.write({ 'site/package.json': own, '.husky/pre-commit': 'true\n' });
  const inner = site.at('site');
  inner.frontdate('init');
  expect(inner.frontdate('init')).toContain('Nothing to change');
  inner.frontdate('init', '--remove');
  expect(inner.read('package.json')).toBe(own);
});

test("install names a teammate's own hooks, which husky switches off", ({ site }) => {
  site.write({ '.husky/pre-commit': '', '.git/hooks/pre-push': '' });
  expect(site.cli('install', '--husky', '.husky').stderr).toContain('no longer runs pre-push in .git/hooks');
});

test('--ci=fix --no-hook replaces the check and takes the hooks out', ({ site }) => {
  const frontdate = installLocally(site);
  frontdate('init', '--ci');
  expect(frontdate('init', '--ci=fix', '--no-hook').status).toBe(0);
  expect(fs.readdirSync(site.path('.github/workflows'))).toEqual(['frontdate-fix.yml']);
  site.commit(T1, { [FILE]: post() });
  expect([site.head(), site.read('package.json'), site.exists('.husky')]).toEqual([post(), '{}\n', false]);
});

test.for([
  [{}, 'frontdate'],
  [{ 'package.json': '{}' }, 'npx frontdate'],
  [{ 'package.json': '{}', 'pnpm-lock.yaml': '' }, 'pnpm exec frontdate'],
  [{ 'package.json': '{"packageManager": "yarn@4.1.0"}' }, 'yarn frontdate'],
  [{ 'package.json': '{}', 'bun.lock': '' }, 'bun run frontdate'],
  [{ 'package.json': '{}', 'pnpm-lock.yaml': '', 'package-lock.json': '"frontdate"' }, 'npx frontdate'],
])('with %j the advice is to run %s', ([files, command], { site }) => {
  site.bypass(T1, { ...files, [FILE]: post() });
  expect(site.frontdate('init')).toContain(`run: ${command} --force`);
});

test('it suggests no backfill that would write nothing', ({ site }) => {
  site.bypass(T1, { [FILE]: post({ pub: T1 }) });
  expect(site.frontdate('init')).not.toContain('--force');
});

test('--no-hook is remembered, also in another clone, until --hook', ({ site }) => {
  const isHooked = (place, ...flags) => place.frontdate('init', ...flags).includes('The hook is live');
  expect([isHooked(site, '--no-hook'), isHooked(site), isHooked(site, '--ci=fix')]).toEqual([
    false,
    false,
    false,
  ]);
  site.git('add', '.');
  site.commit(T1);
  expect([isHooked(site.clone()), isHooked(site, '--hook'), isHooked(site)]).toEqual([false, true, true]);
});

test("an outer site's --remove leaves an inner site its hook and its merge driver", ({ site }) => {
  site.write({ 'astro-paper.config.ts': '', 'docs/.vitepress/config.ts': '', 'docs/a.md': post() });
  site.at('docs').frontdate('init');
  site.frontdate('init');
  site.frontdate('init', '--remove');
  expect(site.git('check-attr', 'merge', 'docs/a.md', 'src/data/blog/a.md')).toMatch(
    /frontdate\n.*unspecified\n$/,
  );
  expect(site.git('config', 'merge.frontdate.driver')).toContain('merge-driver');
  site.commit(T1, { 'docs/b.md': '---\ntitle: B\n---\n' });
  expect(site.head('docs/b.md')).toContain(T1);
});

test.for([
  ['git+file:///home/a/frontdate', true],
  ['file:../frontdate', true],
  ['/opt/frontdate.tgz', true],
  ['file:vendor/frontdate.tgz', false],
  ['git+https://example.com/frontdate.git', false],
  ['~0.4.0', false],
])('a dependency on %s gets a warning: %s', ([frontdate, warns], { site }) => {
  site.write({ 'package.json': JSON.stringify({ devDependencies: { frontdate } }) });
  expect(site.frontdate('init').includes('other machines do not have')).toBe(warns);
});

test('a tarball that git ignores gets a warning until it is added', ({ site }) => {
  site.write({
    'package.json': JSON.stringify({ devDependencies: { frontdate: 'file:frontdate-0.4.0.tgz' } }),
    'frontdate-0.4.0.tgz': '',
    '.gitignore': '*.tgz\n',
  });
  expect(site.frontdate('init')).toContain('Run: git add --force frontdate-0.4.0.tgz');
  site.git('add', '--force', 'frontdate-0.4.0.tgz');
  expect(site.frontdate('init')).not.toContain('Git ignores');
});
