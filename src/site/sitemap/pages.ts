// A site's pages as they lie on disk. Git is not needed.

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { formatIsoDate } from '../../core/dates/write.js';
import type { Data } from '../../core/frontmatter/syntax.js';
import { isMarkdownLike } from '../../core/markdown/file-types.js';
import { getPublishedDate, type Post, parsePostLeniently } from '../../core/rules/post.js';
import { type Folder, keepOutermost } from '../../io/disk/folder.js';
import { findPathBelow } from '../../io/disk/paths.js';
import { readWorkingCopy } from '../../io/disk/read-working-copy.js';
import { listPathsBelow } from '../../io/disk/walk.js';
import { resolveFolder } from '../../io/git/repository.js';
import { PostError } from '../../util/errors.js';
import { Project } from '../discovery/project.js';
import { findExportedSetting, resolveString, tokenizeScript } from '../generators/config/script.js';
import { SCRIPT } from '../generators/generator.js';
import { listSiteFolders } from '../generators/site.js';
import { readDefaultLanguage } from './languages.js';

export interface SitePage {
  /** Below the project's root. */
  path: string;
  /** The folder, as a prefix, from which the generator counts its path. */
  collection: string;
  data: Data;
  /** It is null for a page that is no post, or has no date. */
  lastmod: string | null;
}

export interface SitePages {
  /** The site's folder below the project's root, as a prefix. */
  here: string;
  pages: SitePage[];
  /** The addresses of the pages that are code, without a leading `[lang]`. */
  routes: string[];
  /** The path that every address starts with, or `''`. */
  base: string;
  defaultLanguage: string | undefined;
}

/** A page of code in Astro, SvelteKit or Next.js. */
const ROUTE_FILE =
  /^src\/pages\/(.*)\.(?:astro|html)$|^src\/routes\/(.*)\+page\.svelte$|^(?:src\/)?app\/(.*)page\.[jt]sx?$/;
const LANGUAGE_PARAMETER = /^\[+(\.\.\.)?(lang|locale)\w*\]+\//;
/** Where a site keeps its pages. Other Markdown, such as the project's own docs, has no address. */
const SOURCE_FOLDER = /^(src|content|app|pages)\//;

/** A build may hold copies of the posts. */
const NOT_SOURCE = /^(\.|node_modules$)/;
const OUTPUT: readonly string[] = ['dist', 'build', 'public', 'out', '_site'];

/** Settings may lie above the site, up to the top of its repository. */
function findRepositoryRoot(site: string): string {
  for (let folder = site; folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(join(folder, '.git'))) return folder;
  return site;
}

function listSourcePaths(root: string, prefix: string): string[] {
  const top = join(root, prefix);
  const skips = (name: string, parent: string): boolean =>
    NOT_SOURCE.test(name) || (parent === top && OUTPUT.includes(name));
  return existsSync(top) ? listPathsBelow(top, skips).map((path) => prefix + path) : [];
}

function readPost(project: Project, path: string): Post | undefined {
  const profile = project.findProfile(path);
  try {
    const content = profile && readWorkingCopy(project.root, path);
    return content && parsePostLeniently(path, content, profile);
  } catch (error) {
    if (error instanceof PostError) return undefined;
    throw error;
  }
}

/** A page straight in the router's folder, such as `routes/+page.md`, counts from there. */
function findCollection(project: Project, path: string): string {
  return /^(.*\/)?(routes|pages)\/(?=[^/]*$)/.exec(path)?.[0] ?? project.getCollectionFolder(path);
}

function readBase(folder: Folder): string {
  const config = folder.read(folder.find('astro.config', SCRIPT)) ?? '';
  const script = /\bbase\b/.test(config) ? tokenizeScript(config) : [];
  return resolveString(findExportedSetting(script, 'base'), script) ?? '';
}

function listRoutes(paths: readonly string[]): string[] {
  return paths.flatMap(
    (path) => ROUTE_FILE.exec(path)?.slice(1).join('').replace(LANGUAGE_PARAMETER, '') ?? [],
  );
}

export function readPages(cwd: string): SitePages {
  const site = resolveFolder(cwd);
  const root = findRepositoryRoot(site);
  const here = site === root ? '' : `${findPathBelow(root, site)}/`;
  const own = listSourcePaths(root, here);
  const chosen = [here.slice(0, -1)];
  const folders = new Project(root, { listPaths: (): string[] => own, chosen })
    .findSites(here)
    .flatMap(listSiteFolders);
  const outside = keepOutermost(folders).filter(
    (folder) => !folder.startsWith(here) && !here.startsWith(folder),
  );
  const paths = [...own, ...outside.flatMap((folder) => listSourcePaths(root, folder))].sort();
  const project = new Project(root, { listPaths: (): string[] => paths, chosen });

  const innermostFirst = folders.filter((folder) => folder !== here).sort((a, b) => b.length - a.length);
  const pages = paths.flatMap((path): SitePage[] => {
    const post = readPost(project, path);
    const isHidden = post?.draft && !post.profile.showsDrafts;
    if (isHidden || (!post && !isMarkdownLike(path))) return [];
    const collection =
      innermostFirst.find((folder) => path.startsWith(folder)) ?? findCollection(project, path);
    const lastmod = post ? formatIsoDate(post.modified?.date ?? getPublishedDate(post), post.profile) : null;
    const isInSource =
      SOURCE_FOLDER.test(path.slice(here.length)) || folders.some((folder) => path.startsWith(folder));
    const isInOtherSite = post !== undefined && post.profile.site.length > here.length && folders.length > 0;
    if (isInOtherSite || !(lastmod || isInSource)) return [];
    return [{ path, collection, data: post?.document.block.data ?? {}, lastmod }];
  });
  const folder = project.files.getFolder(here);
  const ownPaths = own.map((path) => path.slice(here.length));
  return {
    here,
    pages,
    routes: listRoutes(ownPaths),
    base: readBase(folder),
    defaultLanguage: readDefaultLanguage(folder, ownPaths),
  };
}
