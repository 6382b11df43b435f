import { posix } from 'node:path';
import { isPlainObject } from '../../core/frontmatter/syntax.js';
import type { Folder } from '../../io/disk/folder.js';
import { normalizeGlob } from '../../io/disk/globs.js';
import { getSiteZoneTraits, getTextSetting, readConfigData } from './config/config.js';
import { DATED_FILE, type Generator, PAGE_OR_POST, type Preset } from './generator.js';
import { hexo } from './hexo.js';

const FORMATS: readonly string[] = ['yml', 'yaml', 'toml'];
const ADD_ZONE = 'Write the time with your zone, as in 2026-01-31 09:30:00 +0900.';

function hasConfig(folder: Folder | undefined): boolean {
  return folder !== undefined && (folder.find('_config', FORMATS) !== undefined || hasConfig(folder.parent));
}

function isJekyll(folder: Folder): boolean {
  const config = folder.find('_config', FORMATS);
  const hasGem = (): boolean =>
    /^\s*gem\W+(jekyll|github-pages|just-the-docs)/m.test(folder.read('Gemfile') ?? '');
  if (!config) {
    // Jekyll needs no configuration. Below one, these are that site's source folder.
    const isSource = (folder.has('_posts') && folder.has('_layouts')) || (folder.has('index.md') && hasGem());
    return isSource && !hasConfig(folder);
  }
  if (hexo.detect(folder)) return false;
  const marked = ['_posts', '_drafts', '_layouts'].some((name) => folder.has(name));
  const hasTheme = (): boolean => /^(remote_)?theme *[:=] *\S/m.test(folder.read(config) ?? '');
  return marked || hasGem() || hasTheme() || folder.list('').some((name) => folder.has(`${name}/_posts`));
}

function listCollections(collections: unknown): string[] {
  return Array.isArray(collections)
    ? collections.map(String)
    : Object.keys(isPlainObject(collections) ? collections : {});
}

export const jekyll: Generator = {
  title: 'Jekyll',
  markers: ['_config.*', '_layouts/'],
  detect: isJekyll,
  folders: ['_posts', '**/_posts'],
  forbiddenPaths: /(^|\/)_(drafts|layouts|includes|site)\/|^vendor\//,
  // A collection's documents are sorted by date once they have one.
  undated: 'modified only',
  builtByGitHub: true,
  traits: {
    published: [['date']],
    modified: [['last_modified_at']],
    drafts: [['published', false]],
    presetFormat: 'YYYY-MM-DD HH:mm:ss ZZ',
    nameDate: DATED_FILE,
    dateInUrl: true,
    emptyKeyBreaks: true,
    blockMakesPage: true,
    bareTimesAreUtc: true,
    splitsTagsAtSpaces: true,
  },
  starter: { fileName: '{date}-{slug}.md' },
  display: {
    pageKeys: PAGE_OR_POST,
    snippets: [
      {
        place: "the post's layout",
        files: ['_layouts/post.html', '_layouts/single.html'],
        lines: [
          '{% assign modified_day = page.{key} | date: "%F" %}{% assign published_day = page.date | date: "%F" %}',
          '{% if page.{key} and modified_day != published_day %}<p>Updated {{ page.{key} | date_to_long_string }}</p>{% endif %}',
        ],
      },
    ],
  },
  read(folder: Folder): Partial<Preset> {
    const file = folder.find('_config', FORMATS);
    const config = readConfigData(folder, file, /source|collections|timezone|future/);
    const source = normalizeGlob(getTextSetting(config, 'source') ?? '');
    const parent = posix.join(
      folder.has(source) ? source : '',
      getTextSetting(config, 'collections_dir') ?? '',
    );
    const names = ['posts', ...listCollections(config.collections)];
    const collections = names.map((name) => normalizeGlob(`${parent}/_${name}`));
    // GitHub Pages shows posts of the future, unless the site says otherwise.
    const showsFuture = config.future ?? /^\s*gem\W+github-pages/m.test(folder.read('Gemfile') ?? '');
    return {
      configs: [file],
      folders: [...new Set([...collections, '_posts', '**/_posts'])],
      traits: { ...getSiteZoneTraits(config), futureDateAdvice: showsFuture ? undefined : ADD_ZONE },
    };
  },
};
