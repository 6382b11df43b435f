import fs from 'node:fs';
import path from 'node:path';
import { slug } from 'github-slugger';
import { expect, test } from 'vitest';
import { PRESETS } from '../../src/site/generators/index.js';
import { PROJECT } from '../support/repo.js';

const read = (file) => fs.readFileSync(path.join(PROJECT, file), 'utf8');
const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...fs.readdirSync(path.join(PROJECT, 'docs')).map((name) => `docs/${name}`),
];

test.for(PAGES)('each link in %s leads somewhere', (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      if (!fs.existsSync(path.join(PROJECT, target))) return true;
      return (
        anchor &&
        !read(target)
          .match(/(?<=^#+ ).*/gm)
          .some((heading) => slug(heading) === anchor)
      );
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the table of generators has every preset', () => {
  const missing = Object.keys(PRESETS).filter((name) => !read('docs/sites.md').includes(`| \`${name}\` |`));
  expect(missing).toEqual(['none']);
});
