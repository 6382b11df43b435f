import { isMarkdownLike, isProjectFile } from '../../core/markdown/file-types.js';
import { ROLES } from '../../core/rules/keys.js';
import { isVisibleMarkdown } from '../../io/disk/globs.js';
import { getOrCompute } from '../../util/cache.js';
import { PRESETS } from '../generators/index.js';
import type { Site } from '../generators/site.js';
import type { Scope } from '../settings/scope.js';
import { isCommonDate, type Pages, readSamplesBelow } from './collections.js';
import { type DateKeys, hasDate, hasDefaultKey } from './date-keys.js';
import { findFixturesFolder, isFixture } from './fixtures.js';
import { getCollectionFolder, getPostFolder } from './folder-names.js';
import type { ProjectFiles } from './project-files.js';

/** What the repository shows as a whole. */
export interface RepositoryLayout {
  /** The folders that may hold a site, a package or settings. */
  bases: ReadonlySet<string>;
  pages: Pages;
  sites: readonly Site[];
  /** The repository has nothing but fixtures, so the sites among them count. */
  hasOnlyFixtures: boolean;
}

/** The reason that Markdown elsewhere in the repository is not treated as posts: there is a site, or folders with their own date keys. */
export type PostsElsewhere = 'a site' | 'dated folders' | 'none';

/** A package, and any tool's settings, frontdate's own among them. */
const PROJECT_FILES: readonly string[] = ['package\\.json', '[\\w.-]*config\\.\\w+'];

function toMarkerPattern(marker: string): string {
  return marker.replaceAll('.', '\\.').replaceAll('*', '\\w+').replace(/\/$/, '/.*');
}

const SITE_FILES: readonly string[] = Object.values(PRESETS).flatMap(({ markers }) =>
  markers.map(toMarkerPattern),
);

/** Names that make a folder worth a look for sites and settings. */
const MARKERS: RegExp = new RegExp(
  `(?:^|/)(?:${[...new Set([...PROJECT_FILES, ...SITE_FILES])].join('|')})$`,
);

function findBaseFolders(paths: readonly string[]): Set<string> {
  const markers = paths.filter((path) => MARKERS.test(path));
  const folders = markers.map((path) => path.slice(0, path.search(MARKERS)));
  const prefixes = folders.map((folder) => folder && `${folder}/`);
  return new Set(prefixes.filter((prefix) => !prefix.includes('node_modules/')));
}

function groupPages(paths: readonly string[], bases: ReadonlySet<string>): Pages {
  const pages = new Map<string, string[]>();
  let previousHome: string | undefined;
  let collection: string[] = [];
  for (const path of paths) {
    if (!isMarkdownLike(path) || isProjectFile(path)) continue;
    // A folder's pages come in a row, so their collection is looked up once.
    const home = getPostFolder(path);
    if (home !== previousHome) collection = getOrCompute(pages, getCollectionFolder(home, bases), () => []);
    previousHome = home;
    collection.push(path);
  }
  return pages;
}

/** Returns the samples of the collections below a folder, outside fixtures, in which most pages have a date. */
function readDatedSamples(files: ProjectFiles, pages: Pages, prefix: string): DateKeys[][] {
  const isWanted = (path: string): boolean =>
    isVisibleMarkdown(path) && !findFixturesFolder(path.slice(prefix.length));
  return readSamplesBelow(files, pages, prefix, isWanted).filter((sample) =>
    ROLES.some((role) => isCommonDate(sample, role)),
  );
}

function detectSitesInFolders(files: ProjectFiles, folders: readonly string[]): Site[] {
  const own = folders.flatMap((prefix) =>
    files.detectSitesAbove(prefix).filter((site) => site.prefix === prefix),
  );
  return [...new Set([...files.detectSitesAbove(''), ...own])];
}

export function scanRepository(files: ProjectFiles): RepositoryLayout {
  const bases = findBaseFolders(files.listPaths());
  const pages = groupPages(files.listPaths(), bases);
  const outsideFixtures = [...bases].filter((prefix) => !isFixture(files, prefix));
  const sites = detectSitesInFolders(files, outsideFixtures);
  const hasOnlyFixtures =
    sites.every((site) => findFixturesFolder(site.prefix)) && readDatedSamples(files, pages, '').length === 0;
  return {
    bases,
    pages,
    hasOnlyFixtures,
    sites: hasOnlyFixtures ? detectSitesInFolders(files, [...bases]) : sites,
  };
}

/** Returns whether the folder of these settings holds a site or dated folders. */
export function findPostsElsewhere(
  files: ProjectFiles,
  { bases, pages, sites }: RepositoryLayout,
  scope: Scope,
): PostsElsewhere {
  const isBelow = (prefix: string): boolean => prefix.startsWith(scope.prefix);
  const hasOwnSettings = (prefix: string): boolean =>
    !findFixturesFolder(prefix) && files.loadScope(prefix) !== scope;
  if (sites.some((site) => isBelow(site.prefix)) || [...bases].filter(isBelow).some(hasOwnSettings))
    return 'a site';
  const hasOwnKeys = (page: DateKeys): boolean => hasDate(page) && !hasDefaultKey(page);
  const samples = readDatedSamples(files, pages, scope.prefix);
  return samples.some((sample) => sample.filter(hasOwnKeys).length * 2 >= sample.length)
    ? 'dated folders'
    : 'none';
}
