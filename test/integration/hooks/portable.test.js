// The hooks as init writes them. Unlike the other tests, these need no POSIX shell besides git's own.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { EDITED, post, T1, T2, T3 } from '../../support/posts.js';

const BIN = fileURLToPath(new URL('../../../dist/bin.cjs', import.meta.url));
const FILE = 'blog/My crème post.md';
let home;

const inSite = (file = '') => path.join(home, 'My site', file);

function run(command, args, time = T1) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(GIT_|HUSKY|FRONTDATE|GITHUB_)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    HOME: home,
    GIT_CONFIG_GLOBAL: path.join(home, 'gitconfig'),
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_AUTHOR_DATE: time,
    GIT_COMMITTER_DATE: time,
  };
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: inSite(), env, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const git = (...args) => run('git', args);
const frontdate = (...args) => run(process.execPath, [BIN, ...args]);
const committed = () => git('show', `HEAD:${FILE}`);
const save = (text) => fs.writeFileSync(inSite(FILE), text.replaceAll('\n', '\r\n'));

function commit(time, text, message = 'Work', ...flags) {
  save(text);
  git('add', '.');
  run('git', ['commit', '-qm', message, ...flags], time);
}

describe.for([
  ["git's own hooks", {}],
  ['husky', { 'package.json': '{}\n' }],
])('with %s', ([, files]) => {
  beforeEach(() => {
    home = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'frontdate-hooks-')));
    fs.mkdirSync(inSite('blog'), { recursive: true });
    fs.writeFileSync(
      path.join(home, 'gitconfig'),
      '[user]\nname = Test Author\nemail = author@example.com\n[core]\nautocrlf = true\nsafecrlf = false\n',
    );
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(inSite(name), text);
    git('init', '-q', '-b', 'main');
    save(post());
    frontdate('init', '--yes');
    commit(T1, post());
  });

  afterEach(() => {
    frontdate('--check');
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });

  test('an edit is dated, and unstaged work stays unstaged', () => {
    save(post({ pub: T1, body: EDITED }));
    git('add', '.');
    save(post({ pub: T1, body: `${EDITED}Not yet.\n` }));
    run('git', ['commit', '-qm', 'Work'], T2);
    expect(committed()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
    expect(git('diff').match(/^[-+]\w.*/gm)).toEqual(['+Not yet.']);
  });

  test('[skip dates] refuses the date', () => {
    commit(T2, post({ pub: T1, body: EDITED }), 'Fix a typo [skip dates]');
    expect([committed(), git('status', '--porcelain')]).toEqual([post({ pub: T1, body: EDITED }), '']);
  });

  test('a date that is deleted in an amend stays out', () => {
    commit(T2, post({ pub: T1, body: EDITED }));
    commit(T2, post({ pub: T1, body: EDITED }), 'Work', '--amend');
    expect(committed()).toBe(post({ pub: T1, body: EDITED }));
  });

  test('a merge keeps the later date', () => {
    const body = (first, last) => `${first}\n\nOne.\n\nTwo.\n\nThree.\n\n${last}\n`;
    commit(T1, post({ pub: T1, body: body('Start.', 'End.') }), 'Work', '--amend');
    git('checkout', '-qb', 'topic');
    commit(T3, post({ pub: T1, body: body('A new start.', 'End.') }));
    git('checkout', '-q', 'main');
    commit(T2, post({ pub: T1, body: body('Start.', 'A new end.') }));
    run('git', ['merge', '-q', '--no-edit', 'topic'], T3);
    expect(committed()).toBe(post({ pub: T1, mod: T3, body: body('A new start.', 'A new end.') }));
  });
});
