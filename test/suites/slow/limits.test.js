import { expect } from 'vitest';
import { post, T1, T2 } from '../../support/posts.js';
import { BIN, test } from '../../support/repo.js';

const MIB = 2 ** 20;
const bomb = Array.from(
  { length: 12 },
  (_, n) => `a${n}: &a${n} [${Array(9).fill(n ? `*a${n - 1}` : 'x')}]\n`,
).join('');
const chain = Array.from({ length: 150 }, (_, n) => `a${n}: &a${n} [${n ? `*a${n - 1}` : 'x'}]\n`).join('');

/** Runs the CLI with a heap far smaller than the input would need if it were expanded. */
const capped = (repo, ...args) => repo.exec(process.execPath, ['--max-old-space-size=64', BIN, ...args]);

test.for([
  ['frontmatter over 1 MiB', () => post({ keys: `a: ${'x'.repeat(MIB)}\n` }), 'larger than 1 MiB'],
  [
    'the same in two-byte letters',
    () => post({ keys: `a: ${'ж'.repeat(0.6 * MIB)}\n` }),
    'larger than 1 MiB',
  ],
  ['deep flow lists', () => post({ keys: `a: ${'['.repeat(0.9 * MIB)}\n` }), 'levels deep'],
  ['deep block lists', () => post({ keys: `a:\n${'- '.repeat(400_000)}x\n` }), 'levels deep'],
  ['101 levels', () => post({ keys: `a: ${'['.repeat(100)}${']'.repeat(100)}\n` }), 'levels deep'],
  ['depth through aliases', () => post({ keys: chain }), 'levels deep'],
  ['an alias explosion', () => post({ keys: bomb }), 'aliases expand'],
  ['deep TOML', () => `+++\na = ${'['.repeat(400_000)}${']'.repeat(400_000)}\n+++\n`, 'levels deep'],
  ['a long dotted TOML key', () => `+++\n${'a.'.repeat(400_000)}a = 1\n+++\n`, 'levels deep'],
  ['deep JSON', () => `${'{"a":'.repeat(150_000)}1${'}'.repeat(150_000)}\n`, 'levels deep'],
  ['a post over 64 MiB', () => post({ body: 'x'.repeat(65 * MIB) }), 'larger than 64 MiB'],
])('%s is refused under a memory cap', ([, make, message], { repo }) => {
  repo.add({ 'a.md': make() });
  expect(capped(repo)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  repo.bypass(T1);
  expect(capped(repo, '--check')).toMatchObject({ status: 1, stdout: expect.stringContaining(message) });

  // In history it is only an old version, which blocks nothing.
  repo.commit(T2, { 'a.md': post({ pub: T1 }) });
  expect(capped(repo, '--force', '--overwrite').status).toBe(0);
});

test('100 levels are allowed, and a huge file without frontmatter is not a post', ({ repo }) => {
  repo.commit(T1, {
    'a.md': post({ keys: `a: ${'['.repeat(99)}${']'.repeat(99)}\n` }),
    'big.md': 'x'.repeat(65 * MIB),
  });
  expect(repo.read('a.md')).toContain(T1);
  expect(repo.findings()).toEqual([]);
});
