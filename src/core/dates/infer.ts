import { isForeignMonth } from './month-names.js';
import {
  MONTHS,
  SPACE_PADDED_DAY,
  UNIX_MILLISECONDS,
  UNIX_SECONDS,
  ZONE_COMMENT,
  ZONE_NAME,
} from './pattern.js';

export type DayOrder = 'day-first' | 'month-first';

/** The leading part of a text that spells a day, and the pattern that it follows. */
interface DayPart {
  text: string;
  pattern: string;
}

/**
 * Returns the fields for a month and a day. If one number is unpadded, the writer pads neither: `2024-11-5` is
 * followed by `2025-1-20`.
 */
function inferWidths(month: string, day: string): [string, string] {
  if (month.length === 2 && day.length === 2) return ['MM', 'DD'];
  return [month[0] === '0' ? 'MM' : 'M', day[0] === '0' ? 'DD' : 'D'];
}

function inferYearFirst(text: string): DayPart | undefined {
  const match = /^\d{4}([-/.]|[年년] ?)(\d\d?)([-/.]|[月월] ?)(\d\d?)([日일]?)/.exec(text);
  if (!match) {
    const basic = /^(19|20)\d{6}(?!\d)/.exec(text);
    return basic ? { text: basic[0], pattern: 'YYYYMMDD' } : undefined;
  }
  const [whole, first, month = '', second, day = '', last] = match;
  const [M, D] = inferWidths(month, day);
  return { text: whole, pattern: `YYYY${first}${M}${second}${D}${last}` };
}

/** Returns whether a text starts with a day and a month in numbers, which could be in either order. */
export function needsOrder(text: string): boolean {
  return /^\d\d?([-/])\d\d?\1\d{4}/.test(text);
}

/** Returns the order that a value such as `25/01/2024` shows by itself. */
export function findEvidentOrder(text: string): DayOrder | undefined {
  const match = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?\d{4}/.exec(text);
  if (!match) return undefined;
  if (Number(match[1]) > 12) return 'day-first';
  if (Number(match[3]) > 12) return 'month-first';
  // Dots go with day-first order; slashes and hyphens go with either.
  return match[2] === '.' ? 'day-first' : undefined;
}

function inferYearLast(text: string, order: DayOrder | undefined): DayPart | 'ambiguous' | undefined {
  const match = /^(\d\d?)([-/]|\. ?)(\d\d?)\2\d{4}/.exec(text);
  if (!match) return undefined;
  const [whole, first = '', mark = '', second = ''] = match;
  const settled = (mark[0] === '.' ? undefined : order) ?? findEvidentOrder(text);
  if (!settled) return 'ambiguous';
  const [M, D] = settled === 'day-first' ? inferWidths(second, first) : inferWidths(first, second);
  return { text: whole, pattern: (settled === 'day-first' ? [D, M, 'YYYY'] : [M, D, 'YYYY']).join(mark) };
}

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)([a-z]{0,6})(,? )/i;
const MONTH_FIRST = /^(?<month>[a-z]{3,9})(?<a>\.? )(?<day>\d\d?)(?<th>st|nd|rd|th)?(?<b>,? )\d{4}/i;
const DAY_FIRST = /^(?<day>\d\d?)(?<th>st|nd|rd|th)?(?<a>\.? |-)(?<month>[a-z]{3,9})(?<b>\.?,? |-)\d{4}/i;

const FOREIGN_DAY = /^(\d\d?)(\.? (?:de )?)(\p{L}{3,12})(\.?,? (?:de )?)\d{4}/u;

/** An English name may be another language's too, where it is in lower case or the day has a dot: `10. April`. */
function inferForeignMonthName(text: string): DayPart | undefined {
  const [whole = '', day = '', before, month = '', after] = FOREIGN_DAY.exec(text) ?? [];
  const isEnglish = month === 'Sept' || MONTHS.some((name) => [name, name.slice(0, 3)].includes(month));
  if (!whole || (isEnglish && before === ' ') || !isForeignMonth(month)) return undefined;
  return { text: whole, pattern: `${day[0] === '0' ? 'DD' : 'D'}[${before}]%<${month}>[${after}]YYYY` };
}

function inferMonthName(text: string): DayPart | undefined {
  const weekday = WEEKDAY.exec(text);
  const rest = text.slice(weekday?.[0].length ?? 0);
  const monthFirst = MONTH_FIRST.exec(rest);
  const match = monthFirst ?? DAY_FIRST.exec(rest);
  if (!match?.groups) return undefined;
  const { month = '', day = '', th, a, b } = match.groups;
  const full = MONTHS.find((name) => name.toLowerCase().startsWith(month.toLowerCase()));
  if (!full) return undefined;
  // `Jul 15 2022` and `Fri, 15 Jul 2022` are how programs write: short months (May too) and padded days.
  const byProgram = (monthFirst !== null && b === ' ') || a === '-' || weekday?.[1] === '';
  const short = full === 'May' ? byProgram : month.length < full.length;
  const M = short ? 'MMM' : 'MMMM';
  const D = th ? 'Do' : day[0] === '0' || (day.length === 2 && byProgram && short) ? 'DD' : 'D';
  const lead = weekday ? `${weekday[1] ? 'dddd' : 'ddd'}${weekday[2]}` : '';
  return {
    text: `${weekday?.[0] ?? ''}${match[0]}`,
    pattern: `${lead}${monthFirst ? `${M}${a}${D}` : `${D}${a}${M}`}${b}YYYY`,
  };
}

const TIME =
  /^(?<gap>T|,? +(?:at )?)(?<hour>\d\d?)(?<colon>:?)\d\d(?<second>\k<colon>\d\d)?(?<fraction>[.,]\d{1,9})?(?<half> ?[ap]m)?(?<space> *)(?<utc>Z|UTC|GMT)?(?<offset>[+-]\d\d?(?::?\d\d)?)?(?<tail> UTC)?(?<comment> \([^()]+\))?$/i;

function inferTimePattern(text: string): string | undefined {
  if (text === '') return '';
  const groups = TIME.exec(text)?.groups;
  if (!groups) return undefined;
  const { gap, hour = '', colon, second, fraction, half, space, utc, offset, tail, comment } = groups;
  if (comment && !(utc && offset)) return undefined;
  const H = half ? (hour[0] === '0' ? 'hh' : 'h') : hour.length === 2 ? 'HH' : 'H';
  const Z = offset?.includes(':') ? 'Z' : (offset?.length ?? 0) > 3 ? 'ZZ' : 'ZZZ';
  return [
    `[${gap}]${H}${colon}mm`,
    second && `${colon}ss`,
    fraction && fraction[0] + 'S'.repeat(fraction.length - 1),
    half?.replace(/[AP]M/i, (mark) => (mark === mark.toLowerCase() ? 'a' : 'A')),
    space,
    utc && `[${utc}]`,
    // Go prints `+0000 UTC`: there the offset belongs to the name.
    offset && (tail && /^\+[0:]+$/.test(offset) ? `[${offset}]` : Z),
    tail && `[${tail}]`,
    comment && ZONE_COMMENT,
  ].join('');
}

/** Seconds or milliseconds since 1970. `2024011009` is rather a day and an hour. */
export const UNIX_TIME: RegExp = /^(?!(?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d[0-2]\d$)[12]\d{9}(?:\d{3})?$/;

const DATE_COMMAND =
  /^[A-Z][a-z]{2} (?:[A-Z][a-z]{2} (?<day>[ \d]?\d)|(?<leadingDay>[ \d]?\d) [A-Z][a-z]{2})(?<year> \d{4})? \d\d:\d\d:\d\d(?<half> [AP]M)?(?: (?<zone>[A-Z]{2,5}|[+-]\d\d(?:\d\d)?))?(?:(?<lastYear> \d{4})(?: (?<lastZone>[A-Z]{2,5}|[+-]\d{4}))?)?$/;

function inferZoneField(zone: string): string {
  if (/^(UTC|GMT)$/.test(zone)) return `[${zone}]`;
  if (/^[+-]/.test(zone)) return zone.length > 3 ? 'ZZ' : 'ZZZ';
  return ZONE_NAME;
}

/** Returns the pattern for the English output of `date` and of git, such as `Wed Jan 10 09:00:00 UTC 2024`. */
function inferDateCommandPattern(text: string): string | undefined {
  const { day, leadingDay, year, half, zone, lastYear, lastZone } = DATE_COMMAND.exec(text)?.groups ?? {};
  if (!year === !lastYear || (zone && lastZone)) return undefined;
  const digits = day ?? leadingDay ?? '';
  const isZeroPadded = digits[0] === '0' || (year !== undefined && digits[0] !== ' ');
  // Git, which puts the zone last, does not pad the day.
  const isUnpadded = digits.length === 1 || (lastZone !== undefined && !/^[0 ]/.test(digits));
  const D = isUnpadded ? 'D' : isZeroPadded ? 'DD' : SPACE_PADDED_DAY;
  const parts = [
    'ddd',
    day ? `MMM ${D}` : `${D} MMM`,
    year && 'YYYY',
    half ? 'hh:mm:ss A' : 'HH:mm:ss',
    zone && inferZoneField(zone),
    lastYear && 'YYYY',
    lastZone && inferZoneField(lastZone),
  ];
  return parts.filter(Boolean).join(' ');
}

/** Works out the pattern in which a date is spelled. Returns undefined if the text is no date. */
export function inferPattern(text: string, order: DayOrder | undefined): string | undefined {
  if (UNIX_TIME.test(text)) return text.length > 10 ? UNIX_MILLISECONDS : UNIX_SECONDS;
  const day =
    inferYearFirst(text) ?? inferYearLast(text, order) ?? inferForeignMonthName(text) ?? inferMonthName(text);
  if (day === 'ambiguous') return day;
  const time = day && inferTimePattern(text.slice(day.text.length));
  return day && time !== undefined ? day.pattern + time : inferDateCommandPattern(text);
}
