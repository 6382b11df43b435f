import { validateOptions } from './core/validate-options.js';
import { readAddresses } from './site/sitemap/addresses.js';
import type { SitemapOptions } from './site/sitemap/options.js';
import { computeOnce } from './util/cache.js';

export type { SitemapOptions, SitemapPost } from './site/sitemap/options.js';

/**
 * Gives a sitemap's items their `lastmod`: the post's modified date, or else its published one. An item
 * stays as it is unless one post fits it best. In Astro: `sitemap({ serialize: addLastmod() })`.
 */
export function addLastmod(
  options: SitemapOptions = {},
): <Item extends { url: string }>(item: Item) => Promise<Item & { lastmod?: string }> {
  const { cwd = process.cwd(), url } = validateOptions('addLastmod', options, {
    cwd: 'text',
    url: 'function',
  });
  // The posts are read when the first item comes, so a dev server never pays for it.
  const loadAddresses = computeOnce(() => readAddresses(cwd, url));
  return async (item) => {
    const lastmod = loadAddresses().findLastmod(item.url);
    return lastmod ? { ...item, lastmod } : item;
  };
}
