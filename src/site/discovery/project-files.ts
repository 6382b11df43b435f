import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Content } from '../../core/frontmatter/document.js';
import { Folder, getParentFolder } from '../../io/disk/folder.js';
import { toPosixRelative } from '../../io/disk/paths.js';
import { computeOnce, getOrCompute } from '../../util/cache.js';
import type { Notice } from '../../util/errors.js';
import type { PresetName } from '../generators/index.js';
import { detectSites, listSiteFolders, readSite, type Site, toSitePath } from '../generators/site.js';
import { createScope, type Scope } from '../settings/scope.js';
import { readSettings, type Settings } from '../settings/settings.js';
import { type DateKeys, readDateKeys } from './date-keys.js';

export interface ProjectOptions {
  /** Lists the repository's files. It is called only for the scan of the repository. */
  listPaths: () => readonly string[];
  /** The folder in which the run starts, and the paths that it names. A site among fixtures counts there. */
  chosen?: readonly string[];
  /** Leaves the settings out, to see what holds without them. */
  withoutSettings?: boolean;
  /** Settings that are yet to be written into the folder `home`, to see what holds with them. */
  addedSettings?: { home: string; settings: Settings };
}

/** If this repository is a submodule that holds a site's content, returns that site. */
function detectOuterSites(root: string): Site[] {
  if (!statSync(join(root, '.git'), { throwIfNoEntry: false })?.isFile()) return [];
  const sites: Site[] = [];
  for (let outer = dirname(root); outer !== dirname(outer); outer = dirname(outer)) {
    const pathToRepository = `${toPosixRelative(outer, root)}/`;
    sites.push(...detectSites(new Folder(outer, '')).map((site) => ({ ...site, pathToRepository })));
    if (!existsSync(join(outer, '.git'))) continue;
    const isListed = new Folder(outer, '').read('.gitmodules')?.includes(pathToRepository.slice(0, -1));
    return sites.filter(
      (site) => isListed && listSiteFolders(site).length > 0 && !site.forbids(toSitePath(site, 'post.md')),
    );
  }
  return [];
}

/** All that the scan of the repository reads of the working tree. Nothing is read before it is asked for, or twice. */
export class ProjectFiles {
  readonly root: string;
  readonly listPaths: () => readonly string[];
  readonly chosen: readonly string[];
  readonly options: ProjectOptions;
  private readonly folders = new Map<string, Folder>();
  private readonly scopes = new Map<string, Scope>();
  private readonly sites = new Map<string, Site[]>();
  private readonly named = new Map<string, Site>();
  private readonly dateKeysByPath = new Map<string, DateKeys | undefined>();

  constructor(root: string, options: ProjectOptions) {
    this.root = root;
    this.listPaths = computeOnce(options.listPaths);
    this.chosen = options.chosen ?? [];
    this.options = options;
  }

  getFolder(prefix: string): Folder {
    return getOrCompute(
      this.folders,
      prefix,
      () => new Folder(this.root, prefix, prefix ? this.getFolder(getParentFolder(prefix)) : undefined),
    );
  }

  /** Returns the nearest settings at or above a folder; empty ones where there are none. */
  loadScope(prefix: string): Scope {
    return getOrCompute(this.scopes, prefix, () => {
      const { withoutSettings, addedSettings } = this.options;
      const settings = withoutSettings ? undefined : readSettings(this.getFolder(prefix));
      const isHome = settings !== undefined;
      if (!isHome && prefix !== '' && prefix !== addedSettings?.home)
        return this.loadScope(getParentFolder(prefix));
      return createScope(
        prefix,
        prefix === addedSettings?.home ? { ...settings, ...addedSettings.settings } : (settings ?? {}),
        isHome,
      );
    });
  }

  /**
   * Returns the sites whose markers lie at or above a folder, nearest first. A site that is edited in Obsidian is
   * not a vault as well.
   */
  detectSitesAbove(prefix: string): Site[] {
    return getOrCompute(this.sites, prefix, () => {
      const outer = prefix ? this.detectSitesAbove(getParentFolder(prefix)) : detectOuterSites(this.root);
      const all = [...detectSites(this.getFolder(prefix)), ...outer];
      const others = all.filter((site) => !site.isLowPriority);
      const overlaps = ({ prefix: vault }: Site, site: Site): boolean =>
        site.prefix.startsWith(vault) ||
        listSiteFolders(site).some((each) => each.startsWith(vault) || vault.startsWith(each));
      return [
        ...others,
        ...all.filter((vault) => vault.isLowPriority && !others.some((site) => overlaps(vault, site))),
      ];
    });
  }

  /** Returns the site that the settings name. It has no marker file, and starts at the settings' folder. */
  loadNamedSite(name: PresetName, { prefix }: Scope): Site {
    return getOrCompute(this.named, `${name} ${prefix}`, () => readSite(name, this.getFolder(prefix)));
  }

  /** Returns the configuration files that were needed and did not parse. */
  listFaults(): Notice[] {
    return [...this.folders.values()].flatMap((folder) => [...folder.faults.values()]);
  }

  /** Goes by a file's staged text from now on, and not by its working copy. */
  useStaged(path: string, content: Content): void {
    this.dateKeysByPath.set(path, readDateKeys(this.root, path, content));
  }

  readDateKeys(path: string): DateKeys | undefined {
    return getOrCompute(this.dateKeysByPath, path, () => readDateKeys(this.root, path));
  }
}
