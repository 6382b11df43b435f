import { Folder } from '../config/folder.js';
import type { Moment } from '../dates/moment.js';
import { FrontdateError } from '../errors.js';
import { type FileChange, isDeleted, type Version } from '../git/changes.js';
import { DEEPEN, parseRawDate } from '../git/commit.js';
import { type LoggedCommit, type LogListener, type LogQuery, readLog } from '../git/log.js';
import { cutOffCommits, type Repository } from '../git/repository.js';
import type { Frontier } from './frontier.js';
import { type GraphNode, isAncestor, placeCommits } from './graph.js';

export interface Commit extends GraphNode {
  time: Moment;
  author: string;
  merge: boolean;
  /** Marked `[skip dates]`, or listed in `.git-blame-ignore-revs`. */
  skipped: boolean;
  /** Made by `git revert`, or by a host's revert button. */
  revert: boolean;
  /** Where a shallow clone ends. It seems to add every file. */
  cutOff: boolean;
}

/** A commit that brought a version into being. */
export interface Arrival extends Version {
  commit: Commit;
  sources: Version[];
}

export interface Deletion extends Version {
  commit: Commit;
}

/** Ids and paths only, by blob id. Blobs are read later, and only where they matter. */
export interface History {
  arrivals: Map<string, Arrival[]>;
  deletions: Map<string, Deletion[]>;
  /** The log was not read to its end. */
  partial: boolean;
}

function ignoredRevisions(repository: Repository): (oid: string) => boolean {
  const text = new Folder(repository.root, '').read('.git-blame-ignore-revs') ?? '';
  const listed = new Set(
    [...text.matchAll(/^[ \t]*([0-9a-f]{7,64})\b/gim)].map((match) => match[1]?.toLowerCase()),
  );
  const lengths = [...new Set([...listed].map((oid) => oid?.length))];
  return (oid: string): boolean => lengths.some((length) => listed.has(oid.slice(0, length)));
}

/** Builds the graph from the log. A commit with one parent and no change of interest gets no node. */
class Recorder implements LogListener {
  private readonly history: History = { arrivals: new Map(), deletions: new Map(), partial: false };
  /** A commit's node, or the id of the parent that stands for it. */
  private readonly known = new Map<string, Commit | string>();
  private readonly parentIds = new Map<Commit, string[]>();
  private readonly isIgnored: (oid: string) => boolean;
  private readonly cutOff: ReadonlySet<string>;
  private readonly frontier: Frontier | undefined;
  private logged: LoggedCommit | undefined;
  private node: Commit | undefined;

  constructor(repository: Repository, frontier: Frontier | undefined) {
    this.isIgnored = ignoredRevisions(repository);
    this.cutOff = cutOffCommits(repository);
    this.frontier = frontier;
  }

  commit(logged: LoggedCommit): boolean {
    this.history.partial = this.frontier?.isDone(logged.committed) ?? false;
    this.logged = logged;
    this.node = logged.parents.length === 1 ? undefined : this.nodeOf(logged);
    if (!this.node) this.known.set(logged.oid, logged.parents[0] ?? '');
    return !this.history.partial;
  }

  change(change: FileChange): void {
    const { path, oid, sources } = change;
    if (!this.logged || sources.some((source) => source.oid === oid && source.path === path)) return;
    this.node ??= this.nodeOf(this.logged);
    const commit = this.node;
    if (!isDeleted(change)) this.record(this.history.arrivals, { path, oid, sources, commit });
    else for (const source of sources) this.record(this.history.deletions, { path, oid: source.oid, commit });
  }

  finish(): History {
    for (const [commit, parents] of this.parentIds) {
      commit.parents = parents.map((oid) => this.nearestNode(oid)).filter((parent) => parent !== undefined);
    }
    placeCommits([...this.parentIds.keys()]);
    return this.history;
  }

  private record<T extends Arrival | Deletion>(index: Map<string, T[]>, change: T): void {
    if (!index.get(change.oid)?.push(change)) index.set(change.oid, [change]);
    this.frontier?.notice(change);
  }

  private nearestNode(oid: string): Commit | undefined {
    let found = this.known.get(oid);
    while (typeof found === 'string') found = this.known.get(found);
    return found;
  }

  private nodeOf({ oid, parents, date, author, message }: LoggedCommit): Commit {
    const commit: Commit = {
      parents: [],
      generation: 0,
      chain: undefined,
      time: parseRawDate(date),
      author,
      merge: parents.length > 1,
      skipped: /\[skip dates\]/i.test(message) || this.isIgnored(oid),
      revert: /^Revert "|\bThis reverts (?:commit|merge request) /.test(message),
      cutOff: this.cutOff.has(oid),
    };
    this.known.set(oid, commit);
    this.parentIds.set(commit, parents);
    return commit;
  }
}

/** Reads history in one pass; with a frontier, only until that is done. */
export async function readHistory(
  repository: Repository,
  query: LogQuery,
  frontier?: Frontier,
): Promise<History> {
  const recorder = new Recorder(repository, frontier);
  await readLog(repository, query, recorder);
  return recorder.finish();
}

/**
 * The commit from which a version came, as seen from just before `seenFrom`, else from HEAD. Looking
 * it up by blob id is what leaves out a change that a merge threw away.
 */
export function arrivalOf(history: History, version: Version, seenFrom?: Commit): Arrival | undefined {
  const candidates = (history.arrivals.get(version.oid) ?? []).filter(
    ({ path, commit }) => path === version.path && (!seenFrom || isAncestor(commit, seenFrom)),
  );
  if (candidates.length < 2) return candidates[0];
  const latest: Arrival[] = [];
  for (const candidate of candidates.sort((a, b) => b.commit.generation - a.commit.generation)) {
    if (!latest.some((other) => isAncestor(candidate.commit, other.commit))) latest.push(candidate);
  }
  // Where two branches made the same change, the first to make it counts.
  return latest.sort((a, b) => a.commit.time.ms - b.commit.time.ms)[0];
}

export function shallowError(path: string): FrontdateError {
  return new FrontdateError(`This clone is shallow, and the history of ${path} is cut off. ${DEEPEN}`);
}
