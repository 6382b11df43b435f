import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3 } from '../support/posts.js';
import { randomOf } from '../support/random.js';
import { BIN, test, when } from '../support/repo.js';

const staged = (n, pub) => post({ pub, body: `Post ${n}.\n` });
const working = (n, pub) => (n % 3 === 0 ? `${staged(n, pub)}Unstaged work.\n` : staged(n, pub));
const numbers = (count) => Array.from({ length: count }, (_, n) => n);

/** Stages `count` new posts, of which every third has unstaged work. */
function stageMany(repo, count) {
  repo.write(Object.fromEntries(numbers(count).map((n) => [`p/${n}.md`, staged(n)])));
  repo.git('add', 'p');
  repo.write(Object.fromEntries(numbers(count).map((n) => [`p/${n}.md`, working(n)])));
}

/** Every file is its old self or has one of `dates`, and git sees no other file. Returns how many have one. */
function expectWhole(repo, count, ...dates) {
  for (const n of numbers(count))
    expect([undefined, ...dates].map((pub) => working(n, pub))).toContain(repo.read(`p/${n}.md`));
  expect(repo.git('ls-files', '--cached', '--others').split('\n')).toHaveLength(count + 1);
  return numbers(count).filter((n) => repo.read(`p/${n}.md`) !== working(n)).length;
}

/** A new run ends with one date in the index and in every working copy, and nothing else between the two. */
function expectFinishes(repo, count) {
  expect(repo.stampOn(T2).status).toBe(0);
  const [, date] = /pubDatetime: (.*)/.exec(repo.staged('p/0.md'));
  expect(expectWhole(repo, count, date)).toBe(count);
  expect(repo.git('diff', '-U0').match(/^[-+][^-+].*/gm)).toEqual(
    Array(Math.ceil(count / 3)).fill('+Unstaged work.'),
  );
  expect(fs.readdirSync(repo.path('.git/frontdate'))).toEqual([]);
}

/** Runs the CLI with a script loaded first, which can step in at its file operations. */
function runWith(repo, script) {
  repo.write({ '../preload.cjs': `const fs = require('node:fs');\n${script}` });
  return repo.exec(process.execPath, ['--require', repo.path('../preload.cjs'), BIN], when(T1));
}

/** A script that runs `action` before the nth call of an fs function whose arguments match `filter`. */
function atCall(name, nth, action, filter = '.') {
  return `const real = fs.${name}; let calls = 0;
    fs.${name} = (...args) => { if (/${filter}/.test(args.join()) && ++calls === ${nth}) { ${action} } return real(...args); };`;
}

test.for(['SIGKILL', 'SIGINT'])('%s at random points of a 500-post run', (signal, { repo }) => {
  const random = randomOf(signal.length);
  const kill = `process.kill(process.pid, '${signal}'); for (;;);`;
  const points = [
    ['readSync', 1 + random.below(500)],
    ['fchmodSync', 1 + random.below(500)],
    ['renameSync', 1],
    ['renameSync', 2],
    ['renameSync', 3 + random.below(490)],
    ['renameSync', 3 + random.below(490)],
    ['unlinkSync', 1],
  ];
  const outcomes = points.map(([name, nth]) => {
    stageMany(repo, 500);
    expect(runWith(repo, atCall(name, nth, kill, name === 'renameSync' ? 'tmp,' : '.')).status).toBe(null);
    const done = expectWhole(repo, 500, T1);
    expectFinishes(repo, 500);
    return done === 0 ? 'none' : done === 500 ? 'all' : 'some';
  });
  expect(new Set(outcomes)).toEqual(new Set(['none', 'some', 'all']));
});

test.for(['SIGKILL', 'SIGINT'])('%s from outside, whenever it lands', async (signal, { repo }) => {
  const random = randomOf(signal.length);
  for (const _ of numbers(4)) {
    stageMany(repo, 500);
    const child = repo.start([], when(T1));
    await setTimeout(50 + random.below(600));
    child.kill(signal);
    await child.done;
    expectWhole(repo, 500, T1);
    // A git process that outlived the run may still be writing the index, so this waits as a writer would.
    await setTimeout(500);
    repo.stampOn(T2);
    expect(expectWhole(repo, 500, /pubDatetime: (.*)/.exec(repo.staged('p/0.md'))[1])).toBe(500);
  }
});

test('a full disk midway changes nothing', ({ repo }) => {
  stageMany(repo, 9);
  const large = `${working(4)}${'x'.repeat(300_000)}`;
  repo.write({ 'p/4.md': large });
  const result = repo.exec('sh', ['-c', "trap '' XFSZ; ulimit -f 200; frontdate"], when(T1));
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('p/4.md:1: the file could not be written (EFBIG)'),
  });
  expect([repo.read('p/4.md'), repo.staged('p/0.md')]).toEqual([large, staged(0)]);
  repo.write({ 'p/4.md': working(4) });
  expect(expectWhole(repo, 9)).toBe(0);
  expectFinishes(repo, 9);
});

test('a file that cannot be replaced is finished by the next run', ({ repo }) => {
  stageMany(repo, 9);
  const result = runWith(
    repo,
    atCall('renameSync', 4, "throw Object.assign(new Error(), { code: 'EACCES' });", '\\.md$'),
  );
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('p/3.md:1: the file could not be written (EACCES)'),
  });
  expect(expectWhole(repo, 9, T1)).toBe(8);
  expectFinishes(repo, 9);
});

test('a git folder on another disk', ({ repo }) => {
  stageMany(repo, 3);
  expect(
    runWith(repo, atCall('renameSync', 2, "throw Object.assign(new Error(), { code: 'EXDEV' });", '\\.md$'))
      .status,
  ).toBe(0);
  expect(expectWhole(repo, 3, T1)).toBe(3);
});

test.for(['diff', 'cat-file', 'fast-import', 'update-index'])('git %s dying', (subcommand, { repo }) => {
  stageMany(repo, 9);
  repo.beforeGit(subcommand, 'kill -9 $$');
  expect(repo.stampOn(T1)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(new RegExp(`^frontdate: git ${subcommand} [^\\n]*\\n$`)),
  });
  repo.restoreGit();
  expect([expectWhole(repo, 9), repo.staged('p/0.md')]).toEqual([0, staged(0)]);
  expectFinishes(repo, 9);
});

test.for(['--check', '--force'])(
  'git log dying does not pass for a short history under %s',
  (mode, { repo }) => {
    repo.bypass(T1, { [FILE]: post() });
    repo.beforeGit('log', 'kill -9 $$');
    expect(repo.cli(mode)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('git log was ended by SIGKILL'),
    });
  },
);

test('git missing', ({ repo }) => {
  stageMany(repo, 3);
  expect(repo.exec(process.execPath, [BIN], { PATH: repo.home })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('git was not found'),
  });
  expectFinishes(repo, 3);
});

test('several runs at once agree on one date', async ({ repo }) => {
  stageMany(repo, 200);
  expect(await Promise.all([T1, T2, T3].map((time) => repo.start([], when(time)).done))).toEqual([0, 0, 0]);
  expect(expectWhole(repo, 200, /pubDatetime: (.*)/.exec(repo.staged('p/0.md'))[1])).toBe(200);
  expectFinishes(repo, 200);
});

test('an editor that saves while the index is written keeps its save', ({ repo }) => {
  repo.add({ [FILE]: post() });
  repo.write({ '../saved': post({ body: EDITED }) });
  repo.beforeGit('update-index', `mv ../saved ${FILE}`);
  repo.stampOn(T1);
  expect([repo.staged(), repo.read()]).toEqual([post({ pub: T1 }), post({ pub: T1, body: EDITED })]);
});

test('so does one that saves in the instant before the file is replaced', ({ repo }) => {
  repo.add({ [FILE]: post() });
  runWith(
    repo,
    atCall(
      'renameSync',
      1,
      `fs.writeFileSync(args[1], ${JSON.stringify(post({ body: EDITED_AGAIN }))});`,
      '\\.md$',
    ),
  );
  expect([repo.staged(), repo.read()]).toEqual([post({ pub: T1 }), post({ pub: T1, body: EDITED_AGAIN })]);
});

test.for([FILE, 'blog'])('a symlink at %s never leads a write outside', (link, { repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  repo.add({ [FILE]: post({ body: EDITED }) });
  repo.write({ [`../outside/${FILE}`]: post({ body: EDITED }) });
  fs.rmSync(repo.path(link), { recursive: true });
  fs.symlinkSync(path.join(repo.home, 'outside', link), repo.path(link));
  for (const args of [[], ['--unstaged'], ['--force']]) expect(repo.stampOn(T2, ...args).status).toBe(0);
  expect([repo.read(`../outside/${FILE}`), fs.lstatSync(repo.path(link)).isSymbolicLink()]).toEqual([
    post({ body: EDITED }),
    true,
  ]);
});

test.for([
  ['renameSync', 1, 'unfinished'],
  ['renameSync', 2, '\\.md$'],
  ['renameSync', 1, 'stamps'],
  ['writeFileSync', 1, 'stamped'],
])(
  'a crash at %s %i (%s) while stamps are renewed and taken back loses nothing',
  ([name, nth, filter], { repo }) => {
    const original = { 'a.md': post({ pub: T1, body: 'A\n' }), 'b.md': post({ pub: T1, body: 'B\n' }) };
    repo.bypass(T1, original);
    repo.abort(T2, {
      'a.md': post({ pub: T1, body: 'A edited\n' }),
      'b.md': post({ pub: T1, body: 'B edited\n' }),
    });
    repo.add({ 'b.md': repo.read('b.md').replace(' edited', '') });
    repo.write({
      '../preload.cjs': `const fs = require('node:fs');\n${atCall(name, nth, "process.kill(process.pid, 'SIGKILL'); for (;;);", filter)}`,
    });
    repo.hook(`"${process.execPath}" --require ../preload.cjs "${BIN}"`);
    expect(repo.tryCommit(T3).status).toBe(1);

    repo.hook('frontdate');
    repo.commit(T3);
    expect([repo.head('a.md'), repo.head('b.md'), repo.status()]).toEqual([
      post({ pub: T1, mod: T3, body: 'A edited\n' }),
      original['b.md'],
      '',
    ]);
  },
);
