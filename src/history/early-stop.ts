import { DAY } from '../dates/moment.js';
import type { Version } from '../git/changes.js';
import type { Deletion, Step } from './history.js';

/** A deleted file that comes back unchanged within this time keeps its history. */
export const RETURN_WINDOW: number = 366 * DAY;

/** The path counts too, or the same bytes in an unrelated file would lead into that file's past. */
class VersionSet {
  private readonly paths = new Map<string, string[]>();

  get isEmpty(): boolean {
    return this.paths.size === 0;
  }

  has({ oid, path }: Version): boolean {
    return this.paths.get(oid)?.includes(path) ?? false;
  }

  add({ oid, path }: Version): void {
    const known = this.paths.get(oid);
    this.paths.set(oid, known ? [...known, path] : [path]);
  }

  delete({ oid, path }: Version): void {
    const others = this.paths.get(oid)?.filter((other) => other !== path) ?? [];
    if (others.length > 0) this.paths.set(oid, others);
    else this.paths.delete(oid);
  }
}

/** Watches the log as it arrives, and tells when it has gone back far enough for the files that are wanted. */
export class EarlyStop {
  /** The versions whose commit has not come yet. */
  private readonly open = new VersionSet();
  private readonly born = new VersionSet();
  private earliestBirth = Number.POSITIVE_INFINITY;
  /** What the log has brought before `follow` is called. */
  private backlog: (Step | Deletion)[] | undefined = [];

  follow(versions: readonly Version[]): void {
    const { backlog = [] } = this;
    this.backlog = undefined;
    for (const version of versions) this.open.add(version);
    for (const change of backlog) this.notice(change);
  }

  notice(change: Step | Deletion): void {
    if (this.backlog?.push(change)) return;
    if (!('sources' in change)) {
      if (this.born.has(change)) this.open.add(change);
    } else if (this.open.has(change)) {
      this.open.delete(change);
      for (const source of change.sources) this.open.add(source);
      if (change.sources.length > 0) return;
      this.born.add(change);
      this.earliestBirth = Math.min(this.earliestBirth, change.commit.time.ms);
    }
  }

  /** Git lists commits by committer date, so this is asked with that of the next one. */
  isDone(committed: number): boolean {
    return !this.backlog && this.open.isEmpty && committed < this.earliestBirth - RETURN_WINDOW;
  }
}
