// The date on which somebody last checked a page. It is read, and never written.

import type { Flaw } from '../../util/errors.js';
import { type Duration, parseInterval, shift } from '../dates/duration.js';
import { instantOf, type WrittenDate } from '../dates/moment.js';
import { dateIn } from '../dates/parse.js';
import { lineOfKey } from '../frontmatter/splice.js';
import { entryAt, type KeyPath, samePath, valueAt } from '../frontmatter/syntax.js';
import { isDateLike, plainName } from './keys.js';
import { type Post, publishedDate } from './post.js';

const REVIEWED = /^(lastreview(ed)?|reviewed|lastverified)(on|at|date)?$/;
const INTERVAL = /^(reviewin|ms\.updatecycle|expirationindays)$/;

/** Those that have a value come first. */
function keysLike(post: Post, name: RegExp): KeyPath[] {
  const isEmpty = (key: KeyPath): number => Number(textAt(post, key) === '');
  return Object.keys(post.document.block.data)
    .filter((key) => name.test(plainName(key)))
    .map((key) => [key])
    .sort((a, b) => isEmpty(a) - isEmpty(b));
}

function textAt({ document: { block } }: Post, key: KeyPath): string {
  return entryAt(block, key)?.text ?? String(valueAt(block.data, key) ?? '');
}

/** `reviewed: by Ann` is not a date. A key that the settings give to another date is not a review's. */
function reviewedKeys(post: Post): KeyPath[] {
  const isFree = (key: KeyPath): boolean => !samePath(key, post.modified?.key ?? []);
  const usual = (): KeyPath[] => keysLike(post, REVIEWED).filter((key) => isDateLike(textAt(post, key)));
  return (post.profile.reviewed ?? usual()).filter(isFree);
}

/** The keys that a review changes. */
export function reviewKeys(post: Post): KeyPath[] {
  return [...reviewedKeys(post), ...keysLike(post, INTERVAL)];
}

export interface Review {
  reviewed: WrittenDate | undefined;
  /** The page's own, else that of the settings. */
  interval: Duration | undefined;
  /** Undefined where the page has no interval, or no date to count from. */
  due: WrittenDate | undefined;
  /** Values that could not be read, and were passed over. */
  flaws: Flaw[];
}

export function reviewOf(post: Post): Review {
  const { profile, document } = post;
  const flaws: Flaw[] = [];
  const read = <T>(
    key: KeyPath | undefined,
    parse: (text: string) => T | undefined,
    example: string,
  ): T | undefined => {
    const text = key ? textAt(post, key) : '';
    const value = text === '' ? undefined : parse(text);
    if (key && text !== '' && value === undefined) {
      const message = `${key.join('.')} cannot be read, and is passed over. Write it as ${example}.`;
      flaws.push({ line: lineOfKey(document, key), message });
    }
    return value;
  };
  const [intervalKey] = keysLike(post, INTERVAL);
  const isInDays = /days/i.test(String(intervalKey));
  const asInterval = (text: string): Duration | undefined => parseInterval(isInDays ? `${text}d` : text);

  const reviewed = read(reviewedKeys(post)[0], (text) => dateIn(text, profile), '2026-01-31');
  const interval =
    read(intervalKey, asInterval, isInDays ? '180' : '6 months') ?? parseInterval(profile.reviewEvery ?? '');
  const dates = [publishedDate(post), post.modified?.date].filter((date) => date !== undefined);
  const start = reviewed ?? dates.sort((a, b) => instantOf(a, profile) - instantOf(b, profile)).at(-1);
  const due = start && interval && { ...start, clock: shift(start.clock, interval) };
  return { reviewed, interval, due, flaws };
}
