import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { T1, T2, T3, T4 } from './posts.js';
import { PROJECT } from './repo.js';

export const page = (title, keys = '') => `---\ntitle: ${title}\n${keys}---\n\nAll about ${title}.\n`;

/** Pages without dates. They are added one by one, in an order that no sorting by name gives. */
export const UNDATED = ['bb', 'cc', 'aa'];

/** Gives the site the packages of a suite, as hard links: a bundler does not follow a link to a folder outside. */
export function lendModules(repo, suite) {
  const modules = path.join(PROJECT, 'test', suite, 'node_modules');
  if (repo.exec('cp', ['-al', modules, 'node_modules']).status === 0) return;
  fs.rmSync(repo.path('node_modules'), { recursive: true, force: true });
  fs.cpSync(modules, repo.path('node_modules'), { recursive: true, verbatimSymlinks: true });
}

function built(repo, { build, output, index }) {
  fs.rmSync(repo.path(output), { recursive: true, force: true });
  build();
  const urls = fs
    .readdirSync(repo.path(output), { recursive: true })
    .filter((file) => file.endsWith('.html'));
  return { urls: urls.sort(), order: repo.read(`${output}/${index}`).match(/(?<=Step-)\w+/g) };
}

/**
 * Builds a site before and after a backfill. `post` was added at T1 and edited at T3, and `shows` is what
 * its page at `url` must then hold. `index` is a page that lists the undated ones in `docs`.
 */
export function expectOnlyDatesMove(repo, site) {
  const { files, post, docs, url, shows, output, flags = [] } = site;
  repo.bypass(T1, { '.gitignore': `node_modules\n${output}\n`, ...files });
  for (const [day, name] of UNDATED.entries())
    repo.bypass(T2.replace('02T', `1${day}T`), { [docs(name)]: page(`Step-${name}`) });
  for (const file of [post, docs('cc')]) repo.edit(T3, file, '--no-verify');
  // A generator that asks git takes this for the last change.
  repo.bypass(T4, { [post]: `${repo.read(post)}\n` });

  const before = built(repo, site);
  expect(new Set(before.order)).toEqual(new Set(UNDATED));
  expect(repo.read(`${output}/${url}`)).not.toMatch(shows);
  repo.frontdate('--force', ...flags);
  expect(built(repo, site)).toEqual(before);
  expect(repo.read(`${output}/${url}`)).toMatch(shows);
  expect(repo.findings()).toEqual([]);
}
