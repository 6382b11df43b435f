import { compareDates, isAfter, isBefore, type Moment, type WrittenDate } from '../dates/moment.js';
import { dateInPattern, writeDate } from '../dates/write.js';
import { PostError } from '../errors.js';
import { lineOfKey } from '../frontmatter/splice.js';
import { type DateField, isFillable, keyName, type Post, publishedDate, type Role } from './post.js';
import { chooseSpelling, type Spelling, spellingOf } from './spelling.js';

/** What is known of a post's life. The hook tells it from the staged change, the others from history. */
export interface Story {
  /** When the post was first published or, if it is a draft that never was, added. */
  published?: Moment | undefined;
  /** A published date that is set is replaced too, unless it lies after this moment. */
  replacePublishedUpTo?: Moment | undefined;
  /** When the newest edit was made. */
  edit?: Moment | undefined;
  /** The newest edit, or something after it, set the modified date. */
  dated?: boolean;
  /** Writes a date that stands only in the file name into the frontmatter. */
  copyNameDate?: boolean;
  /** History wins over dates that are set. */
  overwrite?: boolean;
}

/** One value to write. */
export interface Edit {
  role: Role | 'draft';
  key: string;
  /** The value that is replaced; `''` where it was unset. */
  from: string;
  text: string;
  quote: string;
}

export interface Decision {
  edits: Edit[];
  /** Why an edit does not lead to a new modified date. */
  kept?: string;
  /** The newest edit is later than both dates, and nothing has dated it. */
  stale: boolean;
}

interface NewDate {
  date: WrittenDate;
  quote: string;
}

function spell(moment: Moment, { pattern, quote }: Spelling, post: Post): NewDate {
  return { date: dateInPattern(moment, pattern, post.profile), quote };
}

export function ambiguity(post: Post, field: DateField): PostError {
  return new PostError(
    `${keyName(field)} is "${field.text}", which could be day or month first. Set "format" to "DD/MM/YYYY" or "MM/DD/YYYY" in frontdate.config.json.`,
    lineOfKey(post.document, field.key),
  );
}

function decidePublished(post: Post, story: Story): NewDate | undefined {
  const { published: field, profile, nameDate } = post;
  const limit = story.replacePublishedUpTo;
  // Overwriting is done to posts that are out, whose URL must not move.
  const replaceable =
    field?.date && limit && !isAfter(field.date, limit, profile) && !(story.overwrite && profile.dateInUrl);
  if (!field || !(replaceable || isFillable(field, profile))) return undefined;
  if (nameDate) {
    const wanted = field.date
      ? story.overwrite && compareDates(field.date, nameDate, profile) !== 0
      : field.present || profile.copiesNameDate || story.copyNameDate;
    return wanted ? { date: nameDate, quote: '' } : undefined;
  }
  return (
    story.published &&
    spell(story.published, chooseSpelling(spellingOf(field), spellingOf(post.modified), profile), post)
  );
}

function decideModified(
  post: Post,
  story: Story,
  stamped: NewDate | undefined,
): NewDate | string | undefined {
  const { modified: field, profile } = post;
  if (!field || post.draft) return undefined;
  const published = stamped?.date ?? publishedDate(post);
  // An overwritten published date must not be left later than the modified date.
  const overtaken =
    story.overwrite && stamped && field.date && compareDates(field.date, stamped.date, profile) < 0;
  const moment = story.edit ?? (overtaken ? story.published : undefined);
  if (!moment) return undefined;
  for (const unclear of [field, post.published]) {
    if (unclear?.state === 'ambiguous') throw ambiguity(post, unclear);
  }
  const key = keyName(field);
  if (field.state === 'unset' && !isFillable(field, profile)) return `it has no ${key}, and "insert" is off`;
  if (field.state !== 'unset' && !field.date) return `${key} holds something other than a date`;
  if (field.date && story.dated && !story.overwrite) return `${key} was set with the edit`;
  if (!published && field.key.length > 1 && post.published?.key.join() === field.key[0]) {
    return `${key} needs a published date beside it`;
  }
  // The hook leaves a name's date in the name, so a copy made by backfill lends no spelling either.
  const lends =
    stamped && (stamped.date !== post.nameDate || profile.copiesNameDate || post.published?.present);
  const other = lends ? { pattern: stamped.date.pattern, quote: stamped.quote } : spellingOf(post.published);
  const next = spell(moment, chooseSpelling(spellingOf(field), other, profile), post);
  if (published && (isAfter(published, moment, profile) || compareDates(next.date, published, profile) < 0)) {
    return 'its published date is later than the edit';
  }
  if (field.date && !story.overwrite && compareDates(next.date, field.date, profile) <= 0)
    return `${key} is up to date`;
  return next;
}

function editOf(post: Post, role: Role, value: NewDate | undefined): Edit[] {
  const field = post[role];
  if (!field || !value) return [];
  if (field.date && compareDates(field.date, value.date, post.profile) === 0) return [];
  return [{ role, key: keyName(field), from: field.text, text: writeDate(value.date), quote: value.quote }];
}

/** The one decision behind the hook, `--force` and `--check`: which dates follow from a post's story. */
export function decide(post: Post, story: Story): Decision {
  const stamped = decidePublished(post, story);
  const modified = decideModified(post, story, stamped);
  const edits = editOf(post, 'published', stamped);
  if (typeof modified === 'string') return { edits, kept: modified, stale: false };
  const published = stamped?.date ?? publishedDate(post);
  const later = story.edit !== undefined && (!published || isBefore(published, story.edit, post.profile));
  return {
    edits: [...edits, ...editOf(post, 'modified', modified)],
    stale: modified !== undefined && later && !story.dated,
  };
}
