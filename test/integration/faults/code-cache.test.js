import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { PROJECT, test } from '../../support/repo.js';

test.for([
  ['a zeroed block', (bytes) => bytes.fill(0, 8192, 12_288)],
  ['a lost end', (bytes) => bytes.subarray(0, 20_001)],
  ['no bytes', () => Buffer.alloc(0)],
])('a code cache with %s heals itself', ([, damage], { repo }) => {
  for (const part of ['bin.cjs', 'cli'])
    fs.cpSync(path.join(PROJECT, 'dist', part), repo.path(`dist/${part}`), { recursive: true });
  const version = () => repo.must(process.execPath, ['dist/bin.cjs', '--version']);
  version();
  const file = repo.path(`dist/cache/${fs.readdirSync(repo.path('dist/cache'))[0]}`);

  const damaged = damage(fs.readFileSync(file));
  fs.writeFileSync(file, damaged);

  expect(version()).toBe(`${manifest.version}\n`);
  expect(fs.readFileSync(file).equals(damaged)).toBe(false);
  const healed = fs.statSync(file).mtimeMs;
  version();
  expect(fs.statSync(file).mtimeMs).toBe(healed);
});
