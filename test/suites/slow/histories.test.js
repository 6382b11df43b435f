import { expect } from 'vitest';
import { post, text } from '../../support/posts.js';
import { randomOf } from '../../support/random.js';
import { Repo, test } from '../../support/repo.js';

const STEPS = 16;
const SEEDS = Array.from({ length: Number(process.env.HISTORY_SEEDS ?? 8) }, (_, seed) => seed);

const postsOf = (repo) => repo.git('ls-files', '*.md').split('\n').filter(Boolean);

/**
 * The next commit of a random history, as a change that can be made in either repository. Each post's
 * name and draft mark change on one branch only, and each edit has its own line, so merges are clean.
 */
function nextChange(random, files, step, branch) {
  const file = random.pick(files);
  const own = file?.includes(branch);
  const kind = file
    ? random.pick([
        'add',
        'edit',
        'edit',
        'edit',
        'spaces',
        ...(own ? ['toggle', 'toggle', 'move', 'move and edit'] : []),
      ])
    : 'add';
  const rewrite = (repo, name, change) => repo.add({ [name]: change(repo.read(name)) });
  const edit = (source) =>
    source.replace(new RegExp(` ${step * 2}: a sentence`), ` ${step * 2}: an edited sentence`);
  const moved = `${branch}/moved-${step}.md`;
  const keys = `draft: ${random.chance(0.4)}\nlang: en\ntags: []\n`;
  const topic = `topic${String.fromCharCode(97 + step).repeat(12)}`;
  const body = text(topic) + text(topic).replace(/ (\d+):/g, (_, n) => ` ${Number(n) + 24}:`);
  return (repo) => {
    if (kind === 'add') repo.add({ [`${branch}/post-${step}.md`]: post({ keys, body }) });
    if (kind === 'edit') rewrite(repo, file, edit);
    if (kind === 'spaces')
      rewrite(repo, file, (source) => source.replace(new RegExp(`( ${step * 2}: .*)`), '$1  '));
    if (kind === 'toggle')
      rewrite(repo, file, (source) =>
        source.replace(/draft: (\w+)/, (_, was) => `draft: ${was === 'false'}`),
      );
    if (kind.startsWith('move')) repo.git('mv', file, moved);
    if (kind === 'move and edit') rewrite(repo, moved, edit);
  };
}

function play(seed, repos) {
  const random = randomOf(seed);
  const everywhere = (action) => repos.forEach(action);
  const other = (name) => (name === 'main' ? 'side' : 'main');
  let branch = 'main';
  everywhere((repo) => {
    repo.bypass('2021-01-01T00:00:00Z', { 'notes.txt': '' });
    repo.git('branch', 'side');
  });
  for (let step = 1; step <= STEPS; step++) {
    const time = `2022-01-${String(step).padStart(2, '0')}T10:00:00${random.pick(['Z', '+09:00', '-05:00'])}`;
    if (random.chance(0.3)) {
      branch = other(branch);
      everywhere((repo) => repo.git('switch', '-q', branch));
    }
    if (random.chance(0.3))
      everywhere((repo) => repo.gitOn(time.replace('T10', 'T09'), 'merge', '--no-edit', other(branch)));
    const change = nextChange(random, postsOf(repos[0]), step, branch);
    everywhere((repo) => {
      change(repo);
      repo.commit(time);
    });
  }
  everywhere((repo) => repo.gitOn('2022-02-01T00:00:00Z', 'merge', '--no-edit', other(branch)));
}

function publishedPosts(repo) {
  return Object.fromEntries(
    postsOf(repo)
      .map((file) => [file, repo.read(file)])
      .filter(([, source]) => source.includes('draft: false')),
  );
}

test.for(SEEDS)(
  'history %i has the same dates, stamped or backfilled',
  (seed, { repo: hooked, onTestFinished }) => {
    const plain = new Repo();
    onTestFinished(() => plain.dispose());
    plain.removeHook();
    hooked.frontdate('init');
    play(seed, [hooked, plain]);

    plain.frontdate('--force');
    expect(publishedPosts(plain)).toEqual(publishedPosts(hooked));
    expect([hooked.findings(), plain.findings()]).toEqual([[], []]);
    expect(hooked.frontdate('--force')).toContain('dated 0 of');
  },
);
