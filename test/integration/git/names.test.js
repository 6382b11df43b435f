import fs from 'node:fs';
import { expect } from 'vitest';
import { post, T1 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const NAMES = [
  'two words.md',
  `it's "so".md`,
  '[slug].md',
  '*.md',
  '-rf.md',
  '--force.md',
  ':(top)x.md',
  '$(x).md',
  'a\nb.md',
  'a\\b.md',
  'عربي.md',
  'LOUD.MD',
  'x.Markdown',
];

test('any name is stamped, alone or as an argument', ({ repo }) => {
  repo.add(Object.fromEntries([...NAMES, 's.md'].map((name) => [name, post()])));
  expect(repo.stampOn(T1, '--', ...NAMES).status).toBe(0);
  for (const name of NAMES)
    expect([name, repo.read(name), repo.staged(name)]).toEqual([name, post({ pub: T1 }), post({ pub: T1 })]);
  expect(repo.read('s.md')).toBe(post());
});

test('what is not a post is skipped in silence', ({ repo }) => {
  const files = {
    '.changeset/a.md': post(),
    'node_modules/x/a.md': post(),
    'a.txt': post(),
    'README.md': '# Hi\n',
  };
  repo.add(files);
  fs.symlinkSync('a.txt', repo.path('link.md'));
  repo.git('add', 'link.md');
  expect(repo.stampOn(T1)).toMatchObject({ status: 0, output: '' });
  for (const [name, content] of Object.entries(files)) expect(repo.read(name)).toBe(content);
});

test.skipIf(process.platform !== 'linux')(
  'a name that is not UTF-8 is reported, and not staged twice',
  ({ repo }) => {
    fs.writeFileSync(Buffer.from(`${repo.dir}/caf\xE9.md`, 'latin1'), post());
    repo.git('add', '.');
    expect(repo.stampOn(T1).stderr).toContain('not UTF-8');
    expect(repo.git('ls-files')).toBe('"caf\\351.md"\n');
  },
);
