import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { EDITED, FILE, post, T1, T2 } from '../../support/posts.js';
import { test } from '../../support/repo.js';
import { MODULES, NODE_22 } from './support.js';

// Version 16 is in test/integration/git. Version 17 keeps its patch elsewhere, and with lines of context.
function stagePartly(repo, hook, working) {
  repo.command(
    'lint-staged',
    `exec "${NODE_22}/node" "${fs.realpathSync(path.join(MODULES, '.bin/lint-staged'))}"`,
  );
  repo.bypass(T1, { '.lintstagedrc.json': '{"*.md": "frontdate"}', [FILE]: post({ pub: T1 }) });
  repo.hook(hook);
  repo.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  repo.write({ [FILE]: post({ pub: T1, ...working }) });
}

const NEAR = { keys: 'secret: yes\n', body: EDITED };
const FAR = { body: EDITED.replace('bread 10:', 'Not for this commit.\nbread 10:') };

test.for([
  ['lint-staged', FAR],
  ['frontdate\nlint-staged', FAR],
  ['frontdate\nlint-staged', NEAR],
])('the hook %j keeps unstaged lines in place', ([hook, working], { repo }) => {
  stagePartly(repo, hook, working);
  repo.commit(T2);
  expect(repo.head()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
  expect(repo.read()).toBe(post({ pub: T1, mod: T2, ...working }));
});

test('as a task it stops before a date would spoil the patch', ({ repo }) => {
  stagePartly(repo, 'lint-staged', NEAR);
  expect(repo.tryCommit(T2)).toMatchObject({
    status: 1,
    output: expect.stringContaining('Run `frontdate` before'),
  });
  expect([repo.staged(), repo.read()]).toEqual([post({ pub: T1, body: EDITED }), post({ pub: T1, ...NEAR })]);
});
