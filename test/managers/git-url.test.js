// Installs that build frontdate from its repository.
import path from 'node:path';
import { expect } from 'vitest';
import { sourceCopy } from '../support/package.js';
import { EDITED, FILE, post, T1, T2 } from '../support/posts.js';
import { test, when } from '../support/repo.js';
import { useManager } from './support.js';

function start(repo, label) {
  const url = `git+file://${sourceCopy(repo).dir}`;
  useManager(repo, label);
  return url;
}

test.for(['npm 11', 'npm 12'])(
  '%s installs it globally, as the README and pre-commit do',
  (label, { repo }) => {
    const url = start(repo, label);
    // The commands land in the folder that is first on the PATH.
    repo.must('npm', ['install', '--global', '--install-links', '--allow-git=root', url], {
      npm_config_prefix: repo.home,
    });
    expect(repo.frontdate('init')).toContain('The hook is live');
    repo.commit(T1, { [FILE]: post() });
    expect(repo.head()).toBe(post({ pub: T1 }));
  },
);

test.for(['npm 11', 'npm 12'])(
  "%s installs the README's tarball, which a teammate can install too",
  (label, { repo }) => {
    const url = start(repo, label);
    repo.write({ 'package.json': '{"name": "blog"}', '.gitignore': 'node_modules\n' });
    repo.must('sh', ['-c', `npm install --save-dev "$(npm pack -s --allow-git=all ${url})"`]);
    expect(repo.must('npm', ['exec', '--no', '--', 'frontdate', 'init'])).not.toContain('other machines');
    repo.git('add', '.');
    repo.commit(T1);
    repo.must('rm', ['-rf', path.join(repo.home, 'source')]);
    const teammate = repo.clone();
    teammate.must('npm', ['ci']);
    teammate.commit(T1, { [FILE]: post() });
    expect(teammate.head()).toBe(post({ pub: T1 }));
  },
);

test("pre-commit runs this repository's three hooks", ({ repo }) => {
  const source = start(repo, 'npm 11').replace('git+file://', '');
  const rev = repo.at(source).git('rev-parse', 'HEAD').trim();
  const hooks = ['frontdate', 'frontdate-message', 'frontdate-check'].map((id) => ({
    id,
    language_version: 'system',
  }));
  repo.add({ '.pre-commit-config.yaml': JSON.stringify({ repos: [{ repo: source, rev, hooks }] }) });
  repo.must('pre-commit', ['install', '-t', 'pre-commit', '-t', 'commit-msg']);
  repo.commit(T1, { [FILE]: post() });
  repo.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  repo.must('git', ['commit', '-qm', 'Typo'], { ...when(T2), FRONTDATE: '0' });
  repo.must('pre-commit', ['run', '--all-files']);
  repo.edit(T2, FILE, '--no-verify');
  expect(repo.exec('pre-commit', ['run', '--all-files'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('stale'),
  });
});
