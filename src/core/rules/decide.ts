import {
  compareDates,
  DAY,
  isAfter,
  isBefore,
  isSameTime,
  type Moment,
  toEpochMs,
  type WrittenDate,
} from '../dates/moment.js';
import { ISO_UTC } from '../dates/pattern.js';
import { fitToPattern, formatDate } from '../dates/write.js';
import { chooseDateFormat, getDateFormat } from './date-format.js';
import { type DateField, formatKey, isFillable, readValue } from './field.js';
import { moveToDayInFileName } from './file-name-date.js';
import { isInGracePeriod, isModifiedRequired, repeatsPublished } from './first-days.js';
import type { Role } from './keys.js';
import { getPublishedDate, hasDateInUrl, type Post } from './post.js';
import { adjustForQuote, type DateFormat } from './profile.js';
import { createAmbiguityError } from './validity.js';

/** What is known of a post's past. The hook has it from the staged change, the others from history. */
export interface Facts {
  /** When the post was first published or, if it is a draft that never was, added. */
  published?: Moment | undefined;
  /** When the newest edit was made. */
  edit?: Moment | undefined;
  /** The newest edit, or something after it, set the modified date. */
  dated?: boolean;
  /** The newest edit's commit says `[update dates]`, so `gracePeriod` does not apply. */
  isMarked?: boolean;
  /** It is set if the post is new: the paths of all posts that arrive with it. */
  newPaths?: ReadonlySet<string> | undefined;
  /** The modified date is left over from before publication, and moves along with the published date. */
  hasPlaceholderModified?: boolean;
  /** The published date is one that the post got as a draft. */
  placeholder?: boolean;
  /** The post was already public before these changes. */
  wasPublished?: boolean;
  /** No commit that counts added or edited the post, so it gets no published date. See `ignoreBefore`. */
  isBeforeReview?: boolean;
}

/** What a command allows beyond filling in and moving forward. */
export interface DecideOptions {
  /** A published date that is set is replaced too, unless it lies after this moment. */
  replacePublishedUpTo?: Moment | undefined;
  /** History wins over dates that are set. */
  overwrite?: boolean;
}

/** One value to write. */
export interface DateEdit {
  role: Role | 'draft';
  key: string;
  /** The value that is replaced; `''` where it was unset. */
  from: string;
  /** The values of pending stamps. They are replaced too, if the working copy has one of them. */
  orFrom?: string[];
  /** `''` removes the key. */
  text: string;
  quote: string;
}

/** Why an edit does not lead to a new modified date. */
export type KeepReason =
  | 'no-key'
  | 'no-date'
  | 'list'
  | 'set-with-edit'
  | 'needs-published'
  | 'not-yet-out'
  | 'same-as-published'
  | 'grace-period'
  | 'up-to-date';

/** Why a published date stays unset: it would be later than a typed modified date, the page would move, or see `Facts.settled`. */
export type WithholdReason = 'later-than-modified' | 'moves-url' | 'settled';

export interface Decision {
  edits: DateEdit[];
  kept?: KeepReason;
  /** The newest edit is later than both dates, and nothing has dated it. */
  stale: boolean;
  withheld?: WithholdReason;
}

interface NewDate {
  date: WrittenDate;
  quote: string;
}

/** A value that could then be read with day and month in either order is written with the year first. */
function formatNewDate(
  moment: Moment,
  { pattern, quote }: DateFormat,
  post: Post,
  other: DateField | undefined,
): NewDate {
  const zones = adjustForQuote(post.profile, quote);
  const date = fitToPattern(moment, pattern, zones);
  if (readValue({ text: formatDate(date), quote }, other, post.path, post.profile) !== 'ambiguous')
    return { date, quote };
  return { date: fitToPattern(moment, date.precision < DAY ? ISO_UTC : 'YYYY-MM-DD', zones), quote };
}

function decidePublished(post: Post, facts: Facts, options: DecideOptions): NewDate | undefined {
  const { published: field, profile, nameDate } = post;
  const { replacePublishedUpTo: limit, overwrite } = options;
  // Overwriting is done to posts that are out, whose URL must not move.
  const replaceable =
    field?.date && limit && !isAfter(field.date, limit, profile) && !(overwrite && hasDateInUrl(post));
  if (!field || !(replaceable || facts.placeholder || isFillable(field, profile))) return undefined;
  if (nameDate) {
    const wanted = field.date
      ? overwrite && compareDates(field.date, nameDate, profile) !== 0
      : field.present || profile.copiesNameDate;
    return wanted ? { date: nameDate, quote: '' } : undefined;
  }
  if (!facts.published) return undefined;
  const dateFormat = chooseDateFormat(
    getDateFormat(field),
    getDateFormat(post.modified),
    profile,
    'published',
    field.key,
  );
  const { date, quote } = formatNewDate(facts.published, dateFormat, post, post.modified);
  return { date: moveToDayInFileName(post, date, facts.published), quote };
}

/** Returns the moment that the modified date should show, if any. */
function findModifiedMoment(
  post: Post,
  facts: Facts,
  { overwrite }: DecideOptions,
  stamped?: NewDate,
): Moment | undefined {
  if (post.draft) return undefined;
  const date = post.modified?.date;
  // An overwritten published date must not be left later than the modified date.
  const overtaken = overwrite && stamped && date && compareDates(date, stamped.date, post.profile) < 0;
  const isNewAmongDated = post.modified?.isOnlyDate && !facts.wasPublished && !getPublishedDate(post);
  const isOnlyDate = (!post.published || isNewAmongDated) && isFillable(post.modified, post.profile);
  return facts.edit ?? (overtaken || isOnlyDate ? facts.published : undefined);
}

function formatNewModified(
  post: Post,
  field: DateField,
  moment: Moment,
  stamped: NewDate | undefined,
): NewDate {
  const { profile, published } = post;
  const unclear = [field, published].find((each) => each?.state === 'ambiguous');
  if (unclear) throw createAmbiguityError(post, unclear);
  const other = stamped ? { pattern: stamped.date.pattern, quote: stamped.quote } : getDateFormat(published);
  return formatNewDate(
    moment,
    chooseDateFormat(getDateFormat(field), other, profile, 'modified', field.key),
    post,
    published,
  );
}

interface ModifiedDateCase {
  post: Post;
  field: DateField;
  moment: Moment;
  next: WrittenDate;
  /** The published date as it will be. */
  published: WrittenDate | undefined;
  facts: Facts;
  options: DecideOptions;
}

/** Returns the first reason in the table for which the modified date stays as it is. */
function findReasonToKeep({
  post,
  field,
  moment,
  next,
  published,
  facts,
  options,
}: ModifiedDateCase): KeepReason | undefined {
  const { overwrite } = options;
  const { profile } = post;
  const isSet = field.state !== 'unset';
  const liesInPublished = field.key.length > 1 && post.published?.key.join() === field.key[0];
  const rows: [KeepReason, holds: unknown][] = [
    ['no-key', !isSet && !isFillable(field, profile)],
    ['list', field.state === 'list'],
    ['no-date', isSet && !field.date],
    ['set-with-edit', isSet && facts.dated && !overwrite],
    ['needs-published', !published && liesInPublished],
    [
      'not-yet-out',
      published && (isAfter(published, moment, profile) || compareDates(next, published, profile) < 0),
    ],
    ['same-as-published', !isSet && published && compareDates(next, published, profile) === 0],
    ['grace-period', facts.edit && !facts.isMarked && isInGracePeriod(published, moment, profile)],
    ['up-to-date', field.date && !overwrite && compareDates(next, field.date, profile) <= 0],
  ];
  return rows.find(([, holds]) => holds)?.[0];
}

function createEdit(post: Post, role: Role, value: NewDate | undefined): DateEdit[] {
  const field = post[role];
  if (!field || !value) return [];
  if (field.date && compareDates(field.date, value.date, post.profile) === 0) return [];
  return [
    { role, key: formatKey(field), from: field.text, text: formatDate(value.date), quote: value.quote },
  ];
}

function decideModified(
  post: Post,
  facts: Facts,
  options: DecideOptions,
  stamped: NewDate | undefined,
): Decision {
  const { modified: field, profile } = post;
  const moment = findModifiedMoment(post, facts, options, stamped);
  if (!field || !moment) return { edits: [], stale: false };

  const next = formatNewModified(post, field, moment, stamped);
  const published = stamped?.date ?? getPublishedDate(post);
  const kept = findReasonToKeep({ post, field, moment, next: next.date, published, facts, options });
  if (kept) return { edits: [], kept, stale: false };
  const later = facts.edit !== undefined && (!published || isBefore(published, facts.edit, profile));
  return { edits: createEdit(post, 'modified', next), stale: later && !facts.dated };
}

/** Returns the change that sets the modified date to the published one, where it has to repeat that. */
function repeatPublished(post: Post, facts: Facts, stamped: NewDate | undefined): DateEdit[] {
  const { modified, profile } = post;
  const date = stamped?.date ?? getPublishedDate(post);
  if (!modified || !date || facts.placeholder) return [];
  const isLeftBehind =
    stamped &&
    modified.date &&
    repeatsPublished(post) &&
    (compareDates(modified.date, date, profile) < 0 || isModifiedRequired(post));
  const isMissing =
    facts.newPaths && isFillable(modified, profile) && isModifiedRequired(post, facts.newPaths);
  if (!isLeftBehind && !isMissing && !facts.hasPlaceholderModified) return [];
  // The commit's own time is more exact than a published date that is only a day.
  const exact = facts.published && isSameTime(date, facts.published, profile) ? facts.published : undefined;
  const moment = exact ?? { ms: toEpochMs(date, profile), offset: date.offset ?? 0 };
  return createEdit(post, 'modified', formatNewModified(post, modified, moment, stamped));
}

/** Decides which dates follow from the facts. The hook, `--force` and `--check` all use this. */
export function decide(post: Post, facts: Facts, options: DecideOptions = {}): Decision {
  if (facts.isBeforeReview) return { edits: [], stale: false, withheld: 'settled' };
  const stamped = decidePublished(post, facts, options);
  if (stamped && facts.wasPublished && post.profile.undatedHasUrl && !getPublishedDate(post))
    return { edits: [], stale: false, withheld: 'moves-url' };
  const forEdit = decideModified(post, facts, options, stamped);
  const decision =
    forEdit.edits.length > 0 ? forEdit : { ...forEdit, edits: repeatPublished(post, facts, stamped) };
  const typed = decision.edits.length === 0 ? post.modified?.date : undefined;
  const reverses = stamped && typed && compareDates(typed, stamped.date, post.profile) < 0;
  if (reverses && !post.published?.date) return { ...decision, withheld: 'later-than-modified' };
  if (reverses && facts.placeholder && !options.overwrite) return decision;
  return { ...decision, edits: [...createEdit(post, 'published', stamped), ...decision.edits] };
}
