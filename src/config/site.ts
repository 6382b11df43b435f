import { isData } from '../frontmatter/syntax.js';
import { readYaml } from '../frontmatter/yaml-read.js';
import type { Traits } from '../rules/profile.js';
import { astroContentConfig, HUGO_CONFIG, SCRIPT } from './detect.js';
import type { Folder } from './folder.js';
import { includeMatcher, isVisibleMarkdown, type Matcher, tidyGlob } from './globs.js';
import { DATED_FILE_OR_BUNDLE, DEFAULT_TRAITS, PRESETS, type Preset, type PresetName } from './presets.js';

/** A preset at a place in the repository, adjusted to what the generator's own configuration says. */
export interface Site extends Preset {
  name: PresetName;
  /** Relative to the repository root with a trailing slash, or `''`. */
  prefix: string;
  traits: Traits;
  /** Takes a path below the site's folder. */
  includes: Matcher;
}

interface Adjustment {
  folders?: readonly string[] | undefined;
  traits?: Partial<Traits>;
}

/** The value of the first `key: value` or `key = value` in a configuration of any syntax. */
function configValue(config: string, key: string): string | undefined {
  const pair = new RegExp(
    `(?:^|[{,])[ \\t]*["']?${key}["']?[ \\t]*[:=][ \\t]*["']?([\\p{L}\\p{N}_./+-]+)(?:["']|[ \\t]*(?:#.*)?\\r?$)`,
    'imu',
  );
  return pair.exec(config)?.[1];
}

function siteZone(config: string): Partial<Traits> {
  const zone = configValue(config, 'timezone');
  return zone ? { siteZone: zone } : {};
}

function listed(folder: string | undefined): string[] | undefined {
  return folder === undefined ? undefined : [tidyGlob(folder)];
}

function astro(folder: Folder, { folders = [] }: Preset): Adjustment {
  const config = astroContentConfig(folder);
  const schema = /\bpubDate(?:time)?\s*:\s*z\s*\.\s*(\w+)/.exec(config)?.[1];
  const bases = [...config.matchAll(/\bbase\s*:\s*["'`]([\w./-]+)["'`]/g)].map((match) =>
    tidyGlob(match[1] ?? ''),
  );
  return {
    // With several collections there is no telling which of them has the dates.
    folders: config.split('defineCollection(').length === 2 ? [...new Set([...bases, ...folders])] : folders,
    traits: schema ? { accepts: schema === 'date' ? 'timestamp' : undefined } : {},
  };
}

function hugo(folder: Folder): Adjustment {
  const name = ['hugo', 'config', 'config/_default/hugo', 'config/_default/config']
    .map((stem) => folder.find(stem, HUGO_CONFIG))
    .find(Boolean);
  const config = folder.read(name) ?? '';
  const content = listed(configValue(config, 'contentDir'));
  return {
    folders: content && [...content, 'content'],
    traits: {
      ...siteZone(config),
      ...(/["' ]:filename\b/.test(config) && { nameDate: DATED_FILE_OR_BUNDLE }),
    },
  };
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

function jekyll(folder: Folder, { folders = [] }: Preset): Adjustment {
  const config = folder.read(folder.find('_config', ['yml', 'yaml'])) ?? '';
  const parent = configValue(config, 'collections_dir') ?? '.';
  const collections = ['posts', ...collectionsOf(config)].map((name) => tidyGlob(`${parent}/_${name}`));
  return { folders: [...new Set([...collections, ...folders])], traits: siteZone(config) };
}

function mkdocs(folder: Folder): Adjustment {
  const config = folder.read(folder.find('mkdocs', ['yml', 'yaml'])) ?? '';
  const parts = [
    configValue(config, 'docs_dir') ?? 'docs',
    configValue(config, 'blog_dir') ?? 'blog',
    'posts',
  ];
  return { folders: [parts.map(tidyGlob).filter(Boolean).join('/')] };
}

const ADJUSTERS: Partial<Record<PresetName, (folder: Folder, preset: Preset) => Adjustment>> = {
  'astro-paper': astro,
  astro,
  hugo,
  jekyll,
  'mkdocs-material': mkdocs,
  hexo: (folder: Folder): Adjustment => ({ traits: siteZone(folder.read('_config.yml') ?? '') }),
  eleventy: (folder: Folder): Adjustment => {
    const config = folder.read(folder.find('eleventy.config', SCRIPT) ?? '.eleventy.js') ?? '';
    return { folders: listed(/(?:\binput\s*:|setInputDirectory\()\s*["']([\w./-]+)["']/.exec(config)?.[1]) };
  },
  obsidian: (folder: Folder): Adjustment => ({
    folders: folder.find('quartz.config', [...SCRIPT, 'yaml']) ? ['content'] : undefined,
  }),
};

export function siteOf(name: PresetName, folder: Folder): Site {
  const preset: Preset = PRESETS[name];
  const adjustment = ADJUSTERS[name]?.(folder, preset);
  const folders = adjustment?.folders ?? preset.folders;
  return {
    ...preset,
    name,
    prefix: folder.prefix,
    folders,
    traits: { ...DEFAULT_TRAITS, ...preset.traits, ...adjustment?.traits },
    includes: folders ? includeMatcher(folders) : isVisibleMarkdown,
  };
}
