// The real husky, lefthook, simple-git-hooks and pre-commit, each set up as `init` says.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect } from 'vitest';
import { desktopPath, installLocally, test } from '../../support/init.js';
import { EDITED, FILE, post, T1, T2, T3 } from '../../support/posts.js';
import { when } from '../../support/repo.js';
import { MODULES } from './support.js';

const CHECK = 'test ! -e forbidden';
const tool = (name) => path.join(MODULES, '.bin', name);
const PRE_COMMIT_CONFIG = `repos:\n-   repo: local\n    hooks:\n    -   {id: check, name: check, language: system, entry: sh -c '${CHECK}'}\nfail_fast: false\n`;
const LEFTHOOK = [tool('lefthook'), ['install']];

/** Each runner's settings with a check of the project's own, and the command that installs its hooks. */
const RUNNERS = {
  husky: ['.husky/pre-commit', `${CHECK}\n`],
  lefthook: [
    'lefthook.yml',
    `pre-commit:\n    commands:\n        check:\n            run: ${CHECK}\ncommit-msg:\n    follow: true\n`,
    LEFTHOOK,
  ],
  'lefthook with jobs': ['lefthook.yml', `pre-commit:\n  jobs:\n  - run: ${CHECK}\n`, LEFTHOOK],
  'simple-git-hooks': [
    '.simple-git-hooks.json',
    JSON.stringify({ 'pre-commit': CHECK }),
    [tool('simple-git-hooks'), []],
  ],
  'pre-commit': ['.pre-commit-config.yaml', PRE_COMMIT_CONFIG, ['pre-commit', ['install']]],
  prek: ['.pre-commit-config.yaml', PRE_COMMIT_CONFIG, [tool('prek'), ['install']]],
  'prek with its own file': [
    'prek.toml',
    `default_install_hook_types = ["pre-commit", "post-commit"]\n\n[[repos]]\nrepo = "local"\nhooks = [{ id = "check", name = "check", language = "system", entry = "sh -c '${CHECK}'" }]\n`,
    [tool('prek'), ['install']],
  ],
};

/** Does what a person does with the lines that `init` prints. */
function paste(site, file, said) {
  const steps = said.matchAll(/^(Add this to|Replace the text of) (.*):\n((?:(?!Add this|Then ).*\n)+)/gm);
  for (const [, verb, place, lines] of steps) {
    const old = site.read(file).match(/.*\n/g) ?? [];
    const at =
      Number(/(?:below|above) line (\d+)/.exec(place)?.[1] ?? old.length) - Number(place.includes('above'));
    site.write({ [file]: verb === 'Add this to' ? old.toSpliced(at, 0, lines).join('') : lines });
  }
}

function setUp(site, name) {
  const [file, settings, install] = RUNNERS[name];
  const frontdate = installLocally(site);
  site.write({ [file]: settings });
  const { stdout } = frontdate('init');
  if (install) {
    paste(site, file, stdout);
    site.must(...install);
    expect(frontdate('init').stdout).toContain(`${file} runs frontdate.`);
  }
  site.git('add', '.');
  site.commit(T1, { [FILE]: post() });
  expect(site.head()).toBe(post({ pub: T1 }));
  return frontdate;
}

const commit = (site, files, env) => {
  site.add(files);
  return site.exec('git', ['commit', '-qm', 'Work'], { ...when(T2), ...env });
};
const EDIT = { [FILE]: post({ pub: T1, body: EDITED }) };
const DATED = post({ pub: T1, mod: T2, body: EDITED });

describe.for(Object.keys(RUNNERS))('%s', (name) => {
  test('an edit is dated', ({ site }) => {
    setUp(site, name);
    expect([commit(site, EDIT).status, site.head(), site.git('diff')]).toEqual([0, DATED, '']);
  });

  test('a typo is skipped, and nothing is said about it', ({ site }) => {
    const frontdate = setUp(site, name);
    expect(commit(site, EDIT, { FRONTDATE: '0' }).output).not.toContain('skip dates');
    expect([site.git('log', '-1', '--format=%B'), site.head()]).toEqual([
      expect.stringContaining('[skip dates]'),
      EDIT[FILE],
    ]);
    expect(frontdate('--check').status).toBe(0);
  });

  test.for([false, true])('[skip dates] is enough (desktop client: %s)', (isDesktop, { site }) => {
    setUp(site, name);
    site.add(EDIT);
    site.must('git', ['commit', '-qm', 'Typo [skip dates]'], {
      ...when(T2),
      ...(isDesktop && { PATH: desktopPath(site) }),
    });
    expect([site.head(), site.status()]).toEqual([EDIT[FILE], '']);
  });

  test.for([false, true])('an amend swaps the marks (desktop client: %s)', (isDesktop, { site }) => {
    setUp(site, name);
    site.add(EDIT);
    const env = { ...when(T2), ...(isDesktop && { PATH: desktopPath(site) }) };
    const results = ['[skip dates]', '[update dates]', '[skip dates]', 'No mark'].map((message, n) => {
      site.must('git', ['commit', '-qm', message, ...(n > 0 ? ['--amend'] : [])], env);
      return site.head() + site.status();
    });
    expect(results).toEqual([EDIT[FILE], DATED, EDIT[FILE], DATED]);
  });

  test('a deleted date stays out of an amend', ({ site }) => {
    const frontdate = setUp(site, name);
    commit(site, EDIT);
    site.commit(T3, EDIT, '--amend');
    expect([site.head(), frontdate('--check').status]).toEqual([EDIT[FILE], 0]);
  });

  test('a stamp is taken back by an amend', ({ site }) => {
    setUp(site, name);
    commit(site, EDIT);
    site.must('git', ['commit', '-q', '--amend', '--no-edit'], { FRONTDATE: '0' });
    expect(site.head()).toBe(EDIT[FILE]);
  });

  test('a desktop client commits CSS', ({ site }) => {
    setUp(site, name);
    site.git('config', 'frontdate.nodePath', '/gone');
    expect(commit(site, { 'style.css': 'a {}' }, { PATH: desktopPath(site) })).toMatchObject({ status: 0 });
  });

  test('a desktop client dates a post', ({ site }) => {
    setUp(site, name);
    expect([commit(site, EDIT, { PATH: desktopPath(site) }).status, site.head()]).toEqual([0, DATED]);
  });

  test("the project's own failing check still stops the commit", ({ site }) => {
    setUp(site, name);
    expect(commit(site, { ...EDIT, forbidden: '' }).status).toBe(1);
  });
});

test.for(['lefthook', 'pre-commit', 'prek'])(
  '%s does not lose the unstaged half of a post',
  (name, { site }) => {
    setUp(site, name);
    const working = (mod) => post({ pub: T1, mod, body: `Not yet.\n${EDITED}` });
    site.add(EDIT);
    site.write({ [FILE]: working() });
    expect(site.tryCommit(T2)).toMatchObject({ status: 1, output: expect.stringContaining(`${name} `) });
    expect([site.read(), site.staged()]).toEqual([working(), EDIT[FILE]]);

    site.must('node_modules/.bin/frontdate', [], when(T2));
    site.commit(T3);
    // Renewing the stamp would spoil pre-commit's patch again, so there it stands.
    const mod = name === 'lefthook' ? T3 : T2;
    expect([site.read(), site.head()]).toEqual([working(mod), post({ pub: T1, mod, body: EDITED })]);
  },
);

test.for([
  ['parallel: true', 'take "parallel" out of pre-commit'],
  ['fail_on_changes: always', 'set "fail_on_changes" to "ci"'],
])("lefthook's %s gets a warning", ([option, words], { site }) => {
  site.write({ 'lefthook.yml': `pre-commit:\n  ${option}\n` });
  expect(site.frontdate('init')).toContain(words);
});

test('lefthook.jsonc gets its lines, and they date a post', ({ site }) => {
  const frontdate = installLocally(site);
  site.write({ 'lefthook.jsonc': '// Our hooks.\n{ "pre-commit": { "commands": {}, }, }\n' });
  const steps = frontdate('init').stdout.matchAll(/under "([\w-]+)" → "commands":\n(.*)/g);
  const hooks = Array.from(steps, ([, name, entry]) => `"${name}": { "commands": { ${entry} } }`);
  site.write({ 'lefthook.jsonc': `// Our hooks.\n{ ${hooks.join(',\n')} }\n` });
  site.must(...LEFTHOOK);
  expect(frontdate('init').stdout).toContain('lefthook.jsonc runs frontdate.');
  site.commit(T1, { [FILE]: post() });
  expect([site.head(), site.exists('.husky')]).toEqual([post({ pub: T1 }), false]);
});

test('under lefthook, FRONTDATE=0 git merge works in a clone that has made no commit', ({ site }) => {
  setUp(site, 'lefthook');
  site.git('switch', '-qc', 'topic');
  commit(site, EDIT);
  site.git('switch', '-q', 'main');
  fs.rmSync(site.path('.git/COMMIT_EDITMSG'));
  site.must('git', ['merge', '--no-ff', '--no-edit', 'topic'], { FRONTDATE: '0' });
  expect(site.git('log', '-1', '--format=%s')).toContain('Merge');
});

test("under pre-commit, a teammate's install adds the message hook beside pre-commit's own", ({ site }) => {
  setUp(site, 'pre-commit');
  const teammate = site.clone();
  fs.symlinkSync(site.path('node_modules'), teammate.path('node_modules'));
  teammate.must('pre-commit', ['install', '-t', 'pre-commit', '-t', 'commit-msg']);
  teammate.must('npm', ['run', 'prepare']);
  commit(teammate, EDIT, { FRONTDATE: '0' });
  expect(teammate.git('log', '-1', '--format=%B')).toContain('[skip dates]');
});

test('lefthook does not move an unstaged line in a linked worktree', ({ site }) => {
  setUp(site, 'lefthook');
  site.git('worktree', 'add', '-q', '-b', 'topic', '../my tree');
  const tree = site.at('../my tree');
  const working = post({ pub: T1, body: `Not yet.\n${EDITED}` });
  tree.add(EDIT);
  tree.write({ [FILE]: working });
  expect([tree.tryCommit(T2).output, tree.read()]).toEqual([
    expect.stringContaining('partly staged'),
    working,
  ]);
});
