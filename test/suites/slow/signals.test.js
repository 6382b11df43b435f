import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import {
  atCall,
  expectFinishes,
  expectWhole,
  numbers,
  runWith,
  stageMany,
  working,
} from '../../support/crashes.js';
import { T1, T2 } from '../../support/posts.js';
import { randomOf } from '../../support/random.js';
import { test, when } from '../../support/repo.js';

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

test('SIGKILL from outside loses no note of a vault', async ({ repo }) => {
  const random = randomOf(3);
  repo.write({ '.obsidian/app.json': '{}', '.git/info/exclude': '.obsidian\n' });
  for (const _ of numbers(4)) {
    stageMany(repo, 200);
    const child = repo.start([], when(T1));
    await setTimeout(100 + random.below(600));
    child.kill('SIGKILL');
    await child.done;
    await setTimeout(500);
    expect(repo.stampOn(T1).status).toBe(0);
    const undated = numbers(200).map((n) => repo.read(`p/${n}.md`).replace(/^created: .*\n/m, 'DATE'));
    expect(undated).toEqual(numbers(200).map((n) => working(n, 'X').replace('pubDatetime: X\n', 'DATE')));
  }
});
