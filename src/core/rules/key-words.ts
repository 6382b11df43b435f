// Knows a date's key by the words in its name. Unlike the names in `keys.ts`, such a key is only written once
// `init` has put it in the settings, so that an upgrade alone rewrites nothing.

import type { KeyPath } from '../frontmatter/syntax.js';
import type { Role } from './keys.js';
import { ROLES } from './keys.js';

const ROLE_WORDS: Record<Role, RegExp> = {
  published: /^(pub|publish|published|publication|posted|created?|creation|written)$/,
  modified: /^(last)?(mod|modify|modified|modification|updated?|edit|edited|revised|revision|changed?)$/,
};
const TIME_WORD = /^(dates?|day|time|datetime|timestamp|ts|at|on)$/;
const PAGE_WORD = /^(page|post|article|content|doc|document|entry|note)$/;
const OTHER_WORD =
  /^(last|latest|first|originally|original|of|meta|metadata|extra|params|seo|info|data|sitemap)$/;

/** Splits `lastContentUpdated` and `last_content_updated` into the same words. */
function splitWords(name: string): string[] {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[\s._-]+/)
    .filter(Boolean);
}

function findRoleOfWord(word: string): Role | undefined {
  return ROLES.find((role) => ROLE_WORDS[role].test(word));
}

function isAboutPage(word: string): boolean {
  return [TIME_WORD, PAGE_WORD, OTHER_WORD].some((kind) => kind.test(word)) || Boolean(findRoleOfWord(word));
}

/**
 * Returns which of the page's dates a key holds. `event.date` and `registrationDate` hold neither, because they name
 * something else. `source.last_updated` is `unclear`: it is a modified date, but perhaps not the page's.
 */
export function guessRole(key: KeyPath): Role | 'unclear' | undefined {
  const own = splitWords(key.at(-1) ?? '');
  const all = key.flatMap(splitWords);
  const roles = new Set(all.flatMap((word) => findRoleOfWord(word) ?? []));
  const [role] = roles;
  // `kit.last_content_updated` says that it is about the page, whatever its map is called.
  const words = role && own.some((word) => PAGE_WORD.test(word)) ? own : all;
  if (!words.every(isAboutPage) || roles.size > 1) return role && 'unclear';
  if (role) return role;
  if (!own.some((word) => /^date(time)?$/.test(word))) return undefined;
  return all.some((word) => /^(last|latest)$/.test(word)) ? 'modified' : 'published';
}
