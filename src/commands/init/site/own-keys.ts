// Finds the date keys that a site's pages hold and that only their words give away, such as `meta.date`.

import { findEvidentOrder } from '../../../core/dates/infer.js';
import { parseDate, tryParseDate } from '../../../core/dates/parse.js';
import { findPatternFault } from '../../../core/dates/pattern.js';
import { MODIFIED_NAME } from '../../../core/frontmatter/quick/modified-lines.js';
import type { Block, KeyPath } from '../../../core/frontmatter/syntax.js';
import { isSameKeyPath } from '../../../core/frontmatter/syntax.js';
import { guessRole } from '../../../core/rules/key-words.js';
import type { Role } from '../../../core/rules/keys.js';
import { isDefaultKey, ROLES, rankKey } from '../../../core/rules/keys.js';
import type { Post } from '../../../core/rules/post.js';
import { isKeyUndecided } from '../../../core/rules/profile.js';
import { escapeGlob } from '../../../io/disk/globs.js';
import type { Project } from '../../../site/discovery/project.js';
import { PRESETS } from '../../../site/generators/index.js';
import type { KeySetting, PostSettings, Settings } from '../../../site/settings/settings.js';
import { SETTINGS_FILE } from '../../../site/settings/settings.js';
import { findMostCommon, groupBy } from '../../../util/lists.js';

/** A key with a date in some of a collection's pages. */
interface HeldKey {
  key: KeyPath;
  role: Role | 'unclear';
  values: string[];
}

/** The settings that name the pages' own keys, and the sentences that say so. */
export interface OwnKeys {
  settings: Settings;
  notes: string[];
}

/** `ms.date` has no word for its role, but it is a known generator's modified date. */
function findRole(key: KeyPath): Role | 'unclear' | undefined {
  const isPresetKey = Object.values(PRESETS).some(({ traits }) =>
    traits.modified?.some((other) => isSameKeyPath(key, other)),
  );
  return isPresetKey ? 'modified' : guessRole(key);
}

/** Returns the keys with a date, other than those that the hook knows by itself. The commonest comes first. */
export function listHeldKeys(blocks: readonly Block[]): HeldKey[] {
  const entries = blocks.flatMap(({ entries }) =>
    entries.filter(({ path, text }) => text && ROLES.every((role) => rankKey(path, role) === undefined)),
  );
  return [...groupBy(entries, ({ path }) => JSON.stringify(path)).values()]
    .flatMap((group): HeldKey[] => {
      const key = group[0]?.path ?? [];
      const role = findRole(key);
      const values = group.map(({ text = '' }) => text).filter((text) => role && parseDate(text) !== 'other');
      return role && values.length > 0 ? [{ key, role, values }] : [];
    })
    .sort((a, b) => b.values.length - a.values.length);
}

export function toKeySetting(key: KeyPath | undefined): KeySetting {
  if (!key) return false;
  return key.length === 1 ? key.join() : [...key];
}

/** Returns whether a key is more in use than the one that the hook would write. */
function outranksKnownKey({ values }: HeldKey, role: Role, posts: readonly Post[]): boolean {
  if (!posts.every(({ profile }) => isKeyUndecided(profile, role))) return false;
  // A default key beside the pages' own was added by frontdate.
  const known = posts.filter((post) => post[role]?.text && !isDefaultKey(post[role].key));
  return values.length > known.length;
}

/** The hook learns a spelling only from keys that it knows by itself, so the settings have to give this one. */
function findFormat(values: readonly string[]): string | undefined {
  const dayOrder = findMostCommon(values.flatMap((text) => findEvidentOrder(text) ?? []));
  const pattern = findMostCommon(values.flatMap((text) => tryParseDate(text, { dayOrder })?.pattern ?? []));
  return pattern && !findPatternFault(pattern) ? pattern : undefined;
}

function chooseKeySettings(posts: readonly Post[], held: readonly HeldKey[]): PostSettings {
  const [published, modified] = ROLES.map((role) =>
    held.find((each) => each.role === role && outranksKnownKey(each, role, posts)),
  );
  const chosen = published ?? modified;
  if (!chosen) return {};
  const hasOtherDate = posts.some((post) => ROLES.some((role) => post[role]?.text) || post.nameDate);
  const isOnlyDate = !published && !hasOtherDate && posts.every((post) => isDefaultKey(post.published?.key));
  const format = posts[0]?.profile.format || hasOtherDate ? undefined : findFormat(chosen.values);
  return {
    ...((published || isOnlyDate) && { published: toKeySetting(published?.key) }),
    ...(modified && { modified: toKeySetting(modified.key) }),
    ...(format && { format }),
  };
}

function describeKeys(
  folder: string,
  posts: readonly Post[],
  held: readonly HeldKey[],
  chosen: PostSettings,
): string[] {
  const named = ROLES.flatMap((role) => {
    const setting = chosen[role];
    return setting
      ? `The pages in ${folder} keep their ${role} date in ${[setting].flat().join('.')}, so the settings name that key.`
      : [];
  });
  const unclear = held.find((each) => each.role === 'unclear' && outranksKnownKey(each, 'modified', posts));
  if (!unclear || chosen.modified) return named;
  const role = MODIFIED_NAME.test(unclear.key.join()) ? 'modified' : 'published';
  return [
    ...named,
    `The pages in ${folder} have a date in ${unclear.key.join('.')}, which is left alone. If it is the page's own ${role} date, put {"${role}": ${JSON.stringify(toKeySetting(unclear.key))}} in ${SETTINGS_FILE}.`,
  ];
}

/** `home` is the folder of the settings, as a prefix. Collections that differ get an override each. */
export function findOwnKeys(project: Project, posts: readonly Post[], home: string): OwnKeys {
  const inScope = posts.filter(({ path, profile }) => path.startsWith(home) && !profile.keepsOnlyModified);
  const collections = [...groupBy(inScope, ({ path }) => project.getCollectionFolder(path))].map(
    ([folder, own]) => {
      const held = listHeldKeys(own.map(({ document }) => document.block));
      const chosen = chooseKeySettings(own, held);
      return { folder, chosen, notes: describeKeys(folder || './', own, held, chosen) };
    },
  );
  const notes = collections.flatMap((collection) => collection.notes);
  const variants = groupBy(collections, ({ chosen }) => JSON.stringify(chosen));
  if (variants.size <= 1) return { settings: collections[0]?.chosen ?? {}, notes };
  variants.delete('{}');
  const added = [...variants.values()].map((group) => ({
    include: group.map(({ folder }) => escapeGlob(folder.slice(home.length)) || '*'),
    ...group[0]?.chosen,
  }));
  const { overrides = [] } = project.files.loadScope(home).settings;
  return { settings: { overrides: [...overrides, ...added] }, notes };
}
