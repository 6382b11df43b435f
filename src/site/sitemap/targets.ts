// The addresses that a page may have, as lists of the words between the slashes.

import { posix } from 'node:path';
import { slug } from 'github-slugger';
import { listLanguageSplits, normalizeLanguage } from './languages.js';
import type { SitemapOptions } from './options.js';
import type { SitePage } from './pages.js';

/** One way in which a page's path may turn into its address. */
export interface Target {
  page: SitePage;
  /** Its collection's name, its folders, and its own name or slug. */
  words: string[];
  /** How many of those, from the end, an address must have: all of a slug, or else the name. */
  needed: number;
  /** How many of those, from the end, lie below its collection. */
  own: number;
  /** The page or the `url` option gives these words as its whole address. */
  isGiven?: boolean;
  /** A code that was taken out of the words. It may stand anywhere in the address. */
  language?: string | undefined;
}

/** The names of a page that stands for its folder. */
const INDEX = /^(_?index|\+page)$/;
const DATED_NAME = /^(\d{4})-(\d\d)-(\d\d)[-_ ](?=.)/;
/** The collections whose index is the home page. */
const ROOT = /^(docs|pages|routes|content|app|)$/;

function decodeUrlPart(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Turns names into slugs, so that `Old Wheat` and `old-wheat` give the same word. A router's `(group)` gives none. */
function toWords(names: readonly string[]): string[] {
  return names.filter((name) => name && !/^\(.*\)$/.test(name)).map((name) => slug(name.normalize()) || name);
}

export function splitPath(path: string): string[] {
  return toWords(path.replace(/(^|\/)index(\.html)?$|\.html$/, '').split('/'));
}

export function splitUrl(url: string): string[] {
  return splitPath(decodeUrlPart(url.replace(/^\w+:\/\/[^/]*|[?#].*/g, '')));
}

function toText(value: unknown): string | undefined {
  return typeof value === 'number' || (typeof value === 'string' && value.trim()) ? String(value) : undefined;
}

/** `names` are the folders and the name of the page's file, and the first `depth` of them lead to its collection. */
function createPathTargets(
  page: SitePage,
  names: readonly string[],
  depth: number,
  language?: string,
): Target[] {
  const collection = toWords(names.slice(0, depth)).slice(-1);
  const below = names.slice(depth).filter(Boolean);
  const isIndex = INDEX.test(below.at(-1) ?? '') || (below.at(-1) === 'page' && names.includes('app'));
  const inCollection = isIndex ? below.slice(0, -1) : below;
  const ownSlug = splitPath(toText(page.data.slug) ?? '').filter((word) => word !== language);
  const create = (folders: readonly string[], end: readonly string[], needed: number): Target => ({
    page,
    language,
    words: [...collection, ...toWords(folders), ...end],
    needed,
    own: end.length,
  });
  if (ownSlug.length > 0) return [create(inCollection.slice(0, -1), ownSlug, ownSlug.length)];
  const path = create([], toWords(inCollection), 1);
  // Some themes take the slug from a key of their own, and others only keep that key from an earlier theme.
  const themeSlug = splitPath(toText(page.data.postSlug ?? page.data.abbrlink) ?? '');
  if (themeSlug.length > 0) return [path, create([], themeSlug, themeSlug.length)];
  if (path.own === 0)
    return ROOT.test(collection[0] ?? '') ? [path, { ...path, words: [], needed: 0 }] : [path];
  const name = inCollection.at(-1) ?? '';
  if (!DATED_NAME.test(name)) return [path];
  const spread = [...inCollection.slice(0, -1), ...name.replace(DATED_NAME, '$1/$2/$3/').split('/')];
  return [path, create([], toWords(spread), 1)];
}

/** `here` is the site's folder, as a prefix. */
export function listTargets(page: SitePage, here: string, url: SitemapOptions['url']): Target[] {
  const { path, collection, data, lastmod } = page;
  const start = collection.startsWith(here) ? here.length : 0;
  const names = path
    .slice(start)
    .replace(/\.\w+$/, '')
    .split('/');
  const depth = collection.slice(start).split('/').length - 1;
  const literal = createPathTargets(page, names, depth);
  const { words = [], own = 0 } = literal[0] ?? {};
  const getFile = (): string => posix.relative(`/${here}`, `/${path}`);
  const ownSlug = words.slice(words.length - own).join('/');
  const given = (lastmod && url?.({ file: getFile(), slug: ownSlug, data })) || toText(data.permalink);
  if (given) {
    const address = splitUrl(given);
    return [{ page, words: address, needed: address.length, own: address.length, isGiven: true }];
  }
  const stated = toText(data.lang ?? data.language ?? data.locale);
  const splits = [
    ...listLanguageSplits(names),
    ...(stated ? [{ language: normalizeLanguage(stated), names }] : []),
  ];
  return [
    ...literal,
    ...splits.flatMap((split) => createPathTargets(page, split.names, depth, split.language)),
  ];
}
