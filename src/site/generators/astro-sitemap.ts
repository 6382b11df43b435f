// The lines that give Astro's sitemap its dates, fitted to the site's configuration.

import type { Folder } from '../../io/disk/folder.js';
import type { Snippet } from './generator.js';
import { SCRIPT } from './generator.js';

const IMPORT = "import { addLastmod } from 'frontdate/sitemap';";
const OWN_IMPORT = /import\s+(\w+)([^'"]*['"]@astrojs\/sitemap['"];?)/;

/** Wraps the integration where it is imported, so that the site's own call and options stay as they are. */
function wrapSerialize(file: string, name: string, restOfImport: string): Snippet {
  return {
    place: `${file}, in place of the import of @astrojs/sitemap`,
    lines: [
      `import createSitemap${restOfImport.replace(/\s+/g, ' ')}`,
      IMPORT,
      'const addDate = addLastmod();',
      // Many themes run `astro check` in their build, which needs the type.
      ...(file.endsWith('ts')
        ? [`const ${name}: typeof createSitemap = (options) =>`]
        : ['/** @type {typeof createSitemap} */', `const ${name} = (options) =>`]),
      '  createSitemap({ ...options, serialize: async (item) => options?.serialize?.(await addDate(item)) });',
    ],
  };
}

/** Returns nothing if the site has no sitemap, or gives it dates already. Starlight adds one by itself. */
export function findSitemapSnippets(folder: Folder, isBuiltIn = false): Snippet[] {
  const own = folder.find('astro.config', SCRIPT);
  const [config, file] = [folder.read(own) ?? '', folder.prefix + own];
  const [, name, restOfImport = ''] = OWN_IMPORT.exec(config) ?? [];
  if (!name) {
    if (!isBuiltIn || !/\bsite *:/.test(config)) return [];
    return [
      {
        place: `the top of ${file}, after installing @astrojs/sitemap`,
        lines: ["import sitemap from '@astrojs/sitemap';", IMPORT],
      },
      { place: `the list of integrations in ${file}`, lines: ['sitemap({ serialize: addLastmod() }),'] },
    ];
  }
  if (/\bserialize\b/.test(config))
    return /lastmod/i.test(config) ? [] : [wrapSerialize(file, name, restOfImport)];
  return [
    { place: `the top of ${file}`, lines: [IMPORT] },
    new RegExp(`\\b${name}\\(\\s*\\)`).test(config)
      ? { place: `${file}, in place of ${name}()`, lines: [`${name}({ serialize: addLastmod() })`] }
      : { place: `the start of the options of ${name}() in ${file}`, lines: ['serialize: addLastmod(),'] },
  ];
}
