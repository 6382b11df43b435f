import type { Duration } from '../dates/duration.js';
import type { DayOrder } from '../dates/infer.js';
import type { KeyPath } from '../frontmatter/syntax.js';
import type { Role } from './keys.js';
import type { AcceptedForm, KeyTraits, Traits, ValueTraits } from './traits.js';

/** Which step of the resolution gave a key. */
export type KeyOrigin = 'settings' | 'site' | 'post' | 'collection' | 'preset' | 'partner' | 'default';

/** The key for a date that a post does not have. */
export interface DefaultKey {
  key: KeyPath;
  origin: KeyOrigin;
  /** It is false if adding it could reorder pages, or would date what is no post. */
  addable: boolean;
  /** Only the pages beside it suggest this date, and they may change. So `--check` does not ask for it. */
  optional?: boolean | undefined;
  /** Nearly all pages beside it have this date and no other, so a new one has it from the start. */
  isOnlyDate?: boolean | undefined;
}

export interface DateFormat {
  pattern: string;
  quote: string;
}

/** What a post's neighbours do. They are read only when one of these is called. */
export interface NeighbourConventions {
  /** Returns undefined if the post has no such date. `published` is the key that the post has or gets for that. */
  getKey(role: Role, published?: DefaultKey): DefaultKey | undefined;
  getDateFormat(role: Role): DateFormat | undefined;
  /** Returns whether every page but the new ones has had a modified date from its first day. */
  requiresModified(isNew: (path: string) => boolean): boolean;
}

/** Which site a post belongs to. */
export interface SiteIdentity {
  preset: string;
  /** The generator's name in a message. */
  title: string;
  /** The site's folder with a trailing slash, or `''` at the repository root. */
  site: string;
}

/** The owner's settings for a post, with their defaults filled in. */
export interface PostOptions {
  /** The dates whose keys the settings name. */
  configuredRoles?: readonly Role[];
  /** The review date's key, or none. The default is any of the usual ones. */
  reviewed?: readonly KeyPath[] | undefined;
  reviewEvery?: string | undefined;
  edits: 'auto' | 'wording' | 'major' | 'any';
  gracePeriod?: Duration | undefined;
  onAdd: 'keep' | 'overwrite';
  insert: boolean | 'block';
  ignoreKeys: readonly string[];
  /** The dates were right at that time. `text` is the setting as it is written. */
  ignoreBefore?: { ms: number; text: string } | undefined;
}

/** What the pages beside a post show about it. */
export interface NeighbourFacts {
  conventions?: NeighbourConventions;
  /** The order of day and month that the pages beside one show. Asking starts the scan of the repository. */
  findNeighbourDayOrder?(path: string): DayOrder | undefined;
  /** It is no post. Its modified date is kept true, and it gets no other key. */
  keepsOnlyModified?: boolean;
}

/** Everything that the generator, the settings and the neighbours say about one post. */
export interface Profile extends SiteIdentity, Traits, PostOptions, NeighbourFacts {}

export function getAcceptedForm(profile: ValueTraits, role: Role, key?: KeyPath): AcceptedForm {
  if (key && profile.parsedKeys && !profile.parsedKeys.includes(key.join('.').toLowerCase())) return 'any';
  return profile.forms?.[role] ?? profile.accepts ?? 'any';
}

/** Returns the profile for a value in these quotes. They make a time a text, which is read in the site's own zone. */
export function adjustForQuote(profile: Profile, quote: string): Profile {
  return quote && profile.bareTimesAreUtc ? { ...profile, bareTimesAreUtc: false } : profile;
}

/** Returns where the keys in `profile[role]` come from. */
export function getKeyOrigin(profile: Profile, role: Role): KeyOrigin {
  if (profile.configuredRoles?.includes(role)) return 'settings';
  if (profile.declaredRoles?.includes(role)) return 'site';
  return profile.preset === 'none' ? 'default' : 'preset';
}

/** Returns whether the settings or the site leave a date's key for the posts to decide. */
export function isKeyUndecided(profile: KeyTraits & PostOptions, role: Role): boolean {
  return !profile.configuredRoles?.includes(role) && !profile.declaredRoles?.includes(role);
}
