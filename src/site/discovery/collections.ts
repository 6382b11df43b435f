import { isSameKeyPath, type KeyPath } from '../../core/frontmatter/syntax.js';
import type { Role } from '../../core/rules/keys.js';
import { getParentFolder } from '../../io/disk/folder.js';
import { isVisibleMarkdown } from '../../io/disk/globs.js';
import { findMostCommon, sampleEvenly } from '../../util/lists.js';
import { isRuledOut, type Site, toSitePath } from '../generators/site.js';
import type { DateKeys } from './date-keys.js';
import { isFixture } from './fixtures.js';
import { isInBlog } from './folder-names.js';
import type { ProjectFiles } from './project-files.js';

/** How many pages of a collection are looked at, and about how many of the whole site. */
const SAMPLE = 200;

/** The paths of each collection's pages, by its folder. */
export type Pages = ReadonlyMap<string, readonly string[]>;

/** What a folder of pages such as `content/posts/` has in common. */
export interface Collection {
  sample: readonly DateKeys[];
  /** The commonest key for each date. */
  keys: Record<Role, KeyPath | undefined>;
  /** Whether at least half of the pages have the date. */
  mostHave: Record<Role, boolean>;
  /** No page has a published date, and nearly all have a modified one. */
  hasOnlyModified: boolean;
  /** The commonest modified key among the site's pages that have this collection's published key. */
  siteModified: KeyPath | undefined;
  /** Its modified dates are mostly lists, and a single date in their place could break the build. */
  listsModified: boolean;
  /** It holds the site's only page, if any. */
  isOnlyPage: boolean;
  /** Some collection of the site is mostly dated. */
  siteHasDates: boolean;
}

/** `nameDate` finds a published date in a file's name. */
export function isCommonDate(sample: readonly DateKeys[], role: Role, nameDate?: RegExp): boolean {
  const dated = sample.filter((page) => page[role] || (role === 'published' && nameDate?.test(page.path)));
  return dated.length > 0 && dated.length * 2 >= sample.length;
}

function findMostCommonKey(sample: readonly DateKeys[], role: Role): KeyPath | undefined {
  return findMostCommon(sample.flatMap((page) => page[role]?.key.join('\0') ?? []))?.split('\0');
}

type Filter = (path: string) => boolean;

function readSample(
  files: ProjectFiles,
  paths: readonly string[],
  size: number,
  isWanted: Filter,
): DateKeys[] {
  return sampleEvenly(paths, size)
    .filter(isWanted)
    .flatMap((path) => files.readDateKeys(path) ?? []);
}

/** Returns a small sample of each collection below a folder. No blog is left out. */
export function readSamplesBelow(
  files: ProjectFiles,
  pages: Pages,
  prefix: string,
  isWanted: Filter,
): DateKeys[][] {
  const all = [...pages.keys()].filter((folder) => folder.startsWith(prefix));
  const size = Math.max(4, Math.ceil(SAMPLE / all.length));
  const chosen = new Set([
    ...all.filter((folder) => isInBlog(`${folder}post.md`)),
    ...sampleEvenly(all, SAMPLE),
  ]);
  return [...chosen]
    .map((folder) => readSample(files, pages.get(folder) ?? [], size, isWanted))
    .filter((sample) => sample.length > 0);
}

export function readSiteSamples(files: ProjectFiles, pages: Pages, site: Site): DateKeys[][] {
  return readSamplesBelow(files, pages, site.prefix, (path) => {
    const own = toSitePath(site, path);
    const isTaken = site.includes(own) || (site.acceptsOtherFolders === true && isVisibleMarkdown(own));
    return (
      isTaken && !isRuledOut(site, path) && !isFixture(files, getParentFolder(path.slice(site.prefix.length)))
    );
  });
}

/** `others` are the samples of the whole site. */
export function readCollection(
  files: ProjectFiles,
  paths: readonly string[],
  site: Site,
  others: readonly DateKeys[][],
): Collection {
  const { nameDate } = site.traits;
  const sample = readSample(files, paths, SAMPLE, (path) => !isRuledOut(site, path));
  const keys = {
    published: findMostCommonKey(sample, 'published'),
    modified: findMostCommonKey(sample, 'modified'),
  };
  const alike = others
    .flat()
    .filter((page) => isSameKeyPath(page.published?.key ?? [], keys.published ?? []));
  const dated = sample.filter((page) => page.modified).length;
  const hasPublished = sample.some((page) => page.published || nameDate?.test(page.path));
  return {
    sample,
    hasOnlyModified: !hasPublished && dated >= 3 && dated >= 2 * (sample.length - dated),
    keys,
    mostHave: {
      published: isCommonDate(sample, 'published', nameDate),
      modified: isCommonDate(sample, 'modified'),
    },
    siteModified: findMostCommonKey(alike, 'modified'),
    listsModified: findMostCommon(sample.flatMap(({ modified }) => modified?.isList ?? [])) === true,
    isOnlyPage: sample.length <= 1 && others.flat().length <= 1,
    siteHasDates: others.some((other) => isCommonDate(other, 'published', nameDate)),
  };
}
