import type { Traits } from '../rules/profile.js';
import type { Folder } from './folder.js';
import type { Preset } from './generator.js';
import { includeMatcher, isVisibleMarkdown, type Matcher } from './globs.js';
import { DEFAULT_TRAITS, PRESETS, type PresetName } from './presets.js';

/** A preset at a place in the repository, adjusted to what the generator's own configuration says. */
export interface Site extends Preset {
  name: PresetName;
  /** Relative to the repository root with a trailing slash, or `''`. */
  prefix: string;
  traits: Traits;
  /** Takes a path below the site's folder. */
  includes: Matcher;
}

export function siteOf(name: PresetName, folder: Folder): Site {
  const generator = PRESETS[name];
  const own = generator.read?.(folder);
  const folders = own?.folders ?? generator.folders;
  return {
    ...generator,
    ...own,
    name,
    prefix: folder.prefix,
    folders,
    traits: { ...DEFAULT_TRAITS, ...generator.traits, ...own?.traits },
    includes: folders ? includeMatcher(folders) : isVisibleMarkdown,
  };
}

/** The sites whose markers lie in a folder. */
export function sitesIn(folder: Folder): Site[] {
  const names = Object.keys(PRESETS) as PresetName[];
  return names.filter((name) => PRESETS[name].detect(folder)).map((name) => siteOf(name, folder));
}
