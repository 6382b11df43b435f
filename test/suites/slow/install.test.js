import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { MACHINE_ENV, sourceCopy } from '../../support/package.js';
import { FILE, post, T1 } from '../../support/posts.js';
import { PROJECT, test } from '../../support/repo.js';

/** npm runs with this machine's own settings and cache, outside any hook or npm script. */
function npm(place, ...args) {
  return place.must('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], {
    ...MACHINE_ENV,
    PATH: place.env.PATH,
  });
}

function expectWorkingInstall(repo, specifier) {
  repo.removeHook();
  fs.rmSync(path.join(repo.home, 'bin/frontdate'));
  repo.write({
    'package.json': '{"name": "blog", "private": true, "type": "module"}\n',
    '.gitignore': 'node_modules\n',
  });
  npm(repo, 'install', '--save-dev', specifier);
  expect(repo.must('npx', ['--no', '--', 'frontdate', 'init'])).toContain('The hook is live');
  repo.commit(T1, { [FILE]: post() });
  expect(repo.head()).toBe(post({ pub: T1 }));
}

test('installed from a tarball, which holds only what users need', ({ repo }) => {
  const source = sourceCopy(repo);
  fs.symlinkSync(path.join(PROJECT, 'node_modules'), source.path('node_modules'));
  const tarball = source.path(npm(source, 'pack', '--silent').trim().split('\n').at(-1));
  const packed = repo.must('tar', ['-tzf', tarball]).trim().split('\n');
  const needed =
    /^package\/(LICENSE|README\.md|package\.json|schema\.json|dist\/(bin\.cjs|THIRD-PARTY-LICENSES\.txt|(cli|lib)\/[^/]+\.js|types\/.+\.d\.ts))$/;
  expect(packed.filter((file) => !needed.test(file))).toEqual([]);
  expectWorkingInstall(repo, tarball);
  expect(fs.readdirSync(repo.path('node_modules')).filter((name) => name[0] !== '.')).toEqual([
    'frontdate',
    'husky',
  ]);
  const { scripts } = JSON.parse(repo.read('node_modules/frontdate/package.json'));
  expect([
    Object.keys(scripts).filter((name) => /^(prepare|(pre|post)?install)$/.test(name)),
    source.git('diff'),
  ]).toEqual([[], '']);
  // The library parses this with the packages that it brings along.
  repo.commit(T1, { 'a.md': '+++\ntitle = "A"\n+++\n', 'b.md': '---\ntitle: >\n  B\n---\n' });
  expect(repo.read('node_modules/frontdate/dist/THIRD-PARTY-LICENSES.txt')).toMatch(/^execa \d/m);

  repo.write({
    'use.ts':
      "import { check, type Finding } from 'frontdate';\nexport const found: Finding[] = (await check({ since: 'HEAD' })).findings;\n",
  });
  const tsc = path.join(PROJECT, 'node_modules/.bin/tsc');
  repo.must(tsc, ['--strict', '--module', 'nodenext', '--target', 'es2022', 'use.ts']);
  expect(repo.exec(process.execPath, ['use.js'])).toMatchObject({ status: 0, output: '' });
});

test('installed from a git URL', ({ repo }) => {
  expectWorkingInstall(repo, `git+file://${sourceCopy(repo).dir}`);
});
