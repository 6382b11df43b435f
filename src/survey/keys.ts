// The keys and the spelling for the dates that a post lacks.

import { cached } from '../cache.js';
import { parseDate } from '../dates/parse.js';
import { samePath } from '../frontmatter/syntax.js';
import { PRESETS } from '../generators/index.js';
import type { Site } from '../generators/site.js';
import { commonest } from '../lists.js';
import { isDefaultKey, partnerOf, type Role } from '../rules/keys.js';
import {
  type Habits,
  isOpen,
  originOf,
  type Profile,
  type Spelling,
  type UsualKey,
} from '../rules/profile.js';
import type { Collection } from './collections.js';

/** Where a post lies. Asking for its collection starts the survey. */
interface Place {
  profile: Profile;
  site: Site;
  isBlog: boolean;
  /** It is a post only because the pages beside it have dates. */
  byNeighbours: boolean;
  collection: () => Collection;
}

/** The key from the settings, the site's configuration or the preset. */
function givenKey(profile: Profile, role: Role, addable: boolean): UsualKey | undefined {
  const [key] = profile[role];
  return key && { key, origin: originOf(profile, role), addable };
}

/** A date cannot reorder a blog, pages that have dates already, or a site's only page. */
function takesPublished({ profile, site, isBlog, collection }: Place): boolean {
  if (!site.undated || isBlog || profile.named?.includes('published')) return true;
  return collection().mostHave.published || collection().isOnlyPage;
}

function takesModified({ profile, site, collection }: Place, published: UsualKey | undefined): boolean {
  if (!published || published.addable || profile.named?.includes('modified')) return true;
  return (site.undated ?? 'no key') !== 'no key' || collection().mostHave.modified;
}

function publishedKey(place: Place): UsualKey | undefined {
  const { profile, site, isBlog } = place;
  if (!isOpen(profile, 'published'))
    return givenKey(profile, 'published', profile.published.length > 0 && takesPublished(place));

  const { keys, mostHave } = place.collection();
  const { published: key, modified } = keys;
  const hasPreset = profile.published.length > 0 && profile.preset !== 'none';
  if (key && (mostHave.published || hasPreset || isDefaultKey(key)))
    return { key, origin: 'collection', addable: takesPublished(place) };
  if (key && profile.preset === 'none') return { key, origin: 'collection', addable: isBlog };
  // Where the generator asks for no published date, pages that have only a modified one need no other.
  const isFree = !hasPreset || (site.open && !isBlog);
  if (isFree && !key && modified && !isDefaultKey(modified)) return undefined;
  return givenKey(profile, 'published', takesPublished(place));
}

function modifiedKey(place: Place, published: UsualKey | undefined): UsualKey | undefined {
  const { profile, site, collection } = place;
  const addable = takesModified(place, published);
  const given = givenKey(profile, 'modified', addable);
  if (!isOpen(profile, 'modified')) return given;

  const beside = published?.key ?? [];
  // The two default keys belong together. Otherwise a site reads its modified date in one way throughout.
  const key = isDefaultKey(beside) ? undefined : (collection().keys.modified ?? collection().siteModified);
  if (key && !samePath(key, beside))
    return { key, origin: 'collection', addable: addable && !collection().listsModified };
  const isPresets = samePath(beside, site.traits.published[0] ?? []);
  if (!published || isPresets || !(site.partner || isDefaultKey(beside))) return given;
  const partner = partnerOf(beside, site.partner ?? '');
  return samePath(partner, beside) ? given : { key: partner, origin: 'partner', addable };
}

/** Whether the page would not get this date without the pages beside it. */
function isOptional(place: Place, role: Role, { origin }: UsualKey, published?: UsualKey): boolean {
  const { profile, site, isBlog, byNeighbours, collection } = place;
  if (isBlog) return false;
  if (byNeighbours) return true;
  if (profile.named?.includes(role)) return false;
  if (role === 'modified') {
    const isDated = !published || (published.addable && !published.optional);
    return (
      !isDated && (site.undated === 'no key' || (site.undated === 'left out' && collection().siteHasDates))
    );
  }
  return site.undated ? !collection().isOnlyPage : origin === 'collection' && profile.published.length === 0;
}

function usualKey(place: Place, role: Role, published?: UsualKey): UsualKey | undefined {
  const usual = role === 'published' ? publishedKey(place) : modifiedKey(place, published);
  return usual && { ...usual, optional: isOptional(place, role, usual, published) };
}

/** Dates under the settings' keys and the preset's have a spelling of their own, except in a vault. */
function usualSpelling(place: Place, role: Role): Spelling | undefined {
  const { profile, site } = place;
  const key = usualKey(place, role, publishedKey(place))?.key ?? [];
  const isPresets = samePath(key, PRESETS[site.name].traits[role]?.[0] ?? []) || isDefaultKey(key);
  if (profile.named?.includes(role) || (isPresets && !profile.isVault)) return undefined;
  const spellings = place.collection().sample.flatMap(({ [role]: seen }) => {
    const [, quote = '', text = ''] = /^(["']?)(.*?)\1$/.exec(seen?.value ?? '') ?? [];
    const date = parseDate(text, profile);
    return typeof date === 'string' ? [] : JSON.stringify({ pattern: date.pattern, quote });
  });
  const usual = commonest(spellings);
  return usual && JSON.parse(usual);
}

export function habitsOf(place: Place): Habits {
  const spellings = new Map<Role, Spelling | undefined>();
  return {
    key: (role, published) => usualKey(place, role, published),
    spelling: (role) => cached(spellings, role, () => usualSpelling(place, role)),
  };
}
