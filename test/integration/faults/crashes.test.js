import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import {
  atCall,
  expectFinishes,
  expectWhole,
  runWith,
  staged,
  stageMany,
  working,
} from '../../support/crashes.js';
import { EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3 } from '../../support/posts.js';
import { BIN, test, when } from '../../support/repo.js';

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

test('on Windows, a save that holds the file while the rename waits is kept', ({ repo }) => {
  repo.add({ [FILE]: post() });
  const save = `fs.writeFileSync(args[1], ${JSON.stringify(post({ body: EDITED }))}); throw Object.assign(new Error(), { code: 'EPERM' });`;
  runWith(
    repo,
    `Object.defineProperty(process, 'platform', { value: 'win32' });${atCall('renameSync', 1, save, '\\.md$')}`,
  );
  expect(repo.read()).toBe(post({ pub: T1, body: EDITED }));
});

test("a drive on which the system's realpath fails", ({ repo }) => {
  repo.add({ [FILE]: post() });
  runWith(repo, "fs.realpathSync.native = () => { throw Object.assign(new Error(), { code: 'EISDIR' }); };");
  expect([repo.staged(), repo.read()]).toEqual([post({ pub: T1 }), post({ pub: T1 })]);
});
