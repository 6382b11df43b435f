// What a site generator does with dates. Each generator fills in the traits that apply to it.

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

/** Which keys hold the dates. */
export interface KeyTraits {
  /** The keys that may hold the date, the usual one first. It is empty if the site has no such date. */
  published: readonly KeyPath[];
  modified: readonly KeyPath[];
  /** The dates whose keys the site's own configuration or schema names. */
  declaredRoles?: readonly Role[];
  /** Keys that say when a page goes out, and outrank its published date in that. */
  releaseKeys?: readonly KeyPath[];
  caselessKeys?: boolean;
  /** A key such as `publishdate` is about the book or the article that a note is on. */
  citesOtherWorks?: boolean;
  /** The collection has a schema, and no published date in it. */
  schemaLacksPublished?: boolean;
  /**
   * Outside a blog, `--check` does not ask for the schema's published date. It is for schemas that were not always
   * read, so that an upgrade turns no passing check red.
   */
  isPublishedOptional?: boolean;
  /** The schema lacks a modified key and refuses unknown ones. This says how to declare one. */
  undeclaredKeyAdvice?: string | undefined;
  /** The pages are copies, such as translations: they get no key, and one that they have is kept true. */
  isCopy?: boolean;
}

/** Which values the generator accepts for a date. */
export interface ValueTraits extends Zones, DateHints {
  /** The spelling of a new value that has no other date to copy. */
  presetFormat?: string | undefined;
  accepts?: AcceptedForm;
  /** The keys, in lower case, that `accepts` is about, where the generator takes any other for plain text. */
  parsedKeys?: readonly string[];
  /** Where a schema gives a date a type of its own. */
  forms?: Partial<Record<Role, AcceptedForm>>;
  /** Values that are no dates and that the generator understands. */
  keywords?: RegExp;
  /** The generator refuses a date's key without a value, or reads it as 1970. */
  emptyKeyBreaks?: boolean;
  /** The dates that the schema lets be empty all the same. */
  nullable?: readonly Role[];
  /** The schema fails the build over `""` for the modified date. */
  emptyTextBreaks?: boolean;
  /** The generator parses YAML with gray-matter or with its parser, js-yaml. */
  readsLikeGrayMatter?: boolean;
  /** `tags: a b` is two tags. */
  splitsTagsAtSpaces?: boolean;
}

/** When the generator shows a post. */
export interface DraftTraits {
  /** `frontdate new` writes the first. */
  drafts: readonly DraftMark[];
  /** The generator publishes a page with that mark all the same. */
  showsDrafts?: boolean;
  /** `draft: first` asks for first publication, and would fail the build if it stayed. */
  draftFirst?: boolean;
  /** It is set if the generator leaves out a post whose date is still to come: what the writer can do about it. */
  futureDateAdvice?: string | undefined;
}

/** What a post's path and its dates mean for its URL. */
export interface UrlTraits {
  /** Finds year, month and day in a post's path below the site's folder. */
  nameDate?: RegExp;
  /** The generator may not read the date in the name itself, so the key is written too. */
  copiesNameDate?: boolean;
  /** The published date is part of a post's URL. */
  dateInUrl?: boolean;
  /** A page without that date has a steady URL too, which any date would move. */
  undatedHasUrl?: boolean;
  /** Frontmatter would turn a file that is copied as it is into a page, with another URL. */
  blockMakesPage?: boolean;
  /** A folder with an `index.md` is one post, and other pages in it are not posts. */
  hasBundles?: boolean;
}

/** What is different in an Obsidian vault. */
export interface VaultTraits {
  /** The published date says when a note was made, whether or not it is out. The file's own time may tell. */
  datesFromCreation?: boolean;
  /** A note is written in place, because a rename would reset its file's creation time. */
  writesInPlace?: boolean;
  /** A plugin commits the notes as a backup, which one broken or busy note must not stop. */
  committedByPlugin?: boolean;
}

/** How a site generator treats dates. */
export interface Traits extends KeyTraits, ValueTraits, DraftTraits, UrlTraits, VaultTraits, FenceDialect {}
