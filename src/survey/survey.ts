import { type Folder, prefixOf } from '../disk/folder.js';
import { isVisibleMarkdown } from '../disk/globs.js';
import type { PresetName } from '../generators/index.js';
import { below, type Site, siteOf } from '../generators/site.js';
import { once, remembered } from '../remembered.js';
import { ROLES } from '../rules/keys.js';
import type { Profile } from '../rules/profile.js';
import { type Scope, scopeOf } from '../settings/scope.js';
import { readSettings } from '../settings/settings.js';
import { Collections, homeOf, isInBlog } from './collections.js';
import { fixturesOf, Sites } from './files.js';
import type { Glance } from './glance.js';
import { mostHave, type Neighbours } from './keys.js';

export interface LayoutOptions {
  /** Lists the repository's files. It is called at most once, and only where a path cannot be judged by itself. */
  paths: () => readonly string[];
  /** The folder in which the run starts, and the paths that it names. A site among fixtures counts there. */
  chosen?: readonly string[];
  /** Leaves the settings out, to see what holds without them. */
  withoutSettings?: boolean;
}

/** Where a repository's settings, sites and collections lie. Nothing is read before it is asked for, or twice. */
export class Layout {
  readonly root: string;
  readonly paths: () => readonly string[];
  readonly collections: Collections;
  private readonly sites: Sites;
  private readonly options: LayoutOptions;
  private readonly scopes = new Map<string, Scope>();
  private readonly named = new Map<string, Site>();
  private readonly surroundings = new Map<string, Neighbours>();
  private readonly collectionSamples = new Map<string, Glance[]>();
  private readonly siteSamples = new Map<Site, Glance[][]>();

  constructor(root: string, options: LayoutOptions) {
    this.root = root;
    this.options = options;
    this.paths = once(options.paths);
    this.sites = new Sites(root, this.paths);
    const bases = once(() => new Set(this.sites.markedFolders()));
    this.collections = new Collections(root, this.paths, (prefix) => bases().has(prefix));
  }

  folderAt(prefix: string): Folder {
    return this.sites.folderAt(prefix);
  }

  /** The nearest settings at or above a folder; empty ones where there are none. */
  scopeAt(prefix: string): Scope {
    return remembered(this.scopes, prefix, () => {
      const settings = this.options.withoutSettings ? undefined : readSettings(this.folderAt(prefix));
      return settings || prefix === '' ? scopeOf(prefix, settings) : this.scopeAt(prefixOf(prefix));
    });
  }

  /** Whether a folder lies among tests or starters, and neither the run nor settings of its own point at it. */
  isFixture(prefix: string): boolean {
    const fixtures = fixturesOf(prefix);
    if (fixtures === undefined || this.scopeAt(prefix).prefix.startsWith(fixtures)) return false;
    return !this.options.chosen?.some((path) => `${path}/`.startsWith(fixtures));
  }

  isFixturePage(path: string): boolean {
    const prefix = prefixOf(path);
    return this.isFixture(prefix) && this.isFixture(this.collections.outsideContent(prefix));
  }

  readonly realSites = once((): Site[] => {
    const all = this.sites.all();
    return this.hasRealPosts() ? all.filter((site) => !this.isFixture(site.prefix)) : all;
  });

  /** Without any, the samples are all that the repository has, and count. */
  private readonly hasRealPosts = once(
    (): boolean =>
      this.sites.all().some((site) => !fixturesOf(site.prefix)) || this.datedCollections('').length > 0,
  );

  /** The collections below a folder, outside fixtures, in which most pages have a date. */
  datedCollections(prefix: string): Glance[][] {
    const samples = this.collections.samples(
      prefix,
      (path) => isVisibleMarkdown(path) && !fixturesOf(path.slice(prefix.length)),
    );
    return samples.filter((pages) => ROLES.some((role) => mostHave(pages, role)));
  }

  /** The sites that may own a folder, never none. */
  sitesAt(prefix: string, preset: PresetName | undefined = this.scopeAt(prefix).settings.preset): Site[] {
    const isReal = (site: Site): boolean =>
      !this.isFixture(site.prefix) || this.scopeAt(prefix).include !== undefined || !this.hasRealPosts();
    const sites =
      preset === 'none'
        ? []
        : this.sites.above(prefix).filter((site) => (preset ? site.name === preset : isReal(site)));
    return sites.length > 0 ? sites : [this.namedSite(preset ?? 'none', prefix)];
  }

  namedSite(name: PresetName, prefix: string): Site {
    const home = this.scopeAt(prefix).prefix;
    return remembered(this.named, `${name} ${home}`, () => siteOf(name, this.folderAt(home)));
  }

  /** Many folders may share one collection, and so one sample. */
  private sampleOf(site: Site, collection: string): Glance[] {
    return remembered(this.collectionSamples, `${site.name} ${site.prefix}\0${collection}`, () =>
      this.collections.sample(collection, (other) => !site.forbids(below(site, other))),
    );
  }

  neighboursOf(site: Site, path: string): Neighbours {
    const wanted = (other: string): boolean => {
      const own = below(site, other);
      return (
        (site.includes(own) || (site.open === true && isVisibleMarkdown(own))) &&
        !site.forbids(own) &&
        !this.isFixture(prefixOf(other.slice(site.prefix.length)))
      );
    };
    return remembered(this.surroundings, `${site.name} ${site.prefix} ${homeOf(path)}`, () => ({
      isBlog: isInBlog(below(site, path)),
      near: once(() => this.sampleOf(site, this.collections.of(path))),
      far: (): Glance[][] =>
        remembered(this.siteSamples, site, () => this.collections.samples(site.prefix, wanted)),
    }));
  }

  /** Whether a folder below these settings, outside fixtures, has settings of its own. */
  hasSettingsBelow(scope: Scope): boolean {
    return this.sites
      .markedFolders()
      .some(
        (prefix) => !fixturesOf(prefix) && prefix.startsWith(scope.prefix) && this.scopeAt(prefix) !== scope,
      );
  }

  /** The site of a profile. */
  siteOf({ site: prefix, preset }: Profile): Site {
    return this.sitesAt(prefix, preset as PresetName)[0] as Site;
  }

  /** The sites in and below a folder. */
  sitesBelow(prefix: string): Site[] {
    return this.realSites().filter((site) => site.prefix.startsWith(prefix));
  }
}
