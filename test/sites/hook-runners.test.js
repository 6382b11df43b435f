import path from 'node:path';
import { expect } from 'vitest';
import { EDITED, FILE, post, T1, T2, T3 } from '../support/posts.js';
import { PROJECT, test } from '../support/repo.js';

const LEFTHOOK = path.join(PROJECT, 'test/sites/node_modules/.bin/lefthook');

const RUNNERS = [
  ['lefthook', 'lefthook.yml', '', LEFTHOOK],
  ['pre-commit', '.pre-commit-config.yaml', 'repos:\n', 'pre-commit'],
];

test.for(RUNNERS)('%s, set up with the lines that init prints', ([name, file, top, command], { repo }) => {
  repo.removeHook();
  repo.env.LEFTHOOK_BIN = LEFTHOOK;
  repo.write({ [file]: top });
  const lines = repo.frontdate('init').split(`Add this to ${file}:\n`)[1];
  repo.add({ [file]: top + lines.replace(/^ {2}/gm, '') });
  repo.must(command, ['install']);
  repo.commit(T1, { [FILE]: post() });
  expect(repo.head()).toBe(post({ pub: T1 }));

  const working = (mod) => post({ pub: T1, mod, body: `Not yet.\n${EDITED}` });
  repo.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  repo.write({ [FILE]: working() });
  expect(repo.tryCommit(T2)).toMatchObject({ status: 1, output: expect.stringContaining(`${name} `) });
  expect([repo.read(), repo.staged()]).toEqual([working(), post({ pub: T1, body: EDITED })]);

  repo.stampOn(T2);
  repo.commit(T3);
  // Renewing the stamp would spoil pre-commit's patch again, so there it stands.
  const mod = name === 'lefthook' ? T3 : T2;
  expect([repo.read(), repo.head()]).toEqual([working(mod), post({ pub: T1, mod, body: EDITED })]);
});
