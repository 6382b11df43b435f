import { DRAFT_TRUE } from '../../core/rules/draft.js';
import type { Folder } from '../../io/disk/folder.js';
import { createIncludeMatcher, normalizeGlob } from '../../io/disk/globs.js';
import { getOrCompute } from '../../util/cache.js';
import { findCollections } from './config/astro-schema.js';
import { readScriptWithSchemas } from './config/schema.js';
import { findExportedSetting, resolveString, type Script, tokenizeScript } from './config/script.js';
import {
  type DisplayAdvice,
  FRONTMATTER_OR_DATA,
  type Generator,
  type Preset,
  SCRIPT,
  type Snippet,
} from './generator.js';

export function readSourceFolder(folder: Folder): string {
  const config = folder.read(folder.find('astro.config', SCRIPT));
  const script = config?.includes('srcDir') ? tokenizeScript(config) : [];
  return normalizeGlob(resolveString(findExportedSetting(script, 'srcDir'), script) || 'src') || '.';
}

/** Returns undefined if the site has no sitemap, or gives it dates already. Starlight adds one by itself. */
export function findSitemapSnippet(folder: Folder, isBuiltIn = false): Snippet | undefined {
  const file = folder.find('astro.config', SCRIPT);
  const config = folder.read(file) ?? '';
  const isImported = config.includes('@astrojs/sitemap');
  const hasSitemap = isImported || (isBuiltIn && /\bsite *:/.test(config));
  const hasOwnSerialize = /\bserialize\b/.test(config);
  if (!hasSitemap || (hasOwnSerialize && /lastmod/i.test(config))) return undefined;
  return {
    place: folder.prefix + file + (isImported ? '' : ', after installing @astrojs/sitemap'),
    lines: [
      ...(isImported ? [] : ["import sitemap from '@astrojs/sitemap';"]),
      "import { addLastmod } from 'frontdate/sitemap';",
      hasOwnSerialize
        ? '// Call addLastmod() once, and pass each item of your own serialize through the result.'
        : 'sitemap({ serialize: addLastmod() }),',
    ],
  };
}

function readContentConfig(folder: Folder): Script {
  const source = readSourceFolder(folder);
  const stems = ['content.config', 'content/config'].map((stem) => normalizeGlob(`${source}/${stem}`));
  const file = stems.map((stem) => folder.find(stem, SCRIPT)).find(Boolean);
  return readScriptWithSchemas(folder, file, source);
}

const contentConfigs = new WeakMap<Folder, Script>();

function loadContentConfig(folder: Folder): Script {
  return getOrCompute(contentConfigs, folder, () => readContentConfig(folder));
}

/** AstroPaper differs from other Astro sites in its keys, so the schema or else the posts decide. */
function isPaper(folder: Folder): boolean {
  if (folder.has('astro-paper.config.ts') || loadContentConfig(folder).includes('pubDatetime')) return true;
  if (!folder.find('astro.config', SCRIPT)) return false;
  if (findCollections(loadContentConfig(folder), '').some(({ traits }) => traits.declaredRoles)) return false;
  return (astroPaper.folders ?? []).some((path) => /^pubDatetime:/m.test(folder.samplePosts(path)));
}

function readSchema(folder: Folder, preset: Preset): Partial<Preset> {
  const source = readSourceFolder(folder);
  const usual = (preset.folders ?? []).map((path) => normalizeGlob(path.replace(/^src/, source)));
  const collections = findCollections(loadContentConfig(folder), source).map(({ folder: own, traits }) => ({
    folders: own === undefined ? usual : [normalizeGlob(own)],
    isPlain: own !== undefined,
    traits,
  }));
  const withDates = collections.filter(({ traits }) => traits.published?.length || traits.modified?.length);
  return {
    sitemap: findSitemapSnippet(folder),
    folders: [...new Set([...withDates.flatMap(({ folders }) => folders), ...usual])],
    pathTraits: collections
      .sort(
        (a, b) =>
          Number(b.isPlain) - Number(a.isPlain) || (b.folders[0]?.length ?? 0) - (a.folders[0]?.length ?? 0),
      )
      .map(({ folders, traits }) => ({ matchesPath: createIncludeMatcher(folders), traits })),
  };
}

const DISPLAY: DisplayAdvice = {
  pageKeys: FRONTMATTER_OR_DATA,
  snippets: [
    {
      place: "the post's layout",
      lines: [
        '{post.data.{key} && post.data.{key}.toDateString() !== new Date(post.data.{published}).toDateString() && (',
        '  <p>Updated {post.data.{key}.toDateString()}</p>',
        ')}',
      ],
    },
    { place: "the collection's schema", lines: ['{key}: z.coerce.date().optional(),'], declaresKey: true },
  ],
};

export const astroPaper: Generator = {
  title: 'Astro',
  markers: ['astro-paper.config.ts', 'astro.config.*'],
  detect: isPaper,
  folders: ['src/content/posts', 'src/data/blog', 'src/content/blog'],
  forbiddenPaths: /(^|\/)_[^/]*$/,
  notPosts: /^src\/content\/pages\//,
  traits: {
    accepts: 'timestamp',
    drafts: DRAFT_TRUE,
    draftFirst: true,
    emptyTextBreaks: true,
    readsLikeGrayMatter: true,
  },
  starter: { required: ['title', 'description'] },
  display: DISPLAY,
  read: (folder: Folder): Partial<Preset> => readSchema(folder, astroPaper),
};

export const astro: Generator = {
  title: 'Astro',
  markers: ['astro.config.*'],
  detect: (folder: Folder): boolean =>
    (folder.find('astro.config', SCRIPT) !== undefined ||
      loadContentConfig(folder).includes('pubDate') ||
      loadContentConfig(folder).includes('defineCollection')) &&
    !isPaper(folder),
  folders: ['src/content/blog'],
  acceptsOtherFolders: true,
  fallbackModifiedKey: 'updated',
  traits: {
    published: [['pubDate']],
    modified: [['updatedDate']],
    draftFirst: true,
    emptyKeyBreaks: true,
    emptyTextBreaks: true,
    readsLikeGrayMatter: true,
  },
  starter: { required: ['title', 'description'] },
  display: DISPLAY,
  read: (folder: Folder): Partial<Preset> => readSchema(folder, astro),
};
