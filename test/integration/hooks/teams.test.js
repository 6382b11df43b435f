// What a team meets: generated hook folders, other package managers, and hooks of the project's own.
import fs from 'node:fs';
import { expect } from 'vitest';
import { installLocally, test, withHooks } from '../../support/init.js';
import { EDITED, FILE, post, T1, T2 } from '../../support/posts.js';

const EDIT = { [FILE]: post({ pub: T1, body: EDITED }) };

test.for([true, false])(
  'dating outlives an install with husky in another folder (installed before: %s)',
  (isInstalled, { site }) => {
    const frontdate = installLocally(site, '{"scripts": {"prepare": "husky .config/hooks"}}');
    site.write({ '.config/hooks/pre-commit': 'true\n' });
    if (isInstalled) site.must('npm', ['run', 'prepare']);
    expect(frontdate('init').status).toBe(0);
    site.must('npm', ['run', 'prepare']);
    site.commit(T1, { [FILE]: post() });
    expect([site.head(), site.exists('.husky')]).toEqual([post({ pub: T1 }), false]);
    const lines = HOOKS.flatMap((name) => site.read(`.config/hooks/${name}`).split('\n'));
    expect(lines.filter((line) => line.length > 100)).toEqual([]);
  },
);

const HOOKS = ['pre-commit', 'commit-msg', 'post-commit'];

test("a frontdate that fails does not stop the project's own post-commit lines", ({ site }) => {
  withHooks(site);
  fs.appendFileSync(site.path('.git/hooks/post-commit'), 'touch ../ran\n');
  site.command('frontdate', '[ "$1" != --post-commit ] || exit 2');
  site.add(EDIT);
  site.git('commit', '-qm', 'Typo [skip dates]');
  expect(site.exists('../ran')).toBe(true);
});

test('init says what to do about Git LFS', ({ site }) => {
  site.write({ '.gitattributes': '*.psd filter=lfs\n' });
  expect(site.frontdate('init')).toContain('git lfs update --manual');
});

test.for([
  ['pnpm-lock.yaml', 'pnpm add -D frontdate@./frontdate.tgz'],
  ['yarn.lock', 'yarn add -D frontdate@./frontdate.tgz'],
  ['package-lock.json', undefined],
])('after npm install in a project with %s, init advises %s', ([lockfile, command], { site }) => {
  site.bypass(T2, { [lockfile]: '', 'package.json': '{}' });
  site.write({
    'package.json': '{"devDependencies": {"frontdate": "file:frontdate.tgz"}}',
    'package-lock.json': '{}',
  });
  expect(
    /second lockfile.*run: (.*)/.exec(site.frontdate('init', '--dry-run'))?.[1].replaceAll("'", ''),
  ).toBe(command);
});

test('init --remove names a file that still imports frontdate', ({ site }) => {
  withHooks(site, { 'astro.config.mjs': "import { addLastmod } from 'frontdate/sitemap';" });
  const said = site.frontdate('init', '--remove');
  expect([said.includes('astro.config.mjs still imports'), said.includes('can now be uninstalled')]).toEqual([
    true,
    false,
  ]);
});
