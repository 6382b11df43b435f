import { parseDuration, parseInterval } from '../../core/dates/duration.js';
import { toEpochMs } from '../../core/dates/moment.js';
import { tryParseDate } from '../../core/dates/parse.js';
import { findPatternFault } from '../../core/dates/pattern.js';
import { getZoneOffset } from '../../core/dates/zones.js';
import { parseJson } from '../../core/frontmatter/json.js';
import { getLineNumber } from '../../core/frontmatter/lines.js';
import { isPlainObject, SyntaxFault } from '../../core/frontmatter/syntax.js';
import type { Folder } from '../../io/disk/folder.js';
import { FrontdateError } from '../../util/errors.js';
import type { PresetName } from '../generators/index.js';
import { findViolation, type Violation } from './validate.js';

export const SETTINGS_FILE = 'frontdate.config.json';

export type KeySetting = string | string[] | false;

/** The settings that may differ from one part of a site to another. */
export interface PostSettings {
  preset?: PresetName;
  include?: string | string[];
  exclude?: string | string[];
  published?: KeySetting;
  modified?: KeySetting;
  format?: string;
  timezone?: string;
  edits?: 'auto' | 'wording' | 'major' | 'any';
  gracePeriod?: string;
  onAdd?: 'keep' | 'overwrite';
  insert?: boolean | 'block';
  draft?: Record<string, FieldValue>;
  reviewed?: KeySetting;
  reviewEvery?: string;
  ignoreKeys?: string[];
  ignoreBefore?: string;
}

export type FieldValue = string | string[] | boolean;

export interface Field {
  type?: 'text' | 'list' | 'boolean' | 'choice';
  required?: boolean;
  default?: FieldValue;
  pattern?: string;
  choices?: string[];
}

export interface ContentType {
  folder?: string;
  fileName?: string;
  template?: string;
  fields?: Record<string, Field>;
}

export interface Settings extends PostSettings {
  overrides?: PostSettings[];
  types?: Record<string, ContentType>;
}

export function toArray(globs: string | string[] | undefined): string[] {
  return globs === undefined ? [] : [globs].flat();
}

/**
 * Returns `ignoreBefore` in milliseconds. Without a zone it is read in `timezone`, else in UTC, so that every
 * machine agrees.
 */
export function parseIgnoreBefore({ ignoreBefore = '', timezone }: PostSettings): number | undefined {
  const date = tryParseDate(ignoreBefore);
  return date && toEpochMs(date, { timezone });
}

function doesThrow(attempt: () => unknown): boolean {
  try {
    attempt();
    return false;
  } catch {
    return true;
  }
}

/** Finds the faults that the JSON schema cannot describe. */
function* findViolationsInPart(part: PostSettings, path: string[]): Generator<Violation> {
  const { format, timezone, published, modified, reviewed, reviewEvery, gracePeriod, ignoreBefore } = part;
  const fault = format && findPatternFault(format);
  if (fault) yield { path: [...path, 'format'], message: `cannot be used: ${fault}.` };
  if (timezone && doesThrow(() => getZoneOffset(timezone, 0))) {
    yield { path: [...path, 'timezone'], message: 'must be an IANA zone such as "Europe/Berlin".' };
  }
  if (published && String(published) === String(modified)) {
    yield {
      path: [...path, 'modified'],
      message: 'names the same key as "published". Set one of the two to false.',
    };
  }
  if (reviewed && [published, modified].map(String).includes(String(reviewed))) {
    yield {
      path: [...path, 'reviewed'],
      message: 'names a key that frontdate writes. Give it a key of its own.',
    };
  }
  if (reviewEvery && !parseInterval(reviewEvery)) {
    yield {
      path: [...path, 'reviewEvery'],
      message: 'must be a length of time such as "90d", "6mo" or "1y".',
    };
  }
  if (gracePeriod && (gracePeriod.startsWith('-') || doesThrow(() => parseDuration(gracePeriod, '')))) {
    yield {
      path: [...path, 'gracePeriod'],
      message: 'must be a length of time such as "30m", "2h" or "1d".',
    };
  }
  if (ignoreBefore && parseIgnoreBefore({ ignoreBefore }) === undefined) {
    yield {
      path: [...path, 'ignoreBefore'],
      message: 'must be a day or a time, such as "2026-01-31" or "2026-01-31T09:30:00Z".',
    };
  }
  for (const key of ['include', 'exclude'] as const) {
    if (toArray(part[key]).some((glob) => /(^|\/)\.\.(\/|$)/.test(glob) || glob.length > 1000)) {
      yield {
        path: [...path, key],
        message:
          'must stay below the folder of the settings, in under 1000 characters. Move the settings up.',
      };
    }
  }
}

function* findViolations(settings: Settings): Generator<Violation> {
  yield* findViolationsInPart(settings, []);
  for (const [index, part] of (settings.overrides ?? []).entries())
    yield* findViolationsInPart(part, ['overrides', String(index)]);
  for (const [name, type] of Object.entries(settings.types ?? {})) {
    for (const [key, { type: kind, choices, pattern }] of Object.entries(type.fields ?? {})) {
      const path = ['types', name, 'fields', key];
      if (kind === 'choice' && !choices?.length) yield { path, message: 'needs "choices".' };
      if (pattern && doesThrow(() => new RegExp(pattern, 'u')))
        yield { path: [...path, 'pattern'], message: 'is not a regular expression.' };
    }
  }
}

function parse(file: string, text: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    throw new FrontdateError(
      `${file}:${getLineNumber(text, error.offset)}: not valid JSON: ${error.message}. Settings take no comments and no trailing commas.`,
      { cause: error },
    );
  }
}

function validateSettings(file: string, text: string, value: unknown, prefix: string[]): Settings {
  const violation: Violation | undefined =
    findViolation(value) ?? findViolations(value as Settings).next().value;
  if (!violation) return value as Settings;
  const path = [...prefix, ...violation.path];
  const offset = path.reduce((from, key) => Math.max(from, text.indexOf(JSON.stringify(key), from)), 0);
  const name = path.length > 0 ? `"${path.join('.')}"` : 'the file';
  throw new FrontdateError(`${file}:${getLineNumber(text, offset)}: ${name} ${violation.message}`);
}

/** Returns the settings in a folder: its `frontdate.config.json`, else the `frontdate` key of its package.json. */
export function readSettings(folder: Folder): Settings | undefined {
  if (folder.has(SETTINGS_FILE)) {
    const file = folder.prefix + SETTINGS_FILE;
    const text = folder.read(SETTINGS_FILE);
    if (text === undefined)
      throw new FrontdateError(`${file}: the settings must be a regular file of at most 1 MiB.`);
    return validateSettings(file, text, text.trim() === '' ? {} : parse(file, text), []);
  }
  const text = folder.read('package.json');
  if (!text || !/"frontdate"\s*:\s*[^"\s]/.test(text)) return undefined;
  const file = `${folder.prefix}package.json`;
  const manifest = parse(file, text);
  return isPlainObject(manifest) && manifest.frontdate !== undefined
    ? validateSettings(file, text, manifest.frontdate, ['frontdate'])
    : undefined;
}
