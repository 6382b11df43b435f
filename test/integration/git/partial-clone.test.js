import { expect } from 'vitest';
import { post, T1, T2, T3, text } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const COUNT = 12;

/** Each post is added, edited, and then moved with another edit, in commits of its own. */
function partialClone(repo, filter) {
  for (let n = 0; n < COUNT; n++) {
    const topic = `topic-${n}`.repeat(5);
    repo.bypass(T1, { [`old/${n}.md`]: post({ body: text(topic) }) });
    repo.edit(T2, `old/${n}.md`, '--no-verify');
    repo.git('mv', `old/${n}.md`, `${n}.md`);
    repo.edit(T3, `${n}.md`, '--no-verify');
  }
  repo.git('config', 'uploadpack.allowFilter', 'true');
  return repo.clone(`--filter=${filter}`);
}

function traced(clone, ...args) {
  clone.write({ '../trace': '' });
  const result = clone.exec('frontdate', args, { GIT_TRACE: clone.path('../trace') });
  return { ...result, fetches: clone.read('../trace').match(/built-in: git fetch/g)?.length ?? 0 };
}

test.for([
  ['blob:none', 1, /^(?!.*treeless)/s],
  ['tree:0', 2, /treeless.*slow/],
])('a clone with --filter=%s fetches %i times', ([filter, fetches, remark], { repo }) => {
  const clone = partialClone(repo, filter);
  expect(traced(clone, '--force')).toMatchObject({
    status: 0,
    fetches,
    stderr: expect.stringMatching(remark),
  });
  expect(clone.git('grep', '-l', `pubDatetime: ${T1}`).split('\n')).toHaveLength(COUNT + 1);
  expect(clone.git('grep', '-l', `modDatetime: ${T3}`).split('\n')).toHaveLength(COUNT + 1);
  expect(traced(clone, '--check')).toMatchObject({ status: 0, fetches: 0 });
});

test('the manifest fetches once too', ({ repo }) => {
  const { stdout, fetches } = traced(partialClone(repo, 'blob:none'), 'dates');
  expect([JSON.parse(stdout)['0.md'].created, fetches]).toEqual([Date.parse(T1) / 1000, 1]);
});
