import {
  DAY,
  getZonelessOffset,
  MINUTE,
  type Moment,
  SECOND,
  toEpochMs,
  toWrittenDate,
  type WrittenDate,
  type Zones,
} from './moment.js';
import { findMonthName } from './month-names.js';
import {
  compilePattern,
  getMonthExample,
  ISO_UTC,
  MONTHS,
  SPACE_PADDED_DAY,
  UNIX_MILLISECONDS,
  UNIX_SECONDS,
  WEEKDAYS,
  ZONE_COMMENT,
  ZONE_NAME,
} from './pattern.js';
import { getZoneOffset } from './zones.js';

function pad(value: number, width: number): string {
  return String(value).padStart(width, '0');
}

function formatOrdinal(day: number): string {
  const suffix = day >= 11 && day <= 13 ? 'th' : (['th', 'st', 'nd', 'rd'][day % 10] ?? 'th');
  return `${day}${suffix}`;
}

function formatOffset(field: string, offset: number): string {
  const hours = `${offset < 0 ? '-' : '+'}${pad(Math.floor(Math.abs(offset) / 60), 2)}`;
  const minutes = Math.abs(offset) % 60;
  if (field === 'ZZZ' && minutes === 0) return hours;
  return `${hours}${field === 'ZZ' ? '' : ':'}${pad(minutes, 2)}`;
}

function formatField(field: string, clock: Date, offset: number): string {
  const getName = (names: readonly string[], index: number): string =>
    (names[index] ?? '').slice(0, field.length === 3 ? 3 : undefined);
  if (field === UNIX_SECONDS) return String(clock.getTime() / SECOND);
  if (field === UNIX_MILLISECONDS) return String(clock.getTime());
  if (field === SPACE_PADDED_DAY) return String(clock.getUTCDate()).padStart(2);
  // It is the one name that every reader takes for the same zone.
  if (field === ZONE_NAME) return 'UTC';
  // An offset does not tell which zone it belongs to, and JavaScript reads the date without the name.
  if (field === ZONE_COMMENT) return offset === 0 ? ' (Coordinated Universal Time)' : '';
  const example = getMonthExample(field);
  if (example) return findMonthName(clock.getUTCMonth(), example) ?? example;
  switch (field[0]) {
    case 'Y':
      return pad(clock.getUTCFullYear(), 4);
    case 'M':
      return field.length > 2
        ? getName(MONTHS, clock.getUTCMonth())
        : pad(clock.getUTCMonth() + 1, field.length);
    case 'D':
      return field === 'Do' ? formatOrdinal(clock.getUTCDate()) : pad(clock.getUTCDate(), field.length);
    case 'd':
      return getName(WEEKDAYS, clock.getUTCDay());
    case 'H':
      return pad(clock.getUTCHours(), field.length);
    case 'h':
      return pad(clock.getUTCHours() % 12 || 12, field.length);
    case 'm':
      return pad(clock.getUTCMinutes(), 2);
    case 's':
      return pad(clock.getUTCSeconds(), 2);
    case 'S':
      return '0'.repeat(field.length);
    case 'A':
      return clock.getUTCHours() < 12 ? 'AM' : 'PM';
    case 'a':
      return clock.getUTCHours() < 12 ? 'am' : 'pm';
    default:
      return formatOffset(field, offset);
  }
}

/** Returns a moment as it reads once it is written in a pattern. */
export function fitToPattern(moment: Moment, pattern: string, zones: Zones): WrittenDate {
  const { zone: written, precision, isBareTime } = compilePattern(pattern);
  const zone = isBareTime && zones.bareTimesAreUtc ? 'utc' : written;
  let offset = 0;
  if (zone === 'none') offset = getZonelessOffset(moment, zones);
  if (zone === 'offset') offset = zones.timezone ? getZoneOffset(zones.timezone, moment.ms) : moment.offset;
  const clock = Math.floor((moment.ms + offset * MINUTE) / precision) * precision;
  const example = getMonthExample(pattern);
  // Numbers are right in every language.
  if (example && !findMonthName(new Date(clock).getUTCMonth(), example))
    return fitToPattern(moment, precision < DAY ? ISO_UTC : 'YYYY-MM-DD', zones);
  return { clock, offset: zone === 'none' ? undefined : offset, precision, pattern };
}

export function formatDate(date: WrittenDate): string {
  const clock = new Date(date.clock);
  let text = '';
  for (const token of compilePattern(date.pattern).tokens) {
    text += token.literal ? token.text : formatField(token.text, clock, date.offset ?? 0);
  }
  return text;
}

/** Returns the day on which a moment lay for the clock that saw it. */
export function formatDay(moment: Moment): string {
  return formatDate(fitToPattern(moment, 'YYYY-MM-DD', {}));
}

/** Returns a date for JSON: a day where the post gives only that, else an instant in UTC. */
export function formatIsoDate(date: WrittenDate | undefined, zones: Zones): string | null {
  if (!date) return null;
  if (date.precision === DAY) return formatDate({ ...date, pattern: 'YYYY-MM-DD' });
  return formatDate({ ...date, clock: toEpochMs(date, zones), pattern: ISO_UTC });
}

/** Returns a commit's time for JSON, with its own offset. */
export function formatMoment(moment: Moment): string {
  return formatDate(toWrittenDate(moment)).replace('+00:00', 'Z');
}
