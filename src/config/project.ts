import { samePath } from '../frontmatter/syntax.js';
import { isMarkdown, isMarkdownLike, isProjectFile } from '../markdown/names.js';
import { once, remembered } from '../remembered.js';
import { isDefaultKey, ROLES } from '../rules/keys.js';
import type { Profile } from '../rules/profile.js';
import { Collections, homeOf, isInBlog } from './collections.js';
import { type Folder, prefixOf } from './folder.js';
import type { Glance } from './glance.js';
import { isVisibleMarkdown } from './globs.js';
import { CollectionHabits, mostHave, type Neighbours } from './habits.js';
import type { PresetName } from './presets.js';
import { keysOf, profileFrom, type Scope, scopeOf } from './scope.js';
import { type PostSettings, readSettings } from './settings.js';
import { below, type Site, siteOf } from './site.js';
import { fixturesOf, Sites } from './sites.js';

export interface ProjectOptions {
  /** Lists the repository's files. It is called at most once, and only where a path cannot be judged by itself. */
  paths: () => readonly string[];
  /** The folder in which the run starts, and the paths that it names. A site among fixtures counts there. */
  chosen?: readonly string[];
  /** Leaves the settings out, to see what holds without them. */
  withoutSettings?: boolean;
}

const FEW = 100;

/** What decides about one path. */
interface Place {
  scope: Scope;
  settings: PostSettings;
  overrides: Scope['overrides'];
  /** The sites that may own it, never none. */
  sites: Site[];
  /** The one whose folders hold it. */
  owner: Site | undefined;
}

function hasDate(page: Glance | undefined): boolean {
  return Boolean(page?.published ?? page?.modified);
}

/** The one resolution behind every command: which paths are posts, and how each is treated. */
export class Project {
  readonly root: string;
  readonly paths: () => readonly string[];
  readonly collections: Collections;
  private readonly options: ProjectOptions;
  private readonly sites: Sites;
  private readonly scopes = new Map<string, Scope>();
  private readonly named = new Map<string, Site>();
  private readonly shared = new Map<string, Profile>();
  private readonly surroundings = new Map<string, Neighbours>();
  private readonly siteSamples = new Map<Site, Glance[][]>();
  private readonly claims = new Map<Scope, 'site' | 'dates' | 'nothing'>();
  private readonly profiles = new Map<string, Profile | undefined>();

  constructor(root: string, options: ProjectOptions) {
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
  private isFixture(prefix: string): boolean {
    const fixtures = fixturesOf(prefix);
    if (fixtures === undefined || this.scopeAt(prefix).prefix.startsWith(fixtures)) return false;
    return !this.options.chosen?.some((path) => `${path}/`.startsWith(fixtures));
  }

  private readonly realSites = once((): Site[] => {
    const all = this.sites.all();
    return this.hasRealPosts() ? all.filter((site) => !this.isFixture(site.prefix)) : all;
  });

  /** Without any, the samples are all that the repository has, and count. */
  private readonly hasRealPosts = once(
    (): boolean =>
      this.sites.all().some((site) => !fixturesOf(site.prefix)) || this.datedCollections('').length > 0,
  );

  /** The collections below a folder, outside fixtures, in which most pages have a date. */
  private datedCollections(prefix: string): Glance[][] {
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

  private namedSite(name: PresetName, prefix: string): Site {
    const home = this.scopeAt(prefix).prefix;
    return remembered(this.named, `${name} ${home}`, () => siteOf(name, this.folderAt(home)));
  }

  private placeOf(path: string): Place {
    const scope = this.scopeAt(prefixOf(path));
    const own = path.slice(scope.prefix.length);
    const overrides = scope.overrides.filter(({ include, exclude }) => include(own) && !exclude(own));
    const settings: PostSettings = Object.assign(
      {},
      scope.settings,
      ...overrides.map((part) => part.settings),
    );
    const sites = this.sitesAt(prefixOf(path), settings.preset);
    const holds = (site: Site): boolean => site.includes(below(site, path));
    // A site may name a folder outside its own. Posts under the default keys are spared the search for one.
    const isAlone =
      sites[0]?.name === 'none' &&
      !settings.preset &&
      !settings.published &&
      !(this.isPlainly(scope) || this.carriesDefault(path));
    const reaching = isAlone
      ? this.realSites().find(
          (site) => site.folders?.some((folder) => folder.startsWith('../')) && holds(site),
        )
      : undefined;
    return reaching
      ? { scope, settings, overrides, sites: [reaching], owner: reaching }
      : { scope, settings, overrides, sites, owner: sites.find(holds) };
  }

  /** Whether all Markdown here is known to be posts. For a few paths, a look at each is quicker than finding that out. */
  private isPlainly(scope: Scope): boolean {
    return this.profiles.size > FEW && this.claimAt(scope) === 'nothing' && this.realSites().length === 0;
  }

  private carriesDefault(path: string): boolean {
    const page = this.collections.glance(path);
    return ROLES.some((role) => isDefaultKey(page?.[role]?.key));
  }

  private neighboursOf(site: Site, path: string): Neighbours {
    const wanted = (other: string): boolean => {
      const own = below(site, other);
      return (
        (site.includes(own) || (site.open === true && isVisibleMarkdown(own))) &&
        !site.forbids(own) &&
        !this.isFixture(prefixOf(other.slice(site.prefix.length)))
      );
    };
    const sample = (): Glance[] =>
      this.collections.sample(this.collections.of(path), (other) => !site.forbids(below(site, other)));
    return remembered(this.surroundings, `${site.name} ${site.prefix} ${homeOf(path)}`, () => ({
      isBlog: isInBlog(below(site, path)),
      near: once(sample),
      far: (): Glance[][] =>
        remembered(this.siteSamples, site, () => this.collections.samples(site.prefix, wanted)),
    }));
  }

  /** What there is below a settings file, or in a repository without one, that makes other Markdown no post. */
  private claimAt(scope: Scope): 'site' | 'dates' | 'nothing' {
    return remembered(this.claims, scope, () => {
      const hasSettings = (prefix: string): boolean =>
        !fixturesOf(prefix) && prefix.startsWith(scope.prefix) && this.scopeAt(prefix) !== scope;
      if (
        this.realSites().some((site) => site.prefix.startsWith(scope.prefix)) ||
        this.sites.markedFolders().some(hasSettings)
      )
        return 'site';
      const isForeign = (page: Glance): boolean =>
        ROLES.some((role) => page[role] && !isDefaultKey(page[role].key)) && !this.carriesDefault(page.path);
      return this.datedCollections(scope.prefix).some(
        (pages) => pages.filter(isForeign).length * 2 >= pages.length,
      )
        ? 'dates'
        : 'nothing';
    });
  }

  /** Whether the page has a date, or one in its collection has. */
  private isAmongDated(site: Site, path: string): boolean {
    if (isProjectFile(path)) return false;
    return hasDate(this.collections.glance(path)) || this.neighboursOf(site, path).near().some(hasDate);
  }

  /** Whether posts here carry the default keys, or those of the settings. They stay in, whatever else is found. */
  private isAmongKnown({ settings }: Place, site: Site, path: string): boolean {
    const named = ROLES.flatMap((role) => keysOf(settings[role], []));
    const carries = (page: Glance | undefined): boolean =>
      ROLES.some(
        (role) =>
          isDefaultKey(page?.[role]?.key) || named.some((key) => samePath(key, page?.[role]?.key ?? [])),
      );
    return carries(this.collections.glance(path)) || this.neighboursOf(site, path).near().some(carries);
  }

  /** The site under whose rules a path is a post. Undefined where it is none. */
  private siteTaking(place: Place, path: string): Site | undefined {
    const { scope, settings, overrides, sites, owner } = place;
    const [nearest] = sites as [Site];
    const own = path.slice(scope.prefix.length);
    const forbids = (site: Site): boolean => site.forbids(below(site, path));
    if (scope.exclude(own) || (scope.include ? [owner ?? nearest] : sites).some(forbids)) return undefined;
    if (scope.include) return scope.include(own) ? (owner ?? nearest) : undefined;
    // An override that names a preset says that its paths are that preset's posts.
    if (overrides.some((part) => part.settings.preset) && isMarkdown(path)) return owner ?? nearest;
    if (settings.preset === 'none') return owner;
    if (owner && owner.name !== 'none') return this.isLeftOut(owner, settings, path) ? undefined : owner;
    if (!isVisibleMarkdown(path)) return undefined;

    const plain = this.namedSite('none', prefixOf(path));
    if (owner && this.isPlainly(scope)) return plain;
    const open = sites.find((site) => site.open);
    const isFixture = this.isFixture(prefixOf(path));
    if (open && !isFixture && this.isAmongDated(open, path)) return open;
    if (this.isAmongKnown(place, plain, path)) return plain;
    const claim = owner ? this.claimAt(scope) : 'site';
    return claim === 'nothing' || (claim === 'dates' && !isFixture && this.isAmongDated(plain, path))
      ? plain
      : undefined;
  }

  /** Where a generator takes all of its folder, a collection without a date beside a dated blog holds no posts. */
  private isLeftOut(site: Site, settings: PostSettings, path: string): boolean {
    if (site.undated !== 'left out' || settings.published || settings.modified) return false;
    const { isBlog, far } = this.neighboursOf(site, path);
    if (isBlog || site.traits.nameDate?.test(below(site, path)) || this.isAmongDated(site, path))
      return false;
    return far().some((pages) => mostHave(pages, 'published', site.traits.nameDate));
  }

  private profileAt({ scope, settings, overrides }: Place, site: Site, path: string): Profile {
    const part = site.parts?.find(({ paths }) => paths(below(site, path)));
    const kind = [
      scope.prefix,
      site.prefix,
      site.name,
      part && site.parts?.indexOf(part),
      overrides.map((each) => scope.overrides.indexOf(each)),
      homeOf(path),
    ];
    return remembered(this.shared, kind.join('\0'), () => {
      const profile = profileFrom(site, part?.traits, settings);
      return Object.assign(profile, {
        habits: new CollectionHabits(profile, site, this.neighboursOf(site, path)),
      });
    });
  }

  /** Undefined where the path is no post. */
  profileOf(path: string): Profile | undefined {
    return remembered(this.profiles, path, () => {
      if (/(^|\/)node_modules\//.test(path)) return undefined;
      // Only an `include` can make a post of another kind of file, so detection is spared.
      if (!isMarkdownLike(path) && !this.scopeAt(prefixOf(path)).include) return undefined;
      const place = this.placeOf(path);
      const site = this.siteTaking(place, path);
      return site && this.profileAt(place, site, path);
    });
  }

  /** The keys and spellings that hold at a path, whether or not it is a post. */
  profileNear(path: string): Profile {
    const known = this.profileOf(path);
    if (known) return known;
    const place = this.placeOf(path);
    return this.profileAt(place, place.owner ?? (place.sites[0] as Site), path);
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
