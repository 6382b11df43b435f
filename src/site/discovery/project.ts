import type { DayOrder } from '../../core/dates/infer.js';
import { isMarkdownLike } from '../../core/markdown/file-types.js';
import type { Profile } from '../../core/rules/profile.js';
import { getParentFolder, listFoldersUpwards } from '../../io/disk/folder.js';
import { computeOnce, getOrCompute } from '../../util/cache.js';
import type { Notice } from '../../util/errors.js';
import { readConfigData } from '../generators/config/config.js';
import { findDeclaredCollections } from '../generators/config/content-tools.js';
import type { PresetName } from '../generators/index.js';
import { detectSites, type Site, toSitePath } from '../generators/site.js';
import { createProfile, type Scope } from '../settings/scope.js';
import type { PostSettings } from '../settings/settings.js';
import { type Collection, readCollection, readSiteSamples } from './collections.js';
import { type DateKeys, hasDate, hasDefaultKey } from './date-keys.js';
import { isFixture } from './fixtures.js';
import {
  getCollectionFolder,
  getPathOutsideContent,
  getPostFolder,
  isInBlog,
  listBundleFolders,
} from './folder-names.js';
import { isGenerated } from './generated.js';
import { createConventions, findNeighbourDayOrder } from './neighbour-conventions.js';
import type { Rule } from './post-rules.js';
import { type Candidate, findRule, getNearestSite, type Inclusion, type Surroundings } from './post-rules.js';
import { ProjectFiles, type ProjectOptions } from './project-files.js';
import {
  findPostsElsewhere,
  type PostsElsewhere,
  type RepositoryLayout,
  scanRepository,
} from './scan-repository.js';

/** Where every command looks a path up: whether it is a post, and how it is treated. */
export class Project {
  readonly root: string;
  readonly files: ProjectFiles;
  private readonly loadLayout: () => RepositoryLayout = computeOnce(() => scanRepository(this.files));
  private readonly postsElsewhereByScope = new Map<Scope, PostsElsewhere>();
  private readonly samples = new Map<Site, DateKeys[][]>();
  private readonly collections = new Map<string, Collection>();
  private readonly foldersByHome = new Map<string, string>();
  private readonly sharedProfiles = new Map<string, Profile>();
  private readonly profilesByPath = new Map<string, Profile | undefined>();

  constructor(root: string, options: ProjectOptions) {
    this.root = root;
    this.files = new ProjectFiles(root, options);
  }

  /** Returns whether a file has to be looked at, to know if it is a post. */
  couldBePost(path: string): boolean {
    if (/(^|\/)node_modules\//.test(path)) return false;
    if (isMarkdownLike(path)) return true;
    const scope = this.files.loadScope(getParentFolder(path));
    return scope.include?.(path.slice(scope.prefix.length)) ?? false;
  }

  /** Returns undefined if the path is not a post. */
  findProfile(path: string): Profile | undefined {
    return getOrCompute(this.profilesByPath, path, () => {
      if (!this.couldBePost(path)) return undefined;
      const file = this.createCandidate(path);
      const rule = findRule(file, () => this.loadSurroundings(file));
      const site = rule.getSite?.(file);
      const hasOwnDate = rule.inclusion === 'by neighbours' && hasDate(file.readDateKeys());
      return site && this.buildProfile(file, site, hasOwnDate ? undefined : rule.inclusion);
    });
  }

  /** Returns the rule that decides whether a path is a post. */
  findRule(path: string): Rule {
    const file = this.createCandidate(path);
    return findRule(file, () => this.loadSurroundings(file));
  }

  /** Returns why a path is a post, or is not. */
  explainPath(path: string): string {
    return this.findRule(path).reason;
  }

  /** Returns the keys and spellings that hold at a path, whether or not it is a post. */
  loadProfile(path: string): Profile {
    const known = this.findProfile(path);
    if (known) return known;
    const file = this.createCandidate(path);
    return this.buildProfile(file, getNearestSite(file));
  }

  /** This holds in a vault's folder even where another generator owns the post. */
  isCommittedByPlugin(path: string): boolean {
    const sites = listFoldersUpwards(getParentFolder(path)).flatMap((prefix) =>
      detectSites(this.files.getFolder(prefix)),
    );
    return [this.loadProfile(path), ...sites.map(({ traits }) => traits)].some(
      (each) => each.committedByPlugin,
    );
  }

  /** Returns the generators that may own a folder, nearest first. */
  findSites(
    prefix: string,
    preset: PresetName | undefined = this.files.loadScope(prefix).settings.preset,
  ): Site[] {
    const { files } = this;
    const scope = files.loadScope(prefix);
    if (preset === 'none') return [];
    const isRealSite = (site: Site): boolean =>
      !isFixture(files, site.prefix) || scope.include !== undefined || this.loadLayout().hasOnlyFixtures;
    const sites = files
      .detectSitesAbove(prefix)
      .filter((site) => (preset ? site.name === preset : isRealSite(site)));
    return preset && sites.length === 0 ? [files.loadNamedSite(preset, scope)] : sites;
  }

  findSitesBelow(prefix: string): Site[] {
    return this.loadLayout().sites.filter((site) => site.prefix.startsWith(prefix));
  }

  findBrokenConfigs(sites: readonly Site[] = [...this.loadLayout().sites, ...this.findSites('')]): Notice[] {
    for (const { prefix, configs = [], pathToRepository } of new Set(sites))
      for (const file of pathToRepository ? [] : configs) readConfigData(this.files.getFolder(prefix), file);
    return this.files.listFaults();
  }

  findSite({ site: prefix, preset }: Profile): Site {
    const [site] = this.findSites(prefix, preset as PresetName);
    return site ?? this.files.loadNamedSite('none', this.files.loadScope(prefix));
  }

  getCollectionFolder(path: string): string {
    const home = getPostFolder(path);
    return getOrCompute(this.foldersByHome, home, () => getCollectionFolder(home, this.loadLayout().bases));
  }

  /** A site may name a folder outside its own, as `../docs`. */
  private findSitesIncluding(path: string, { preset, published }: PostSettings): Site[] {
    if (preset || published || hasDefaultKey(this.files.readDateKeys(path))) return [];
    const includesPath = (site: Site): unknown =>
      site.folders?.some((folder) => folder.startsWith('../')) && site.includes(toSitePath(site, path));
    return this.loadLayout().sites.filter(includesPath).slice(0, 1);
  }

  private createCandidate(path: string): Candidate {
    const scope = this.files.loadScope(getParentFolder(path));
    const own = path.slice(scope.prefix.length);
    const overrides = scope.overrides.filter(({ include, exclude }) => include(own) && !exclude(own));
    const settings: PostSettings = Object.assign(
      {},
      scope.settings,
      ...overrides.map((part) => part.settings),
    );
    const above = this.findSites(getParentFolder(path), settings.preset);
    const sites = above.length > 0 ? above : this.findSitesIncluding(path, settings);
    return {
      path,
      own,
      scope,
      overrides,
      settings,
      sites,
      owner: sites.find((site) => site.includes(toSitePath(site, path))),
      openSite: sites.find((site) => site.acceptsOtherFolders),
      plain: this.files.loadNamedSite('none', scope),
      readDateKeys: (): DateKeys | undefined => this.files.readDateKeys(path),
      isGenerated: (): boolean => isGenerated(this.files.getFolder(getParentFolder(path)), path),
      declared: findDeclaredCollections(this.files.getFolder(getParentFolder(path)), path),
      isInBundle: (): boolean =>
        listBundleFolders(path).some((folder) => this.files.getFolder(folder).has('index.md')),
    };
  }

  /** Only the collections that are asked about are sampled in full. */
  private loadCollection(path: string, site: Site): Collection {
    const { pages } = this.loadLayout();
    const folder = this.getCollectionFolder(path);
    return getOrCompute(this.collections, [site.name, site.prefix, folder].join('\0'), () => {
      const others = getOrCompute(this.samples, site, () => readSiteSamples(this.files, pages, site));
      return readCollection(this.files, pages.get(folder) ?? [], site, others);
    });
  }

  private loadSurroundings({ path, scope, owner, openSite, plain }: Candidate): Surroundings {
    const layout = this.loadLayout();
    const folders = [getParentFolder(path), getPathOutsideContent(getParentFolder(path), layout.bases)];
    return {
      collection: this.loadCollection(path, owner ?? openSite ?? plain),
      postsElsewhere: getOrCompute(this.postsElsewhereByScope, scope, () =>
        findPostsElsewhere(this.files, layout, scope),
      ),
      isFixture: folders.every((folder) => isFixture(this.files, folder)),
    };
  }

  /** The posts of one folder share a profile, unless the site or the settings tell them apart. */
  private buildProfile(
    { path, scope, settings, overrides, declared }: Candidate,
    site: Site,
    inclusion?: Inclusion,
  ): Profile {
    const part = site.pathTraits?.find(({ matchesPath }) => matchesPath(toSitePath(site, path)));
    const traitsKey = [
      getPostFolder(path),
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
      const loadCollection = computeOnce(() => this.loadCollection(path, site));
      const orders = new Map<string, DayOrder | undefined>();
      const profile: Profile = {
        ...createProfile(site, traits, settings),
        findNeighbourDayOrder: (file) =>
          getOrCompute(orders, file, () => findNeighbourDayOrder(file, loadCollection(), profile)),
      };
      if (inclusion === 'modified only') return { ...profile, keepsOnlyModified: true, insert: false };
      const byNeighbours = inclusion !== undefined;
      return {
        ...profile,
        keepsOnlyModified: inclusion === 'modified only, by neighbours',
        conventions: createConventions({
          profile,
          site,
          loadCollection,
          byNeighbours,
          isBlog: isInBlog(toSitePath(site, path)),
        }),
      };
    });
  }
}
