import { listSiteFolders } from '../../../site/generators/site.js';
import { listIncludedFolders } from '../../../site/settings/scope.js';
import type { Workspace } from '../../workspace.js';
import type { OwnSite } from './site.js';

/** What the merge driver is for. Git gives up `-X ours` and its like for every path that has a driver. */
export interface DriverPaths {
  /** The folders that hold posts or will, as prefixes. */
  folders: readonly string[];
  posts: readonly string[];
  /** The other files of the repository. */
  others: readonly string[];
}

/** Returns the paths that get the merge driver. With `addsBlocks`, pages without frontmatter count as posts. */
export function findDriverPaths(
  { project }: Workspace,
  { ownFolders, sites, posts, pagesWithoutFrontmatter }: OwnSite,
  addsBlocks: boolean,
): DriverPaths {
  const paths = new Set([...posts.map(({ path }) => path), ...(addsBlocks ? pagesWithoutFrontmatter : [])]);
  // A folder that would take a new post is covered as a whole. Beyond those, the posts' collections are.
  const included = listIncludedFolders(project.files.loadScope(ownFolders[0] ?? ''));
  const takesPosts = (folder: string): boolean =>
    ['md', 'mdx'].some((extension) => project.findProfile(`${folder}any/post.${extension}`));
  const own = [...sites.flatMap(listSiteFolders), ...included];
  const holdsPosts = (folder: string): boolean => [...paths].some((path) => path.startsWith(folder));
  // A site without posts has to have the driver for its first ones, wherever they go.
  const folders = (paths.size > 0 ? own.filter(holdsPosts) : [...ownFolders, ...own]).filter(takesPosts);
  const collections = [...paths]
    .filter(
      (path) =>
        !project.findProfile(path)?.keepsOnlyModified && !folders.some((folder) => path.startsWith(folder)),
    )
    .map((path) => project.getCollectionFolder(path));
  return {
    folders: [...folders, ...collections],
    posts: [...paths],
    others: project.files.listPaths().filter((path) => !paths.has(path)),
  };
}
