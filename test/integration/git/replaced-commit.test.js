// `[skip dates]` in the message: the post-commit hook makes the commit again without its modified stamps.
import fs from 'node:fs';
import { expect } from 'vitest';
import { atCall } from '../../support/crashes.js';
import { desktopPath, test, withHooks } from '../../support/init.js';
import { EDITED, FILE, post, T1, T2, T3, text } from '../../support/posts.js';
import { BIN, GIT, when } from '../../support/repo.js';

const OTHER = 'blog/other.md';
const TYPO = post({ pub: T1, body: EDITED });
const DATED = post({ pub: T1, mod: T2, body: EDITED });
const MESSAGE = 'Fix a typo [skip dates]';

const skip = (site, flags = [], env = {}) =>
  site.exec('git', ['commit', '-qm', MESSAGE, ...flags], { ...when(T2), ...env });
const id = (site, name = 'HEAD') => site.git('rev-parse', name).trim();
const withoutTree = (site, name) => site.git('cat-file', 'commit', name).replace(/^tree .*/, '');

function stageTypo(site) {
  withHooks(site);
  site.add({ [FILE]: TYPO });
}

test('only the tree differs from the first commit, and one line says so', ({ site }) => {
  stageTypo(site);
  const { output } = skip(site, [
    '--author',
    'Zoë Ng <zoe@example.com>',
    '--cleanup=verbatim',
    '-m',
    '# kept  ',
  ]);
  expect([site.head(), site.status(), site.findings()]).toEqual([TYPO, '', []]);
  expect([site.git('show', `HEAD@{1}:${FILE}`), withoutTree(site, 'HEAD')]).toEqual([
    DATED,
    withoutTree(site, 'HEAD@{1}'),
  ]);
  expect(output.trim().split('\n').slice(1)).toEqual([
    expect.stringContaining(`now ${id(site).slice(0, 7)}`),
  ]);
});

test('a message in another encoding keeps its bytes', ({ site }) => {
  stageTypo(site);
  site.git('config', 'i18n.commitEncoding', 'ISO-8859-1');
  site.write({ '../message': Buffer.from('Café [skip dates]\n', 'latin1') });
  site.gitOn(T2, 'commit', '-qF', '../message');
  expect([site.head(), site.git('log', '-1', '--encoding=UTF-8', '--format=%s')]).toEqual([
    TYPO,
    'Café [skip dates]\n',
  ]);
});

test('published and typed dates stay, and so does all other work', ({ site }) => {
  withHooks(site, { [FILE]: post({ pub: T1 }), [OTHER]: post({ pub: T1, body: text('jam') }) });
  const typed = post({ pub: T1, mod: '2023-03-20', body: `${text('jam')}More.\n` });
  site.add({ [FILE]: TYPO, [OTHER]: typed, 'blog/new.md': post({ body: 'New.\n' }) });
  site.write({ [FILE]: `${TYPO}Not yet.\n` });
  skip(site);
  expect([FILE, OTHER, 'blog/new.md'].map((file) => site.head(file))).toEqual([
    TYPO,
    typed,
    post({ pub: T2, body: 'New.\n' }),
  ]);
  expect([site.read(), site.status()]).toEqual([`${TYPO}Not yet.\n`, ` M ${FILE}\n`]);
});

test('--only leaves other staged work staged', ({ site }) => {
  withHooks(site);
  site.add({ 'notes.txt': 'later' });
  site.write({ [FILE]: TYPO });
  skip(site, ['--only', FILE]);
  expect([site.head(), site.status()]).toEqual([TYPO, 'A  notes.txt\n']);
});

test.for([[[]], [['--no-verify']]])('an amend %j with the mark takes the date back', ([flags], { site }) => {
  stageTypo(site);
  const parent = id(site);
  site.commit(T2);
  skip(site, ['--amend', ...flags]);
  expect([site.head(), site.status(), id(site, 'HEAD^')]).toEqual([TYPO, '', parent]);
});

test('an amend that gives a skipped typo a message without the mark dates it', ({ site }) => {
  stageTypo(site);
  skip(site);
  site.gitOn(T3, 'commit', '-q', '--amend', '-m', 'Mend a word');
  expect([site.head(), site.findings(), site.status()]).toEqual([DATED, [], '']);
});

test('a root commit gets our trailer, and its new page keeps its only date', ({ site }) => {
  site.settings({ published: false });
  site.frontdate('init');
  site.add({ [FILE]: post() });
  site.must('frontdate', [], when(T2));
  site.must('git', ['commit', '-qem', 'Start'], { ...when(T2), FRONTDATE: '0' });
  expect([site.head(), site.git('log', '--format=%B')]).toEqual([
    post({ mod: T2 }),
    'Start\n\nFrontdate: [skip dates]\n\n',
  ]);
});

test("an amend keeps the commit's extra headers, notes and trailers", ({ site }) => {
  stageTypo(site);
  site.commit(T2);
  site.write({ '../commit': site.git('cat-file', 'commit', 'HEAD').replace('\n\n', '\nchange-id abc\n\n') });
  site.git('update-ref', 'HEAD', site.git('hash-object', '-wt', 'commit', '../commit').trim());
  site.git('config', 'notes.rewriteRef', 'refs/notes/commits');
  site.git('notes', 'add', '-m', 'Read');
  site.add({ [FILE]: TYPO });
  site.git('commit', '--amend', '-qem', 'Typo\n\nCloses #1\nSigned-off-by: A <a@example.com>');
  expect([site.git('log', '-1', '--format=%N%(trailers)'), withoutTree(site, 'HEAD')]).toEqual([
    expect.stringMatching(/^Read\n.*Signed-off-by.*\nFrontdate: /s),
    expect.stringContaining('\nchange-id abc\n'),
  ]);
});

test.for([
  ['own', TYPO],
  ['other', DATED],
])('a commit that is signed with the %s key', ([key, committed], { site }) => {
  stageTypo(site);
  for (const name of ['own', 'other'])
    site.must('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', `../${name}`]);
  site.git('config', 'gpg.format', 'ssh');
  site.git('config', 'user.signingKey', site.path('../own'));
  const { stderr } = skip(site, [`-S${site.path(`../${key}`)}`]);
  expect([site.head(), stderr.includes('another key'), withoutTree(site, 'HEAD')]).toEqual([
    committed,
    key === 'other',
    expect.stringContaining('SSH SIGNATURE'),
  ]);
});

test.for([
  ['a detached HEAD', ['switch', '-q', '--detach'], '.'],
  ['a linked worktree', ['worktree', 'add', '-q', '../tree'], '../tree'],
])('%s', ([, command, folder], { site }) => {
  withHooks(site);
  const main = id(site);
  site.git(...command);
  const place = site.at(folder);
  place.add({ [FILE]: TYPO });
  skip(place);
  expect([place.head(), place.status(), id(site, 'main')]).toEqual([TYPO, '', main]);
});

test('a client without Node on its PATH', ({ site }) => {
  stageTypo(site);
  skip(site, [], { PATH: desktopPath(site) });
  expect(site.head()).toBe(TYPO);
});

test('no hook runs a second time', ({ site }) => {
  stageTypo(site);
  for (const name of ['pre-commit', 'commit-msg', 'post-commit'])
    fs.appendFileSync(site.path(`.git/hooks/${name}`), `echo ${name} >> ../ran\n`);
  site.script(site.path('.git/hooks/post-rewrite'), 'echo post-rewrite >> ../ran');
  site.script(
    site.path('.git/hooks/reference-transaction'),
    '[ "$1" != committed ] || grep refs/heads/main >> ../moves; :',
  );
  skip(site);
  expect([site.head(), site.read('../ran')]).toEqual([TYPO, 'pre-commit\ncommit-msg\npost-commit\n']);
  expect(site.read('../moves')).not.toContain(id(site));
});

test('a commit without the mark starts no Node after its message', ({ site }) => {
  stageTypo(site);
  skip(site);
  site.command('frontdate', 'echo "started $*" >&2');
  site.add({ [FILE]: post({ pub: T1 }) });
  expect(site.tryCommit(T3).output).toBe('started \n');
});

/** A signer that works as often as it is told to. */
function signer(site, times) {
  site.command(
    'sign',
    `cat >/dev/null; echo >> ../signed; [ $(wc -l < ../signed) -le ${times} ] || exit 1
printf '\\n[GNUPG:] SIG_CREATED \\n' >&2; printf -- '-----BEGIN PGP SIGNATURE-----\\n\\nx\\n-----END PGP SIGNATURE-----\\n'`,
  );
  site.git('config', 'gpg.program', 'sign');
}

test('a signed commit is signed again', ({ site }) => {
  stageTypo(site);
  signer(site, 2);
  skip(site, ['-S']);
  expect([site.head(), withoutTree(site, 'HEAD')]).toEqual([TYPO, expect.stringContaining('gpgsig')]);
});

test.for([
  ['the signer fails', (site) => signer(site, 1), ['-S']],
  ['the branch is locked', (site) => site.beforeGit('update-ref', 'exit 128'), []],
  ['the index cannot be written', (site) => site.beforeGit('write-tree', 'touch .git/index.lock'), []],
  ['an earlier hook has pushed it', (site) => site.beforeGit('for-each-ref', `"${GIT}" branch pushed`), []],
])('where %s the first commit stands, and the cure that is named works', ([, setUp, flags], { site }) => {
  stageTypo(site);
  setUp(site);
  // Git puts its own folder first on a hook's PATH.
  const result = skip(site, flags, { GIT_EXEC_PATH: site.path('../bin') });
  expect(result).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/stays as it is.*delete it from the post and amend/),
  });
  fs.rmSync(site.path('.git/index.lock'), { force: true });
  expect([site.head(), site.status()]).toEqual([DATED, '']);
  site.write({ [FILE]: TYPO });
  site.git('commit', '-qa', '--amend', '--no-edit');
  expect([site.head(), site.findings()]).toEqual([TYPO, []]);
});

test('a HEAD that moved meanwhile is left alone', ({ site }) => {
  stageTypo(site);
  site.beforeGit(
    'write-tree',
    `"${GIT}" update-ref HEAD $("${GIT}" commit-tree -p HEAD -m Later HEAD^{tree})`,
  );
  skip(site, [], { GIT_EXEC_PATH: site.path('../bin') });
  expect([site.git('log', '-2', '--format=%s'), site.head(), site.status()]).toEqual([
    `Later\n${MESSAGE}\n`,
    DATED,
    '',
  ]);
});

const KILL = "process.kill(process.pid, 'SIGKILL'); for (;;);";
const atGit = (name, nth = 1) =>
  `let calls = 0; const cp = require('node:child_process'); const real = cp.spawnSync;
  cp.spawnSync = (file, args, options) => { if (args.join(' ').startsWith('${name}') && ++calls === ${nth}) { ${KILL} } return real(file, args, options); };`;

/** Each step, and whether HEAD has moved by then. */
const STEPS = [
  ...['hash-object -w', 'read-tree', 'write-tree', 'hash-object -t commit', 'notes', 'update-ref'].map(
    (name) => [name, atGit(name), false],
  ),
  ['the list of posts', atCall('renameSync', 1, KILL, 'replacement'), false],
  ['ls-tree', atGit('ls-tree'), true],
  ['ls-files', atGit('ls-files -z -t'), true],
  ['the journal', atCall('renameSync', 1, KILL, 'unfinished'), true],
  ['the index', atGit('update-index -z --index-info', 2), true],
  ['the working copy', atCall('renameSync', 1, KILL, '\\.md$'), true],
  ['the refresh', atGit('add --refresh'), true],
  ['the stamps', atCall('renameSync', 1, KILL, 'stamps'), true],
];

test.for(['skip', 'update'].flatMap((mark) => STEPS.map((step) => [mark, ...step])))(
  'under [%s dates], a kill at %s leaves one whole commit, and the next run tidies up',
  ([mark, , script, hasMoved], { site }) => {
    const committed = (mark === 'skip') === hasMoved ? TYPO : DATED;
    stageTypo(site);
    site.git('switch', '-q', '--detach');
    site.write({
      [FILE]: `${TYPO}Not yet.\n`,
      '../preload.cjs': `const fs = require('node:fs');\n${script}`,
    });
    site.script(
      site.path('.git/hooks/post-commit'),
      `"${process.execPath}" --require ../preload.cjs "${BIN}" --post-commit; echo $? > ../status`,
    );
    site.gitOn(T2, 'commit', '-qm', `Work [${mark} dates]`, ...(mark === 'update' ? ['--no-verify'] : []));
    expect([site.read('../status'), site.head()]).toEqual(['137\n', committed]);
    site.frontdate();
    const findings = mark === 'update' && !hasMoved ? [`stale ${FILE}`] : [];
    expect([site.staged(), site.read(), site.findings()]).toEqual([
      committed,
      `${committed}Not yet.\n`,
      findings,
    ]);
  },
);

test.for([
  ['cherry-pick', 'topic'],
  ['rebase', 'main', 'topic'],
  ['merge', '--no-ff', '-m', MESSAGE, 'topic'],
  ['revert', '--no-edit', 'topic~'],
])('git %s never replaces a commit', (command, { site }) => {
  stageTypo(site);
  site.git('switch', '-qc', 'topic');
  // The dated commit has the mark, as one from a clone without the hook would.
  site.must('frontdate', [], when(T2));
  site.gitOn(T2, '-c', 'core.hooksPath=/dev/null', 'commit', '-qm', MESSAGE);
  if (command[0] === 'revert') site.bypass(T3, { 'notes.txt': '' });
  else site.git('switch', '-q', 'main');
  site.bypass(T3, { 'style.css': '' }, '--allow-empty');
  site.gitOn(T3, ...(command[0] === 'revert' ? ['revert', '--no-edit', 'HEAD~2'] : command));
  expect(site.git('log', '-g', '--format=%gs')).not.toContain('frontdate');
  expect(site.head()).toBe(command[0] === 'revert' ? post({ pub: T1 }) : DATED);
});

test("a clone with 0.4.0's hooks is told what to do, and gains the mark at its next init", ({ site }) => {
  stageTypo(site);
  fs.rmSync(site.path('.git/hooks/post-commit'));
  site.script(
    site.path('.git/hooks/prepare-commit-msg'),
    site
      .read('.git/hooks/commit-msg')
      .replace('#!/bin/sh\n', '')
      .replace('" commit-msg', '" prepare-commit-msg')
      .trim(),
  );
  site.write({ '../template': 'Why:\n' });
  expect(site.exec('git', ['commit', '-t', '../template'], { FRONTDATE: '0' }).stderr).toContain(
    'did not edit',
  );
  expect([skip(site).stderr, site.head()]).toEqual([expect.stringContaining('dated already'), DATED]);
  site.frontdate('init');
  site.git('reset', '-q', '--soft', 'HEAD~');
  skip(site);
  expect([site.head(), site.exists('.git/hooks/prepare-commit-msg')]).toEqual([TYPO, false]);
});
