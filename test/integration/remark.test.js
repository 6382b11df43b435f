import fs from 'node:fs';
import { expect } from 'vitest';
import { EDITED, post, T1, T2, T3, T4, text } from '../support/posts.js';
import { PROJECT, test } from '../support/repo.js';

/** Runs the built plugin on files as Astro hands them over, and counts the times that it reads the log. */
function build(site, files) {
  const script = `
    import plugin from 'frontdate/remark';
    const files = ${JSON.stringify(files.map((file) => site.path(file)))}.map((path) => ({ path, data: { astro: { frontmatter: {} } } }));
    await Promise.all(files.map((file) => plugin()({}, file)));
    console.log(JSON.stringify(files.map((file) => file.data)));`;
  const trace = site.path('../trace');
  const { stdout, stderr } = site
    .at(PROJECT)
    .exec(process.execPath, ['--input-type=module', '-e', script], { GIT_TRACE: trace });
  const dates = JSON.parse(stdout).map(({ astro, ...own }) => {
    expect(astro.frontmatter).toEqual(own);
    return [own.created, own.lastModified].map((time) => time?.replace('.000', ''));
  });
  return { dates, stderr, logs: fs.readFileSync(trace, 'utf8').match(/git log/g).length };
}

function fill(repo) {
  repo.bypass(T1, {
    'typed.md': post({ pub: '2020-01-01', mod: '2020-02-02' }),
    'bare.md': text('jam'),
    'dated.md': post(),
  });
  repo.edit(T2, 'bare.md', '--no-verify');
  repo.bypass(T3, {
    'dated.md': post({ pub: T1 }),
    'typed.md': post({ pub: '2020-01-01', mod: '2020-02-02', body: EDITED }),
  });
}

const TYPED = ['2020-01-01T00:00:00Z', '2020-02-02T00:00:00Z'];

test("frontmatter first, then history, read once, then the file's own time", ({ repo }) => {
  fill(repo);
  repo.write({ 'new.md': 'Not committed.' });
  fs.utimesSync(repo.path('new.md'), new Date(T4), new Date(T4));
  expect(build(repo, ['typed.md', 'bare.md', 'dated.md', 'new.md'])).toEqual({
    dates: [TYPED, [T1, T2], [T1, T1], [T4, T4]],
    stderr: '',
    logs: 1,
  });
});

test('a shallow clone gets one warning and no invented dates', ({ repo }) => {
  fill(repo);
  const { dates, stderr } = build(repo.clone('--depth', '1'), ['typed.md', 'bare.md', 'dated.md']);
  expect(dates).toEqual([TYPED, [undefined, undefined], [T1, undefined]]);
  expect(stderr).toMatch(/^[^\n]*shallow[^\n]*\n$/);
});
