import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Folder, prefixOf } from '../disk/folder.js';
import { slashPath } from '../disk/paths.js';
import { below, foldersOf, type Site, sitesIn } from '../generators/site.js';
import { remembered } from '../remembered.js';

/** A folder of tests, samples or starters. */
const FIXTURES =
  /(?:^|\/)(?:_*(?:tests?|specs?|e2e|(?:test)?[-_]?(?:fixtures?|data)(?<![^a-z]data|^data)|mocks|snapshots)_*|test[-_]?sites?(?:[-_][\w-]+)?|examples?(?:site)?|samples?|demos?|playgrounds?|benchmarks?|(?:[\w-]*[-_])?(?:templates?|starters?)|(?:template|starter)-[\w-]+|vendor|themes)\//i;

/** Names that make a folder worth a look, when the whole repository is searched for sites and settings. */
const MARKERS =
  /(?:^|\/)(?:package\.json|[\w.-]*config\.\w+|(?:hugo|zola|mkdocs|_quarto|mint|docs)\.(?:toml|ya?ml|json)|\.eleventy\.js|(?:config\/_default|_layouts|\.vitepress|\.obsidian)\/.*)$/;

/** The outermost fixtures folder on a path, as a prefix. */
export function fixturesOf(path: string): string | undefined {
  // Most sites lie at the root, and their hook is spared compiling the pattern.
  const match = path && FIXTURES.exec(path);
  return match ? path.slice(0, match.index + match[0].length) : undefined;
}

/** Where this repository is a submodule that holds a site's content, that site. */
function sitesAround(root: string): Site[] {
  if (!statSync(join(root, '.git'), { throwIfNoEntry: false })?.isFile()) return [];
  const sites: Site[] = [];
  for (let outer = dirname(root); outer !== dirname(outer); outer = dirname(outer)) {
    const lead = `${slashPath(outer, root)}/`;
    sites.push(...sitesIn(new Folder(outer, '')).map((site) => ({ ...site, lead })));
    if (!existsSync(join(outer, '.git'))) continue;
    const isListed = new Folder(outer, '').read('.gitmodules')?.includes(lead.slice(0, -1));
    return sites.filter(
      (site) => isListed && foldersOf(site).length > 0 && !site.forbids(below(site, 'post.md')),
    );
  }
  return [];
}

/** Finds a repository's sites by their markers. Every folder is looked at once. */
export class Sites {
  private readonly root: string;
  private readonly paths: () => readonly string[];
  private readonly folders = new Map<string, Folder>();
  private readonly own = new Map<string, Site[]>();
  private readonly inherited = new Map<string, Site[]>();
  private marked: string[] | undefined;

  constructor(root: string, paths: () => readonly string[]) {
    this.root = root;
    this.paths = paths;
  }

  folderAt(prefix: string): Folder {
    return remembered(
      this.folders,
      prefix,
      () => new Folder(this.root, prefix, prefix ? this.folderAt(prefixOf(prefix)) : undefined),
    );
  }

  private in(prefix: string): Site[] {
    return remembered(this.own, prefix, () => sitesIn(this.folderAt(prefix)));
  }

  /** The sites at or above a folder, nearest first. A vault inside a site's content yields to the site. */
  above(prefix: string): Site[] {
    return remembered(this.inherited, prefix, () => {
      const outer = prefix ? this.above(prefixOf(prefix)) : sitesAround(this.root);
      return [...this.in(prefix), ...outer].sort(
        (a, b) => Number(a.yields ?? false) - Number(b.yields ?? false),
      );
    });
  }

  /** The folders that may hold a site or settings. This reads the list of files. */
  markedFolders(): readonly string[] {
    this.marked ??= [
      ...new Set(
        this.paths()
          .filter((path) => MARKERS.test(path))
          .map((path) => path.slice(0, path.search(MARKERS)).replace(/.$/s, '$&/')),
      ),
    ].filter((prefix) => !prefix.includes('node_modules/'));
    return this.marked;
  }

  /** Every site of the repository, those in fixtures too. */
  all(): Site[] {
    return [...new Set([...this.above(''), ...this.markedFolders().flatMap((prefix) => this.in(prefix))])];
  }
}
