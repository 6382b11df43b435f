import { getOrCompute } from '../../util/cache.js';
import { type DayOrder, inferPattern } from './infer.js';
import { SECOND, type WrittenDate } from './moment.js';
import { parseMonthName } from './month-names.js';
import {
  compilePattern,
  getMonthExample,
  isUnixTime,
  MONTHS,
  SPACE_PADDED_DAY,
  type Token,
  ZONE_COMMENT,
  ZONE_NAME,
} from './pattern.js';
import { parseOffset } from './zones.js';

/** No date is longer, and the bound keeps every pattern here away from megabyte lines. */
const LONGEST_DATE = 80;

export interface DateHints {
  format?: string | undefined;
  dayOrder?: DayOrder | undefined;
  bareTimesAreUtc?: boolean | undefined;
}

/** `other` is text that does not look like a date; `impossible` looks like one (`2026-02-31`). */
export type DateReading = WrittenDate | 'other' | 'impossible' | 'ambiguous';

function toRegExpSource({ text, literal }: Token): string {
  if (literal) return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  if (text === SPACE_PADDED_DAY) return ' ?(\\d\\d?)';
  if (text === ZONE_NAME) return '([a-z]{2,5})';
  if (text === ZONE_COMMENT) return '( \\([^()]+\\))';
  if (getMonthExample(text)) return '([^\\s\\d.,]+)';
  if (text === 'YYYY') return '(\\d{4})';
  if (text === 'Do') return '(\\d\\d?)(?:st|nd|rd|th)';
  if (/^(MMM|ddd)/.test(text)) return '([a-z]{3,9})';
  if (/^[Aa]/.test(text)) return '([ap])m';
  if (text[0] === 'S') return '(\\d{1,9})';
  if (text[0] === 'Z') return '(Z|[+-]\\d\\d?(?::?\\d\\d)?)';
  return text.length === 2 ? '(\\d\\d)' : '(\\d\\d?)';
}

const matchers = new Map<string, RegExp>();

/** Returns the text of each field of a pattern, by the field's first letter, or by all of one that starts with `%`. */
function matchFields(text: string, pattern: string): Record<string, string> | undefined {
  const { tokens } = compilePattern(pattern);
  const matcher = matchers.get(pattern) ?? new RegExp(`^${tokens.map(toRegExpSource).join('')}$`, 'i');
  matchers.set(pattern, matcher);
  const match = matcher.exec(text);
  if (!match) return undefined;
  const fields: Record<string, string> = {};
  let group = 1;
  for (const token of tokens) {
    if (!token.literal)
      fields[token.text[0] === '%' ? token.text : token.text.charAt(0)] = match[group++] ?? '';
  }
  return fields;
}

function parseMonth(text: string): number {
  if (/^\d/.test(text)) return Number(text);
  return MONTHS.findIndex((name) => name.toLowerCase().startsWith(text.toLowerCase())) + 1;
}

function parseInPattern(text: string, pattern: string): DateReading {
  if (isUnixTime(pattern))
    return { clock: Number(text.slice(0, 10)) * SECOND, offset: 0, precision: SECOND, pattern };
  const fields = matchFields(text, pattern);
  if (!fields) return 'other';
  const getNumber = (letter: string): number => Number(fields[letter] ?? 0);
  const afternoon = (fields.A ?? fields.a)?.toLowerCase() === 'p';
  const hour = fields.h ? (getNumber('h') % 12) + (afternoon ? 12 : 0) : getNumber('H');
  const example = getMonthExample(pattern);
  const month = example ? parseMonthName(fields[`%<${example}>`] ?? '') : parseMonth(fields.M ?? '');
  const { zone, precision } = compilePattern(pattern);
  // A name such as CST stands for several zones, so it is taken for the writer's own.
  const offset = zone === 'none' || fields[ZONE_NAME] ? undefined : parseOffset(fields.Z ?? 'Z');
  const clock = new Date(0);
  clock.setUTCFullYear(getNumber('Y'), month - 1, getNumber('D') || getNumber(SPACE_PADDED_DAY));
  const possible =
    clock.getUTCMonth() === month - 1 &&
    hour < 24 &&
    getNumber('h') <= 12 &&
    getNumber('m') < 60 &&
    getNumber('s') <= 60 &&
    Math.abs(offset ?? 0) < 24 * 60;
  if (!possible) return 'impossible';
  return { clock: clock.setUTCHours(hour, getNumber('m'), getNumber('s')), offset, precision, pattern };
}

export function getDayOrder(format: string | undefined): DayOrder | undefined {
  const first = format && compilePattern(format).tokens.find((token) => !token.literal)?.text;
  if (first === 'D' || first === 'DD') return 'day-first';
  return first === 'M' || first === 'MM' ? 'month-first' : undefined;
}

function read(text: string, hints: DateHints): DateReading {
  const pattern = inferPattern(text, getDayOrder(hints.format) ?? hints.dayOrder);
  const formatted = hints.format ? parseInPattern(text, hints.format) : 'other';
  const inferred = pattern === 'ambiguous' ? pattern : pattern ? parseInPattern(text, pattern) : 'other';
  if (typeof formatted === 'string') return formatted === 'other' ? inferred : formatted;
  // A format also matches its near relatives (`Z` for `+00:00`), and those keep their own spelling.
  const relative = typeof inferred !== 'string' && inferred.clock === formatted.clock && /[:T]/.test(text);
  return relative ? inferred : formatted;
}

/** A post's dates are read again with each of its versions, and many posts get the same new one. */
const recent = new Map<string, DateReading>();

/** Reads a date together with its spelling. */
export function parseDate(text: string, hints: DateHints = {}): DateReading {
  if (text.length > LONGEST_DATE) return 'other';
  if (recent.size >= 512) recent.clear();
  const date = getOrCompute(recent, `${hints.format}\n${hints.dayOrder}\n${text}`, () => read(text, hints));
  const isUtc = hints.bareTimesAreUtc && typeof date !== 'string' && compilePattern(date.pattern).isBareTime;
  return isUtc ? { ...date, offset: 0 } : date;
}

/** Parses a date, and returns undefined if the text is none. */
export function tryParseDate(text: string, hints: DateHints = {}): WrittenDate | undefined {
  const reading = parseDate(text, hints);
  return typeof reading === 'string' ? undefined : reading;
}
