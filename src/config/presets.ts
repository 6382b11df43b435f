import type { Traits } from '../rules/profile.js';

/** How `frontdate new` starts a post. */
export interface Starter {
  fileName?: string;
  toml?: boolean;
  /** Keys without which the site's schema rejects a post. */
  required?: readonly string[];
  /** Where the generator keeps a field under another key. */
  keys?: Readonly<Record<string, readonly string[]>>;
}

export interface Preset {
  /** Folders or globs that hold posts, the usual one first. Absent: the whole site. */
  folders?: readonly string[];
  /** Matches the paths, below the site's folder, that must never be stamped. */
  never?: RegExp;
  traits: Partial<Traits>;
  /** Paths with other traits than the rest of the site. */
  except?: { paths: RegExp; traits: Partial<Traits> };
  starter?: Starter;
}

export const DEFAULT_TRAITS: Traits = {
  published: [['pubDatetime']],
  modified: [['modDatetime']],
  draft: { draft: true },
};

const BOOLEAN = /^(true|false)$/i;
const UNDERSCORE_FILE = /(^|\/)_[^/]*$/;
const DATED_FILE = /(?:^|\/)(\d{4})-(\d\d?)-(\d\d?)-[^/]*$/;
export const DATED_FILE_OR_BUNDLE = /(?:^|\/)(\d{4})-(\d\d)-(\d\d)[^/\d]?[^/]*(?:\/index\.[^/]+)?$/;

export const PRESETS = {
  'astro-paper': {
    folders: ['src/content/posts', 'src/data/blog', 'src/content/blog'],
    never: /(^|\/)_[^/]*$|^src\/content\/pages\//,
    traits: { accepts: 'timestamp', draftFirst: true, readsLikeGrayMatter: true },
    starter: { required: ['title', 'description'] },
  },
  astro: {
    folders: ['src/content/blog'],
    traits: {
      published: [['pubDate']],
      modified: [['updatedDate']],
      emptyKeyBreaks: true,
      readsLikeGrayMatter: true,
    },
    starter: { required: ['title', 'description'] },
  },
  starlight: {
    folders: ['src/content/docs'],
    never: UNDERSCORE_FILE,
    traits: {
      published: [],
      modified: [['lastUpdated']],
      accepts: 'timestamp',
      keywords: BOOLEAN,
      emptyKeyBreaks: true,
      readsLikeGrayMatter: true,
    },
    starter: { required: ['title'] },
  },
  hugo: {
    folders: ['content'],
    never: /^(archetypes|themes)\/|(^|\/)_index\.[^/]+$/,
    traits: {
      published: [['date'], ['publishDate'], ['pubdate'], ['published']],
      modified: [['lastmod'], ['modified']],
      draft: { draft: true, published: false },
      caselessKeys: true,
      // A local time read as UTC can lie in the future, and Hugo hides future posts.
      siteZone: 'UTC',
    },
  },
  jekyll: {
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
  },
  eleventy: {
    never: /(^|\/)_(includes|data|site)\//,
    traits: {
      published: [['date']],
      modified: [['updated']],
      nameDate: /(\d{4})-(\d\d)-(\d\d)/,
      keywords: /^(git )?(last modified|created)$/i,
      readsLikeGrayMatter: true,
    },
  },
  hexo: {
    folders: ['source/_posts'],
    never: /^scaffolds\/|(^|\/)_drafts\//,
    traits: {
      published: [['date']],
      modified: [['updated']],
      draft: { published: false },
      presetFormat: 'YYYY-MM-DD HH:mm:ss',
      accepts: 'zoneless',
      optionalFence: true,
      nameDate: DATED_FILE,
      copiesNameDate: true,
      dateInUrl: true,
    },
  },
  zola: {
    folders: ['content'],
    never: /(^|\/)_index[^/]*$/,
    traits: { published: [['date']], modified: [['updated']], nameDate: DATED_FILE_OR_BUNDLE },
    starter: {
      toml: true,
      keys: { tags: ['taxonomies', 'tags'], author: ['extra', 'author'], featured: ['extra', 'featured'] },
    },
  },
  docusaurus: {
    folders: ['blog', 'docs'],
    never: /(^|\/)_|^versioned_docs\//,
    traits: {
      published: [['date']],
      modified: [['last_update', 'date']],
      nameDate: /(\d{4})[-/](\d\d?)[-/](\d\d?)(?!\d)/,
      accepts: 'zoned-timestamp',
      readsLikeGrayMatter: true,
    },
    except: { paths: /^docs\//, traits: { published: [] } },
    starter: { fileName: '{date}-{slug}.md' },
  },
  vitepress: {
    never: /\[[^/]*$/,
    traits: {
      published: [],
      modified: [['lastUpdated']],
      accepts: 'timestamp',
      keywords: BOOLEAN,
      readsLikeGrayMatter: true,
    },
  },
  'mkdocs-material': {
    folders: ['docs/blog/posts'],
    traits: {
      published: [['date'], ['date', 'created']],
      modified: [['date', 'updated']],
      presetFormat: 'YYYY-MM-DD',
      accepts: 'timestamp',
      nameDate: DATED_FILE,
      copiesNameDate: true,
      dateInUrl: true,
    },
  },
  obsidian: {
    never: /(^|\/)(templates|private)\//i,
    traits: { published: [['created']], modified: [['modified']] },
  },
  'ms-learn': {
    never: /(^|\/)includes\//,
    traits: { published: [], modified: [['ms.date']], presetFormat: 'MM/DD/YYYY', dayOrder: 'month-first' },
  },
  pandoc: {
    traits: { published: [['date']], modified: [], presetFormat: 'YYYY-MM-DD', titleBlock: true },
  },
  none: { traits: {} },
} as const satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;
