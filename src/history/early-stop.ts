import { DAY } from '../dates/moment.js';
import type { Version } from '../git/changes.js';
import type { Arrival, Deletion } from './history.js';

/** A deleted file that comes back unchanged within this time keeps its history. */
export const RETURN_WINDOW: number = 366 * DAY;

/** The path is part of it, or the same bytes in an unrelated file would lead into that file's past. */
function keyOf({ oid, path }: Version): string {
  return oid + path;
}

/** Watches the log as it arrives, and tells when it has gone back far enough for the files that are wanted. */
export class EarlyStop {
  /** The versions whose commit has not come yet. */
  private readonly open = new Set<string>();
  private readonly born = new Set<string>();
  private earliestBirth = Number.POSITIVE_INFINITY;
  /** What the log has brought before `follow` is called. */
  private backlog: (Arrival | Deletion)[] | undefined = [];

  follow(versions: readonly Version[]): void {
    const { backlog = [] } = this;
    this.backlog = undefined;
    for (const version of versions) this.open.add(keyOf(version));
    for (const change of backlog) this.notice(change);
  }

  notice(change: Arrival | Deletion): void {
    if (this.backlog?.push(change)) return;
    const key = keyOf(change);
    if (!('sources' in change)) {
      if (this.born.has(key)) this.open.add(key);
    } else if (this.open.delete(key)) {
      for (const source of change.sources) this.open.add(keyOf(source));
      if (change.sources.length > 0) return;
      this.born.add(key);
      this.earliestBirth = Math.min(this.earliestBirth, change.commit.time.ms);
    }
  }

  /** Git lists commits by committer date, so this is asked with that of the next one. */
  isDone(committed: number): boolean {
    return !this.backlog && this.open.size === 0 && committed < this.earliestBirth - RETURN_WINDOW;
  }
}
