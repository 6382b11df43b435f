import { extname } from 'node:path';
import { EXTENSION_PATTERNS, isMarkdownLike } from '../core/markdown/file-types.js';
import type { Version } from '../io/git/changes.js';
import type { LogQuery } from '../io/git/log.js';
import type { Repository } from '../io/git/repository.js';
import { type ChangeIndex, type Commit, findRevisionByBlob, type Revision } from './change-index.js';
import { EarlyStop, RETURN_WINDOW } from './early-stop.js';
import { isAncestor } from './graph.js';
import { readHistory } from './index-log.js';

/** Returns whether the revisions run into the end of a shallow clone, so that their beginning is unknown. */
export function isCutOff(revisions: readonly Revision[]): boolean {
  return revisions.some((revision) => revision.commit.isShallowBoundary);
}

/** Whether a file keeps its history when it moves. */
export type KeepsHistory = (from: string, to: string, touched: readonly Version[]) => boolean;

function isReturn(changeIndex: ChangeIndex, { path, oid, commit }: Revision): boolean {
  const isRecent = ({ commit: deleting }: { commit: Commit }): boolean =>
    commit.time.ms - deleting.time.ms <= RETURN_WINDOW && isAncestor(deleting, commit);
  return (changeIndex.deletions.get(oid) ?? []).some(
    (deletion) => deletion.path === path && isRecent(deletion),
  );
}

/** Returns the same revision, with the sources that the file's history goes on from. */
function resolveSources(changeIndex: ChangeIndex, revision: Revision, keepsHistory: KeepsHistory): Revision {
  const { path, oid, sources, commit } = revision;
  // A revert, or a deleted file that comes back, picks up where the same bytes last stood.
  const restores =
    sources.length > 0
      ? commit.revert && findRevisionByBlob(changeIndex, revision, commit)
      : isReturn(changeIndex, revision);
  if (restores) return { ...revision, sources: [{ path, oid }] };
  if (sources.every((source) => source.path === path)) return revision;
  return {
    ...revision,
    sources: sources.filter((source) => keepsHistory(source.path, path, commit.touched)),
  };
}

/**
 * Follows a file back through edits, moves and merges to the commit that added it. The revisions are
 * not `complete` if the log ended before that commit.
 */
function trace(
  changeIndex: ChangeIndex,
  versions: readonly Version[],
  keepsHistory: KeepsHistory,
): { revisions: Revision[]; complete: boolean } {
  const revisions: Revision[] = [];
  const found = new Set(versions.map((version) => findRevisionByBlob(changeIndex, version)));
  for (const logged of found) {
    if (!logged) continue;
    const revision = resolveSources(changeIndex, logged, keepsHistory);
    revisions.push(revision);
    for (const source of revision.sources)
      found.add(findRevisionByBlob(changeIndex, source, revision.commit));
  }
  revisions.sort((a, b) => a.commit.generation - b.commit.generation);
  return { revisions, complete: !found.has(undefined) };
}

/** The committed versions of each file: one, or none for a new file, or two in a merge. */
export type VersionsByPost = readonly (readonly Version[])[];

/**
 * Returns the revisions of each file, ancestors first. The log starts at once, even where the files are still
 * being worked out, and is read as far back as they go.
 */
export async function readRevisions(
  repository: Repository,
  query: LogQuery,
  pending: VersionsByPost | Promise<VersionsByPost>,
  keepsHistory: KeepsHistory,
): Promise<Revision[][]> {
  const earlyStop = new EarlyStop();
  const following = Promise.resolve(pending).then((known) => {
    earlyStop.follow(known.flat());
    return known;
  });
  const [changeIndex, files] = await Promise.all([readHistory(repository, query, earlyStop), following]);
  const traced = files.map((versions) => trace(changeIndex, versions, keepsHistory));
  if (!changeIndex.partial || traced.every(({ complete }) => complete))
    return traced.map(({ revisions }) => revisions);
  // The early stop does not see branches, so it can come too soon where two of them added the same file.
  const whole = await readHistory(repository, query);
  return files.map((versions) => trace(whole, versions, keepsHistory).revisions);
}

/** Asks for the history of Markdown files and of the other kinds among `paths`. */
export function createLogQuery(paths: readonly string[]): LogQuery {
  const others = paths
    .filter((path) => !isMarkdownLike(path))
    .map((path) => extname(path).slice(1).toLowerCase());
  return {
    revisions: ['HEAD'],
    extensions: [...new Set([...EXTENSION_PATTERNS, ...others])],
  };
}

/** Returns the revisions that may be edits, by author date from the newest. A rebase leaves those out of order. */
export function listPossibleEdits(revisions: readonly Revision[]): Revision[] {
  return revisions
    .filter(
      ({ commit, sources, oid }) =>
        !commit.merge && commit.mark !== 'skip' && sources[0] && sources[0].oid !== oid,
    )
    .reverse()
    .sort((a, b) => b.commit.time.ms - a.commit.time.ms);
}

/** Returns every path at which judging these revisions may read a version. */
export function collectPaths(revisions: readonly Revision[]): Set<string> {
  const paths = new Set<string>();
  const commits = new Set<Commit>();
  for (const { path, sources, commit } of revisions) {
    paths.add(path);
    for (const source of sources) paths.add(source.path);
    commits.add(commit);
  }
  for (const { touched } of commits) for (const { path } of touched) paths.add(path);
  return paths;
}
