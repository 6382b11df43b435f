import type { Duration } from '../dates/duration.js';
import type { DayOrder } from '../dates/infer.js';
import type { Zones } from '../dates/moment.js';
import type { DateHints } from '../dates/parse.js';
import type { FenceDialect } from '../frontmatter/fence.js';
import type { KeyPath } from '../frontmatter/syntax.js';
import type { Role } from './keys.js';

/**
 * What a generator reads as a date. `timestamp`: only YAML's own unquoted timestamps. `zoned-timestamp`:
 * that, where a zone is named. `zoneless`: never `Z` or an offset. `text`: never a timestamp, and with
 * `-day`, `-time` or `-utc` only that form of ISO 8601. `go`: the layouts that Hugo tries. `unquoted`: a timestamp is
 * always right, and some texts are too.
 */
export type AcceptedForm =
  | 'any'
  | 'timestamp'
  | 'zoned-timestamp'
  | 'zoneless'
  | 'text'
  | 'text-day'
  | 'text-time'
  | 'text-utc'
  | 'go'
  | 'unquoted';

/** A key, and the value with which it marks a draft. */
export type DraftMark = readonly [key: string, value: boolean | string];

/** How a site generator treats dates. */
export interface Traits extends FenceDialect, Zones, DateHints {
  /** The keys that may hold the date, the usual one first. Empty where the site has no such date. */
  published: readonly KeyPath[];
  modified: readonly KeyPath[];
  /** The dates whose keys the site's own configuration or schema names. */
  declaredRoles?: readonly Role[];
  /** Keys that say when a page goes out, and outrank its published date in that. */
  releaseKeys?: readonly KeyPath[];
  /** `frontdate new` writes the first. */
  drafts: readonly DraftMark[];
  /** The generator publishes a page with that mark all the same. */
  showsDrafts?: boolean;
  /** The spelling of a new value that has no other date to copy. */
  presetFormat?: string | undefined;
  caselessKeys?: boolean;
  /** Finds year, month and day in a post's path below the site's folder. */
  nameDate?: RegExp;
  /** The generator may not read the date in the name itself, so the key is written too. */
  copiesNameDate?: boolean;
  /** The published date is part of a post's URL. */
  dateInUrl?: boolean;
  /** A page without that date has a steady URL too, which any date would move. */
  undatedHasUrl?: boolean;
  accepts?: AcceptedForm;
  /** The keys, in lower case, that `accepts` is about, where the generator takes any other for plain text. */
  parsedKeys?: readonly string[];
  /** Where a schema gives a date a type of its own. */
  forms?: Partial<Record<Role, AcceptedForm>>;
  /** Values that are no dates and that the generator understands. */
  keywords?: RegExp;
  /** `draft: first` asks for first publication, and would fail the build if it stayed. */
  draftFirst?: boolean;
  /** The generator refuses a date's key without a value, or reads it as 1970. */
  emptyKeyBreaks?: boolean;
  /** The dates that the schema lets be empty all the same. */
  nullable?: readonly Role[];
  /** The schema fails the build over `""` for the modified date. */
  emptyTextBreaks?: boolean;
  /** The collection has a schema, and no published date in it. */
  schemaLacksPublished?: boolean;
  /** Set where the generator leaves out a post whose date is still to come: what the writer can do about it. */
  futureDateAdvice?: string | undefined;
  /** `tags: a b` is two tags. */
  splitsTagsAtSpaces?: boolean;
  /** A key such as `publishdate` is about the book or the article that a note is on. */
  citesOtherWorks?: boolean;
  /** The published date says when a note was made, whether or not it is out. The file's own time may tell. */
  datesFromCreation?: boolean;
  /** A note is written in place, because a rename would reset its file's creation time. */
  writesInPlace?: boolean;
  /** A plugin commits the notes as a backup, which one broken or busy note must not stop. */
  committedByPlugin?: boolean;
  /** The schema lacks a modified key and refuses unknown ones. This says how to declare one. */
  undeclaredKeyAdvice?: string | undefined;
  /** The generator parses YAML with gray-matter or with its parser, js-yaml. */
  readsLikeGrayMatter?: boolean;
  /** Frontmatter would turn a file that is copied as it is into a page, with another URL. */
  blockMakesPage?: boolean;
  /** A folder with an `index.md` is one post, and other pages in it are not posts. */
  hasBundles?: boolean;
  /** The pages are copies, such as translations: they get no key, and one that they have is kept true. */
  isCopy?: boolean;
}

/** Which step of the resolution gave a key. */
export type KeyOrigin = 'settings' | 'site' | 'post' | 'collection' | 'preset' | 'partner' | 'default';

/** The key for a date that a post does not have. */
export interface DefaultKey {
  key: KeyPath;
  origin: KeyOrigin;
  /** False where adding it could reorder pages, or would date what is no post. */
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
  /** Undefined where the post has no such date. `published` is the key that the post has or gets for that. */
  getKey(role: Role, published?: DefaultKey): DefaultKey | undefined;
  getDateFormat(role: Role): DateFormat | undefined;
  /** Whether every page but the new ones has had a modified date from its first day. */
  requiresModified(isNew: (path: string) => boolean): boolean;
}

/** Everything that the settings, the site and the preset say about one post. */
export interface Profile extends Traits {
  preset: string;
  /** The generator's name in a message. */
  title: string;
  /** The site's folder with a trailing slash, or `''` at the repository root. */
  site: string;
  /** The dates whose keys the settings name. */
  configuredRoles?: readonly Role[];
  /** The review date's key, or none. Absent: any of the usual ones. */
  reviewed?: readonly KeyPath[] | undefined;
  reviewEvery?: string | undefined;
  conventions?: NeighbourConventions;
  /** The order of day and month that the pages beside one show. Asking starts the survey. */
  findNeighbourDayOrder?(path: string): DayOrder | undefined;
  /** It is no post. Its modified date is kept true, and it gets no other key. */
  keepsOnlyModified?: boolean;
  edits: 'auto' | 'wording' | 'major' | 'any';
  gracePeriod?: Duration | undefined;
  onAdd: 'keep' | 'overwrite';
  insert: boolean | 'block';
  ignoreKeys: readonly string[];
  /** The dates were right at that time. `text` is the setting as it is written. */
  ignoreBefore?: { ms: number; text: string } | undefined;
}

export function getAcceptedForm(profile: Profile, role: Role, key?: KeyPath): AcceptedForm {
  if (key && profile.parsedKeys && !profile.parsedKeys.includes(key.join('.').toLowerCase())) return 'any';
  return profile.forms?.[role] ?? profile.accepts ?? 'any';
}

/** The profile for a value in these quotes. They make a time a text, which is read in the site's own zone. */
export function adjustForQuote(profile: Profile, quote: string): Profile {
  return quote && profile.bareTimesAreUtc ? { ...profile, bareTimesAreUtc: false } : profile;
}

/** Where the keys in `profile[role]` come from. */
export function getKeyOrigin(profile: Profile, role: Role): KeyOrigin {
  if (profile.configuredRoles?.includes(role)) return 'settings';
  if (profile.declaredRoles?.includes(role)) return 'site';
  return profile.preset === 'none' ? 'default' : 'preset';
}

/** Whether the settings or the site leave a date's key for the posts to decide. */
export function isKeyUndecided(profile: Profile, role: Role): boolean {
  return !profile.configuredRoles?.includes(role) && !profile.declaredRoles?.includes(role);
}
