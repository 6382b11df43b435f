import fs from 'node:fs';
import { expect } from 'vitest';
import { post, T1, T2 } from './posts.js';
import { BIN, when } from './repo.js';

export const staged = (n, pub) => post({ pub, body: `Post ${n}.\n` });
export const working = (n, pub) => (n % 3 === 0 ? `${staged(n, pub)}Unstaged work.\n` : staged(n, pub));
export const numbers = (count) => Array.from({ length: count }, (_, n) => n);

/** Stages `count` new posts, of which every third has unstaged work. */
export function stageMany(repo, count) {
  repo.write(Object.fromEntries(numbers(count).map((n) => [`p/${n}.md`, staged(n)])));
  repo.git('add', 'p');
  repo.write(Object.fromEntries(numbers(count).map((n) => [`p/${n}.md`, working(n)])));
}

/** Every file is its old self or has one of `dates`, and git sees no other file. Returns how many have one. */
export function expectWhole(repo, count, ...dates) {
  for (const n of numbers(count))
    expect([undefined, ...dates].map((pub) => working(n, pub))).toContain(repo.read(`p/${n}.md`));
  expect(repo.git('ls-files', '--cached', '--others').split('\n')).toHaveLength(count + 1);
  return numbers(count).filter((n) => repo.read(`p/${n}.md`) !== working(n)).length;
}

/** A new run ends with one date in the index and in every working copy, and nothing else between the two. */
export function expectFinishes(repo, count) {
  expect(repo.stampOn(T2).status).toBe(0);
  const [, date] = /pubDatetime: (.*)/.exec(repo.staged('p/0.md'));
  expect(expectWhole(repo, count, date)).toBe(count);
  expect(repo.git('diff', '-U0').match(/^[-+][^-+].*/gm)).toEqual(
    Array(Math.ceil(count / 3)).fill('+Unstaged work.'),
  );
  expect(fs.readdirSync(repo.path('.git/frontdate'))).toEqual([]);
}

/** Runs the CLI with a script loaded first, which can step in at its file operations. */
export function runWith(repo, script) {
  repo.write({ '../preload.cjs': `const fs = require('node:fs');\n${script}` });
  return repo.exec(process.execPath, ['--require', repo.path('../preload.cjs'), BIN], when(T1));
}

/** A script that runs `action` before the nth call of an fs function whose arguments match `filter`. */
export function atCall(name, nth, action, filter = '.') {
  return `const real = fs.${name}; let calls = 0;
    fs.${name} = (...args) => { if (/${filter}/.test(args.join()) && ++calls === ${nth}) { ${action} } return real(...args); };`;
}
