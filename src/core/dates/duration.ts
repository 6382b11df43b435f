import { FrontdateError } from '../../util/errors.js';
import { DAY, MINUTE, SECOND } from './moment.js';

const FIXED: Record<string, number> = {
  s: SECOND,
  m: MINUTE,
  min: MINUTE,
  h: 60 * MINUTE,
  d: DAY,
  w: 7 * DAY,
};
const IN_MONTHS: Record<string, number> = { mo: 1, y: 12 };

/** Months stand apart, because their length depends on the date from which they are counted. */
export interface Duration {
  months: number;
  ms: number;
}

/** Reads `90d`, `12mo`, `1y` or `-1h30m`. `flag` names the option in an error. */
export function parseDuration(text: string, flag: string): Duration {
  if (!/^[+-]?(?:\d{1,6}(?:mo|min|[smhdwy])){1,7}$/.test(text)) {
    throw new FrontdateError(
      `${flag} takes a length of time such as 30s, 15m, 2h, 7d, 3w, 12mo or 1y, not "${text}".`,
    );
  }
  const sign = text[0] === '-' ? -1 : 1;
  const duration: Duration = { months: 0, ms: 0 };
  for (const [, count, unit = ''] of text.matchAll(/(\d+)([a-z]+)/g)) {
    duration.months += sign * Number(count) * (IN_MONTHS[unit] ?? 0);
    duration.ms += sign * Number(count) * (FIXED[unit] ?? 0);
  }
  return duration;
}

const UNITS: Record<string, string> = { day: 'd', week: 'w', month: 'mo', year: 'y' };

/** Reads the time between two reviews: `6mo`, `6 months` or `180-days`. Returns undefined for anything else. */
export function parseInterval(text: string): Duration | undefined {
  const [, count, unit = ''] =
    /^(\d{1,4})[ -]?(d|w|mo|y|day|week|month|year)s?$/.exec(text.trim().toLowerCase()) ?? [];
  return count === undefined ? undefined : parseDuration(count + (UNITS[unit] ?? unit), '');
}

/** Moves an instant by a duration. A month after 31 January is the last day of February. */
export function addDuration(ms: number, duration: Duration, direction: 1 | -1 = 1): number {
  const date = new Date(ms);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + direction * duration.months);
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return date.getTime() + direction * duration.ms;
}
