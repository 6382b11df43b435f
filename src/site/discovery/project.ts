import type { DayOrder } from '../../core/dates/infer.js';
import { isMarkdownLike } from '../../core/markdown/file-types.js';
import type { Profile } from '../../core/rules/profile.js';
import { getParentFolder, listFoldersUpwards } from '../../io/disk/folder.js';
import { computeOnce, getOrCompute } from '../../util/cache.js';
import type { Notice } from '../../util/errors.js';
import { configData } from '../generators/config/config.js';
import { declaredAt } from '../generators/config/content-tools.js';
import type { PresetName } from '../generators/index.js';
import { pathInSite, type Site, sitesIn } from '../generators/site.js';
import { profileFrom, type Scope } from '../settings/scope.js';
import type { PostSettings } from '../settings/settings.js';
import { type Collection, collectionOf, samplesOfSite } from './collections.js';
import { type Glance, hasDate, hasDefaultKey } from './date-keys.js';
import { isFixture } from './fixtures.js';
import { bundlesAbove, collectionFolder, homeOf, isInBlog, outsideContent } from './folder-names.js';
import { isGenerated } from './generated.js';
import { dayOrderBeside, habitsOf } from './neighbour-conventions.js';
import { type Candidate, type Inclusion, nearestSite, ruleFor, type Surroundings } from './post-rules.js';
import { Files, type FilesOptions } from './project-files.js';
import { type PostsElsewhere, postsElsewhereIn, type Survey, surveyOf } from './scan-repository.js';

/** Where every command looks a path up: whether it is a post, and how it is treated. */
export class Project {
  readonly root: string;
  readonly files: Files;
  private readonly survey: () => Survey = computeOnce(() => surveyOf(this.files));
  private readonly postsElsewhereByScope = new Map<Scope, PostsElsewhere>();
  private readonly samples = new Map<Site, Glance[][]>();
  private readonly collections = new Map<string, Collection>();
  private readonly foldersByHome = new Map<string, string>();
  private readonly sharedProfiles = new Map<string, Profile>();
  private readonly profilesByPath = new Map<string, Profile | undefined>();

  constructor(root: string, options: FilesOptions) {
    this.root = root;
    this.files = new Files(root, options);
  }

  /** Whether a file has to be looked at, to know if it is a post. */
  couldBePost(path: string): boolean {
    if (/(^|\/)node_modules\//.test(path)) return false;
    if (isMarkdownLike(path)) return true;
    const scope = this.files.scopeAt(getParentFolder(path));
    return scope.include?.(path.slice(scope.prefix.length)) ?? false;
  }

  /** Undefined where the path is not a post. */
  profileOf(path: string): Profile | undefined {
    return getOrCompute(this.profilesByPath, path, () => {
      if (!this.couldBePost(path)) return undefined;
      const file = this.candidateAt(path);
      const rule = ruleFor(file, () => this.surroundingsOf(file));
      const site = rule.site?.(file);
      const hasOwnDate = rule.inclusion === 'by neighbours' && hasDate(file.glance());
      return site && this.profileAt(file, site, hasOwnDate ? undefined : rule.inclusion);
    });
  }

  /** Why a path is a post, or is not. */
  reasonFor(path: string): string {
    const file = this.candidateAt(path);
    return ruleFor(file, () => this.surroundingsOf(file)).reason;
  }

  /** The keys and spellings that hold at a path, whether or not it is a post. */
  profileNear(path: string): Profile {
    const known = this.profileOf(path);
    if (known) return known;
    const file = this.candidateAt(path);
    return this.profileAt(file, nearestSite(file));
  }

  /** This holds in a vault's folder even where another generator owns the post. */
  isCommittedByPlugin(path: string): boolean {
    const sites = listFoldersUpwards(getParentFolder(path)).flatMap((prefix) =>
      sitesIn(this.files.folderAt(prefix)),
    );
    return [this.profileNear(path), ...sites.map(({ traits }) => traits)].some(
      (each) => each.committedByPlugin,
    );
  }

  /** The generators that may own a folder, nearest first. */
  sitesAt(
    prefix: string,
    preset: PresetName | undefined = this.files.scopeAt(prefix).settings.preset,
  ): Site[] {
    const { files } = this;
    const scope = files.scopeAt(prefix);
    if (preset === 'none') return [];
    const isRealSite = (site: Site): boolean =>
      !isFixture(files, site.prefix) || scope.include !== undefined || this.survey().hasOnlyFixtures;
    const sites = files
      .sitesAbove(prefix)
      .filter((site) => (preset ? site.name === preset : isRealSite(site)));
    return preset && sites.length === 0 ? [files.namedSite(preset, scope)] : sites;
  }

  /** The sites in and below a folder. */
  sitesBelow(prefix: string): Site[] {
    return this.survey().sites.filter((site) => site.prefix.startsWith(prefix));
  }

  /** A warning for each site's configuration that does not parse. */
  brokenConfigs(sites: readonly Site[] = [...this.survey().sites, ...this.sitesAt('')]): Notice[] {
    for (const { prefix, configs = [], lead } of new Set(sites))
      for (const file of lead ? [] : configs) configData(this.files.folderAt(prefix), file);
    return this.files.faults();
  }

  siteOf({ site: prefix, preset }: Profile): Site {
    const [site] = this.sitesAt(prefix, preset as PresetName);
    return site ?? this.files.namedSite('none', this.files.scopeAt(prefix));
  }

  collectionFolder(path: string): string {
    const home = homeOf(path);
    return getOrCompute(this.foldersByHome, home, () => collectionFolder(home, this.survey().bases));
  }

  /** A site may name a folder outside its own, as `../docs`. */
  private sitesReaching(path: string, { preset, published }: PostSettings): Site[] {
    if (preset || published || hasDefaultKey(this.files.glance(path))) return [];
    const reaches = (site: Site): unknown =>
      site.folders?.some((folder) => folder.startsWith('../')) && site.includes(pathInSite(site, path));
    return this.survey().sites.filter(reaches).slice(0, 1);
  }

  private candidateAt(path: string): Candidate {
    const scope = this.files.scopeAt(getParentFolder(path));
    const own = path.slice(scope.prefix.length);
    const overrides = scope.overrides.filter(({ include, exclude }) => include(own) && !exclude(own));
    const settings: PostSettings = Object.assign(
      {},
      scope.settings,
      ...overrides.map((part) => part.settings),
    );
    const above = this.sitesAt(getParentFolder(path), settings.preset);
    const sites = above.length > 0 ? above : this.sitesReaching(path, settings);
    return {
      path,
      own,
      scope,
      overrides,
      settings,
      sites,
      owner: sites.find((site) => site.includes(pathInSite(site, path))),
      open: sites.find((site) => site.open),
      plain: this.files.namedSite('none', scope),
      glance: (): Glance | undefined => this.files.glance(path),
      isGenerated: (): boolean => isGenerated(this.files.folderAt(getParentFolder(path)), path),
      declared: declaredAt(this.files.folderAt(getParentFolder(path)), path),
      isInBundle: (): boolean =>
        bundlesAbove(path).some((folder) => this.files.folderAt(folder).has('index.md')),
    };
  }

  /** Only the collections that are asked about are sampled in full. */
  private collectionAt(path: string, site: Site): Collection {
    const { pages } = this.survey();
    const folder = this.collectionFolder(path);
    return getOrCompute(this.collections, [site.name, site.prefix, folder].join('\0'), () => {
      const others = getOrCompute(this.samples, site, () => samplesOfSite(this.files, pages, site));
      return collectionOf(this.files, pages.get(folder) ?? [], site, others);
    });
  }

  private surroundingsOf({ path, scope, owner, open, plain }: Candidate): Surroundings {
    const survey = this.survey();
    const folders = [getParentFolder(path), outsideContent(getParentFolder(path), survey.bases)];
    return {
      collection: this.collectionAt(path, owner ?? open ?? plain),
      postsElsewhere: getOrCompute(this.postsElsewhereByScope, scope, () =>
        postsElsewhereIn(this.files, survey, scope),
      ),
      isFixture: folders.every((folder) => isFixture(this.files, folder)),
    };
  }

  /** The posts of one folder share a profile, unless the site or the settings tell them apart. */
  private profileAt(
    { path, scope, settings, overrides, declared }: Candidate,
    site: Site,
    inclusion?: Inclusion,
  ): Profile {
    const part = site.pathTraits?.find(({ paths }) => paths(pathInSite(site, path)));
    const traitsKey = [
      homeOf(path),
      scope.prefix,
      site.prefix,
      site.name,
      inclusion,
      declared.map(({ id }) => id),
      part && site.pathTraits?.indexOf(part),
      overrides.map((each) => scope.overrides.indexOf(each)),
    ];
    return getOrCompute(this.sharedProfiles, traitsKey.join('\0'), () => {
      const traits = Object.assign({}, part?.traits, ...declared.map((each) => each.traits));
      const collection = computeOnce(() => this.collectionAt(path, site));
      const orders = new Map<string, DayOrder | undefined>();
      const profile: Profile = {
        ...profileFrom(site, traits, settings),
        findNeighbourDayOrder: (file) =>
          getOrCompute(orders, file, () => dayOrderBeside(file, collection(), profile)),
      };
      if (inclusion === 'modified only') return { ...profile, keepsOnlyModified: true, insert: false };
      const byNeighbours = inclusion !== undefined;
      return {
        ...profile,
        keepsOnlyModified: inclusion === 'modified only, by neighbours',
        conventions: habitsOf({
          profile,
          site,
          collection,
          byNeighbours,
          isBlog: isInBlog(pathInSite(site, path)),
        }),
      };
    });
  }
}
