import { isData } from '../../frontmatter/syntax.js';
import { readYaml } from '../../frontmatter/yaml-read.js';
import type { Folder } from '../folder.js';
import { DATED_FILE, type Generator, type Preset } from '../generator.js';
import { tidyGlob } from '../globs.js';
import { configValue, siteZone } from '../values.js';
import { hexo } from './hexo.js';

function isJekyll(folder: Folder): boolean {
  if (!folder.find('_config', ['yml', 'yaml', 'toml']) || hexo.detect(folder)) return false;
  const marked = ['_posts', '_drafts', '_layouts'].some((name) => folder.has(name));
  return marked || folder.list('').some((name) => folder.has(`${name}/_posts`));
}

function collectionsOf(config: string): string[] {
  try {
    const collections = config.includes('collections') ? readYaml(config)?.data.collections : undefined;
    return Array.isArray(collections)
      ? collections.map(String)
      : isData(collections)
        ? Object.keys(collections)
        : [];
  } catch {
    // Jekyll reports its own broken configuration; the posts can still be stamped.
    return [];
  }
}

export const jekyll: Generator = {
  detect: (folder: Folder): boolean => isJekyll(folder),
  folders: ['_posts', '**/_posts'],
  never: /(^|\/)_(drafts|layouts|includes|site)\/|^vendor\//,
  traits: {
    published: [['date']],
    modified: [['last_modified_at']],
    draft: { published: false },
    presetFormat: 'YYYY-MM-DD HH:mm:ss ZZ',
    nameDate: DATED_FILE,
    dateInUrl: true,
    emptyKeyBreaks: true,
  },
  starter: { fileName: '{date}-{slug}.md' },
  read(folder: Folder): Partial<Preset> {
    const config = folder.read(folder.find('_config', ['yml', 'yaml'])) ?? '';
    const parent = configValue(config, 'collections_dir') ?? '.';
    const collections = ['posts', ...collectionsOf(config)].map((name) => tidyGlob(`${parent}/_${name}`));
    return { folders: [...new Set([...collections, '_posts', '**/_posts'])], traits: siteZone(config) };
  },
};
