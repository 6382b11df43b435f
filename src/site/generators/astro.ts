import { DRAFT_TRUE } from '../../core/rules/draft.js';
import type { Folder } from '../../io/disk/folder.js';
import { createIncludeMatcher, normalizeGlob } from '../../io/disk/globs.js';
import { getOrCompute } from '../../util/cache.js';
import { findSitemapSnippets } from './astro-sitemap.js';
import { findCollections } from './config/astro-schema.js';
import { readScriptWithSchemas } from './config/schema.js';
import { findExportedSetting, resolveString, type Script, tokenizeScript } from './config/script.js';
import { type DisplayAdvice, FRONTMATTER_OR_DATA, type Generator, type Preset, SCRIPT } from './generator.js';

export function readSourceFolder(folder: Folder): string {
  const config = folder.read(folder.find('astro.config', SCRIPT));
  const script = config?.includes('srcDir') ? tokenizeScript(config) : [];
  return normalizeGlob(resolveString(findExportedSetting(script, 'srcDir'), script) || 'src') || '.';
}

function findContentConfig(folder: Folder): string | undefined {
  const source = readSourceFolder(folder);
  const stems = ['content.config', 'content/config'].map((stem) => normalizeGlob(`${source}/${stem}`));
  return stems.map((stem) => folder.find(stem, SCRIPT)).find(Boolean);
}

function readContentConfig(folder: Folder): Script {
  return readScriptWithSchemas(folder, findContentConfig(folder), readSourceFolder(folder));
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
    sitemap: findSitemapSnippets(folder),
    display: createDisplayAdvice(folder),
    folders: [...new Set([...withDates.flatMap(({ folders }) => folders), ...usual])],
    pathTraits: collections
      .sort(
        (a, b) =>
          Number(b.isPlain) - Number(a.isPlain) || (b.folders[0]?.length ?? 0) - (a.folders[0]?.length ?? 0),
      )
      .map(({ folders, traits }) => ({ matchesPath: createIncludeMatcher(folders), traits })),
  };
}

function createDisplayAdvice(folder: Folder): DisplayAdvice {
  const config = findContentConfig(folder);
  return {
    pageKeys: FRONTMATTER_OR_DATA,
    snippets: [
      {
        place: "the post's layout",
        lines: [
          '{{post}.data.{key} && new Date({post}.data.{key}).toDateString() !== new Date({post}.data.{published}).toDateString() && (',
          '  <p>Updated {new Date({post}.data.{key}).toDateString()}</p>',
          ')}',
        ],
      },
      {
        place: `the collection's schema${config ? ` in ${folder.prefix}${config}` : ''}`,
        lines: ['{key}: z.coerce.date().optional(),'],
        declaresKey: true,
      },
    ],
  };
}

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

  read: (folder: Folder): Partial<Preset> => readSchema(folder, astro),
};
