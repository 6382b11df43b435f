import { DAY } from '../dates/moment.js';
import { compilePattern, ISO_UTC, isUnixTime } from '../dates/pattern.js';
import { formatDate } from '../dates/write.js';
import type { KeyPath } from '../frontmatter/syntax.js';
import type { DateField } from './field.js';
import type { Role } from './keys.js';
import { type DateFormat, getAcceptedForm, type Profile } from './profile.js';
import type { AcceptedForm } from './traits.js';

const YAML_TIMESTAMP = /^\d{4}-\d\d-\d\d(?:[Tt ]\d\d?:\d\d:\d\d(?:\.\d+)?(?: ?(?:Z|[+-]\d\d(?::\d\d)?))?)?$/;

/** Hugo builds any other spelling, such as `2023-12-8` or one without seconds, as the year 1. */
export const GO_LAYOUT: RegExp =
  /^\d{4}-\d\d-\d\d(?:[T ]\d\d?:\d\d:\d\d(?:\.\d+)?(?:Z| ?[+-]\d\d:?\d\d(?: [A-Z]+)?)?)?$|^(?:[a-z]{3}, )?\d\d [a-z]{3} \d{4}|^[a-z]{3} [a-z]{3} |^\d{10}$/i;

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?Z$/;
const SAMPLE_CLOCK: number = Date.UTC(2020, 0, 1);

export function getDateFormat(field: DateField | undefined): DateFormat | undefined {
  return field?.date && { pattern: field.date.pattern, quote: field.quote };
}

/** Returns the nearest spelling that the site's generator reads as a date. */
function toAcceptedFormat(dateFormat: DateFormat, form: AcceptedForm): DateFormat {
  const { pattern } = dateFormat;
  const { zone, precision } = compilePattern(pattern);
  const sample = formatDate({ clock: SAMPLE_CLOCK, offset: 0, precision, pattern });
  const withTime = zone === 'offset' ? 'YYYY-MM-DD[T]HH:mm:ssZ' : ISO_UTC;
  if (form === 'text')
    return { pattern, quote: dateFormat.quote || (YAML_TIMESTAMP.test(sample) ? '"' : '') };
  if (form === 'text-day') return { pattern: 'YYYY-MM-DD', quote: dateFormat.quote || '"' };
  if (form === 'text-time' || form === 'text-utc') {
    const usual = form === 'text-utc' ? ISO_UTC : withTime;
    return { pattern: ISO_TIME.test(sample) ? pattern : usual, quote: dateFormat.quote || '"' };
  }
  if (form === 'go') {
    const full = zone === 'none' ? 'YYYY-MM-DD[T]HH:mm:ss' : withTime;
    return GO_LAYOUT.test(sample)
      ? dateFormat
      : { ...dateFormat, pattern: precision === DAY ? 'YYYY-MM-DD' : full };
  }
  if (form === 'any' || (zone === 'none' && form !== 'timestamp' && form !== 'unquoted')) return dateFormat;
  if (isUnixTime(pattern) && form !== 'timestamp') return dateFormat;
  if (form === 'zoneless') return { ...dateFormat, pattern: 'YYYY-MM-DD HH:mm:ss' };
  if (YAML_TIMESTAMP.test(sample)) return { pattern, quote: '' };
  return { pattern: precision === DAY ? 'YYYY-MM-DD' : withTime, quote: '' };
}

/**
 * A replaced value keeps its spelling. A new one takes `format`, else the other date's, else that of
 * the neighbours, else the preset's.
 */
export function chooseDateFormat(
  own: DateFormat | undefined,
  other: DateFormat | undefined,
  profile: Profile,
  role: Role,
  key?: KeyPath,
): DateFormat {
  const model = own ?? other ?? (profile.format ? undefined : profile.conventions?.getDateFormat(role));
  const pattern = profile.format ?? model?.pattern ?? profile.presetFormat ?? ISO_UTC;
  return toAcceptedFormat(own ?? { pattern, quote: model?.quote ?? '' }, getAcceptedForm(profile, role, key));
}
