import type { Traits } from '../rules/profile.js';
import type { Folder } from './folder.js';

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

/** All that is known about one site generator. None of a site's own code is ever run. */
export interface Generator extends Preset {
  /** Whether its marker lies in the folder. */
  detect(folder: Folder): boolean;
  /** What the site's own configuration changes. Traits are merged with the preset's. */
  read?(folder: Folder): Partial<Preset>;
}

export const SCRIPT: readonly string[] = ['ts', 'js', 'mjs', 'mts', 'cjs'];

export const BOOLEAN: RegExp = /^(true|false)$/i;
export const DATED_FILE: RegExp = /(?:^|\/)(\d{4})-(\d\d?)-(\d\d?)-[^/]*$/;
export const DATED_FILE_OR_BUNDLE: RegExp = /(?:^|\/)(\d{4})-(\d\d)-(\d\d)[^/\d]?[^/]*(?:\/index\.[^/]+)?$/;
