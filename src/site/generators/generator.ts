import type { Traits } from '../../core/rules/traits.js';
import type { Folder } from '../../io/disk/folder.js';
import type { Matcher } from '../../io/disk/globs.js';
import type { Notice } from '../../util/errors.js';

/** How `frontdate new` starts a post. */
export interface NewPostDefaults {
  fileName?: string;
  toml?: boolean;
  /** Keys without which the site's schema rejects a post. */
  required?: readonly string[];
  /** Where the generator keeps a field under another key. */
  keys?: Readonly<Record<string, readonly string[]>>;
}

/** Paths with other traits than the rest of the site. The first that takes a path holds. */
export interface PathTraits {
  matchesPath: Matcher;
  traits: Partial<Traits>;
}

/**
 * Lines to add to a site. `{key}` stands for the modified date's key, `{published}` for the other, and `{post}` for
 * the name that the site's code has for a post.
 */
export interface Snippet {
  place: string;
  /** Where the place is a kind of file: its usual paths. The first that the site or its theme has is named. */
  files?: readonly string[];
  lines: readonly string[];
  /** They declare the key, so a site whose schema has it does not need them. */
  declaresKey?: boolean;
}

/** How a site comes to show the modified date, and only for a page that was edited after its first day. */
export interface DisplayAdvice {
  /** What the site's own files hold once it does, where that is not the key; and a word to find it by. */
  sign?: { pattern: RegExp; word: string };
  snippets: readonly Snippet[];
  /** Code that reads the key proves nothing here, so only the sign counts. */
  onlyBySign?: boolean;
  /** What it takes besides, where the posts have another key than the generator's. */
  forOtherKey?: Snippet;
  /** Finds the names of the keys that a template reads from a page, as its first group or else as the match. */
  pageKeys?: RegExp;
}

/** All paths are below the site's folder. */
export interface Preset {
  /** The generator's name in a message. */
  title: string;
  /** Folders or globs that hold posts, the usual one first. The default is the whole site. */
  folders?: readonly string[];
  /** Collections in other folders hold posts too, where they have dates. */
  acceptsOtherFolders?: boolean;
  /** Matches the paths that must never be stamped. */
  forbiddenPaths?: RegExp;
  /** Matches pages that are never posts, such as the page of a section. */
  notPosts?: RegExp;
  /** Finds the keys with which a plugin marks a file of its own, such as a drawing. */
  pluginKeys?: RegExp;
  /** More paths that must never be stamped, as globs from the site's configuration. */
  ignored?: readonly string[];
  /**
   * Where the generator sorts by date, what a collection of mostly undated pages gets: no key, a modified
   * date on an edit, or that only if the site has no dated blog.
   */
  undated?: 'no key' | 'modified only' | 'left out';
  /**
   * It is set if the generator reads no date itself, so that a modified key follows the posts' published
   * key. It is the key for one that has no usual partner.
   */
  fallbackModifiedKey?: string | undefined;
  /** If another generator uses the same folders, that one wins. */
  isLowPriority?: boolean;
  /** GitHub Pages can build it straight from a branch. */
  builtByGitHub?: boolean;
  traits: Partial<Traits>;
  pathTraits?: readonly PathTraits[];
  starter?: NewPostDefaults;
  /** The configuration's files of TOML, YAML or JSON. */
  configs?: readonly (string | undefined)[];
  display?: DisplayAdvice;
  /** The generator shows the date under its own key, with no change to the site. */
  showsOwnKey?: boolean;
  /** It shows git's date on a page without frontmatter. */
  fallsBackOnGit?: boolean;
  /** It is set if a page without the key shows git's date too: how to stop that. */
  gitFallbackCure?: Snippet | undefined;
  /** The warning to give if a plugin puts git's date in place of the key. */
  gitPlugin?: string | undefined;
  /** Where the sitemap lacks the posts' dates: how it gets them. */
  sitemap?: readonly Snippet[] | undefined;
  /** Where the site's own configuration would show a false date, and how to fix that. */
  warnings?: readonly Notice[];
}

/** All that is known about one site generator. None of a site's own code is ever run. */
export interface Generator extends Preset {
  /**
   * The files that make a folder worth a call of `detect`, when a repository is searched for sites.
   * `*` stands for a word, and a final `/` for any file in that folder.
   */
  markers: readonly string[];
  /** Returns whether the folder holds a site of this generator. */
  detect(folder: Folder): boolean;
  /** What the site's own configuration changes. Traits are merged with the preset's. */
  read?(folder: Folder): Partial<Preset>;
}

export const SCRIPT: readonly string[] = ['ts', 'js', 'mjs', 'mts', 'cjs'];

export const BOOLEAN: RegExp = /^(true|false)$/i;
export const DATED_FILE: RegExp = /(?:^|\/)(\d{4})-(\d\d?)-(\d\d?)-[^/]*$/;
export const DATED_FILE_OR_BUNDLE: RegExp = /(?:^|\/)(\d{4})-(\d\d)-(\d\d)[^/\d]?[^/]*(?:\/index\.[^/]+)?$/;
/** How Liquid and EJS read a page's key. */
export const PAGE_OR_POST: RegExp = /\b(?:page|post)\.([\w-]+)/g;
export const FRONTMATTER_OR_DATA: RegExp = /(?:\bfrontmatter|\.data)\??\.(\w+)/g;

/** Returns whether the folder's package.json names a package. It is not parsed, because every commit asks this. */
export function namesPackage(folder: Folder, name: string): boolean {
  return new RegExp(`"${name}"\\s*:`).test(folder.read('package.json') ?? '');
}
