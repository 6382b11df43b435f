import path from 'node:path';
import { expect } from 'vitest';
import { PROJECT, test } from '../../support/repo.js';
import { MODULES, pack, useManager } from './support.js';

test('publint and attw find nothing', ({ repo }) => {
  const tarball = pack(repo.home);
  useManager(repo, 'npm 11');
  expect(repo.must(path.join(MODULES, '.bin/publint'), ['--strict', tarball])).toContain('All good');
  repo.must(path.join(MODULES, '.bin/attw'), [tarball, '--profile', 'esm-only']);
});

test('the schema is exported', ({ repo }) => {
  const script = "console.log(require('frontdate/schema.json').title)";
  expect(repo.at(PROJECT).must(process.execPath, ['-e', script])).toBe('frontdate settings\n');
});
