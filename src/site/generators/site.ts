import { posix } from 'node:path';
import type { Traits } from '../../core/rules/traits.js';
import type { Folder } from '../../io/disk/folder.js';
import {
  createIncludeMatcher,
  createPathMatcher,
  getGlobBase,
  isVisibleMarkdown,
  type Matcher,
} from '../../io/disk/globs.js';
import type { Preset } from './generator.js';
import { DEFAULT_TRAITS, PRESETS, type PresetName } from './index.js';

/** A preset at a place in the repository, adjusted to what the generator's own configuration says. */
export interface Site extends Preset {
  name: PresetName;
  /** Relative to the repository root with a trailing slash, or `''`. */
  prefix: string;
  /** For a site around this repository, the way from its folder to this repository's root. */
  pathToRepository?: string;
  traits: Traits;
  /** These two take a path below the site's folder. */
  includes: Matcher;
  forbids: Matcher;
}

export function readSite(name: PresetName, folder: Folder): Site {
  const generator = PRESETS[name];
  const own = generator.read?.(folder);
  const { forbiddenPaths, ignored = [], folders = generator.folders } = { ...generator, ...own };
  const isIgnored = createPathMatcher(ignored);
  return {
    ...generator,
    ...own,
    name,
    prefix: folder.prefix,
    folders,
    traits: { ...DEFAULT_TRAITS, ...generator.traits, ...own?.traits },
    includes: folders ? createIncludeMatcher(folders) : isVisibleMarkdown,
    forbids: (path: string): boolean => forbiddenPaths?.test(path) || isIgnored(path),
  };
}

export function detectSites(folder: Folder): Site[] {
  const names = Object.keys(PRESETS) as PresetName[];
  return names.filter((name) => PRESETS[name].detect(folder)).map((name) => readSite(name, folder));
}

/** Returns a path of the repository as the site sees it. */
export function toSitePath({ prefix, pathToRepository = '' }: Site, path: string): string {
  return path.startsWith(prefix)
    ? pathToRepository + path.slice(prefix.length)
    : posix.relative(`/${prefix}`, `/${path}`);
}

/** Returns whether the generator rules a path of the repository out as a post. */
export function isRuledOut(site: Site, path: string): boolean {
  const own = toSitePath(site, path);
  return site.forbids(own) || site.notPosts?.test(own) === true;
}

/** Returns the folders of the repository, as prefixes, below which the site's posts lie. */
export function listSiteFolders({ prefix, pathToRepository = '', folders = [''] }: Site): string[] {
  const prefixes = folders.flatMap((glob) => {
    const fixed = getGlobBase(glob);
    if (pathToRepository.startsWith(fixed)) return prefix;
    return fixed.startsWith(pathToRepository)
      ? posix.join(prefix, fixed.slice(pathToRepository.length)).replace(/^\.\/$/, '')
      : [];
  });
  return [...new Set(prefixes)].filter((folder) => !folder.startsWith('../'));
}
