import fs from 'node:fs';
import { expect } from 'vitest';
import { post, text } from '../../support/posts.js';
import { randomOf } from '../../support/random.js';
import { Repo, test } from '../../support/repo.js';

const STEPS = 12;
const SEEDS = Array.from({ length: Number(process.env.HISTORY_SEEDS ?? 8) }, (_, seed) => seed);

/** Under "auto" the hook dates more than history does. */
const EDITS = ['wording', 'any', 'major', 'auto'];

const filesOf = (repo, folder) => repo.git('ls-files', folder).split('\n').filter(Boolean);
const newPost = (name) =>
  post({ keys: 'tags: [a]\ndraft: false\nlang: en\n', body: `${text(name.repeat(4))}\nSee [this](/a).\n` });

function rewrite(repo, files, change) {
  repo.add(Object.fromEntries(files.map((file, n) => [file, change(repo.read(file), n)])));
}

/** Each kind of day, as what it does to either repository. `at(hour)` is a time on that day. */
function days(random, step, posts) {
  const [one, other] = [random.pick(posts), random.pick(posts)];
  const some = posts.slice(random.below(3)).slice(0, 3 + random.below(5));
  const reword = (source) => source.replace(` ${step}: a`, ` ${step}: no`);
  const retag = (source) => source.replace(/tags: .*/, `tags: [t${step}]`);
  const relink = (source) => source.replace(/\(\/\w+\)/, `(/to${step})`);
  const rewrap = (source) => source.replace(` ${step + 12}: a `, ` ${step + 12}:\na `);
  const change = random.pick([reword, retag, relink, rewrap]);
  const commit = (files, edit) => (repo, at) => {
    rewrite(repo, files, edit);
    repo.commit(at(10), {}, '--allow-empty');
  };
  const squash = (work) => (repo, at) => {
    repo.git('switch', '-qC', 'topic');
    work(repo, at);
    repo.git('switch', '-q', 'main');
    repo.git('merge', '--squash', 'topic');
    repo.gitOn(at(10), 'commit', '--allow-empty', '-m', 'Squash');
  };
  const sweep = commit(some, (source, n) => (n === 1 ? reword(change(source)) : change(source)));
  return [
    commit([one], change),
    commit([one], (source) => source.replace(/draft: (\w+)/, (_, was) => `draft: ${was === 'false'}`)),
    sweep,
    sweep,
    squash(sweep),
    squash((repo, at) => {
      for (const edit of [reword, retag]) commit([one], edit)(repo, at);
    }),
    (repo, at) => {
      rewrite(repo, [one], reword);
      repo.abort(at(1), { [`blog/new-${step}.md`]: newPost(`new${step}`) });
      commit([other], change)(repo, at);
    },
    (repo, at) => {
      rewrite(repo, [one], reword);
      repo.abort(at(1));
      commit([one], (source) => source.replace(` ${step}: no`, ` ${step}: a`))(repo, at);
    },
    // Posts that are outside the site are changed before they move in, alone or as a migration.
    (repo, at) => {
      const outside = filesOf(repo, 'old').slice(0, step % 2 ? 1 : 5);
      commit(outside.slice(0, 1), reword)(repo, (hour) => at(hour - 5));
      for (const file of outside) repo.git('mv', file, 'blog');
      repo.commit(at(10), {}, '--allow-empty');
    },
  ];
}

function play(seed, repos) {
  const random = randomOf(seed);
  const names = (folder, count) =>
    Array.from({ length: count }, (_, n) => [`${folder}/${folder}${n}.md`, newPost(`${folder}${n}`)]);
  for (const repo of repos) {
    repo.settings({ include: 'blog', edits: EDITS[seed % EDITS.length] });
    repo.commit('2021-01-01T00:00:00Z', Object.fromEntries([...names('blog', 7), ...names('old', 12)]));
  }
  for (let step = 1; step <= STEPS; step++) {
    const at = (hour) =>
      `2022-01-${String(step).padStart(2, '0')}T${String(hour).padStart(2, '0')}:${step + 10}:00Z`;
    const day = random.pick(days(random, step - 1, filesOf(repos[0], 'blog')));
    for (const repo of repos) day(repo, at);
  }
}

function publishedPosts(repo) {
  const posts = fs.readdirSync(repo.path('blog')).map((name) => [name, repo.read(`blog/${name}`)]);
  return Object.fromEntries(posts.filter(([, source]) => source.includes('draft: false')));
}

test.for(SEEDS)(
  'history %i, with sweeps, squashes, migrations and aborted commits, has the same dates stamped or backfilled',
  (seed, { repo: hooked, onTestFinished }) => {
    const plain = new Repo();
    onTestFinished(() => plain.dispose());
    plain.removeHook();
    play(seed, [hooked, plain]);

    plain.frontdate('--force');
    if (EDITS[seed % EDITS.length] !== 'auto') expect(publishedPosts(plain)).toEqual(publishedPosts(hooked));
    expect([hooked.findings(), plain.findings()]).toEqual([[], []]);
    expect(hooked.frontdate('--force')).toContain('dated 0 of');
  },
);
