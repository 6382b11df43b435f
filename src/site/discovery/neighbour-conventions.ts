// The keys and the spelling for the dates that a post lacks.

import { type DayOrder, findEvidentOrder, needsOrder } from '../../core/dates/infer.js';
import { compareDates } from '../../core/dates/moment.js';
import { parseDate, tryParseDate } from '../../core/dates/parse.js';
import { isSameKeyPath } from '../../core/frontmatter/syntax.js';
import { getPartnerKey, isDefaultKey, namesPublication, ROLES, type Role } from '../../core/rules/keys.js';
import {
  type DateFormat,
  type DefaultKey,
  getKeyOrigin,
  isKeyUndecided,
  type NeighbourConventions,
  type Profile,
} from '../../core/rules/profile.js';
import { getOrCompute } from '../../util/cache.js';
import { findMostCommon } from '../../util/lists.js';
import type { Site } from '../generators/site.js';
import type { Collection } from './collections.js';
import type { DateKeys } from './date-keys.js';

/** Where a post lies. Asking for its collection starts the scan of the repository. */
interface Neighbourhood {
  profile: Profile;
  site: Site;
  isBlog: boolean;
  /** It is a post only because the pages beside it have dates. */
  byNeighbours: boolean;
  loadCollection: () => Collection;
}

/** Returns the key from the settings, the site's configuration or the preset. */
function getConfiguredKey(profile: Profile, role: Role, addable: boolean): DefaultKey | undefined {
  const [key] = profile[role];
  return key && { key, origin: getKeyOrigin(profile, role), addable };
}

/** A date cannot reorder a blog, pages that have dates already, or a site's only page. */
function takesPublished({ profile, site, isBlog, loadCollection }: Neighbourhood): boolean {
  if (!site.undated || isBlog || profile.configuredRoles?.includes('published')) return true;
  return loadCollection().mostHave.published || loadCollection().isOnlyPage;
}

function takesModified(
  { profile, site, loadCollection }: Neighbourhood,
  published: DefaultKey | undefined,
): boolean {
  if (!published || published.addable || profile.configuredRoles?.includes('modified')) return true;
  return (site.undated ?? 'no key') !== 'no key' || loadCollection().mostHave.modified;
}

function choosePublishedKey(near: Neighbourhood): DefaultKey | undefined {
  const { profile, site, isBlog } = near;
  if (!isKeyUndecided(profile, 'published'))
    return getConfiguredKey(profile, 'published', profile.published.length > 0 && takesPublished(near));

  const { keys, mostHave, hasOnlyModified } = near.loadCollection();
  const { modified } = keys;
  const isOthers = profile.citesOtherWorks && namesPublication(keys.published ?? []);
  const key = isOthers ? undefined : keys.published;
  if (profile.schemaLacksPublished && !mostHave.published) return undefined;
  if (hasOnlyModified && !isDefaultKey(modified))
    return site.undated ? getConfiguredKey(profile, 'published', false) : undefined;
  const hasPreset = profile.published.length > 0 && profile.preset !== 'none';
  if (key && (mostHave.published || hasPreset || isDefaultKey(key)))
    return { key, origin: 'collection', addable: takesPublished(near) };
  if (key && profile.preset === 'none') return { key, origin: 'collection', addable: isBlog };
  // Where the generator asks for no published date, pages that have only a modified one need no other.
  const isFree = !hasPreset || (site.acceptsOtherFolders && !isBlog);
  if (isFree && !key && modified && !isDefaultKey(modified)) return undefined;
  return getConfiguredKey(profile, 'published', takesPublished(near));
}

function chooseModifiedKey(near: Neighbourhood, published: DefaultKey | undefined): DefaultKey | undefined {
  const { profile, site, loadCollection } = near;
  const addable = takesModified(near, published);
  const given = getConfiguredKey(profile, 'modified', addable);
  if (!isKeyUndecided(profile, 'modified')) return given;

  const beside = published?.key ?? [];
  // The two default keys belong together. Otherwise a site reads its modified date in one way throughout.
  const key = isDefaultKey(beside)
    ? undefined
    : (loadCollection().keys.modified ?? loadCollection().siteModified);
  if (key && !isSameKeyPath(key, beside))
    return { key, origin: 'collection', addable: addable && !loadCollection().listsModified };
  const isPresets = isSameKeyPath(beside, site.traits.published[0] ?? []);
  if (!published || isPresets || !(site.fallbackModifiedKey || isDefaultKey(beside))) return given;
  const fallbackModifiedKey = getPartnerKey(beside, site.fallbackModifiedKey ?? '');
  return isSameKeyPath(fallbackModifiedKey, beside)
    ? given
    : { key: fallbackModifiedKey, origin: 'partner', addable };
}

/** Returns whether the page would not get this date without the pages beside it. */
function isOptional(
  near: Neighbourhood,
  role: Role,
  { origin }: DefaultKey,
  published?: DefaultKey,
): boolean {
  const { profile, site, isBlog, byNeighbours, loadCollection } = near;
  if (isBlog) return false;
  if (byNeighbours) return true;
  if (profile.configuredRoles?.includes(role)) return false;
  if (role === 'published' && profile.isPublishedOptional) return true;
  if (role === 'modified') {
    const isDated = !published || (published.addable && !published.optional);
    return (
      !isDated &&
      (site.undated === 'no key' || (site.undated === 'left out' && loadCollection().siteHasDates))
    );
  }
  return site.undated
    ? !loadCollection().isOnlyPage
    : origin === 'collection' && profile.published.length === 0;
}

function chooseDefaultKey(near: Neighbourhood, role: Role, published?: DefaultKey): DefaultKey | undefined {
  const usual = role === 'published' ? choosePublishedKey(near) : chooseModifiedKey(near, published);
  if (!usual) return undefined;
  const isOnlyDate = published?.addable === false && near.loadCollection().hasOnlyModified;
  const { key, origin, addable } = usual;
  return { key, origin, addable, isOnlyDate, optional: isOptional(near, role, usual, published) };
}

function splitQuotes(value = ''): { quote: string; text: string } {
  const [, quote = '', text = ''] = /^(["']?)(.*?)\1$/.exec(value) ?? [];
  return { quote, text };
}

const ordersByPage = new WeakMap<DateKeys, DayOrder[]>();

/** Returns the order of day and month in each of a page's dates that shows one. */
function listDayOrders(page: DateKeys): DayOrder[] {
  return getOrCompute(ordersByPage, page, () => {
    const texts = ROLES.map((role) => splitQuotes(page[role]?.value).text);
    return texts.flatMap((text) => (needsOrder(text) && findEvidentOrder(text)) || []);
  });
}

/** Returns the order of day and month on the other pages. One page alone does not overrule the generator. */
export function findNeighbourDayOrder(
  path: string,
  { sample }: Collection,
  profile: Profile,
): DayOrder | undefined {
  const orders = sample.filter((page) => page.path !== path).flatMap(listDayOrders);
  const usual = findMostCommon(orders);
  const count = orders.filter((order) => order === usual).length;
  return count * 2 > orders.length && (count > 1 || !profile.dayOrder) ? usual : undefined;
}

function findUsualDateFormat({ profile, loadCollection }: Neighbourhood, role: Role): DateFormat | undefined {
  const hints = {
    ...profile,
    dayOrder: findNeighbourDayOrder('', loadCollection(), profile) ?? profile.dayOrder,
  };
  const dateFormats = loadCollection().sample.flatMap(({ [role]: seen }) => {
    if (profile.citesOtherWorks && namesPublication(seen?.key ?? [])) return [];
    const { quote, text } = splitQuotes(seen?.value);
    const date = parseDate(text, hints);
    return typeof date === 'string' ? [] : JSON.stringify({ pattern: date.pattern, quote });
  });
  const usual = findMostCommon(dateFormats);
  return usual && JSON.parse(usual);
}

const MIN_PAGES_WITH_MODIFIED = 5;

function requiresModified(
  { profile, loadCollection }: Neighbourhood,
  isNew: (path: string) => boolean,
): boolean {
  const pages = loadCollection().sample.filter(({ path }) => !isNew(path));
  if (pages.length < MIN_PAGES_WITH_MODIFIED || !pages.every(({ modified }) => modified?.value)) return false;
  return pages.some((page) => {
    const [published, modified] = ROLES.map((role) =>
      tryParseDate(splitQuotes(page[role]?.value).text, profile),
    );
    return published && modified && compareDates(published, modified, profile) === 0;
  });
}

export function createConventions(near: Neighbourhood): NeighbourConventions {
  const dateFormats = new Map<Role, DateFormat | undefined>();
  return {
    getKey: (role, published) => chooseDefaultKey(near, role, published),
    getDateFormat: (role) => getOrCompute(dateFormats, role, () => findUsualDateFormat(near, role)),
    requiresModified: (isNew) => requiresModified(near, isNew),
  };
}
