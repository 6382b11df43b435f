import { parseDuration } from '../../core/dates/duration.js';
import { isSameKeyPath, type KeyPath } from '../../core/frontmatter/syntax.js';
import { HOOKED_EXTENSIONS } from '../../core/markdown/file-types.js';
import { ROLES } from '../../core/rules/keys.js';
import type { Profile } from '../../core/rules/profile.js';
import type { DraftMark, Traits } from '../../core/rules/traits.js';
import {
  createIncludeMatcher,
  createPathMatcher,
  getGlobBase,
  getGlobExtensions,
  type Matcher,
} from '../../io/disk/globs.js';
import type { Site } from '../generators/site.js';
import { type KeySetting, type PostSettings, parseIgnoreBefore, type Settings, toArray } from './settings.js';

/** A settings file, ready to match paths below its folder. */
export interface Scope {
  prefix: string;
  /** It is false for the empty settings that hold where there is no file. */
  exists: boolean;
  settings: Settings;
  include: Matcher | undefined;
  exclude: Matcher;
  overrides: { settings: PostSettings; include: Matcher; exclude: Matcher }[];
}

export function createScope(prefix: string, settings: Settings, exists: boolean): Scope {
  return {
    prefix,
    exists,
    settings,
    include: settings.include === undefined ? undefined : createIncludeMatcher(toArray(settings.include)),
    exclude: createPathMatcher(toArray(settings.exclude)),
    overrides: (settings.overrides ?? []).map((part) => ({
      settings: part,
      include: createPathMatcher(toArray(part.include)),
      exclude: createPathMatcher(toArray(part.exclude)),
    })),
  };
}

/** Returns the folders of the repository, as prefixes, below which `include` takes files. */
export function listIncludedFolders({ prefix, settings }: Scope): string[] {
  return toArray(settings.include).map((glob) => prefix + getGlobBase(glob));
}

/** Returns the extensions that `include` names, beyond those that the hook always looks for. */
export function listExtraExtensions({ settings }: Scope): string[] {
  const configuredRoles = toArray(settings.include).flatMap(getGlobExtensions);
  return [...new Set(configuredRoles)].filter(
    (extension) => !HOOKED_EXTENSIONS.includes(extension.toLowerCase()),
  );
}

export function resolveKeys(setting: KeySetting | undefined, preset: readonly KeyPath[]): readonly KeyPath[] {
  if (setting === false) return [];
  const key = setting === undefined ? undefined : [setting].flat().map((name) => name.trim());
  return !key || isSameKeyPath(key, preset[0] ?? []) ? preset : [key];
}

/** The settings' marks come on top of the others. An empty list takes a key's marks away. */
function resolveDraftMarks({ draft }: PostSettings, usual: readonly DraftMark[]): readonly DraftMark[] {
  if (!draft) return usual;
  const own = Object.entries(draft).flatMap(([key, marks]) =>
    [marks].flat().map((mark): DraftMark => [key, mark]),
  );
  const isOff = (key: string): boolean => Object.hasOwn(draft, key) && !own.some(([other]) => other === key);
  return [...own, ...usual.filter(([key]) => !isOff(key))];
}

/** Lays the settings over what the site says. */
export function createProfile(
  site: Site,
  part: Partial<Traits> | undefined,
  settings: PostSettings,
): Profile {
  const traits: Traits = { ...site.traits, ...part };
  const published = resolveKeys(settings.published, traits.published);
  const modified = resolveKeys(settings.modified, traits.modified);
  // A key that the settings give to one date is no longer the preset's key for the other.
  const subtractKeys = (keys: readonly KeyPath[], taken: readonly KeyPath[]): KeyPath[] =>
    keys.filter((key) => !taken.some((other) => isSameKeyPath(key, other)));
  const ms = parseIgnoreBefore(settings);
  return {
    ...traits,
    preset: site.name,
    title: site.title,
    site: site.prefix,
    configuredRoles: ROLES.filter((role) => settings[role] !== undefined),
    published: settings.modified ? subtractKeys(published, modified) : published,
    modified: settings.published ? subtractKeys(modified, published) : modified,
    releaseKeys: published === traits.published ? traits.releaseKeys : undefined,
    drafts: resolveDraftMarks(settings, traits.drafts),
    showsDrafts: traits.showsDrafts && !settings.draft,
    reviewed: settings.reviewed === undefined ? undefined : resolveKeys(settings.reviewed, []),
    undeclaredKeyAdvice: settings.modified === undefined ? traits.undeclaredKeyAdvice : undefined,
    reviewEvery: settings.reviewEvery,
    format: settings.format,
    timezone: settings.timezone,
    edits: settings.edits ?? 'auto',
    gracePeriod: settings.gracePeriod ? parseDuration(settings.gracePeriod, 'gracePeriod') : undefined,
    onAdd: settings.onAdd ?? 'keep',
    insert: traits.isCopy ? false : (settings.insert ?? true),
    ignoreKeys: settings.ignoreKeys ?? [],
    ignoreBefore: ms === undefined ? undefined : { ms, text: settings.ignoreBefore ?? '' },
  };
}
