// Which page an address leads to. Where that is not plain, none.

import { getOrCompute } from '../../util/cache.js';
import { normalizeLanguage } from './languages.js';
import type { SitemapOptions } from './options.js';
import type { SitePage, SitePages } from './pages.js';
import type { Target } from './targets.js';
import { listTargets, splitPath, splitUrl } from './targets.js';

/** An address, perhaps with one language code taken out. */
interface Query {
  words: readonly string[];
  language?: string;
}

const LISTING = /^(tags?|categor(y|ies)|topics?|series|authors?|archives?|page)$/;
/** More pages than this with one name are told apart by their folders first, which keeps the search linear. */
const MAX_CANDIDATES = 50;

function countSharedEnd(a: readonly string[], b: readonly string[]): number {
  let count = 0;
  while (count < Math.min(a.length, b.length) && a.at(-1 - count) === b.at(-1 - count)) count++;
  return count;
}

/** Returns the last word, the last two words, and so on. The home page has one empty ending. */
function listEndings(words: readonly string[]): string[] {
  return words.length === 0 ? [''] : words.map((_, at) => words.slice(-1 - at).join('/'));
}

export class Addresses {
  /** The dated posts that no address has led to so far. */
  readonly unmatched: Set<SitePage>;
  readonly postCount: number;
  private readonly site: SitePages;
  private readonly byEnding = new Map<string, Target[]>();
  /** The names of all folders that hold pages, except years and months. */
  private readonly folders: Set<string>;
  private readonly languages: Set<string>;
  private readonly defaultLanguage: string | undefined;
  /** The addresses of the pages that are code. */
  private readonly routes: Set<string>;

  constructor(site: SitePages, url: SitemapOptions['url']) {
    const targets = site.pages.flatMap((page) => listTargets(page, site.here, url));
    for (const target of targets)
      for (const ending of listEndings(target.words))
        getOrCompute(this.byEnding, ending, () => []).push(target);
    this.site = site;
    this.folders = new Set(
      targets.flatMap(({ words }) => words.slice(0, -1)).filter((word) => /\D/.test(word)),
    );
    this.languages = new Set(targets.flatMap(({ language }) => language ?? []));
    // The configuration may say `en-US` where the files say `en`.
    const named = site.defaultLanguage;
    this.defaultLanguage =
      [named, named?.slice(0, 2)].find((code) => this.languages.has(code ?? '')) ?? named;
    if (this.defaultLanguage) this.languages.add(this.defaultLanguage);
    this.routes = new Set(site.routes.map((route) => splitPath(route).join('/')));
    this.unmatched = new Set(site.pages.filter(({ lastmod }) => lastmod));
    this.postCount = this.unmatched.size;
  }

  findLastmod(url: string): string | undefined {
    const matches = this.listQueries(url).flatMap((query) =>
      this.listCandidates(query).map((target) => ({
        page: target.page,
        score: this.scoreMatch(target, query),
      })),
    );
    const [best, ...others] = matches.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
    if (!best || others.some(({ page, score }) => score === best.score && page !== best.page))
      return undefined;
    this.unmatched.delete(best.page);
    return best.page.lastmod ?? undefined;
  }

  private listQueries(url: string): Query[] {
    const [all, base] = [splitUrl(url), splitPath(this.site.base)];
    const words = base.every((word, at) => all[at] === word) ? all.slice(base.length) : all;
    const translated = words.flatMap((word, at) => {
      const language = normalizeLanguage(word);
      return this.languages.has(language) ? { words: words.toSpliced(at, 1), language } : [];
    });
    // An address that a page gives in full may begin with the base.
    const whole = this.byEnding.get(all.join('/'))?.some(({ isGiven }) => isGiven) ? [{ words: all }] : [];
    return [{ words }, ...translated, ...whole];
  }

  private listCandidates({ words }: Query): readonly Target[] {
    const groups = listEndings(words).map((ending) => this.byEnding.get(ending) ?? []);
    return groups.find((group) => group.length <= MAX_CANDIDATES) ?? [];
  }

  /** Returns 0 if the address cannot be the page's. Otherwise the score is higher the more words they share. */
  private scoreMatch(target: Target, { words, language }: Query): number {
    const { defaultLanguage } = this;
    const address = words.join('/');
    if (target.isGiven && !language && target.words.join('/') === address) return Number.MAX_SAFE_INTEGER;
    if ((target.language ?? defaultLanguage) !== (language ?? defaultLanguage)) return 0;
    const shared = countSharedEnd(target.words, words);
    if (shared < target.needed || this.routes.has(address)) return 0;
    const foreign = words.slice(0, words.length - shared).filter((word) => !target.words.includes(word));
    const namesOtherPlace = (word: string): boolean =>
      LISTING.test(word) || this.folders.has(word) || this.languages.has(word);
    if (foreign.some(namesOtherPlace)) return 0;
    const wordCount = 1 + words.length - foreign.length + Number(language !== undefined);
    // Of two that share as many words, the one wins whose path is all there, and then the one that has the language.
    return 4 * wordCount + 2 * Number(shared >= target.own) + Number(target.language !== undefined);
  }
}
