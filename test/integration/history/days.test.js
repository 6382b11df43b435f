import { expect } from 'vitest';
import { post, text } from '../../support/posts.js';
import { randomOf } from '../../support/random.js';
import { test, when } from '../../support/repo.js';

const DAYS = 14;
const FIRST = Number(process.env.FIRST_SEED ?? 0);
const SEEDS = Array.from({ length: Number(process.env.HISTORY_SEEDS ?? 3) }, (_, n) => FIRST + n);
const FILES = ['a.md', 'b.md', 'c.md'];

const dateOf = (source, key) => new RegExp(`^${key}: (.*)`, 'm').exec(source ?? '')?.[1];
const withoutDates = (source) => source?.replace(/^(pub|mod)Datetime: .*\n/gm, '');

/** A writer at work. Each post has a number of its own in its title, so it is known wherever it goes. */
class Desk {
  log = [];
  /** The published dates that have reached a branch, each with its post's title. */
  published = new Set();

  constructor(repo, random) {
    Object.assign(this, { repo, random });
  }

  git(line, env) {
    this.log.push(`${env?.FRONTDATE ? 'FRONTDATE=0 ' : ''}git ${line}`);
    return this.repo.exec('sh', ['-c', `git ${line}`], { ...when(this.time), ...env });
  }

  /** The posts in a commit, in the index (`''`) or on disk (undefined). */
  posts(revision) {
    if (revision === undefined)
      return FILES.map((file) => (this.repo.exists(file) ? this.repo.read(file) : undefined));
    const script = `printf '${revision}:%s\\n' ${FILES.join(' ')} | git cat-file --batch=@@`;
    const answers = this.repo.must('sh', ['-c', script]).replace(/^\S+ missing$/gm, '@@');
    return answers
      .split('@@\n')
      .slice(1)
      .map((answer) => answer.slice(0, -1) || undefined);
  }

  write() {
    const { repo, random, day } = this;
    const file = random.pick(FILES);
    const fresh = post({ body: text(`topic${day}`.repeat(3)) }).replace('Bread', `Post ${day}`);
    const source = repo.exists(file)
      ? repo.read(file).replace(new RegExp(` ${random.below(6) * 4}: `), `$&day${day} `)
      : fresh;
    repo.write({ [file]: source });
    this.log.push(`write ${file}`);
    if (random.chance(0.7)) this.git(`add ${file}`);
    return file;
  }

  /** Commits, or tries to, and holds the hook to its promises. */
  commit(flags, env, mayGoBack = env !== undefined || flags.includes('--amend')) {
    const [head, index, disk] = ['HEAD', '', undefined].map((revision) => this.posts(revision));
    const { status, output } = this.git(`commit -q ${flags}`, env);
    expect(output).not.toMatch(/Error|is not valid/);
    const now = ['HEAD', '', undefined].map((revision) => this.posts(revision));
    expect(now[2].map(withoutDates), 'the text on disk').toEqual(disk.map(withoutDates));
    if (status !== 0)
      return expect(now[1].map(withoutDates), 'the staged text').toEqual(index.map(withoutDates));
    for (const [n, source] of now[0].entries()) {
      expect([head[n], index[n], disk[n]].map(withoutDates), 'the committed text').toContain(
        withoutDates(source),
      );
      if (!source) continue;
      const [title, pub, mod] = ['title', 'pubDatetime', 'modDatetime'].map((key) => dateOf(source, key));
      const given = dateOf((/ -a$/.test(flags) || flags.endsWith(FILES[n]) ? disk : index)[n], 'pubDatetime');
      const inHead = dateOf(head[n], 'title') === title ? dateOf(head[n], 'pubDatetime') : undefined;
      if (this.published.has(`${title} ${given}`)) expect(pub, `the published date of ${title}`).toBe(given);
      // An open stamp must not push a committed date out either. FRONTDATE=0 leaves a published date as it is.
      else if (given && inHead && !env && !flags.includes('--amend'))
        expect(pub, `the committed date of ${title}`).toBe(inHead);
      if (pub) this.published.add(`${title} ${pub}`);
      const was = dateOf(head[n], 'title') === title ? dateOf(head[n], 'modDatetime') : undefined;
      if (!was || mayGoBack || (mod ?? '') >= was) continue;
      expect(this.earlierVersions(FILES[n]), `${title} went back from ${was} to ${mod}`).toContain(
        withoutDates(source),
      );
    }
  }

  /** Bringing back one of these is a revert. */
  earlierVersions(file) {
    const commits = this.repo.git('rev-list', 'HEAD~', '--', file).match(/\w+/g);
    return commits.map((id) => withoutDates(this.posts(id)[FILES.indexOf(file)]));
  }

  /** A reset that leaves a commit on no branch reopens its stamps. */
  reset() {
    this.git(`reset -q ${this.random.pick(['--soft', '--mixed'])} HEAD~`);
    const onBranches = this.repo.git('log', '--branches', '-p');
    for (const entry of this.published) {
      if (!onBranches.includes(`+pubDatetime: ${entry.split(' ').at(-1)}`)) this.published.delete(entry);
    }
  }

  /** Where the stash conflicts, the writer takes its side. */
  unstash() {
    if (this.git('stash pop -q').status !== 0) this.git('checkout --theirs -q -- . ; git reset -q');
  }

  work() {
    const { random } = this;
    const other = random.pick(['main', 'side']);
    const form = (file) => random.pick(['', '', '-a', file]);
    const commit = () => this.commit(`-m Work ${form(this.write())}`);
    const abort = () => this.commit(`-m '' ${form(this.write())}`);
    const finish = () => this.commit(`-m Work ${random.pick(['', '-a'])}`);
    const off = { FRONTDATE: '0' };
    random.pick([
      commit,
      commit,
      commit,
      abort,
      abort,
      finish,
      () => this.commit(`-m Typo ${form(this.write())}`, off),
      () => this.commit(`--amend --no-edit ${form(this.write())}`),
      () => this.commit('--amend --no-edit', off),
      () => this.reset(),
      () => [abort(), this.git('stash -qu')],
      () => [this.unstash(), finish()],
      () => [this.git('stash -qu'), this.git(`switch -q ${other}`)],
      () => [this.git(`checkout -q ${other} -- ${random.pick(FILES)}`), finish()],
      () => [this.git(`rm -q ${random.pick(FILES)}`), finish(), this.git('checkout -q HEAD~ -- .')],
      () => this.git('revert --no-edit HEAD || git revert --abort'),
    ])();
  }
}

test.for(SEEDS)('days of work %i destroy no date and lose no text', (seed, { repo }) => {
  const desk = new Desk(repo, randomOf(seed));
  repo.bypass('2021-01-01T00:00:00Z', { 'notes.txt': '' });
  repo.commit('2021-01-02T00:00:00Z', { 'a.md': post() });
  desk.published.add('Bread 2021-01-02T00:00:00Z');
  repo.git('branch', 'side');
  try {
    for (desk.day = 10; desk.day < 10 + DAYS; desk.day++) {
      desk.time = `2022-01-${desk.day}T10:${desk.day}:00Z`;
      desk.log.push(`# ${desk.time}`);
      desk.work();
    }
  } catch (error) {
    error.message += `\n${desk.log.join('\n')}`;
    throw error;
  }
});
