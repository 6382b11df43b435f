import { expect } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { FILE, post, T1 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

test.for([
  [['check'], 1, 'missing: '],
  [['backfill', '--dry-run'], 0, '+pubDatetime'],
  [['help'], 0, 'Three main uses'],
  [['help', 'list'], 0, 'Usage: frontdate list'],
  [['help', 'check'], 0, '--since REF'],
  [['-v'], 0, manifest.version],
  [['--check', '-v'], 2, '--verbose'],
  [['--fix'], 2, 'frontdate --force'],
  [['check', '--fix'], 2, 'frontdate --force'],
  [['--landed', 'HEAD'], 2, 'goes with --force'],
  [['chekc'], 2, 'Did you mean `frontdate check`?'],
  [['lsit', '--tag', 'a'], 2, 'Did you mean `frontdate list`?'],
  [['init', '--ci=fixx'], 2, 'Did you mean "fix"?'],
])('%j', ([args, status, output], { repo }) => {
  repo.bypass(T1, { [FILE]: post() });
  expect(repo.cli(...args)).toMatchObject({ status, output: expect.stringContaining(output) });
});

test.for(['check', 'backfill', 'help', 'why'])('a folder named %s is still a path', (name, { repo }) => {
  repo.add({ [`${name}/a.md`]: post(), [FILE]: post() });
  expect(repo.stampOn(T1, name).output).toBe(`frontdate: ${name}/a.md: set pubDatetime ${T1}\n`);
});
