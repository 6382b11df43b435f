import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { textOf } from '../frontmatter/encoding.js';
import { isMarkdown } from '../markdown/names.js';

const LARGEST_READ: number = 2 ** 20;

/** One folder of the working tree, for cheap questions about its marker and settings files. */
export class Folder {
  /** Relative to the repository root with a trailing slash, or `''` for the root. */
  readonly prefix: string;
  private readonly location: string;
  private readonly names: ReadonlySet<string>;

  constructor(root: string, prefix: string) {
    this.prefix = prefix;
    this.location = join(root, prefix);
    this.names = new Set(this.list(''));
  }

  /** Empty where there is no such folder, as for a path that only history knows. */
  list(path: string): string[] {
    try {
      return readdirSync(join(this.location, path));
    } catch {
      return [];
    }
  }

  has(path: string): boolean {
    const [first = '', ...rest] = path.split('/');
    if (!this.names.has(first)) return false;
    return (
      rest.length === 0 || this.list([first, ...rest.slice(0, -1)].join('/')).includes(rest.at(-1) ?? '')
    );
  }

  /** The first of `stem.extension` that exists. */
  find(stem: string, extensions: readonly string[]): string | undefined {
    return extensions.map((extension) => `${stem}.${extension}`).find((path) => this.has(path));
  }

  /** The text of a small regular file, else undefined. */
  read(path: string | undefined): string | undefined {
    if (path === undefined || !this.has(path)) return undefined;
    const file = join(this.location, path);
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= LARGEST_READ ? textOf(readFileSync(file)) : undefined;
  }

  /** The beginnings of a few Markdown files below `path`, joined. */
  samplePosts(path: string): string {
    const queue = this.has(path) ? [path] : [];
    const samples: string[] = [];
    for (let visits = 0; visits < Math.min(queue.length, 30) && samples.length < 8; visits++) {
      for (const name of this.list(queue[visits] ?? '').slice(0, 20)) {
        const entry = `${queue[visits]}/${name}`;
        if (!isMarkdown(name)) queue.push(entry);
        else if (samples.length < 8) samples.push(this.read(entry)?.slice(0, 2000) ?? '');
      }
    }
    return samples.join('\n');
  }
}
