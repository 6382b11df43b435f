import { expect } from 'vitest';
import { EDITED, FILE, post, T1, T2, T3, T4 } from '../../support/posts.js';
import { test } from '../../support/repo.js';

const HUGO_POST = 'content/posts/a.md';
const said = (repo, time, files) => repo.add(files) ?? repo.tryCommit(time).stderr;

test.for([
  ['', '2023-04-02', true],
  ['', '2023-04-01', false],
  ['', '2023-04-09', false],
  ['', '2023-04-02T07:00:00+09:00', false],
  ['timeZone = "Asia/Seoul"', '2023-04-02', false],
  ['buildFuture = true', '2023-04-02', false],
])('on a morning in Seoul, with %j, the date %s gets a warning: %s', ([config, date, warns], { repo }) => {
  const files = { 'hugo.toml': config, [HUGO_POST]: `---\ndate: ${date}\n---\n` };
  expect(said(repo, '2023-04-02T07:30:00+09:00', files).includes('timeZone')).toBe(warns);
});

test('a typed modified date that goes back is kept, with a warning', ({ repo }) => {
  repo.bypass(T3, { [FILE]: post({ pub: T1, mod: T3 }) });
  const typed = post({ pub: T1, mod: T2, body: EDITED });
  expect(said(repo, T4, { [FILE]: typed })).toContain(`${FILE}:4: modDatetime goes back from ${T3} to ${T2}`);
  expect(repo.head()).toBe(typed);
});

test('the hook names a configuration that does not parse', ({ repo }) => {
  expect(said(repo, T1, { 'hugo.toml': 'title = "A', [HUGO_POST]: post() })).toContain(
    'hugo.toml:1: this is not valid TOML',
  );
});

test('two keys that move together are renewed and taken back together', ({ repo }) => {
  const twins = (time, body) => post({ pub: T1, mod: time, keys: `lastmod: ${time}\n`, body });
  repo.bypass(T2, { [FILE]: twins(T2) });
  repo.abort(T3, { [FILE]: twins(T2, EDITED) });
  repo.abort(T4);
  expect(repo.read()).toBe(twins(T4, EDITED));
  repo.commit(T4, { [FILE]: twins(T4), 'a.txt': '' });
  expect(repo.head()).toBe(twins(T2));
});

test('an empty review key does not hide a filled one', ({ repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1, keys: 'reviewed:\nlast_reviewed_on: 2023-06-01\n' }) });
  expect(JSON.parse(repo.frontdate('list', '--format', 'json')).posts[0].reviewed).toBe('2023-06-01');
});
