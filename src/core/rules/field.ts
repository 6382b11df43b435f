import { findEvidentOrder, needsOrder } from '../dates/infer.js';
import { compareDates, type WrittenDate } from '../dates/moment.js';
import { type DateReading, getDayOrder, parseDate, tryParseDate } from '../dates/parse.js';
import {
  type Block,
  type Data,
  type Entry,
  findEntry,
  getValue,
  isPlainObject,
  isRepeated,
  isSameKeyPath,
  type KeyPath,
} from '../frontmatter/syntax.js';
import {
  isDateLike,
  isDefaultKey,
  mayListModified,
  namesPublication,
  ROLES,
  type Role,
  rankKey,
} from './keys.js';
import { adjustForQuote, type DefaultKey, getKeyOrigin, isKeyUndecided, type Profile } from './profile.js';

/** One of a post's two dates, set or not. */
export interface DateField extends DefaultKey {
  /** Whether the key stands in the frontmatter, with or without a value. */
  present: boolean;
  /** The value without its quotes; `''` where it is unset. */
  text: string;
  quote: string;
  /** A `list` of dates is its author's own record of the edits. */
  state: 'unset' | 'date' | 'list' | 'other' | 'impossible' | 'ambiguous';
  date?: WrittenDate;
}

/** Returns a key as this post writes it, which under Hugo may be in another letter case. */
export function matchKeyCase(data: Data, key: KeyPath, profile: Profile): KeyPath {
  if (!profile.caselessKeys) return key;
  const own: string[] = [];
  for (const name of key) {
    const parent = getValue(data, own);
    const names = isPlainObject(parent) ? Object.keys(parent) : [];
    own.push(names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? name);
  }
  return own;
}

function isUnset(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === 'string' && value.trim() === '');
}

function isListOfDates(value: unknown): boolean {
  return Array.isArray(value) && /[12]\d{3}/.test(JSON.stringify(value[0] ?? ''));
}

/** Returns those of the profile's keys for a date that the post has. */
function findKnownKeys({ data }: Block, role: Role, profile: Profile): KeyPath[] {
  const candidates = profile[role];
  return candidates
    .map((key) => matchKeyCase(data, key, profile))
    .filter((key) => {
      const value = getValue(data, key);
      // Hugo's `published` may be a draft mark, and MkDocs' `date` the map around `date.created`.
      if (typeof value === 'boolean')
        return !profile.drafts.some(([mark]) => mark === key.join('.').toLowerCase());
      if (!isPlainObject(value)) return value !== undefined;
      const holdsDates = Object.keys(value).some((inner) =>
        ROLES.some((each) => rankKey([...key, inner], each)),
      );
      return !holdsDates && !candidates.some((other) => isSameKeyPath(other.slice(0, -1), key));
    });
}

/** Returns the post's other keys that do the same job, the plainest first. */
function findSimilarKeys({ data, entries }: Block, role: Role, profile: Profile): KeyPath[] {
  // An empty `last_update:` is the start of `last_update.date`, and no key of its own.
  const taken = [
    ...profile[role === 'published' ? 'modified' : 'published'],
    ...profile[role].map((key) => key.slice(0, -1)),
    ...(profile.reviewed ?? []),
  ];
  const getRank = ({ path }: Entry): number => rankKey(path, role) ?? -1;
  return entries
    .filter(
      (entry) =>
        getRank(entry) >= 0 &&
        entry.text !== undefined &&
        !taken.some((key) => isSameKeyPath(key, entry.path)),
    )
    .filter(({ path }) => !(profile.citesOtherWorks && namesPublication(path)))
    .filter(({ path, text = '' }) => isUnset(getValue(data, path)) || isDateLike(text))
    .sort((a, b) => getRank(a) - getRank(b))
    .map(({ path }) => path);
}

function getFirstString(list: unknown): string {
  const [first] = [list].flat();
  return typeof first === 'string' ? first : '';
}

function findListKey({ data, entries }: Block): KeyPath | undefined {
  const lists = entries.filter(({ path, text }) => text === undefined && mayListModified(path));
  // A list under `edits` may hold notes, which only mention dates.
  const holdsDates = ({ path }: Entry): boolean => {
    const value = getValue(data, path);
    return (
      isListOfDates(value) &&
      (rankKey(path, 'modified') !== undefined || tryParseDate(getFirstString(value)) !== undefined)
    );
  };
  return lists.find(holdsDates)?.path;
}

/**
 * Returns the key that the post has for a date, else the one that it would get. The site's own wins over a
 * look-alike, even empty.
 */
function chooseKey(
  block: Block,
  role: Role,
  profile: Profile,
  published?: DefaultKey,
): DefaultKey | undefined {
  const isSet = (key: KeyPath): boolean => !isUnset(getValue(block.data, key));
  const open = isKeyUndecided(profile, role);
  const known = findKnownKeys(block, role, profile);
  const others = open && known.length === 0 ? findSimilarKeys(block, role, profile) : [];
  const sites = others.length > 1 ? profile.conventions?.getKey(role, published)?.key : undefined;
  const keys = [...known, ...others];
  const list = open && role === 'modified' ? findListKey(block) : undefined;
  const key = others.find((each) => isSameKeyPath(each, sites ?? [])) ?? keys.find(isSet) ?? keys[0] ?? list;
  if (key) return { key, origin: open ? 'post' : getKeyOrigin(profile, role), addable: true };
  if (profile.conventions) return profile.conventions.getKey(role, published);
  const [usual] = profile[role];
  return usual && { key: usual, origin: getKeyOrigin(profile, role), addable: true };
}

function readField(block: Block, { key, origin, addable, optional, isOnlyDate }: DefaultKey): DateField {
  const value = getValue(block.data, key);
  if (isUnset(value))
    return {
      key,
      origin,
      addable,
      optional,
      isOnlyDate,
      present: value !== undefined,
      text: '',
      quote: '',
      state: 'unset',
    };
  const entry = findEntry(block, key);
  const source = entry ? block.source.slice(entry.valueStart, entry.valueEnd) : '';
  const text = entry?.text ?? (typeof value === 'object' ? source : String(value).trim());
  return {
    key,
    origin,
    addable,
    present: true,
    text,
    quote: /^["']/.exec(source)?.[0] ?? '',
    state: isListOfDates(value) && mayListModified(key) && !isDefaultKey(key) ? 'list' : 'other',
  };
}

/**
 * Reads a value as the site does. The order of day and month comes from `format`, else from the post's
 * `other` date, else from the pages beside it, else from the generator.
 */
export function readValue(
  { text, quote }: Pick<DateField, 'text' | 'quote'>,
  other: DateField | undefined,
  path: string,
  profile: Profile,
): DateReading {
  const hints = adjustForQuote(profile, quote);
  if (!needsOrder(text) || getDayOrder(profile.format)) return parseDate(text, hints);
  const evident = findEvidentOrder(text);
  if (evident && evident === (profile.dayOrder ?? evident)) return parseDate(text, hints);
  const dayOrder =
    findEvidentOrder(other?.text ?? '') ?? profile.findNeighbourDayOrder?.(path) ?? profile.dayOrder;
  return parseDate(text, { ...hints, dayOrder });
}

function setReading(field: DateField | undefined, read: (field: DateField) => DateReading): void {
  if (field?.state !== 'other') return;
  const reading = read(field);
  if (typeof reading === 'string') field.state = reading;
  else Object.assign(field, { state: 'date', date: reading });
}

/** A date is undefined where the post has no such date and gets none. */
export function readFields(
  path: string,
  block: Block,
  profile: Profile,
): Record<Role, DateField | undefined> {
  const publishedKey = profile.keepsOnlyModified ? undefined : chooseKey(block, 'published', profile);
  const [published, modified] = [publishedKey, chooseKey(block, 'modified', profile, publishedKey)].map(
    // The review date is never written, even under a key that looks like one of these.
    (chosen) =>
      chosen && !isSameKeyPath(chosen.key, profile.reviewed?.[0] ?? [])
        ? readField(block, chosen)
        : undefined,
  );
  setReading(published, (field) => readValue(field, modified, path, profile));
  setReading(modified, (field) => readValue(field, published, path, profile));
  return { published, modified };
}

/** Returns the post's other modified keys that show the same date. They move with it. */
export function findTwinKeys(block: Block, modified: DateField | undefined, profile: Profile): DateField[] {
  const date = modified?.date;
  if (!date) return [];
  const isTwin = ({ path }: Entry): boolean =>
    rankKey(path, 'modified') !== undefined &&
    ![modified.key, ...profile.published, ...(profile.reviewed ?? [])].some((key) =>
      isSameKeyPath(key, path),
    ) &&
    !isRepeated(block, path);
  const fields = block.entries.filter(isTwin).map(({ path }) => readField(block, { ...modified, key: path }));
  const dayOrder = getDayOrder(date.pattern) ?? profile.dayOrder;
  for (const field of fields)
    setReading(field, ({ text, quote }) => parseDate(text, { ...adjustForQuote(profile, quote), dayOrder }));
  return fields.filter((field) => field.date && compareDates(field.date, date, profile) === 0);
}

/** Returns whether the field is unset and may be filled. */
export function isFillable(field: DateField | undefined, profile: Profile): boolean {
  return field?.state === 'unset' && (field.present || (field.addable && profile.insert !== false));
}

export function formatKey(field: Pick<DateField, 'key'>): string {
  return field.key.join('.');
}
