import { DAY, MINUTE, SECOND } from './moment.js';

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
  /** Letters that are neither a field nor in brackets. */
  stray: string[];
}

const PIECE =
  /\[([^[\]]*)\]|(YYYY|MMMM|MMM|MM|M|DD|Do|D|dddd|ddd|HH|H|hh|h|mm|ss|S{1,9}|A|a|ZZZ|ZZ|Z)|([\s\S])/g;
const compiled = new Map<string, Pattern>();

export function compilePattern(source: string): Pattern {
  const known = compiled.get(source);
  if (known) return known;
  const tokens: Token[] = [];
  const stray: string[] = [];
  for (const [, bracketed, field, other = ''] of source.matchAll(PIECE)) {
    tokens.push({ text: field ?? bracketed ?? other, literal: field === undefined });
    if (/[A-SU-Za-z]/.test(other)) stray.push(other);
  }
  const has = (field: RegExp): boolean => tokens.some((token) => !token.literal && field.test(token.text));
  const timed = has(/^[Hh]/);
  const utc = timed && tokens.some((token) => token.literal && /^(Z|UTC|GMT)$/i.test(token.text.trim()));
  const pattern: Pattern = {
    tokens,
    stray,
    // Git counts in seconds, so a fraction adds no precision that could be compared.
    precision: has(/^ss/) ? SECOND : has(/^mm/) ? MINUTE : timed ? 60 * MINUTE : DAY,
    zone: timed && has(/^Z/) ? 'offset' : utc ? 'utc' : 'none',
  };
  compiled.set(source, pattern);
  return pattern;
}

/** Why a `format` setting cannot be used, if it cannot. */
export function patternFault(source: string): string | undefined {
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
