import { expect } from 'vitest';
import { EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3, T4, text } from '../../support/posts.js';
import { test, when } from '../../support/repo.js';

const LATE = text('bread', { 20: 'Another one.' });

/** Commits `ours` on main and `theirs` on a branch, both through the hook, and joins the two. */
function join(
  repo,
  { file = FILE, base, ours, theirs, times = [T2, T3], command = ['merge', '--no-edit', 'topic'] },
) {
  repo.frontdate('init');
  repo.commit(T1, { [file]: base });
  repo.git('switch', '-qc', 'topic');
  repo.commit(times[1], { [file]: theirs });
  repo.git('switch', '-q', 'main');
  repo.commit(times[0], { [file]: ours });
  return repo.exec('git', command, when(T4)).status;
}

test.for([
  ['a new key, theirs later', undefined, [T2, T3], undefined],
  ['an old key, ours later', T1, [T3, T2], undefined],
  ['a rebase', T1, [T3, T2], ['rebase', 'main', 'topic']],
])('the later date wins: %s', ([, mod, times, command], { repo }) => {
  const version = (body) => post({ pub: T1, mod, body });
  expect(
    join(repo, {
      file: "blog/it's -a.md",
      base: version(),
      ours: version(EDITED),
      theirs: version(LATE),
      times,
      command,
    }),
  ).toBe(0);
  expect(repo.read("blog/it's -a.md")).toBe(post({ pub: T1, mod: T3, body: EDITED_AGAIN }));
  expect(repo.findings()).toEqual([]);
});

test('a real conflict stays one, without the date in it', ({ repo }) => {
  const version = (line) => post({ pub: T1, body: text('bread', { 3: line }) });
  expect(join(repo, { base: post(), ours: version('Ours.'), theirs: version('Theirs.') })).toBe(1);
  expect(repo.read()).toBe(
    post({
      pub: T1,
      mod: T3,
      body: text('bread', { 3: '<<<<<<< HEAD\nOurs.\n=======\nTheirs.\n>>>>>>> topic' }),
    }),
  );
});

test('a key in two different places never ends up twice in a clean merge', ({ repo }) => {
  const version = (top, bottom) =>
    `---\n${top}a: 1\nb: 2\nc: 3\npubDatetime: ${T1}\nd: 4\ne: 5\n${bottom}---\n`;
  join(repo, {
    base: version('', ''),
    ours: version('x: 1\n', '').replace('d: 4', `modDatetime: ${T2}\nd: 4`),
    theirs: version('', `modDatetime: ${T3}\n`),
  });
  expect(repo.read().match(/modDatetime.*/g)).toEqual([`modDatetime: ${T3}`]);
});

test('a file that is not a post merges as usual', ({ repo }) => {
  expect(join(repo, { file: 'README.md', base: text(), ours: EDITED, theirs: LATE })).toBe(0);
  expect(repo.read('README.md')).toBe(EDITED_AGAIN);
});

test('broken settings do not stop a merge', ({ repo }) => {
  repo.write({ O: text(), A: EDITED, B: LATE, 'frontdate.config.json': '<<<<<<<' });
  expect(repo.cli('merge-driver', 'O', 'A', 'B', FILE).status).toBe(0);
  expect(repo.read('A')).toBe(EDITED_AGAIN);
});

test('where frontdate is gone, git merges by itself', ({ repo }) => {
  join(repo, { file: 'README.md', base: text(), ours: EDITED, theirs: LATE, command: ['status'] });
  repo.git(
    'config',
    'merge.frontdate.driver',
    repo.git('config', 'merge.frontdate.driver').trim().replaceAll('bin.cjs', 'gone.cjs'),
  );
  repo.git('merge', '--no-edit', 'topic');
  expect(repo.read('README.md')).toBe(EDITED_AGAIN);
});

test('a conflict has the marker size of its path, and the labels that git gives', ({ repo }) => {
  repo.write({ '.gitattributes': '*.md conflict-marker-size=12\n' });
  const version = (line) => post({ pub: T1, body: text('bread', { 3: line }) });
  join(repo, { base: post(), ours: version('Ours.'), theirs: version('Theirs.') });
  expect(repo.read()).toContain(`\n${'<'.repeat(12)} HEAD\n`);

  repo.write({ O: 'a\n', A: 'b\n', B: 'c\n' });
  repo.cli('merge-driver', 'O', 'A', 'B', FILE, '7', 'base', 'HEAD', '1a2b3c4 (Fix --help)');
  expect(repo.read('A')).toBe('<<<<<<< HEAD\nb\n=======\nc\n>>>>>>> 1a2b3c4 (Fix --help)\n');
});

test.for(['README.md', 'docs/a b.md', 'blog/NOTES.md'])(
  '-X theirs still works on %s, which is not a post',
  (file, { repo }) => {
    repo.bypass(T1, { [FILE]: post({ pub: T1 }), [file]: 'Zero.\n' });
    const command = ['merge', '--no-edit', '-X', 'theirs', 'topic'];
    expect(join(repo, { file, base: 'One.\n', ours: 'Two.\n', theirs: 'Three.\n', command })).toBe(0);
    expect([repo.read(file), repo.git('check-attr', 'merge', FILE)]).toEqual([
      'Three.\n',
      `${FILE}: merge: frontdate\n`,
    ]);
  },
);
