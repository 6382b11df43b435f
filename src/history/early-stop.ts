import { DAY } from '../core/dates/moment.js';
import type { Version } from '../io/git/changes.js';
import type { Deletion, Revision } from './change-index.js';

/** A deleted file that comes back unchanged within this time keeps its history. */
export const RETURN_WINDOW: number = 366 * DAY;

/** Watches the log as it arrives, and tells when it has gone back far enough for the files that are wanted. */
export class EarlyStop {
  /** The paths of the files whose first commit has not come yet. */
  private readonly open = new Set<string>();
  /** The blob id with which each of the others was added, by path. */
  private readonly born = new Map<string, string>();
  private earliestBirth = Number.POSITIVE_INFINITY;
  /** What the log has brought before `follow` is called. */
  private backlog: (Revision | Deletion)[] | undefined = [];

  follow(versions: readonly Version[]): void {
    const { backlog = [] } = this;
    this.backlog = undefined;
    for (const { path } of versions) this.open.add(path);
    for (const change of backlog) this.recordChange(change);
  }

  recordChange(change: Revision | Deletion): void {
    const { path, oid, commit } = change;
    const isEdit = 'sources' in change && change.sources.length === 1 && change.sources[0]?.path === path;
    if (isEdit || this.backlog?.push(change)) return;
    if (!('sources' in change)) {
      if (this.born.get(path) === oid) this.open.add(path);
    } else if (this.open.delete(path)) {
      for (const source of change.sources) this.open.add(source.path);
      if (change.sources.length > 0) return;
      this.born.set(path, oid);
      this.earliestBirth = Math.min(this.earliestBirth, commit.time.ms);
    }
  }

  /** Git lists commits by committer date, so this is asked with that of the next one. */
  isDone(committed: number): boolean {
    return !this.backlog && this.open.size === 0 && committed < this.earliestBirth - RETURN_WINDOW;
  }
}
