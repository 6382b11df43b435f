import { prefixOf } from '../disk/folder.js';
import { isMarkdownLike, isProjectFile } from '../markdown/names.js';
import { evenly, once, remembered } from '../remembered.js';
import { type Glance, glanceAt } from './glance.js';

/** How many pages of a collection are looked at, and about how many of the whole site. */
const SAMPLE = 200;

/** Folders that hold collections, and are none: sources, languages, years, and a router's groups. */
const CONTAINER =
  /^(src|source|_?contents?|data|pages|app|routes|public|[a-z]{2}([-_][A-Za-z]{2,4})?|\d+|\(.*\)|\[.*\])$/;
const BLOG = /^(_?(blogs?|posts?|news)|articles?|journal|writings?|essays?)$/i;
const BESIDE_BLOG = /^_?(authors?|people|team|tags|categories)$/i;
const CONTENT = /^(_?contents?|docs|pages)$/;
const BUNDLE = /(?:^|\/)(?:[\d-]+-)?([^/]*)\/(?:index(?:\.[\w-]+)?|\+?page|\1)\.\w+$/;

/** The folder of a post. A bundle's folder holds that one post, so there it is the folder above. */
export function homeOf(path: string): string {
  return prefixOf(BUNDLE.test(path) ? prefixOf(path) : path);
}

export function withoutYears(folder: string): string {
  return folder.replace(/(?<=^|\/)(\d+\/)+$/, '');
}

/** Whether a path leads through a folder with a name that blogs have. */
export function isInBlog(path: string): boolean {
  return BLOG.test(
    homeOf(path)
      .split('/')
      .findLast((name) => BLOG.test(name) || BESIDE_BLOG.test(name)) ?? '',
  );
}

/** Groups a repository's pages into collections, such as `content/posts/`, and looks at a sample of each. */
export class Collections {
  private readonly root: string;
  private readonly isBase: (prefix: string) => boolean;
  private readonly members: () => Map<string, string[]>;
  private readonly byHome = new Map<string, string>();
  private readonly glances = new Map<string, Glance | undefined>();

  /** `isBase` tells the folders of sites and packages, below which names count anew. */
  constructor(root: string, paths: () => readonly string[], isBase: (prefix: string) => boolean) {
    this.root = root;
    this.isBase = isBase;
    this.members = once(() =>
      this.grouped(paths().filter((path) => isMarkdownLike(path) && !isProjectFile(path))),
    );
  }

  /** Git lists a folder's files together, so its collection is looked up once. */
  private grouped(pages: readonly string[]): Map<string, string[]> {
    const members = new Map<string, string[]>();
    let lastHome: string | undefined;
    let group: string[] = [];
    for (const page of pages) {
      const home = homeOf(page);
      if (home !== lastHome) group = remembered(members, this.of(page), () => []);
      lastHome = home;
      group.push(page);
    }
    return members;
  }

  /** The nearest site or package, and the names of the folders below it. */
  private split(prefix: string): { base: string; names: string[] } {
    let base = prefix;
    while (base && !this.isBase(base)) base = prefixOf(base);
    return { base, names: prefix.slice(base.length).split('/').slice(0, -1) };
  }

  /** The part of a folder's path that lies outside content. Inside, `examples` or `my-template` names a section or a post. */
  outsideContent(prefix: string): string {
    const { base, names } = this.split(prefix);
    const first = names.findIndex((name) => CONTENT.test(name) || BLOG.test(name));
    return first < 0 ? prefix : `${base}${names.slice(0, first + 1).join('/')}/`;
  }

  /** The folder of a page's collection: the innermost with a blog's name, else the first that is no container. */
  of(path: string): string {
    const home = homeOf(path);
    return remembered(this.byHome, home, () => {
      const { base, names } = this.split(home);
      const named = names.findLastIndex((name) => BLOG.test(name) || BESIDE_BLOG.test(name));
      const last = named < 0 ? names.findIndex((name) => !CONTAINER.test(name)) : named;
      const own = last < 0 ? withoutYears(home.slice(base.length)) : `${names.slice(0, last + 1).join('/')}/`;
      return base + own;
    });
  }

  glance(path: string): Glance | undefined {
    return remembered(this.glances, path, () => glanceAt(this.root, path));
  }

  /** The sampled pages of a collection that have frontmatter and are `wanted`. */
  sample(collection: string, wanted: (path: string) => boolean, size: number = SAMPLE): Glance[] {
    return evenly(this.members().get(collection) ?? [], size).flatMap(
      (path) => (wanted(path) && this.glance(path)) || [],
    );
  }

  /** A smaller sample of each collection below a folder. */
  samples(prefix: string, wanted: (path: string) => boolean): Glance[][] {
    const all = [...this.members().keys()].filter((collection) => collection.startsWith(prefix));
    const size = Math.max(4, Math.ceil(SAMPLE / all.length));
    const chosen = new Set([
      ...all.filter((collection) => isInBlog(`${collection}post.md`)),
      ...evenly(all, SAMPLE),
    ]);
    return [...chosen]
      .map((collection) => this.sample(collection, wanted, size))
      .filter((pages) => pages.length > 0);
  }
}
