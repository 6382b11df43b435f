// init beside hooks that a project has already.
import fs from 'node:fs';
import { expect } from 'vitest';
import { hookText, installLocally, test } from '../../support/init.js';
import { EDITED, FILE, post, T1, T2 } from '../../support/posts.js';
import { when } from '../../support/repo.js';

const HOOK = '.git/hooks/pre-commit';
const LIVE = 'The hook is live';

const BLOCK_OF_0_3 = String.raw`# frontdate: begin. ${'`frontdate init`'} rewrites these lines.
command -v node >/dev/null || PATH="$PATH:$(git config --default /usr/local/bin frontdate.nodePath)"
if [ "$FRONTDATE" = 0 ] || git diff --cached --name-only | grep -Ei '\.md"?$' >/dev/null; then
  frontdate || exit
fi
# frontdate: end`;

function expectDated(site, file = FILE) {
  site.commit(T1, { [file]: post() });
  expect(site.head(file)).toBe(post({ pub: T1 }));
}

test.for([
  'mise run lint',
  'export PATH=bin:$PATH; false',
  `mise run lint\n${BLOCK_OF_0_3}`,
  '[ -n "$f" ] && exit 0\nfalse',
])('the failing hook %j stops a commit after init', (script, { site }) => {
  site.command('mise', 'exit 1');
  site.script(site.path(HOOK), script);
  site.frontdate('init');
  expect(hookText(site, HOOK)).toMatch(/^#!\/bin\/sh\nBLOCK\n(?!.*BLOCK)/s);
  site.add({ 'style.css': '' });
  expect(site.tryCommit(T1).status).toBe(1);
});

test.for(['exit 0', 'cd /', `if false; then\n${BLOCK_OF_0_3}\nfi`, 'if false; then\nfrontdate\nfi'])(
  'beside %j the hook is live',
  (script, { site }) => {
    site.script(site.path(HOOK), script);
    site.write({ [FILE]: post() });
    expect(site.frontdate('init')).toContain(LIVE);
    expectDated(site);
    expect(site.frontdate('init')).toContain('Nothing to change');
  },
);

test('a call without the markers stays where it is, and gets no block', ({ site }) => {
  site.frontdate('init');
  const own = site
    .read(HOOK)
    .replace(/^# frontdate: begin.*/m, 'echo first')
    .replace(/^# frontdate: end\n/m, '');
  site.write({ [HOOK]: own });
  expect(site.frontdate('init')).not.toContain(LIVE);
  expect(site.read(HOOK)).toBe(own);
  expectDated(site);
});

test('a script that several hooks link to does the job of each, and of no other', ({ site }) => {
  site.script(site.path('all.sh'), 'basename "$0" >> ../ran');
  for (const name of ['pre-commit', 'commit-msg', 'post-checkout'])
    fs.symlinkSync('../../all.sh', site.path(`.git/hooks/${name}`));
  expect(site.frontdate('init')).toContain(LIVE);
  expectDated(site);
  site.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  site.git('checkout', '-qb', 'topic');
  site.must('git', ['commit', '-qm', 'Typo'], { ...when(T2), FRONTDATE: '0' });
  expect([site.head(), site.findings()]).toEqual([post({ pub: T1, body: EDITED }), []]);
  expect(site.read('../ran')).toContain('post-checkout');
  site.frontdate('init', '--remove');
  expect(site.read('all.sh')).toBe('#!/bin/sh\nbasename "$0" >> ../ran\n');
});

test.for([false, true])('a script that is switched off stays off (husky: %s)', (packaged, { site }) => {
  site.write({ [HOOK]: '#!/bin/sh\nexit 1\n' });
  const said = packaged ? installLocally(site)('init').stdout : site.frontdate('init');
  expect(said).toContain(packaged ? LIVE : 'switched off');
  site.commit(T1, { 'style.css': '' });
  expect(site.read(HOOK)).toBe('#!/bin/sh\nexit 1\n');
});

test('the line for a global core.hooksPath leaves other repositories alone', ({ site }) => {
  site.git('config', '--global', 'core.hooksPath', site.path('../hooks'));
  const [line] = /^\(.* pre-commit\).*/m.exec(site.frontdate('init'));
  site.script(site.path('../hooks/pre-commit'), line);
  expectDated(site);
  site.git('init', '-q', '../other');
  site.at('../other').commit(T1, { [FILE]: post() });
  expect(site.at('../other').head()).toBe(post());
});

test.for([
  ['init', ['mv', 'site', 'web']],
  ['init', ['rm', '-rqf', 'site']],
  ['an older line', ['mv', 'site', 'web']],
])('under %s, git %j can be committed, and so can the next post', ([how, command], { site }) => {
  site.bypass(T1, { 'site/hugo.toml': '', 'site/content/posts/a.md': '---\ndate: 2020-01-01\n---\n' });
  if (how === 'init') site.at('site').frontdate('init');
  else site.hook('frontdate ./site');
  site.git(...command);
  site.commit(T2);
  site.add({ [FILE]: post() });
  expect(site.tryCommit(T2)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/is gone|no longer exists/),
  });
});

test('it works in a linked worktree, and under --literal-pathspecs', ({ site }) => {
  site.frontdate('init');
  site.commit(T1, { 'style.css': '' });
  site.git('worktree', 'add', '-q', '../tree');
  site.env.GIT_LITERAL_PATHSPECS = '1';
  expectDated(site.at('../tree'));
});

test('with husky, the hooks of the clone keep running, and each gets its input', ({ site }) => {
  const frontdate = installLocally(site);
  site.script(site.path('.git/hooks/pre-push'), 'cat >> ../former');
  site.script(site.path(HOOK), '[ ! -e stop ]');
  site.write({ '.husky/pre-push': 'cat >> ../husky\n' });
  expect(frontdate('init').stdout).toContain('keep pre-commit, pre-push running');
  site.must('npm', ['run', 'prepare']);
  expectDated(site);
  site.git('init', '-q', '--bare', '../remote');
  site.git('push', '-q', '../remote', 'main');
  expect(site.read('../former')).toMatch(/^refs\/heads\/main \w+ refs\/heads\/main 0+\n$/);
  expect(site.read('../husky')).toBe(site.read('../former'));
  site.add({ stop: '' });
  expect(site.tryCommit(T2).status).toBe(1);
});

test("where husky was set up before, only Git LFS's hooks are switched on again", ({ site }) => {
  const frontdate = installLocally(site);
  frontdate('init');
  site.command('git-lfs', 'echo "$1" >> ../lfs');
  site.script(site.path('.git/hooks/post-commit'), 'git lfs post-commit "$@"');
  site.script(site.path(HOOK), 'exit 1');
  frontdate('init');
  expectDated(site);
  expect(site.read('../lfs')).toBe('post-commit\n');
});
