// Which of a Hugo site's pages have their published date in their URL. In doubt, a page is taken to have it.

import { type Folder, getParentFolder, listFoldersUpwards } from '../../io/disk/folder.js';
import { normalizeGlob } from '../../io/disk/globs.js';
import { memoize } from '../../util/cache.js';
import { getTextSetting } from './config/config.js';
import type { PathTraits } from './generator.js';

/** The values of these settings in all of the site's configuration files. */
interface UrlSettings {
  permalinks: readonly unknown[];
  mounts: readonly unknown[];
  cascades: readonly unknown[];
}

const DATE_IN_URL = /(?<!\d):(?:year|month|day|weekday|\d|Jan|Mon)/;
const DATED_CASCADE = new RegExp(`\\bcascade\\b.*\\burl\\W[^\\n]*${DATE_IN_URL.source}`, 'is');

/** Returns the sections whose URLs hold the date, in lower case. */
function listDatedSections(permalinks: unknown): string[] {
  return Object.entries(permalinks ?? {}).flatMap(([key, value]) => {
    if (typeof value === 'object') return listDatedSections(value);
    return DATE_IN_URL.test(String(value)) ? key.toLowerCase() : [];
  });
}

/** Returns a path, and the paths under which mounts show it to Hugo. */
function listMountedPaths(path: string, mounts: readonly unknown[]): string[] {
  const mounted = mounts.flatMap((mount) => {
    const source = normalizeGlob(getTextSetting(mount, 'source') ?? '');
    return path.startsWith(`${source}/`)
      ? `${getTextSetting(mount, 'target')}${path.slice(source.length)}`
      : [];
  });
  return [path, ...mounted];
}

/** Returns whether the `_index.md` in a folder, or in one above it, hands down a URL with a date. */
function inheritsDatedUrl(folder: Folder, parent: string): boolean {
  return listFoldersUpwards(parent).some((section) =>
    DATED_CASCADE.test(folder.read(`${section}_index.md`) ?? ''),
  );
}

export function findDatedUrls(folder: Folder, { permalinks, mounts, cascades }: UrlSettings): PathTraits[] {
  const sections = listDatedSections(permalinks);
  const isEverywhere =
    sections.some((section) => /^(\/|pattern)$/.test(section)) ||
    DATED_CASCADE.test(`cascade ${JSON.stringify(cascades)}`);
  const isInDatedSection = (path: string): boolean =>
    sections.some((section) => path.toLowerCase().includes(`/${section}/`));
  const inherits = memoize((parent: string) => inheritsDatedUrl(folder, parent));
  const matchesPath = (path: string): boolean =>
    isEverywhere || listMountedPaths(path, mounts).some(isInDatedSection) || inherits(getParentFolder(path));
  return [{ matchesPath, traits: { dateInUrl: true, undatedHasUrl: true } }];
}
