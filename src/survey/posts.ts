import { prefixOf } from '../disk/folder.js';
import { isVisibleMarkdown } from '../disk/globs.js';
import { samePath } from '../frontmatter/syntax.js';
import { below, type Site } from '../generators/site.js';
import { isMarkdown, isProjectFile } from '../markdown/names.js';
import { remembered } from '../remembered.js';
import { isDefaultKey, ROLES } from '../rules/keys.js';
import { keysOf, type Scope } from '../settings/scope.js';
import type { PostSettings } from '../settings/settings.js';
import type { Glance } from './glance.js';
import { mostHave } from './keys.js';
import type { Layout } from './survey.js';

const FEW = 100;

/** What decides about one path. */
export interface Place {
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

/** Tells which paths are posts, and of which site. */
export class Inclusion {
  private readonly layout: Layout;
  private readonly claims = new Map<Scope, 'site' | 'dates' | 'nothing'>();
  private asked = 0;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  placeOf(path: string): Place {
    this.asked++;
    const scope = this.layout.scopeAt(prefixOf(path));
    const own = path.slice(scope.prefix.length);
    const overrides = scope.overrides.filter(({ include, exclude }) => include(own) && !exclude(own));
    const settings: PostSettings = Object.assign(
      {},
      scope.settings,
      ...overrides.map((part) => part.settings),
    );
    const sites = this.layout.sitesAt(prefixOf(path), settings.preset);
    const holds = (site: Site): boolean => site.includes(below(site, path));
    // A site may name a folder outside its own. Posts under the default keys are spared the search for one.
    const isAlone =
      sites[0]?.name === 'none' &&
      !settings.preset &&
      !settings.published &&
      !(this.isPlainly(scope) || this.carriesDefault(path));
    const reaching = isAlone
      ? this.layout
          .realSites()
          .find((site) => site.folders?.some((folder) => folder.startsWith('../')) && holds(site))
      : undefined;
    return reaching
      ? { scope, settings, overrides, sites: [reaching], owner: reaching }
      : { scope, settings, overrides, sites, owner: sites.find(holds) };
  }

  /** Whether all Markdown here is known to be posts. For a few paths, a look at each is quicker than finding that out. */
  private isPlainly(scope: Scope): boolean {
    return this.asked > FEW && this.claimAt(scope) === 'nothing' && this.layout.realSites().length === 0;
  }

  private carriesDefault(path: string): boolean {
    const page = this.layout.collections.glance(path);
    return ROLES.some((role) => isDefaultKey(page?.[role]?.key));
  }

  /** What there is below a settings file, or in a repository without one, that makes other Markdown no post. */
  private claimAt(scope: Scope): 'site' | 'dates' | 'nothing' {
    return remembered(this.claims, scope, () => {
      if (
        this.layout.realSites().some((site) => site.prefix.startsWith(scope.prefix)) ||
        this.layout.hasSettingsBelow(scope)
      )
        return 'site';
      const isForeign = (page: Glance): boolean =>
        ROLES.some((role) => page[role] && !isDefaultKey(page[role].key)) && !this.carriesDefault(page.path);
      return this.layout
        .datedCollections(scope.prefix)
        .some((pages) => pages.filter(isForeign).length * 2 >= pages.length)
        ? 'dates'
        : 'nothing';
    });
  }

  /** Whether the page has a date, or most in its collection have. In a blog's folder one is enough. */
  private isAmongDated(site: Site, path: string): boolean {
    if (isProjectFile(path)) return false;
    if (hasDate(this.layout.collections.glance(path))) return true;
    const { isBlog, near } = this.layout.neighboursOf(site, path);
    return isBlog ? near().some(hasDate) : ROLES.some((role) => mostHave(near(), role, site.traits.nameDate));
  }

  /** Whether posts here carry the default keys, or those of the settings. They stay in, whatever else is found. */
  private isAmongKnown({ settings }: Place, site: Site, path: string): boolean {
    const named = ROLES.flatMap((role) => keysOf(settings[role], []));
    const carries = (page: Glance | undefined): boolean =>
      ROLES.some(
        (role) =>
          isDefaultKey(page?.[role]?.key) || named.some((key) => samePath(key, page?.[role]?.key ?? [])),
      );
    return (
      carries(this.layout.collections.glance(path)) ||
      this.layout.neighboursOf(site, path).near().some(carries)
    );
  }

  /** The site under whose rules a path is a post. Undefined where it is none. */
  siteTaking(place: Place, path: string): Site | undefined {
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

    const plain = this.layout.namedSite('none', prefixOf(path));
    if (owner && this.isPlainly(scope)) return plain;
    const open = sites.find((site) => site.open);
    const isFixture = this.layout.isFixturePage(path);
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
    const { isBlog, far } = this.layout.neighboursOf(site, path);
    if (isBlog || site.traits.nameDate?.test(below(site, path)) || this.isAmongDated(site, path))
      return false;
    return far().some((pages) => mostHave(pages, 'published', site.traits.nameDate));
  }
}
