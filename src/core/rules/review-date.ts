// The date on which somebody last checked a page. It is read, and never written.

import type { Flaw } from '../../util/errors.js';
import { addDuration, type Duration, parseInterval } from '../dates/duration.js';
import { toEpochMs, type WrittenDate } from '../dates/moment.js';
import { tryParseDate } from '../dates/parse.js';
import { findKeyLine } from '../frontmatter/splice.js';
import { findEntry, getValue, isSameKeyPath, type KeyPath } from '../frontmatter/syntax.js';
import { isDateLike, normalizeKeyName } from './keys.js';
import { getPublishedDate, type Post } from './post.js';

const REVIEWED = /^(lastreview(ed)?|reviewed|lastverified)(on|at|date)?$/;
const INTERVAL = /^(reviewin|ms\.updatecycle|expirationindays)$/;

/** Returns the keys whose names match, starting with those that have a value. */
function findMatchingKeys(post: Post, name: RegExp): KeyPath[] {
  const isEmpty = (key: KeyPath): number => Number(getValueText(post, key) === '');
  return Object.keys(post.document.block.data)
    .filter((key) => name.test(normalizeKeyName(key)))
    .map((key) => [key])
    .sort((a, b) => isEmpty(a) - isEmpty(b));
}

function getValueText({ document: { block } }: Post, key: KeyPath): string {
  return findEntry(block, key)?.text ?? String(getValue(block.data, key) ?? '');
}

/** `reviewed: by Ann` is not a date. A key that the settings give to another date is not a review's. */
function findReviewedKeys(post: Post): KeyPath[] {
  const isFree = (key: KeyPath): boolean => !isSameKeyPath(key, post.modified?.key ?? []);
  const findUsualKeys = (): KeyPath[] =>
    findMatchingKeys(post, REVIEWED).filter((key) => isDateLike(getValueText(post, key)));
  return (post.profile.reviewed ?? findUsualKeys()).filter(isFree);
}

/** Returns the keys that a review changes. */
export function listReviewKeys(post: Post): KeyPath[] {
  return [...findReviewedKeys(post), ...findMatchingKeys(post, INTERVAL)];
}

export interface Review {
  reviewed: WrittenDate | undefined;
  /** The page's own, else that of the settings. */
  interval: Duration | undefined;
  /** It is undefined if the page has no interval, or no date to count from. */
  due: WrittenDate | undefined;
  /** Values that could not be read, and were skipped. */
  flaws: Flaw[];
}

export function parseReview(post: Post): Review {
  const { profile, document } = post;
  const flaws: Flaw[] = [];
  const read = <T>(
    key: KeyPath | undefined,
    parse: (text: string) => T | undefined,
    example: string,
  ): T | undefined => {
    const text = key ? getValueText(post, key) : '';
    const value = text === '' ? undefined : parse(text);
    if (key && text !== '' && value === undefined) {
      const message = `${key.join('.')} cannot be read, so it is ignored. Write it as ${example}.`;
      flaws.push({ line: findKeyLine(document, key), message });
    }
    return value;
  };
  const [intervalKey] = findMatchingKeys(post, INTERVAL);
  const isInDays = /days/i.test(String(intervalKey));
  const toInterval = (text: string): Duration | undefined => parseInterval(isInDays ? `${text}d` : text);

  const reviewed = read(findReviewedKeys(post)[0], (text) => tryParseDate(text, profile), '2026-01-31');
  const interval =
    read(intervalKey, toInterval, isInDays ? '180' : '6 months') ?? parseInterval(profile.reviewEvery ?? '');
  const dates = [getPublishedDate(post), post.modified?.date].filter((date) => date !== undefined);
  const start = reviewed ?? dates.sort((a, b) => toEpochMs(a, profile) - toEpochMs(b, profile)).at(-1);
  const due = start && interval && { ...start, clock: addDuration(start.clock, interval) };
  return { reviewed, interval, due, flaws };
}
