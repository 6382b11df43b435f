import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { test as base } from 'vitest';
import { FILE } from './posts.js';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = path.join(PROJECT, 'dist/bin.cjs');
export const GIT = spawnSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).stdout.trim();

/** A real repository in a temporary home, with the built CLI as its pre-commit hook. */
export class Repo {
  constructor(...initFlags) {
    this.home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'frontdate-test-')));
    this.dir = path.join(this.home, 'repo');
    this.env = {
      PATH: [path.join(this.home, 'bin'), path.dirname(process.execPath), process.env.PATH].join(
        path.delimiter,
      ),
      HOME: this.home,
      TZ: 'UTC',
      LANG: 'C.UTF-8',
      GIT_CONFIG_NOSYSTEM: '1',
      GIT_EDITOR: 'true',
      ...(process.env.GIT_DEFAULT_REF_FORMAT && {
        GIT_DEFAULT_REF_FORMAT: process.env.GIT_DEFAULT_REF_FORMAT,
      }),
    };
    this.command('frontdate', `exec "${process.execPath}" "${BIN}" "$@"`);
    this.write({
      '../.gitconfig':
        '[user]\nname = Test Author\nemail = author@example.com\n[gc]\nauto = 0\n[maintenance]\nauto = false\n',
    });
    fs.mkdirSync(this.dir);
    this.git('init', '-q', '-b', 'main', ...initFlags);
    // An old git ignores that variable, and the tests would then pass without trying reftable.
    if (this.env.GIT_DEFAULT_REF_FORMAT && !this.exists('.git/reftable'))
      throw new Error('reftable needs git 2.45 or later');
    this.hook('frontdate');
  }

  /** Puts a shell script on the PATH. */
  command(name, script) {
    this.script(path.join(this.home, 'bin', name), script);
  }

  /** Runs a script before each real git command whose first argument is `subcommand`. */
  beforeGit(subcommand, script) {
    this.command('git', `if [ "$1" = ${subcommand} ]; then\n${script}\nfi\nexec "${GIT}" "$@"`);
  }

  restoreGit() {
    fs.rmSync(path.join(this.home, 'bin/git'));
  }

  script(file, text) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  }

  hook(script) {
    this.script(this.path('.git/hooks/pre-commit'), `set -e\n${script}`);
  }

  removeHook() {
    fs.rmSync(this.path('.git/hooks/pre-commit'));
  }

  /** The same helper for another folder: a subfolder, a clone or a linked worktree. */
  at(folder) {
    return Object.assign(Object.create(Repo.prototype), this, { dir: path.resolve(this.dir, folder) });
  }

  clone(...flags) {
    this.git('clone', '-q', ...flags, `file://${this.dir}`, '../clone');
    return this.at('../clone');
  }

  exec(command, args, env = {}) {
    const options = { cwd: this.dir, env: { ...this.env, ...env }, encoding: 'utf8', maxBuffer: 2 ** 28 };
    const { status, stdout, stderr, error } = spawnSync(command, args, options);
    if (error) throw error;
    return { status, stdout, stderr, output: stdout + stderr };
  }

  /** Like `exec`, but throws on failure and returns standard output. */
  must(command, args, env) {
    const result = this.exec(command, args, env);
    if (result.status !== 0)
      throw new Error(`${command} ${args.join(' ')}: exit ${result.status}\n${result.output}`);
    return result.stdout;
  }

  /** Starts the CLI without waiting for it. */
  start(args = [], env = {}) {
    const child = spawn(process.execPath, [BIN, ...args], {
      cwd: this.dir,
      env: { ...this.env, ...env },
      stdio: 'ignore',
    });
    return Object.assign(child, { done: new Promise((resolve) => child.on('close', resolve)) });
  }

  git(...args) {
    return this.must('git', args);
  }

  gitOn(time, ...args) {
    return this.must('git', args, when(time));
  }

  cli(...args) {
    return this.exec('frontdate', args);
  }

  /** Runs the CLI, which has to succeed, and returns standard output. */
  frontdate(...args) {
    return this.must('frontdate', args);
  }

  /** Runs the CLI as the hook of a commit at `time` would. */
  stampOn(time, ...args) {
    return this.exec('frontdate', args, when(time));
  }

  tryCommit(time, ...flags) {
    return this.exec('git', ['commit', '-q', '-m', 'Work', ...flags], when(time));
  }

  /** Writes, stages and commits files through the hook. */
  commit(time, files = {}, ...flags) {
    this.add(files);
    return this.gitOn(time, 'commit', '-q', '-m', 'Work', ...flags);
  }

  /** A commit that frontdate stamps and an empty message then stops. */
  abort(time, files = {}) {
    this.add(files);
    if (this.exec('git', ['commit', '-m', ''], when(time)).status === 0)
      throw new Error('the commit went through');
  }

  /** Commits past the hook. */
  bypass(time, files = {}, ...flags) {
    return this.commit(time, files, '--no-verify', ...flags);
  }

  path(file) {
    return path.join(this.dir, file);
  }

  write(files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), content);
    }
  }

  add(files) {
    this.write(files);
    if (Object.keys(files).length > 0) this.git('--literal-pathspecs', 'add', '--', ...Object.keys(files));
  }

  /** Copies one of the example sites into the repository. */
  example(name) {
    fs.cpSync(path.join(PROJECT, 'examples', name), this.dir, { recursive: true });
  }

  /** Changes the body of a post that is on disk, and commits that. */
  edit(time, file, ...flags) {
    return this.commit(time, { [file]: `${this.read(file)}Added at ${time}.\n` }, ...flags);
  }

  settings(settings, folder = '.') {
    this.write({ [`${folder}/frontdate.config.json`]: JSON.stringify(settings, null, 2) });
  }

  read(file = FILE, encoding = 'utf8') {
    return fs.readFileSync(this.path(file), encoding);
  }

  exists(file) {
    return fs.existsSync(this.path(file));
  }

  head(file = FILE) {
    return this.git('show', `HEAD:${file}`);
  }

  staged(file = FILE) {
    return this.git('show', `:0:${file}`);
  }

  status() {
    return this.git('status', '--porcelain');
  }

  /** `--check`'s findings as `rule file`. */
  findings(...args) {
    const { status, stdout, output } = this.cli('--check', '--format', 'json', ...args);
    if (status === 2) throw new Error(output);
    const found = JSON.parse(stdout).findings.map(({ rule, file }) => `${rule} ${file}`);
    if (status !== Math.min(1, found.length)) throw new Error(`exit ${status} with ${found.length} findings`);
    return found;
  }

  /** Whatever a test did, each repository that it leaves behind is sound. */
  verify() {
    const folders = fs.readdirSync(this.home).map((name) => this.at(path.join(this.home, name)));
    for (const folder of folders.filter((each) => each.exists('.git/HEAD')))
      folder.must(GIT, ['fsck', '--strict', '--no-dangling', '--no-progress']);
  }

  dispose() {
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}

export function when(time) {
  return { GIT_AUTHOR_DATE: time, GIT_COMMITTER_DATE: time };
}

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's dependencies from this pattern
  repo: async ({}, use) => {
    const repo = new Repo();
    await use(repo);
    repo.verify();
    repo.dispose();
  },
});
