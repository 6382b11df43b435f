// Which page an address leads to. Where that is not plain, none.

import { posix } from 'node:path';
import { slug } from 'github-slugger';
import { groupBy } from '../../util/lists.js';
import type { SitemapOptions } from './options.js';
import { readPages, type SitePage } from './pages.js';

/** A page, by the words between the slashes of its address. */
interface Target {
  /** Its whole address, where the page or the site gives that. */
  address: string[] | undefined;
  /** Its collection's name, its folders, and its own name or slug. */
  words: string[];
  /** How many of those, from the end, an address must have: all of a slug, or else the name. */
  needed: number;
  /** How many of those, from the end, lie below its collection. */
  own: number;
  lastmod: string | null;
}

const LISTING = /^(tags?|categor(y|ies)|topics?|series|authors?|archives?|page)$/;
const ROUTE_FILE = /^src\/pages\/(.*)\.(?:astro|html)$/;

function decodeUrlPart(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Splits a path into slugs, so that `Old Wheat/index` and `/old-wheat/` give the same words. */
function splitPath(path: string): string[] {
  const names = path.replace(/(^|\/)index(\.html)?$|\.html$/, '').split('/');
  return names.map((name) => slug(name.normalize()) || name).filter(Boolean);
}

function splitUrl(url: string): string[] {
  return splitPath(decodeUrlPart(url.replace(/^\w+:\/\/[^/]*|[?#].*/g, '')));
}

function toText(value: unknown): string | undefined {
  return typeof value === 'number' || (typeof value === 'string' && value.trim()) ? String(value) : undefined;
}

function createTarget(
  { path, collection, data, lastmod }: SitePage,
  here: string,
  url: SitemapOptions['url'],
): Target {
  const inCollection = splitPath(path.slice(collection.length).replace(/\.\w+$/, ''));
  const ownSlug = splitPath(toText(data.slug) ?? '');
  const hasSlug = ownSlug.length > 0;
  const id = hasSlug ? ownSlug : inCollection;
  const getFile = (): string => posix.relative(`/${here}`, `/${path}`);
  const given = (lastmod && url?.({ file: getFile(), slug: id.join('/'), data })) || toText(data.permalink);
  const folders = hasSlug ? inCollection.slice(0, -1) : [];
  return {
    address: given ? splitUrl(given) : undefined,
    words: [...splitPath(posix.basename(collection)), ...folders, ...id],
    needed: hasSlug ? ownSlug.length : 1,
    own: id.length,
    lastmod,
  };
}

function countSharedEnd(a: readonly string[], b: readonly string[]): number {
  let count = 0;
  while (count < Math.min(a.length, b.length) && a.at(-1 - count) === b.at(-1 - count)) count++;
  return count;
}

export class Addresses {
  private readonly byLastWord: Map<string | undefined, Target[]>;
  /** The names of all folders that hold pages, except years and months. */
  private readonly folders: Set<string>;
  /** The addresses of the pages that are code. */
  private readonly routes: Set<string>;

  constructor(targets: readonly Target[], routes: readonly string[]) {
    this.byLastWord = groupBy(targets, ({ address, words }) => (address ?? words).at(-1));
    this.folders = new Set(
      targets.flatMap(({ words }) => words.slice(0, -1)).filter((word) => /\D/.test(word)),
    );
    this.routes = new Set(routes.map((route) => splitPath(route).join('/')));
  }

  findLastmod(url: string): string | undefined {
    const words = splitUrl(url);
    const fitting = (this.byLastWord.get(words.at(-1)) ?? [])
      .map((target) => ({ target, fit: this.scoreMatch(target, words) }))
      .filter(({ fit }) => fit > 0);
    const [best, next] = fitting.sort((a, b) => b.fit - a.fit);
    return best && best.fit !== next?.fit ? (best.target.lastmod ?? undefined) : undefined;
  }

  /** Returns 0 if the address cannot be the page's. Otherwise the score is higher the more words they share. */
  private scoreMatch(target: Target, words: readonly string[]): number {
    if (target.address?.join('/') === words.join('/')) return Number.MAX_SAFE_INTEGER;
    const ownWords = target.address ?? target.words;
    const shared = countSharedEnd(ownWords, words);
    if (shared < (target.address?.length ?? target.needed) || this.routes.has(words.join('/'))) return 0;
    const before = words.slice(0, words.length - shared);
    const foreign = before.filter((word) => !target.words.includes(word));
    if (foreign.some((word) => LISTING.test(word) || this.folders.has(word))) return 0;
    // Of two that share as many words, the one wins whose path is all there.
    const isWhole = shared >= (target.address?.length ?? target.own);
    return 2 * (words.length - foreign.length) + Number(isWhole);
  }
}

export function readAddresses(cwd: string, url: SitemapOptions['url']): Addresses {
  const { here, paths, pages } = readPages(cwd);
  const routes = paths.flatMap((path) => ROUTE_FILE.exec(path.slice(here.length))?.[1] ?? []);
  return new Addresses(
    pages.map((page) => createTarget(page, here, url)),
    routes,
  );
}
