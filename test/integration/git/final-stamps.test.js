import { expect } from 'vitest';
import { EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3, T4, T5 } from '../../support/posts.js';
import { test, when } from '../../support/repo.js';

const undated = (repo, ...flags) =>
  repo.must('git', ['commit', '-qm', 'Typo', ...flags], { ...when(T4), FRONTDATE: '0' });

/** Each is run after a new post was committed on main, and leaves it staged as new. */
test.for([
  ['an orphan branch', 'git checkout -q --orphan fresh', T2],
  ['an orphan branch, with the old one gone', 'git checkout -q --orphan fresh && git branch -D main', T2],
  ['a copy to another branch', 'git switch -qc other HEAD~ && git checkout main -- blog', T2],
  [
    'a copy from a branch that is gone',
    'git switch -qc other HEAD~ && git checkout main -- blog && git branch -D main',
    T2,
  ],
  ['a deleted post', 'git rm -qr blog && git commit -qnm Gone && git checkout HEAD~ -- blog', T2],
  ['a reset below another branch', 'git branch keep && git reset -q --soft HEAD~', T2],
  ['a reset that leaves it on no branch', 'git reset -q --soft HEAD~', T3],
])('the published date after %s', ([, script, pub], { repo }) => {
  repo.bypass(T1, { 'notes.txt': '' });
  repo.commit(T2, { [FILE]: post() });
  repo.must('sh', ['-c', script]);
  repo.commit(T3);
  expect([repo.head(), repo.status()]).toEqual([post({ pub }), '']);
});

test.for(['an amend', 'a stopped commit'])(
  'after %s FRONTDATE=0 takes back the modified date alone',
  (how, { repo }) => {
    repo.bypass(T1, { [FILE]: post() });
    repo[how === 'an amend' ? 'commit' : 'abort'](T2, {
      [FILE]: post({ body: EDITED }),
      'new.md': post({ body: 'New.\n' }),
    });
    undated(repo, ...(how === 'an amend' ? ['--amend'] : []));
    expect([repo.head(), repo.head('new.md'), repo.status()]).toEqual([
      post({ pub: T1, body: EDITED }),
      post({ pub: T2, body: 'New.\n' }),
      '',
    ]);
  },
);

test.for([['-a'], [FILE]])('a stopped git commit %s leaves no older stamp behind', (flags, { repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }) });
  repo.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  repo.abort(T2);
  expect(repo.exec('git', ['commit', '-m', '', ...flags], when(T3)).status).toBe(1);
  repo.commit(T4);
  expect([repo.head(), repo.status()]).toEqual([post({ pub: T1, mod: T4, body: EDITED }), '']);
});

test('a stamp stays open in the stash, whatever is committed meanwhile', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }) });
  repo.abort(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  repo.git('stash', '-q');
  repo.add({ [FILE]: repo.read().replace(/bread 20.*/, 'Another one.') });
  undated(repo);
  repo.git('stash', 'pop', '-q');
  repo.commit(T5, {}, '-a');
  expect(repo.head()).toBe(post({ pub: T1, mod: T5, body: EDITED_AGAIN }));
});

test('a stamp is taken back from a working copy with other line ends', ({ repo }) => {
  const crlf = (source) => source.replaceAll('\n', '\r\n');
  repo.git('config', 'core.autocrlf', 'true');
  repo.bypass(T1, { [FILE]: crlf(post({ pub: T1 })) });
  repo.abort(T2, { [FILE]: crlf(post({ pub: T1, body: EDITED })) });
  undated(repo);
  expect(repo.read()).toBe(crlf(post({ pub: T1, body: EDITED })));
});

test.for([
  [
    'an open stamp',
    { stamps: [{ role: 'modified', key: 'modDatetime', text: T2, was: '', is: `modDatetime: ${T2}\n` }] },
  ],
  ['a date from backfill', { stamps: [], backfilled: T2 }],
])('version 1 of the memory opens: %s', ([, entry], { repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }) });
  const base = repo.git('rev-parse', `HEAD:${FILE}`).trim();
  repo.write({
    '.git/frontdate-stamps.json': JSON.stringify({
      version: 1,
      stamped: true,
      posts: [{ path: FILE, base, ...entry }],
    }),
  });
  repo.commit(T3, { [FILE]: post({ pub: T1, mod: T2, body: EDITED }) });
  expect(repo.head()).toBe(post({ pub: T1, mod: T3, body: EDITED }));
});
