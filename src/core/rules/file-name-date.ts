import { DAY, type Moment, toWrittenDate, type WrittenDate } from '../dates/moment.js';
import { tryParseDate } from '../dates/parse.js';
import { isDefaultKey } from './keys.js';
import type { Post } from './post.js';

const DATED_NAME =
  /(?:^|\/)(\d{4})[-/](\d\d)[-/](\d\d)(?!\d)(?:[^/]*(?:\/index\.[^/]+)?|(?<=\/\d\d\/\d\d)\/[^/]+)$/;

function getStartOfDay({ clock }: WrittenDate): number {
  return Math.floor(clock / DAY) * DAY;
}

/**
 * Returns the day in a post's name, as a clock. It is the published day, also where the generator does not read
 * it: git knows only when an imported post came, and Middleman stops at a date that contradicts the name.
 */
export function findDayInFileName({ path, published, profile, ignoresName }: Post): number | undefined {
  if (!published || isDefaultKey(published.key) || profile.configuredRoles?.includes('published'))
    return undefined;
  if (ignoresName && profile.preset !== 'none') return undefined;
  return tryParseDate(DATED_NAME.exec(path)?.slice(1).join('-') ?? '')?.clock;
}

/** Returns a new published date, written for `moment`, moved to the day in the post's name. */
export function moveToDayInFileName(post: Post, date: WrittenDate, moment: Moment): WrittenDate {
  const day = findDayInFileName(post);
  if (day === undefined || day === getStartOfDay(date)) return date;
  // It is that day where the author lives. A later time would lie in the future, which hides a post in Hugo.
  if (post.profile.preset !== 'none' && day === getStartOfDay(toWrittenDate(moment))) return date;
  const own = post.published?.date;
  if (own && getStartOfDay(own) === day) return own;
  return { ...date, clock: date.precision < DAY ? day + DAY / 2 : day };
}
