import { join } from 'node:path';
import { parseJsonDocument } from '../../../core/frontmatter/document.js';
import { setLiteral } from '../../../core/frontmatter/splice.js';
import { formatKey } from '../../../core/rules/field.js';
import { isDefaultKey } from '../../../core/rules/keys.js';
import { couldTakeBlock, type Post } from '../../../core/rules/post.js';
import { getParentFolder, keepOutermost } from '../../../io/disk/folder.js';
import { readWorkingCopy } from '../../../io/disk/read-working-copy.js';
import { findKeyThatSiteReads } from '../../../site/advice/warnings.js';
import { Project } from '../../../site/discovery/project.js';
import { listSiteFolders, type Site } from '../../../site/generators/site.js';
import { SETTINGS_FILE, type Settings } from '../../../site/settings/settings.js';
import { formatCount } from '../../../terminal/output/print.js';
import type { Notice } from '../../../util/errors.js';
import { groupBy } from '../../../util/lists.js';
import { readPosts, type Workspace } from '../../workspace.js';
import type { Package } from '../package/package.js';
import { planWrite, type Setup } from '../setup.js';
import type { OwnKeys } from './own-keys.js';
import { findOwnKeys, toKeySetting } from './own-keys.js';

/** The site that `init` runs in. */
export interface OwnSite {
  /** Its own folder, as a prefix. */
  top: string;
  /** The repository has no posts or sites besides. */
  isAlone: boolean;
  /** The folders, as prefixes, that belong to it. In a monorepo the others are left to their own `init`. */
  ownFolders: string[];
  sites: Site[];
  posts: Post[];
  /** Its pages without frontmatter. */
  pagesWithoutFrontmatter: string[];
  /** The keys that its pages hold or its templates read, where the hook would choose others. */
  ownKeys?: OwnKeys;
}

function readOwnSite(workspace: Workspace, packageJson: Package | undefined): OwnSite {
  const { project, here } = workspace;
  const around = project.findSites(here);
  const scope = project.files.loadScope(here);
  const detected = around[0]?.prefix;
  const top =
    detected ??
    (scope.exists && scope.prefix.length > (packageJson?.prefix.length ?? 0)
      ? scope.prefix
      : (packageJson?.prefix ?? ''));
  const sites =
    detected === undefined ? project.findSitesBelow(top) : around.filter((site) => site.prefix === top);
  const ownFolders = keepOutermost([top, ...sites.flatMap(listSiteFolders)]);
  const isOwn = (path: string): boolean => ownFolders.some((folder) => path.startsWith(folder));
  const problems: Notice[] = [];
  const all = [...readPosts(workspace, problems)];
  const unreadable = new Set(problems.map(({ file }) => file));
  const posts = all.filter(({ path }) => isOwn(path));
  const isAlone =
    posts.length === all.length && project.findSitesBelow('').every(({ prefix }) => isOwn(prefix));
  const withFrontmatter = new Set(posts.map(({ path }) => path));
  const pagesWithoutFrontmatter = project.files.listPaths().filter((path) => {
    const profile = isOwn(path) && !withFrontmatter.has(path) && project.findProfile(path);
    const isBare = profile && !unreadable.has(path) && !project.files.readDateKeys(path);
    return isBare && couldTakeBlock(path, readWorkingCopy(project.root, path), profile);
  });
  return { top, isAlone, ownFolders, sites, posts, pagesWithoutFrontmatter };
}

/**
 * Returns the site as it will be once its settings name the keys that its pages hold, or that its templates read.
 * The hook has no time to search for those.
 */
export function findSite(
  workspace: Workspace,
  packageJson: Package | undefined,
): { workspace: Workspace; site: OwnSite } {
  const { repository, project } = workspace;
  const site = readOwnSite(workspace, packageJson);
  const { exists, prefix } = project.files.loadScope(site.top);
  // Settings further up also hold for other sites.
  if (exists && prefix !== site.top && !site.isAlone) return { workspace, site };
  const home = exists ? prefix : (site.ownFolders[0] ?? '');
  const held = findOwnKeys(project, site.posts, home);
  const isDecided = held.settings.modified || held.settings.overrides;
  const readKey = repository && !isDecided && findKeyThatSiteReads(repository, project, site.posts);
  const ownKeys = { ...held, settings: { ...held.settings, ...(readKey && { modified: readKey }) } };
  if (Object.keys(ownKeys.settings).length === 0) return { workspace, site: { ...site, ownKeys } };
  const options = { ...project.files.options, addedSettings: { home, settings: ownKeys.settings } };
  const settled = { ...workspace, project: new Project(project.root, options) };
  return { workspace: settled, site: { ...readOwnSite(settled, packageJson), ownKeys } };
}

function formatKeyPair({ published, modified }: Post): string {
  const [first, second] = [published, modified].map((field) => (field?.addable ? formatKey(field) : 'none'));
  return `published: ${first}, modified: ${second}`;
}

export function describeSite({ sites, posts }: OwnSite): string[] {
  const getGeneratorName = (preset = 'none'): string => (preset === 'none' ? 'no known generator' : preset);
  const dated = posts.filter(({ published, modified }) => published?.addable || modified?.addable);
  if (dated.length === 0) return [`Found ${getGeneratorName(sites[0]?.name)}, and no posts to date yet.`];
  const groups = groupBy(
    dated,
    (post) => `${post.profile.site} ${post.profile.preset} ${formatKeyPair(post)}`,
  );
  return [...groups.values()].map((group) => {
    const [first] = group as [Post];
    let folder = getParentFolder(first.path);
    while (!group.every(({ path }) => path.startsWith(folder))) folder = getParentFolder(folder);
    return `Found ${getGeneratorName(first.profile.preset)}: ${formatCount(group.length, first.profile.keepsOnlyModified ? 'dated page' : 'post')} in ${folder || './'} (${formatKeyPair(first)}).`;
  });
}

function getKeySettings({ published, modified, profile }: Post): Settings {
  return {
    published: toKeySetting(published?.key),
    // The owner is advised to add this key to the schema, and `false` would then keep it from being written.
    ...(!profile.undeclaredKeyAdvice && { modified: toKeySetting(modified?.key) }),
  };
}

/**
 * Returns settings that hold what the posts alone have shown, so that it stays so as they change; or, in a
 * submodule, what the site around it has, which CI does not see.
 */
function inferSettings(
  { project }: Workspace,
  { ownFolders: [top = ''], sites, posts }: OwnSite,
): Settings | undefined {
  const [first] = posts;
  const outer = sites.find((site) => site.pathToRepository);
  if (project.files.loadScope(top).exists || (sites.length > 0 && !outer)) return undefined;
  const isUniform =
    first &&
    posts.every((post) => formatKeyPair(post) === formatKeyPair(first) && post.published?.addable !== false);
  const keys = isUniform ? getKeySettings(first) : {};
  if (outer)
    return { preset: outer.name, include: listSiteFolders(outer).map((folder) => `${folder}**`), ...keys };
  if (!isUniform || isDefaultKey((first.published ?? first.modified)?.key)) return undefined;
  const folders = keepOutermost(posts.map(({ path }) => project.getCollectionFolder(path).slice(top.length)));
  return folders[0] ? { include: folders.map((folder) => `${folder}**`), ...keys } : undefined;
}

function chooseSettings(workspace: Workspace, site: OwnSite): Settings {
  return { ...inferSettings(workspace, site), ...site.ownKeys?.settings };
}

function formatSettings(settings: Settings): string {
  return `${JSON.stringify(settings, undefined, 2)}\n`;
}

/** `chosen` are the owner's answers. They go into the settings that hold for the site, or else into new ones. */
export function planSettings(workspace: Workspace, site: OwnSite, setup: Setup, chosen: Settings): void {
  const { root, files } = workspace.project;
  const [top = ''] = site.ownFolders;
  const { exists, prefix } = files.loadScope(top);
  const settings = { ...chooseSettings(workspace, site), ...chosen };
  if (Object.keys(settings).length === 0) return;
  if (!exists) {
    planWrite(setup, join(root, top, SETTINGS_FILE), () => formatSettings(settings));
    return;
  }
  const isInPackage = !files.getFolder(prefix).has(SETTINGS_FILE);
  planWrite(setup, join(root, prefix, isInPackage ? 'package.json' : SETTINGS_FILE), (text) => {
    let document = parseJsonDocument(text?.trim() ? text : '{}\n');
    for (const [key, value] of Object.entries(settings))
      document = setLiteral(document, isInPackage ? ['frontdate', key] : [key], JSON.stringify(value));
    return document.text;
  });
}

/**
 * Deletes the settings file if it is exactly what `init` would write. Otherwise a person has edited it, and it
 * stays.
 */
export function planSettingsRemoval(
  workspace: Workspace,
  packageJson: Package | undefined,
  setup: Setup,
): void {
  const { project, here } = workspace;
  const withoutSettings = {
    ...workspace,
    project: new Project(project.root, {
      listPaths: project.files.listPaths,
      chosen: [here],
      withoutSettings: true,
    }),
  };
  const { workspace: settled, site } = findSite(withoutSettings, packageJson);
  const guessed = chooseSettings(settled, site);
  const isGuessed = (text: string | undefined): boolean =>
    Object.keys(guessed).length > 0 && text === formatSettings(guessed);
  const file = join(project.root, site.ownFolders[0] ?? '', SETTINGS_FILE);
  planWrite(setup, file, (text) => (isGuessed(text) ? undefined : text));
}
