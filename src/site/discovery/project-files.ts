import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Content } from '../../core/frontmatter/document.js';
import { Folder, getParentFolder } from '../../io/disk/folder.js';
import { toPosixRelative } from '../../io/disk/paths.js';
import { computeOnce, getOrCompute } from '../../util/cache.js';
import type { Notice } from '../../util/errors.js';
import type { PresetName } from '../generators/index.js';
import { foldersOf, pathInSite, type Site, siteOf, sitesIn } from '../generators/site.js';
import { type Scope, scopeOf } from '../settings/scope.js';
import { readSettings, type Settings } from '../settings/settings.js';
import { type Glance, glanceAt } from './date-keys.js';

export interface FilesOptions {
  /** Lists the repository's files. It is called only for the survey. */
  paths: () => readonly string[];
  /** The folder in which the run starts, and the paths that it names. A site among fixtures counts there. */
  chosen?: readonly string[];
  /** Leaves the settings out, to see what holds without them. */
  withoutSettings?: boolean;
  /** Settings that are yet to be written, to see what holds with them. */
  addedSettings?: Settings;
}

/** Where this repository is a submodule that holds a site's content, that site. */
function sitesAround(root: string): Site[] {
  if (!statSync(join(root, '.git'), { throwIfNoEntry: false })?.isFile()) return [];
  const sites: Site[] = [];
  for (let outer = dirname(root); outer !== dirname(outer); outer = dirname(outer)) {
    const lead = `${toPosixRelative(outer, root)}/`;
    sites.push(...sitesIn(new Folder(outer, '')).map((site) => ({ ...site, lead })));
    if (!existsSync(join(outer, '.git'))) continue;
    const isListed = new Folder(outer, '').read('.gitmodules')?.includes(lead.slice(0, -1));
    return sites.filter(
      (site) => isListed && foldersOf(site).length > 0 && !site.forbids(pathInSite(site, 'post.md')),
    );
  }
  return [];
}

/** All that the survey reads of the working tree. Nothing is read before it is asked for, or twice. */
export class Files {
  readonly root: string;
  readonly paths: () => readonly string[];
  readonly chosen: readonly string[];
  readonly options: FilesOptions;
  private readonly folders = new Map<string, Folder>();
  private readonly scopes = new Map<string, Scope>();
  private readonly sites = new Map<string, Site[]>();
  private readonly named = new Map<string, Site>();
  private readonly glances = new Map<string, Glance | undefined>();

  constructor(root: string, options: FilesOptions) {
    this.root = root;
    this.paths = computeOnce(options.paths);
    this.chosen = options.chosen ?? [];
    this.options = options;
  }

  folderAt(prefix: string): Folder {
    return getOrCompute(
      this.folders,
      prefix,
      () => new Folder(this.root, prefix, prefix ? this.folderAt(getParentFolder(prefix)) : undefined),
    );
  }

  /** The nearest settings at or above a folder; empty ones where there are none. */
  scopeAt(prefix: string): Scope {
    return getOrCompute(this.scopes, prefix, () => {
      const { withoutSettings, addedSettings } = this.options;
      const settings = withoutSettings ? undefined : readSettings(this.folderAt(prefix));
      if (!settings && prefix !== '') return this.scopeAt(getParentFolder(prefix));
      return scopeOf(prefix, { ...addedSettings, ...settings }, settings !== undefined);
    });
  }

  /** The sites whose markers lie at or above a folder, nearest first. A site that is edited in Obsidian is not a vault as well. */
  sitesAbove(prefix: string): Site[] {
    return getOrCompute(this.sites, prefix, () => {
      const outer = prefix ? this.sitesAbove(getParentFolder(prefix)) : sitesAround(this.root);
      const all = [...sitesIn(this.folderAt(prefix)), ...outer];
      const others = all.filter((site) => !site.yields);
      const overlaps = ({ prefix: vault }: Site, site: Site): boolean =>
        site.prefix.startsWith(vault) ||
        foldersOf(site).some((each) => each.startsWith(vault) || vault.startsWith(each));
      return [
        ...others,
        ...all.filter((vault) => vault.yields && !others.some((site) => overlaps(vault, site))),
      ];
    });
  }

  /** A site without a marker, which starts at the folder of the settings. */
  namedSite(name: PresetName, { prefix }: Scope): Site {
    return getOrCompute(this.named, `${name} ${prefix}`, () => siteOf(name, this.folderAt(prefix)));
  }

  /** The configuration files that were needed and did not parse. */
  faults(): Notice[] {
    return [...this.folders.values()].flatMap((folder) => [...folder.faults.values()]);
  }

  /** Goes by a file's staged text from now on, and not by its working copy. */
  useStaged(path: string, content: Content): void {
    this.glances.set(path, glanceAt(this.root, path, content));
  }

  glance(path: string): Glance | undefined {
    return getOrCompute(this.glances, path, () => glanceAt(this.root, path));
  }
}
