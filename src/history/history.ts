import { extname } from 'node:path';
import { Folder } from '../config/folder.js';
import { MARKDOWN_EXTENSIONS } from '../config/globs.js';
import type { Moment } from '../dates/moment.js';
import { FrontdateError } from '../errors.js';
import { type FileChange, isDeleted, type Version } from '../git/changes.js';
import { DEEPEN } from '../git/commit.js';
import { type LogQuery, readLog } from '../git/log.js';
import { cutOffCommits, type Repository } from '../git/repository.js';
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

/** Every arrival in a history, by blob id. */
export type History = ReadonlyMap<string, readonly Arrival[]>;

function ignoredRevisions(repository: Repository): (oid: string) => boolean {
  const text = new Folder(repository.root, '').read('.git-blame-ignore-revs') ?? '';
  const listed = new Set(
    [...text.matchAll(/^[ \t]*([0-9a-f]{7,64})\b/gim)].map((match) => match[1]?.toLowerCase()),
  );
  const lengths = [...new Set([...listed].map((oid) => oid?.length))];
  return (oid: string): boolean => lengths.some((length) => listed.has(oid.slice(0, length)));
}

function isModeChange({ path, oid, sources }: FileChange): boolean {
  return sources.some((source) => source.oid === oid && source.path === path);
}

/** Reads history in one pass. It keeps ids and paths; blobs are read later, and only where they matter. */
export async function readHistory(repository: Repository, query: LogQuery): Promise<History> {
  const isIgnored = ignoredRevisions(repository);
  const cutOff = cutOffCommits(repository);
  const commits = new Map<string, { commit: Commit; parents: string[] }>();
  const arrivals = new Map<string, Arrival[]>();
  let commit: Commit;
  await readLog(repository, query, {
    commit({ oid, parents, time, author, message }): void {
      const skipped = /\[skip dates\]/i.test(message) || isIgnored(oid);
      const revert = /^Revert "|\bThis reverts (?:commit|merge request) /.test(message);
      commit = {
        parents: [],
        generation: 0,
        chain: undefined,
        time,
        author,
        merge: parents.length > 1,
        skipped,
        revert,
        cutOff: cutOff.has(oid),
      };
      commits.set(oid, { commit, parents });
    },
    change(change: FileChange): void {
      if (isDeleted(change) || isModeChange(change)) return;
      const arrival: Arrival = { path: change.path, oid: change.oid, sources: change.sources, commit };
      if (!arrivals.get(change.oid)?.push(arrival)) arrivals.set(change.oid, [arrival]);
    },
  });
  for (const node of commits.values()) {
    node.commit.parents = node.parents
      .map((oid) => commits.get(oid)?.commit)
      .filter((parent) => parent !== undefined);
  }
  placeCommits([...commits.values()].map((node) => node.commit));
  return arrivals;
}

/** The history of Markdown files and of the other kinds among `paths`, back to `base` where one is given. */
export function readPostHistory(
  repository: Repository,
  paths: readonly string[],
  base?: string,
): Promise<History> {
  const extensions = new Set([
    ...MARKDOWN_EXTENSIONS,
    ...paths.map((path) => extname(path).slice(1).toLowerCase()),
  ]);
  return readHistory(repository, {
    revisions: base ? ['HEAD', `^${base}`] : ['HEAD'],
    extensions: [...extensions],
  });
}

/**
 * The commit from which a version came, as seen from just before `seenFrom`, else from HEAD. Looking
 * it up by blob id is what leaves out a change that a merge threw away.
 */
export function arrivalOf(history: History, version: Version, seenFrom?: Commit): Arrival | undefined {
  const latest: Arrival[] = [];
  const candidates = (history.get(version.oid) ?? []).filter(({ path }) => path === version.path);
  for (const candidate of candidates.sort((a, b) => b.commit.generation - a.commit.generation)) {
    if (seenFrom && !isAncestor(candidate.commit, seenFrom)) continue;
    if (!latest.some((other) => isAncestor(candidate.commit, other.commit))) latest.push(candidate);
  }
  // Where two branches made the same change, the first to make it counts.
  return latest.sort((a, b) => a.commit.time.ms - b.commit.time.ms)[0];
}

export function shallowError(path: string): FrontdateError {
  return new FrontdateError(`This clone is shallow, and the history of ${path} is cut off. ${DEEPEN}`);
}
