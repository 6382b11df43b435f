import { getOrCompute, memoize } from '../../util/cache.js';
import type { KeyPath } from '../frontmatter/syntax.js';

export type Role = 'published' | 'modified';
export const ROLES: readonly Role[] = ['published', 'modified'];

export function isDefaultKey(key: KeyPath | undefined): boolean {
  return key?.length === 1 && (key[0] === 'pubDatetime' || key[0] === 'modDatetime');
}

/** The names that people give the two dates, without regard to case, `_`, `-` and spaces. The plainest come first. */
const NAMES: Record<Role, readonly RegExp[]> = {
  published: [
    /^pubdatetime$/,
    /^date$/,
    /^(pub|publish|published|publication|post|posted)(date(time)?|time|at|on)$|^published$|^datepublished$/,
    /^(created|creation)(date|time|at|on)?$|^create(date|time|at)$|^datecreated$/,
  ],
  modified: [
    /^moddatetime$/,
    /^(last)?(mod|modify|modified|updated?|edited|revised|changed)(date(time)?|time|at|on)?$(?<!^mod|^modify|^changed)|^date(modified|updated)$|^revisiondate$/,
  ],
};

/** The maps that hold a date: `date.created`, and those in which themes keep what the generator does not know. */
const PARENTS: Record<Role, RegExp> = {
  published: /^dates?$/,
  modified: /^(dates?|extra|params|meta|seo|sitemap)$/,
};

const ranks: Record<Role, Map<string, number>> = { published: new Map(), modified: new Map() };

/** Returns a key's name without regard to case, `_`, `-` and spaces. */
export function normalizeKeyName(name: string): string {
  return name.toLowerCase().replace(/[ _-]/g, '');
}

/** Returns how plain a name a key is for a date: lower is plainer. Returns undefined if it is no such name. */
export function rankKey(key: KeyPath, role: Role): number | undefined {
  const [first = '', second] = key;
  const isOwnMap = second === 'date' && role === 'modified';
  if (key.length > 2 || (second !== undefined && !isOwnMap && !PARENTS[role].test(first))) return undefined;
  const name = isOwnMap ? first : (second ?? first);
  const rank = getOrCompute(ranks[role], name, () =>
    NAMES[role].findIndex((each) => each.test(normalizeKeyName(name))),
  );
  if (rank < 0) return undefined;
  // Any key at the top is plainer than one in a map.
  return second === undefined ? rank : rank + NAMES[role].length;
}

/** Whether a key at the top level is a date's, or is a map that may hold one. */
export const mayHoldDate: (name: string) => boolean = memoize((name) =>
  ROLES.some((role) => rankKey([name], role) !== undefined || PARENTS[role].test(name)),
);

/** Returns whether a key speaks of publishing, and not of the making of a page. */
export function namesPublication(key: KeyPath): boolean {
  return !isDefaultKey(key) && rankKey(key, 'published') !== undefined && /pub|post/i.test(key.join());
}

/** Returns whether a key may hold a list of modified dates, as `updated` and `edits` do. */
export function mayListModified(key: KeyPath): boolean {
  return rankKey(key, 'modified') !== undefined || /^(updates|edits|revisions)$/.test(key.join());
}

/** Returns whether a value is a date or is meant to become one. `published: true` and `updated: by Ann` are neither. */
export function isDateLike(text: string): boolean {
  return text === '' || (text.length <= 80 && /(?<!\d)[12]\d{3}|^TODO$/.test(text));
}

const PARTNERS: readonly [RegExp, string][] = [
  [/^pubDatetime$/, 'modDatetime'],
  [/^(pub|publish|published|publication|post)Date$/, 'updatedDate'],
  [/^(?:publish|publication|post|creation)([_-])date$/, 'updated$1date'],
  [/^(?:published|created|posted)([_-]?(?:at|on|At|On))$/, 'updated$1'],
  [/^(date[ _-])(?:created|published)$/, '$1modified'],
  [/^date(?:Created|Published)$/, 'dateModified'],
  [/^create(d?[_-]?(?:time|Time|date|Date))$/, 'update$1'],
  [/^created$/, 'modified'],
];

/** Returns the modified key that usually goes with a published key, else the `fallback`. */
export function getPartnerKey(published: KeyPath, fallback: string): KeyPath {
  const name = published.at(-1) ?? '';
  const [pattern, partner] = PARTNERS.find(([each]) => each.test(name)) ?? [/.*/s, fallback];
  return published.length > 1 ? [...published.slice(0, -1), 'updated'] : [name.replace(pattern, partner)];
}
