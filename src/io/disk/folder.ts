import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../core/frontmatter/encoding.js';
import type { Data } from '../../core/frontmatter/syntax.js';
import { MARKDOWN } from '../../core/markdown/file-types.js';
import { getOrCompute } from '../../util/cache.js';
import type { Notice } from '../../util/errors.js';
import { exists, foldCase } from './paths.js';

const MAX_READ_BYTES: number = 2 ** 20;

/** Returns the folder above a file or folder, as a prefix. */
export function getParentFolder(path: string): string {
  return path.slice(0, path.lastIndexOf('/', path.length - 2) + 1);
}

/** Returns a folder and those above it, as prefixes. The root comes last. */
export function listFoldersUpwards(prefix: string): string[] {
  return prefix ? [prefix, ...listFoldersUpwards(getParentFolder(prefix))] : [''];
}

/** Returns those of some prefixes that lie in no other, in order. */
export function keepOutermost(folders: readonly string[]): string[] {
  return [...new Set(folders)]
    .filter((folder) => !folders.some((other) => other !== folder && folder.startsWith(other)))
    .sort();
}

/** One folder of the working tree, for cheap questions about its marker and settings files. */
export class Folder {
  /** Relative to the repository root with a trailing slash, or `''` for the root. */
  readonly prefix: string;
  /** Undefined at the root. */
  readonly parent: Folder | undefined;
  /** Its configuration files that have been parsed, and those that do not parse, by name. */
  readonly configs: Map<string, Data> = new Map();
  readonly faults: Map<string, Notice> = new Map();
  private readonly texts: Map<string, string | undefined> = new Map();
  private readonly location: string;
  private readonly names: ReadonlySet<string>;
  private readonly foldedNames: ReadonlySet<string>;

  constructor(root: string, prefix: string, parent?: Folder) {
    this.prefix = prefix;
    this.parent = parent;
    this.location = join(root, prefix);
    this.names = new Set(this.list(''));
    this.foldedNames = new Set([...this.names].map(foldCase));
  }

  /** Returns nothing if there is no such folder, as for a path that only history knows. */
  list(path: string): string[] {
    try {
      return readdirSync(join(this.location, path));
    } catch {
      return [];
    }
  }

  /** Returns whether an entry is there, perhaps under another spelling that the disk takes for the same. */
  private mayHave(name: string): boolean {
    return this.names.has(name) || this.foldedNames.has(foldCase(name));
  }

  has(path: string): boolean {
    const [first = '', ...rest] = path.split('/');
    if (!this.mayHave(first)) return false;
    return (rest.length === 0 && this.names.has(first)) || exists(join(this.location, path));
  }

  /** The first of `stem.extension` that exists. */
  find(stem: string, extensions: readonly string[]): string | undefined {
    const slash = stem.indexOf('/');
    if (slash >= 0 && !this.mayHave(stem.slice(0, slash))) return undefined;
    return extensions.map((extension) => `${stem}.${extension}`).find((path) => this.has(path));
  }

  /** Returns the text of a small regular file, else undefined. It is read once. */
  read(path: string | undefined): string | undefined {
    if (path === undefined || !this.has(path)) return undefined;
    return getOrCompute(this.texts, path, () => {
      const file = join(this.location, path);
      const stats = statSync(file, { throwIfNoEntry: false });
      return stats?.isFile() && stats.size <= MAX_READ_BYTES ? decodeText(readFileSync(file)) : undefined;
    });
  }

  /** Returns up to `count` files below `path` whose names match, the nearest first. */
  findFiles(path: string, name: RegExp, count: number): string[] {
    const queue = this.has(path) ? [path] : [];
    const files: string[] = [];
    for (let visits = 0; visits < Math.min(queue.length, 30) && files.length < count; visits++) {
      for (const entry of this.list(queue[visits] ?? '').slice(0, 3 * count))
        (name.test(entry) ? files : queue).push(`${queue[visits]}/${entry}`);
    }
    return files.slice(0, count);
  }

  /** Returns the beginnings of a few Markdown files below `path`, joined. */
  samplePosts(path: string): string {
    return this.findFiles(path, MARKDOWN, 8)
      .map((file) => this.read(file)?.slice(0, 2000) ?? '')
      .join('\n');
  }
}
