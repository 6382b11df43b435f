import { DAY, MINUTE, SECOND } from './moment.js';

// Date patterns are our own. A date library could not keep every spelling that posts have, so it broke released behaviour.

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAYS: readonly string[] = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(
  ' ',
);

export const ISO_UTC = 'YYYY-MM-DD[T]HH:mm:ss[Z]';

/** One piece of a date pattern: a field such as `MM`, or literal text. */
export interface Token {
  text: string;
  literal: boolean;
}

export interface Pattern {
  tokens: Token[];
  /** The smallest unit that the pattern writes, in milliseconds. */
  precision: number;
  zone: 'utc' | 'offset' | 'none';
  /** Without quotes, YAML takes it for a time, and it names no zone. */
  isBareTime: boolean;
  /** Letters that are neither a field nor in brackets. */
  stray: string[];
}

/** Fields that programs write, and that are kept where a post has them. `format` cannot name them. */
export const UNIX_SECONDS = '%s';
export const UNIX_MILLISECONDS = '%Q';
export const SPACE_PADDED_DAY = '%e';
export const ZONE_NAME = '%n';
/** What JavaScript puts after the offset, such as ` (Central European Standard Time)`. */
export const ZONE_COMMENT = '%c';

/** The field `%<Januar>` is a month in the language of that example. Returns the example. */
export function getMonthExample(field: string): string | undefined {
  return /%<([^>]+)>/.exec(field)?.[1];
}

export function isUnixTime(pattern: string): boolean {
  return pattern === UNIX_SECONDS || pattern === UNIX_MILLISECONDS;
}

const PIECE =
  /\[([^[\]]*)\]|(%[sQenc]|%<[^>]+>|YYYY|MMMM|MMM|MM|M|DD|Do|D|dddd|ddd|HH|H|hh|h|mm|ss|S{1,9}|A|a|ZZZ|ZZ|Z)|([\s\S])/g;
const BARE_TIME = /^YYYY-MM?-DD?\[?(?:T| +)\]?HH?:mm:ss(?:\.S+)?$/;
const compiled = new Map<string, Pattern>();

export function compilePattern(source: string): Pattern {
  const known = compiled.get(source);
  if (known) return known;
  const tokens: Token[] = [];
  const stray: string[] = [];
  for (const [, bracketed, field, other = ''] of source.matchAll(PIECE)) {
    tokens.push({ text: field ?? bracketed ?? other, literal: field === undefined });
    if (/[A-SU-Za-z]/.test(other)) stray.push(other);
    if (field?.startsWith('%')) stray.push(field.slice(1));
  }
  const has = (field: RegExp): boolean => tokens.some((token) => !token.literal && field.test(token.text));
  const timed = has(/^[Hh]/);
  const namesUtc = tokens.some((token) => token.literal && /^(Z|UTC|GMT)$/i.test(token.text.trim()));
  const utc = (timed && namesUtc) || has(/^%[sQn]/);
  const pattern: Pattern = {
    tokens,
    stray,
    // Git counts in seconds, so a fraction adds no precision that could be compared.
    precision: has(/^(ss|%s|%Q)/) ? SECOND : has(/^mm/) ? MINUTE : timed ? 60 * MINUTE : DAY,
    zone: timed && has(/^Z/) ? 'offset' : utc ? 'utc' : 'none',
    isBareTime: BARE_TIME.test(source),
  };
  compiled.set(source, pattern);
  return pattern;
}

/** Returns why a `format` setting cannot be used, if it cannot. */
export function findPatternFault(source: string): string | undefined {
  const { tokens, stray } = compilePattern(source);
  if (stray.length > 0) {
    return `"${stray[0]}" is not a field; use YYYY, MM, DD, HH, mm, ss and Z, and put other letters in [brackets]`;
  }
  const fields = tokens.filter((token) => !token.literal).map((token) => token.text[0]);
  if (!['Y', 'M', 'D'].every((field) => fields.includes(field))) return 'it needs a year, a month and a day';
  if (tokens.length > 40) return 'it is too long';
  if (/["'\\\p{Cc}]/u.test(source)) return 'it holds a quote, a backslash or a control character';
  return undefined;
}
