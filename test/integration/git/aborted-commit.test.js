import fs from 'node:fs';
import { expect } from 'vitest';
import { DRAFT, EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3, T4, text } from '../../support/posts.js';
import { BIN, test } from '../../support/repo.js';

const MEMORY = '.git/frontdate-stamps.json';

function abortEdit(repo) {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }) });
  repo.abort(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
}

test('the next commit renews a stamp, however often it is stopped', ({ repo }) => {
  abortEdit(repo);
  repo.abort(T3, { 'new.md': post({ body: 'New.\n' }) });
  repo.commit(T4);
  expect([repo.head(), repo.head('new.md'), repo.status()]).toEqual([
    post({ pub: T1, mod: T4, body: EDITED }),
    post({ pub: T4, body: 'New.\n' }),
    '',
  ]);
});

test.for([
  ['no key', {}, FILE, (body) => post({ pub: T1, body })],
  [
    'an empty key',
    {},
    FILE,
    (body) => `---\r\npubDatetime: ${T1}\r\nmodDatetime:   # auto\r\n---\r\n${body}`,
  ],
  ['an older date', {}, FILE, (body) => post({ pub: T1, mod: `"${T1}"`, body })],
  ['JSON', {}, FILE, (body) => `{\n  "pubDatetime": "${T1}"\n}\n${body}`],
  ['two new dates', {}, FILE, (body) => post({ body })],
  [
    "MkDocs' map",
    { preset: 'mkdocs-material' },
    'docs/blog/posts/a.md',
    (body) => `---\ndate: 2020-01-01\n---\n${body}`,
  ],
  ['a new block', { insert: 'block' }, FILE, (body) => body],
  [
    'a new block with CRLF',
    { insert: 'block', published: false },
    FILE,
    (body) => `\uFEFF${body.replaceAll('\n', '\r\n')}`,
  ],
])('an edit that is gone leaves every byte as it was: %s', ([, settings, file, make], { repo }) => {
  repo.settings(settings);
  repo.bypass(T1, { [file]: make('One.\n') });
  repo.abort(T2, { [file]: make('Two.\n') });
  expect(repo.read(file)).toContain('2023-04-02');
  repo.commit(T3, { [file]: repo.read(file).replace('Two', 'One'), 'notes.txt': '' });
  expect([repo.head(file), repo.read(file)]).toEqual([make('One.\n'), make('One.\n')]);
});

test('taking a stamp back leaves unstaged work alone', ({ repo }) => {
  abortEdit(repo);
  repo.write({ [FILE]: post({ pub: T1, mod: T2, keys: 'secret: 1\n', body: EDITED_AGAIN }) });
  repo.must('git', ['commit', '-qm', 'Typo'], { FRONTDATE: '0' });
  expect([repo.head(), repo.read()]).toEqual([
    post({ pub: T1, body: EDITED }),
    post({ pub: T1, keys: 'secret: 1\n', body: EDITED_AGAIN }),
  ]);
});

test('a date that is typed over a stamp is kept', ({ repo }) => {
  abortEdit(repo);
  repo.commit(T4, { [FILE]: post({ pub: T1, mod: T3, body: EDITED }) });
  expect(repo.head()).toBe(post({ pub: T1, mod: T3, body: EDITED }));
});

test('a stamp that is committed is final', ({ repo }) => {
  repo.commit(T1, { [FILE]: post(), 'notes.txt': '' });
  repo.git('rm', '-q', FILE);
  repo.commit(T2);
  repo.commit(T3, { [FILE]: post({ pub: T1 }) });
  expect(repo.head()).toBe(post({ pub: T1 }));
});

test.for([
  [{}, 'rye.md', /draft: true\n/, `pubDatetime: ${T3}`],
  [
    { '_config.yml': '', '_posts/.keep': '' },
    '_posts/2023-03-01-rye.md',
    /published: false\n/,
    'date: 2023-05-03 10:30:00 +0000',
  ],
  [
    {
      'hugo.toml': '',
      'frontdate.config.json':
        '{"types": {"post": {"folder": "content/posts", "fileName": "{date}-{slug}.md"}}}',
    },
    'content/posts/2023-03-01-rye.md',
    /draft: true\n/,
    `date: ${T3}`,
  ],
])('a post from new is dated by its first commit: %j', ([files, file, mark, line], { repo }) => {
  repo.write(files);
  repo.stampOn(T1, 'new', 'Rye');
  repo.commit(T3, {
    [file]: repo
      .read(file)
      .replace(mark, '')
      .replace(/---\n\n$/, 'more: 1\n---\n'),
  });
  expect(repo.head(file)).toContain(`${line}\nmore: 1\n`);
});

test('a stamp from --unstaged is renewed', ({ repo }) => {
  repo.write({ [FILE]: post({ keys: DRAFT }) });
  repo.stampOn(T1, '--unstaged');
  repo.commit(T2, { [FILE]: repo.read() });
  expect(repo.head()).toBe(post({ keys: DRAFT, pub: T2 }));
});

test('a date from backfill does not pass for one that was typed with the next edit', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }) });
  repo.bypass(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  repo.frontdate('--force');
  repo.edit(T3, FILE);
  expect(repo.head()).toContain(`modDatetime: ${T3}`);
});

test('each worktree has a memory of its own', ({ repo }) => {
  abortEdit(repo);
  repo.git('worktree', 'add', '-q', '../linked');
  const linked = repo.at('../linked');
  linked.abort(T3, { [FILE]: post({ pub: T1, mod: T2, body: EDITED }), 'new.md': post({ body: 'New.\n' }) });
  for (const place of [repo, linked]) place.commit(T4);
  expect([linked.head(), linked.head('new.md'), repo.head()]).toEqual([
    post({ pub: T1, mod: T2, body: EDITED }),
    post({ pub: T4, body: 'New.\n' }),
    post({ pub: T1, mod: T4, body: EDITED }),
  ]);
});

test.for([
  ['missing', (file) => fs.rmSync(file)],
  ['cut short', (file) => fs.truncateSync(file, 60)],
  [
    'of a later version',
    (file) => fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('"version":2', '"version":3')),
  ],
  [
    'of another shape',
    (file) =>
      fs.writeFileSync(file, `{"version":1,"posts":[null,{"path":"${FILE}","base":"","stamps":[1]}]}`),
  ],
  ['a folder', (file) => [fs.rmSync(file), fs.mkdirSync(file)]],
])('where the memory is %s, the stamp is kept', ([, damage], { repo }) => {
  abortEdit(repo);
  damage(repo.path(MEMORY));
  repo.commit(T3, { 'new.md': post({ body: 'New.\n' }) });
  expect(repo.head()).toBe(post({ pub: T1, mod: T2, body: EDITED }));
});

test('the stamps of a large commit are kept whole for three commits, and then dropped', ({ repo }) => {
  const folder = `${'x'.repeat(200)}/`.repeat(3);
  repo.commit(
    T1,
    Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`${folder}${n}.md`, post({ body: `${n}` })])),
  );
  const counts = ['jam', 'oat', 'rye'].map((topic, n) => {
    repo.commit([T2, T3, T4][n], { [`${topic}.md`]: post({ body: text(topic) }) });
    return JSON.parse(repo.read(MEMORY)).stamps.length;
  });
  expect(counts).toEqual([401, 402, 3]);
});

test('renewing starts git once more than stamping, to see that no commit holds the stamp', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }) });
  repo.add({ [FILE]: post({ pub: T1, body: EDITED }) });
  repo.command('frontdate', `GIT_TRACE=${repo.home}/trace exec "${process.execPath}" "${BIN}"`);
  const counts = [T2, T3].map((time) => {
    repo.write({ '../trace': '' });
    repo.abort(time);
    expect(repo.read()).toContain(time);
    return repo.read('../trace').match(/built-in: git/g).length;
  });
  expect(counts).toEqual([7, 8]);
});

test.for([
  ['an imported post', 'blog/2019-05-06-a.md', { 'blog/b.md': '---\ndate: 2019-01-01\n---\nB.\n' }],
  ['a Jekyll post', '_posts/2019-05-06-a.md', { '_config.yml': '' }],
])('%s keeps the date of its name through an aborted commit', ([, file, site], { repo }) => {
  repo.bypass(T1, site);
  repo.abort(T2, { [file]: '---\ndate:\n---\nA.\n' });
  repo.commit(T3);
  expect(repo.head(file)).toBe('---\ndate: 2019-05-06\n---\nA.\n');
});
