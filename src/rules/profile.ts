import type { Zones } from '../dates/moment.js';
import type { DateHints } from '../dates/parse.js';
import type { Dialect } from '../frontmatter/fence.js';
import type { KeyPath } from '../frontmatter/syntax.js';

/** How a site generator treats dates. */
export interface Traits extends Dialect, Zones, DateHints {
  /** The keys that may hold the date, the usual one first. Empty where the site has no such date. */
  published: readonly KeyPath[];
  modified: readonly KeyPath[];
  /** Each key that marks a draft, with the value that does so. */
  draft: Readonly<Record<string, boolean>>;
  /** The spelling of a new value that has no other date to copy. */
  presetFormat?: string;
  caselessKeys?: boolean;
  /** Finds year, month and day in a post's path below the site's folder. */
  nameDate?: RegExp;
  /** The generator may not read the date in the name itself, so the key is written too. */
  copiesNameDate?: boolean;
  /** The published date is part of a post's URL. */
  dateInUrl?: boolean;
  /**
   * `timestamp`: only YAML's own unquoted timestamps. `zoned-timestamp`: that, where a zone is named.
   * `zoneless`: never `Z` or an offset.
   */
  accepts?: 'timestamp' | 'zoned-timestamp' | 'zoneless';
  /** Values that are no dates and that the generator understands. */
  keywords?: RegExp;
  /** AstroPaper's `draft: first` asks for first publication. */
  draftFirst?: boolean;
  emptyKeyBreaks?: boolean;
  /** The generator parses YAML with gray-matter or with its parser, js-yaml. */
  readsLikeGrayMatter?: boolean;
}

/** Everything that the preset and the settings say about one post. */
export interface Profile extends Traits {
  preset: string;
  /** The site's folder with a trailing slash, or `''` at the repository root. */
  site: string;
  edits: 'auto' | 'wording' | 'any';
  onAdd: 'keep' | 'overwrite';
  insert: boolean;
  ignoreKeys: readonly string[];
}
