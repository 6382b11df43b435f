import { DAY } from '../dates/moment.js';
import { compilePattern, ISO_UTC } from '../dates/pattern.js';
import { writeDate } from '../dates/write.js';
import type { DateField } from './post.js';
import type { Profile } from './profile.js';

export interface Spelling {
  pattern: string;
  quote: string;
}

const YAML_TIMESTAMP = /^\d{4}-\d\d-\d\d(?:[Tt ]\d\d?:\d\d:\d\d(?:\.\d+)?(?: ?(?:Z|[+-]\d\d(?::\d\d)?))?)?$/;

export function spellingOf(field: DateField | undefined): Spelling | undefined {
  return field?.date && { pattern: field.date.pattern, quote: field.quote };
}

/** The nearest spelling that the site's generator reads as a date. */
function accepted(spelling: Spelling, profile: Profile): Spelling {
  const { zone, precision } = compilePattern(spelling.pattern);
  if (!profile.accepts || (zone === 'none' && profile.accepts !== 'timestamp')) return spelling;
  if (profile.accepts === 'zoneless') return { ...spelling, pattern: 'YYYY-MM-DD HH:mm:ss' };
  const sample = writeDate({ clock: 0, offset: 0, precision, pattern: spelling.pattern });
  if (YAML_TIMESTAMP.test(sample)) return { pattern: spelling.pattern, quote: '' };
  return {
    pattern: precision === DAY ? 'YYYY-MM-DD' : zone === 'offset' ? 'YYYY-MM-DD[T]HH:mm:ssZ' : ISO_UTC,
    quote: '',
  };
}

/** A replaced value keeps its spelling. A new one takes `format`, else the other date's, else the preset's. */
export function chooseSpelling(
  own: Spelling | undefined,
  other: Spelling | undefined,
  profile: Profile,
): Spelling {
  const pattern = profile.format ?? other?.pattern ?? profile.presetFormat ?? ISO_UTC;
  return accepted(own ?? { pattern, quote: other?.quote ?? '' }, profile);
}
