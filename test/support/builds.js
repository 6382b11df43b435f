import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { T1, T2, T3, T4 } from './posts.js';
import { PROJECT, when } from './repo.js';

export const page = (title, keys = '') => `---\ntitle: ${title}\n${keys}---\n\nAll about ${title}.\n`;

/** Pages without dates. They are added one by one, in an order that no sorting by name gives. */
export const UNDATED = ['bb', 'cc', 'aa'];

/** The files of a Starlight site without pages. */
export const STARLIGHT = {
  'package.json': '{"type": "module", "dependencies": {"@astrojs/starlight": "*"}}',
  'astro.config.mjs':
    "import starlight from '@astrojs/starlight';\nexport default { integrations: [starlight({ title: 'A', pagefind: false })] };",
  'src/content.config.js': `import { defineCollection } from 'astro:content';
        import { docsLoader } from '@astrojs/starlight/loaders';
        import { docsSchema } from '@astrojs/starlight/schema';
        export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
};

/** Gives the site the packages of a suite, as hard links: a bundler does not follow a link to a folder outside. */
export function lendModules(repo, suite) {
  const modules = path.join(PROJECT, 'test/suites', suite, 'node_modules');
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

/** `HERE«old»` stands for text that the advice replaces. */
const HERE = /HERE(?:«(.*?)»)?/g;

export const removePlaceholders = (files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replace(HERE, '$1')]));

/** Puts each group of lines that `init` prints in place of the next HERE. */
export function followAdvice(repo, files) {
  const said = repo.frontdate('init', '--yes');
  const groups = [...said.matchAll(/^(?:Add|Set) this .*:\n((?: {2}.*\n)+)/gm)].map(([, lines]) =>
    lines.replace(/^ {2}/gm, ''),
  );
  expect(groups, said).toHaveLength(Object.values(files).join().split('HERE').length - 1);
  for (const [file, text] of Object.entries(files))
    if (text.includes('HERE')) repo.write({ [file]: text.replace(HERE, () => groups.shift()) });
}

/** Adopts frontdate as a site's owner would, and reads the pages that a clone of depth 1 builds. */
export function expectTrueDates(repo, { files, keys, post, build, url, edited, added }, suite) {
  const names = ['never', 'edited', 'typo', 'sameday'];
  const fileOf = (name) => post.replace('NAME', name);
  repo.removeHook();
  repo.bypass(T1, {
    ...removePlaceholders(files),
    ...Object.fromEntries(names.map((name) => [fileOf(name), page(name, keys)])),
  });
  followAdvice(repo, files);
  expect(JSON.parse(repo.frontdate('--force', '--format', 'json')).warnings).toEqual([]);
  repo.git('add', '.');
  const evening = T1.replace('T08', 'T18');
  repo.commit(evening);
  repo.edit(evening.replace('T18', 'T19'), fileOf('sameday'));
  repo.edit(T2, fileOf('edited'));
  repo.add({ [fileOf('typo')]: repo.read(fileOf('typo')).replace('All', 'Al') });
  repo.must('git', ['commit', '-qm', 'Typo'], { ...when(T3), FRONTDATE: '0' });
  repo.commit(T4, { 'notes.txt': '' });
  expect(repo.findings()).toEqual([]);

  const clone = repo.clone('--depth', '1');
  if (build[0].startsWith('node_modules')) lendModules(clone, suite);
  clone.must(build[0], build.slice(1), { ASTRO_TELEMETRY_DISABLED: '1', NEXT_TELEMETRY_DISABLED: '1' });
  const shown = (name) =>
    /Updated [^<]*|datetime="[\d-]+/i
      .exec(
        clone
          .read(url.replace('NAME', name))
          .replace(/<head.*<\/head>|<script.*?<\/script>|<!-- -->|Last updated/gis, ''),
      )?.[0]
      .replace('dateTime', 'datetime');
  expect(names.map(shown)).toEqual([added, edited, added, added]);
}
