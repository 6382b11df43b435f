// Installs that build frontdate from its repository.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { sourceCopy } from '../../support/package.js';
import { EDITED, FILE, post, T1, T2 } from '../../support/posts.js';
import { PROJECT, test, when } from '../../support/repo.js';
import { useManager } from './support.js';

function start(repo, label) {
  const url = `git+file://${sourceCopy(repo).dir}`;
  useManager(repo, label);
  return url;
}

/** The README's commands for an install. Each takes the URL, if it needs one. */
function readmeCommands(repo) {
  const lines = /```sh\n(npm pack.*?)```/s
    .exec(fs.readFileSync(path.join(PROJECT, 'README.md'), 'utf8'))[1]
    .split('\n');
  return lines.map((line) => (url) => repo.exec('sh', ['-c', line.replace('URL', url)]));
}

test.for(['npm 11', 'npm 12'])('%s installs it globally, as pre-commit does', (label, { repo }) => {
  const url = start(repo, label);
  // The commands land in the folder that is first on the PATH.
  repo.must('npm', ['install', '--global', '--install-links', '--allow-git=root', url], {
    npm_config_prefix: repo.home,
  });
  expect(repo.frontdate('init')).toContain('The hook is live');
  repo.commit(T1, { [FILE]: post() });
  expect(repo.head()).toBe(post({ pub: T1 }));
});

test.for(['npm 11', 'npm 12'])(
  "%s installs the README's tarball, which a teammate can install too",
  (label, { repo }) => {
    const url = start(repo, label);
    repo.write({ 'package.json': '{"name": "blog"}', '.gitignore': 'node_modules\n' });
    const [pack, install, init] = readmeCommands(repo);
    expect([pack(`${url}-wrong`), install(), init()].filter(({ status }) => status === 0)).toEqual([]);
    expect(pack(url).status).toBe(0);
    expect(install()).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringContaining('added 2 packages'),
    });
    expect(init()).toMatchObject({ status: 0, stdout: expect.not.stringContaining('other machines') });
    repo.git('add', '.');
    repo.commit(T1);
    repo.must('rm', ['-rf', path.join(repo.home, 'source')]);
    const teammate = repo.clone();
    teammate.must('npm', ['ci']);
    teammate.commit(T1, { [FILE]: post() });
    expect(teammate.head()).toBe(post({ pub: T1 }));
  },
);

test("pre-commit runs this repository's hooks", ({ repo }) => {
  const source = start(repo, 'npm 11').replace('git+file://', '');
  const rev = repo.at(source).git('rev-parse', 'HEAD').trim();
  const hooks = ['frontdate', 'frontdate-message', 'frontdate-skip', 'frontdate-check'].map((id) => ({
    id,
    language_version: 'system',
  }));
  repo.add({ '.pre-commit-config.yaml': JSON.stringify({ repos: [{ repo: source, rev, hooks }] }) });
  repo.must('pre-commit', ['install', '-t', 'pre-commit', '-t', 'commit-msg', '-t', 'post-commit']);
  repo.commit(T1, { [FILE]: post() });
  repo.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  repo.must('git', ['commit', '-qm', 'Typo'], { ...when(T2), FRONTDATE: '0' });
  repo.edit(T2, FILE, '-m', '[skip dates]');
  expect(repo.head()).not.toContain('modDatetime');
  repo.must('pre-commit', ['run', '--all-files']);
  repo.edit(T2, FILE, '--no-verify');
  expect(repo.exec('pre-commit', ['run', '--all-files'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('stale'),
  });
});
