import { type KeyPath, samePath } from '../frontmatter/syntax.js';
import { isMarkdown } from '../markdown/names.js';
import type { Profile, Traits } from '../rules/profile.js';
import { Folder } from './folder.js';
import { includeMatcher, type Matcher, pathMatcher } from './globs.js';
import type { PresetName } from './presets.js';
import { type KeySetting, listOf, type PostSettings, readSettings, type Settings } from './settings.js';
import { type Site, siteOf, sitesIn } from './site.js';

/** A settings file, ready to match paths below its folder. */
export interface Scope {
  prefix: string;
  settings: Settings;
  include: Matcher | undefined;
  exclude: Matcher;
  overrides: { settings: PostSettings; include: Matcher; exclude: Matcher }[];
}

function scopeOf(prefix: string, settings: Settings): Scope {
  return {
    prefix,
    settings,
    include: settings.include === undefined ? undefined : includeMatcher(listOf(settings.include)),
    exclude: pathMatcher(listOf(settings.exclude)),
    overrides: (settings.overrides ?? []).map((part) => ({
      settings: part,
      include: pathMatcher(listOf(part.include)),
      exclude: pathMatcher(listOf(part.exclude)),
    })),
  };
}

/** The folder above a file or folder, as a prefix. */
export function prefixOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/', path.length - 2) + 1);
}

function keysOf(setting: KeySetting | undefined, preset: readonly KeyPath[]): readonly KeyPath[] {
  if (setting === false) return [];
  const key = setting === undefined ? undefined : [setting].flat().map((name) => name.trim());
  return !key || samePath(key, preset[0] ?? []) ? preset : [key];
}

function profileFrom(site: Site, excepted: boolean, settings: PostSettings): Profile {
  const traits: Traits = { ...site.traits, ...(excepted && site.except?.traits) };
  const published = keysOf(settings.published, traits.published);
  const modified = keysOf(settings.modified, traits.modified);
  // A key that the settings give to one date is no longer the preset's key for the other.
  const apart = (keys: readonly KeyPath[], taken: readonly KeyPath[]): KeyPath[] =>
    keys.filter((key) => !taken.some((other) => samePath(key, other)));
  return {
    ...traits,
    preset: site.name,
    site: site.prefix,
    published: settings.modified ? apart(published, modified) : published,
    modified: settings.published ? apart(modified, published) : modified,
    format: settings.format,
    timezone: settings.timezone,
    edits: settings.edits ?? 'auto',
    onAdd: settings.onAdd ?? 'keep',
    insert: settings.insert ?? true,
    ignoreKeys: settings.ignoreKeys ?? [],
  };
}

function remembered<T>(cache: Map<string, T>, key: string, compute: () => T): T {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as T;
}

/** Tells which paths are posts and how each is treated. Every folder is looked at once. */
export class Project {
  readonly root: string;
  private readonly folders = new Map<string, Folder>();
  private readonly scopes = new Map<string, Scope>();
  private readonly detected = new Map<string, Site[]>();
  private readonly named = new Map<string, Site>();
  private readonly shared = new Map<string, Profile>();
  private readonly profiles = new Map<string, Profile | undefined>();

  constructor(root: string) {
    this.root = root;
  }

  folderAt(prefix: string): Folder {
    return remembered(this.folders, prefix, () => new Folder(this.root, prefix));
  }

  /** The nearest settings at or above a folder; empty ones where there are none. */
  scopeAt(prefix: string): Scope {
    return remembered(this.scopes, prefix, () => {
      const settings = readSettings(this.folderAt(prefix));
      return settings || prefix === '' ? scopeOf(prefix, settings ?? {}) : this.scopeAt(prefixOf(prefix));
    });
  }

  /** The generators at or above a folder, nearest first. A vault inside a site's content yields to the site. */
  private detectedAt(prefix: string): Site[] {
    return remembered(this.detected, prefix, () => {
      const folder = this.folderAt(prefix);
      const sites = [...sitesIn(folder), ...(prefix ? this.detectedAt(prefixOf(prefix)) : [])];
      return sites.sort((a, b) => Number(a.name === 'obsidian') - Number(b.name === 'obsidian'));
    });
  }

  /** The sites that may own a folder, never none. */
  sitesAt(prefix: string, preset: PresetName | undefined = this.scopeAt(prefix).settings.preset): Site[] {
    const detected = preset === 'none' ? [] : this.detectedAt(prefix);
    const sites = detected.filter((site) => preset === undefined || site.name === preset);
    if (sites.length > 0) return sites;
    const home = this.scopeAt(prefix).prefix;
    return [remembered(this.named, `${preset} ${home}`, () => siteOf(preset ?? 'none', this.folderAt(home)))];
  }

  private resolve(path: string): { profile: Profile; included: boolean } {
    const prefix = prefixOf(path);
    const scope = this.scopeAt(prefix);
    const own = path.slice(scope.prefix.length);
    const overrides = scope.overrides.filter(({ include, exclude }) => include(own) && !exclude(own));
    const settings: PostSettings = Object.assign(
      {},
      scope.settings,
      ...overrides.map((part) => part.settings),
    );
    const sites = this.sitesAt(prefix, settings.preset);
    const below = (site: Site): string => path.slice(site.prefix.length);
    const owner = sites.find((site) => site.includes(below(site)));
    const site = owner ?? (sites[0] as Site);
    // An override that names a preset says that its paths are that preset's posts.
    const claimed = overrides.some((part) => part.settings.preset) && isMarkdown(path);
    const wanted = scope.include ? scope.include(own) : owner !== undefined || claimed;
    const forbidden = (scope.include ? [site] : sites).some((other) => other.never?.test(below(other)));
    const excepted = site.except?.paths.test(below(site)) ?? false;
    const kind = [
      scope.prefix,
      site.prefix,
      site.name,
      excepted,
      overrides.map((part) => scope.overrides.indexOf(part)),
    ].join('\0');
    const profile = remembered(this.shared, kind, () => profileFrom(site, excepted, settings));
    return { profile, included: wanted && !forbidden && !scope.exclude(own) };
  }

  /** Undefined where the settings do not include the path. */
  profileOf(path: string): Profile | undefined {
    return remembered(this.profiles, path, () => {
      if (/(^|\/)node_modules\//.test(path)) return undefined;
      // Only an `include` can make a post of a file that is not Markdown, so detection is spared.
      if (!isMarkdown(path) && !this.scopeAt(prefixOf(path)).include) return undefined;
      const { profile, included } = this.resolve(path);
      return included ? profile : undefined;
    });
  }

  /** The keys and spellings that hold at a path, whether or not it is included. */
  profileNear(path: string): Profile {
    return this.resolve(path).profile;
  }
}
