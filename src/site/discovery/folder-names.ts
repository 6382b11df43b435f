// What the names of folders say. `bases` are the folders of sites and packages, below which names count anew.

import { getParentFolder } from '../../io/disk/folder.js';

/** Folders that hold collections, and are none: sources, languages, years, and a router's groups. */
const CONTAINER =
  /^(src|source|_?contents?|data|pages|app|routes|public|[a-z]{2}([-_][A-Za-z]{2,4})?|\d+|\(.*\)|\[.*\])$/;
const BLOG = /^(_?(blogs?|posts?|news)|articles?|journal|writings?|essays?)$/i;
const BESIDE_BLOG = /^_?(authors?|people|team|tags|categories)$/i;
const CONTENT = /^(_?contents?|docs|pages)$/;
const BUNDLE = /(?:^|\/)(?:[\d-]+-)?([^/]*)\/(?:index(?:\.[\w-]+)?|\+?page|\1)\.\w+$/;

/** Returns the folder of a post. A bundle's folder holds that one post, so there it is the folder above. */
export function getPostFolder(path: string): string {
  return getParentFolder(BUNDLE.test(path) ? getParentFolder(path) : path);
}

export function stripYearFolders(folder: string): string {
  return folder.replace(/(?<=^|\/)(\d+\/)+$/, '');
}

function namesCollection(name: string): boolean {
  return BLOG.test(name) || BESIDE_BLOG.test(name);
}

/** Returns whether a path leads through a folder with a name that blogs have. */
export function isInBlog(path: string): boolean {
  return BLOG.test(getPostFolder(path).split('/').findLast(namesCollection) ?? '');
}

/** Returns the folders above a page that could be another post's. The content folder and a blog's own are not. */
export function listBundleFolders(path: string): string[] {
  const folders: string[] = [];
  const start = /(^|\/)index\.[^/]+$/.test(path)
    ? getParentFolder(getParentFolder(path))
    : getParentFolder(path);
  for (let folder = start; folder !== ''; folder = getParentFolder(folder)) {
    const name = folder.slice(getParentFolder(folder).length, -1);
    if (CONTENT.test(name) || BLOG.test(name)) break;
    folders.push(folder);
  }
  return folders;
}

function split(prefix: string, bases: ReadonlySet<string>): { base: string; names: string[] } {
  let base = prefix;
  while (base && !bases.has(base)) base = getParentFolder(base);
  return { base, names: prefix.slice(base.length).split('/').slice(0, -1) };
}

/**
 * Returns the part of a folder's path that lies outside content. Inside, `examples` or `my-template` names a
 * section or a post.
 */
export function getPathOutsideContent(prefix: string, bases: ReadonlySet<string>): string {
  const { base, names } = split(prefix, bases);
  const first = names.findIndex((name) => CONTENT.test(name) || BLOG.test(name));
  return first < 0 ? prefix : `${base}${names.slice(0, first + 1).join('/')}/`;
}

/**
 * Returns the collection of the posts in a folder: the innermost folder with a blog's name, else the first that is
 * no container.
 */
export function getCollectionFolder(home: string, bases: ReadonlySet<string>): string {
  const { base, names } = split(home, bases);
  const named = names.findLastIndex(namesCollection);
  const last = named < 0 ? names.findIndex((name) => !CONTAINER.test(name)) : named;
  return (
    base + (last < 0 ? stripYearFolders(home.slice(base.length)) : `${names.slice(0, last + 1).join('/')}/`)
  );
}
