import { validateOptions } from './core/validate-options.js';
import { Addresses } from './site/sitemap/addresses.js';
import type { SitemapOptions } from './site/sitemap/options.js';
import { readPages } from './site/sitemap/pages.js';
import { computeOnce } from './util/cache.js';
import { getErrorMessage } from './util/errors.js';

export type { SitemapOptions, SitemapPost } from './site/sitemap/options.js';

/** The addresses that were asked for last. A build has one sitemap, and a server should not keep them all. */
let latest: Addresses | undefined;

/** No sitemap says which item is its last, so this runs when the build ends. A few posts may be scheduled or filtered. */
function warnOfUnmatchedPosts(): void {
  const [example, ...others] = latest?.unmatched ?? [];
  const count = others.length + 1;
  if (!latest || !example || count < 3 || count * 4 <= latest.postCount) return;
  console.warn(
    `frontdate: ${count} of ${latest.postCount} dated posts, such as ${example.path}, match no address in the sitemap, so they got no lastmod. Give addLastmod() the "url" option, which returns a post's address.`,
  );
}

/** It does not throw, because Astro would then write no sitemap at all and still report success. */
function loadAddresses(cwd: string, url: SitemapOptions['url']): Addresses | undefined {
  try {
    const addresses = new Addresses(readPages(cwd), url);
    if (!latest) process.once('exit', warnOfUnmatchedPosts);
    latest = addresses;
    return addresses;
  } catch (error) {
    console.warn(`frontdate: the sitemap gets no dates. ${getErrorMessage(error)}`);
    return undefined;
  }
}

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
  const getAddresses = computeOnce(() => loadAddresses(cwd, url));
  return async (item) => {
    const lastmod = getAddresses()?.findLastmod(item.url);
    return lastmod ? { ...item, lastmod } : item;
  };
}
