import type { KeyPath } from '../frontmatter/syntax.js';
import { remembered } from '../remembered.js';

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
    /^(pub|publish|published|publication|post|posted)(date(time)?|at|on)$|^published$|^datepublished$/,
    /^(created|creation)(date|at|on)?$|^datecreated$/,
  ],
  modified: [
    /^moddatetime$/,
    /^(last)?(mod|modified|updated?|edited|revised|changed)(date(time)?|at|on)?$(?<!^mod|^changed)|^date(modified|updated)$|^revisiondate$/,
  ],
};

/** Maps in which themes keep a date that the generator itself does not know. */
const PARENTS = /^(extra|params|meta|seo)$/;

const ranks: Record<Role, Map<string, number>> = { published: new Map(), modified: new Map() };

/** How plain a name a key is for a date: lower is plainer. Undefined where it is no such name. */
export function rankOf(key: KeyPath, role: Role): number | undefined {
  const [first = '', second] = key;
  if (key.length > 2 || (second !== undefined && (role === 'published' || !PARENTS.test(first))))
    return undefined;
  const rank = remembered(ranks[role], second ?? first, () => {
    const name = (second ?? first).toLowerCase().replace(/[ _-]/g, '');
    return NAMES[role].findIndex((pattern) => pattern.test(name));
  });
  if (rank < 0) return undefined;
  // Any key at the top is plainer than one in a map.
  return second === undefined ? rank : rank + NAMES[role].length;
}

/** Whether a value is a date or is meant to become one. `published: true` and `updated: by Ann` are neither. */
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
  [/^created$/, 'modified'],
];

/** The modified key that usually goes with a published key, else the `fallback`. */
export function partnerOf(published: KeyPath, fallback: string): KeyPath {
  const name = published.at(-1) ?? '';
  const [pattern, partner] = PARTNERS.find(([each]) => each.test(name)) ?? [/.*/s, fallback];
  return [name.replace(pattern, partner)];
}
