// Copies the AstroPaper example to a temporary repository and makes real commits in it through husky.
import { appendFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { execaSync } from 'execa';

const site: string = mkdtempSync(join(tmpdir(), 'frontdate-demo-'));
const bin: string = resolve('dist/bin.cjs');
const post = 'src/data/blog/rye.md';
const env: NodeJS.ProcessEnv = {
  DEMO_BIN: bin,
  // The demo must not depend on the reader's git settings, or write to them.
  GIT_CONFIG_GLOBAL: join(site, '.git/demo-config'),
  GITHUB_ACTIONS: '',
  HUSKY: '',
};

function run(command: string, args: readonly string[], expectedCode = 0): string {
  const { all, exitCode } = execaSync(command, args, { cwd: site, env, all: true, reject: false });
  if (exitCode !== expectedCode)
    throw new Error(`${command} ${args.join(' ')} exited with ${exitCode}:\n${all}`);
  return all;
}

function show(command: string, args: readonly string[], expectedCode = 0): void {
  const output =
    command === 'frontdate'
      ? run(process.execPath, [bin, ...args], expectedCode)
      : run(command, args, expectedCode);
  console.log(
    `$ ${command} ${args.map((arg) => (arg.includes(' ') ? `"${arg}"` : arg)).join(' ')}${output && `\n${output}`}`,
  );
}

function commit(date: string, message: string, ...flags: string[]): void {
  run('git', ['add', '--all']);
  show('git', ['commit', '--quiet', '--date', date, '-m', message, ...flags]);
}

function replaceText(path: string, from: string, to: string): void {
  const file = join(site, path);
  writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
}

function printHeading(text: string): void {
  console.log(`\n== ${text} ==\n`);
}

try {
  cpSync('examples/astro-paper', site, { recursive: true });
  mkdirSync(join(site, 'node_modules/.bin'), { recursive: true });
  // This stands for an install. It is a script, because a link needs special rights on Windows.
  writeFileSync(join(site, 'node_modules/.bin/frontdate'), '#!/bin/sh\nexec node "$DEMO_BIN" "$@"\n', {
    mode: 0o755,
  });
  run('git', ['init', '--quiet']);
  run('git', ['config', 'user.name', 'Demo']);
  run('git', ['config', 'user.email', 'demo@example.com']);

  printHeading('Set up');
  show('frontdate', ['init', '--yes']);
  run('git', ['add', '--all']);
  run('git', ['commit', '--quiet', '-m', 'Start the site']);

  printHeading('A new post gets pubDatetime');
  writeFileSync(
    join(site, post),
    '---\ntitle: Rye\ndescription: Dense and dark.\n---\n\nRye needs no kneading.\n',
  );
  commit('2025-01-10T09:00:00Z', 'Add a post');
  show('git', ['show', '--format=', 'HEAD']);

  printHeading('An edit gets modDatetime');
  appendFileSync(join(site, post), 'Wait a day before you cut it.\n');
  commit('2025-02-11T10:00:00Z', 'Add a tip');
  show('git', ['show', '--format=', 'HEAD']);

  printHeading('[skip dates] leaves a small fix undated');
  replaceText(post, 'no kneading', 'no kneading at all');
  commit('2025-02-12T08:00:00Z', 'Polish a sentence [skip dates]');
  show('git', ['show', '--format=', 'HEAD']);

  printHeading('A change to many posts that leaves their text alone dates none');
  const others = ['oat', 'spelt', 'wheat', 'barley'].map((name) => `src/data/blog/${name}.md`);
  for (const file of others)
    writeFileSync(join(site, file), `---\ntitle: Bread\ndescription: A loaf.\n---\n\nSee ${file}.\n`);
  run('git', ['add', '--all']);
  run('git', ['commit', '--quiet', '--date', '2025-02-20T09:00:00Z', '-m', 'Add more posts']);
  for (const file of [post, ...others]) replaceText(file, '\ndescription:', '\ntags: [bread]\ndescription:');
  commit('2025-03-01T12:00:00Z', 'Tag every post');

  printHeading('[update dates] dates a change that would get no date');
  replaceText(post, 'at all.\nWait', 'at all. Wait');
  commit('2025-03-05T09:00:00Z', 'Check the recipe again [update dates]');
  show('git', ['show', '--format=', 'HEAD']);

  printHeading('why shows where each date comes from');
  show('frontdate', ['why', post]);

  printHeading('--check catches a skipped hook');
  appendFileSync(join(site, post), 'It keeps for a week.\n');
  commit('2025-03-12T11:00:00Z', 'Add another', '--no-verify');
  show('frontdate', ['--check'], 1);

  printHeading('--force corrects it from history');
  show('frontdate', ['--force']);
  show('git', ['diff']);
  show('frontdate', ['--check']);
} finally {
  rmSync(site, { recursive: true, force: true });
}
