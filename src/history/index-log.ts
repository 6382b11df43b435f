import { detachString } from '../core/frontmatter/encoding.js';
import { Folder } from '../io/disk/folder.js';
import { type FileChange, isDeleted, isTouched } from '../io/git/changes.js';
import { parseRawDate } from '../io/git/commit.js';
import { type LoggedCommit, type LogListener, type LogQuery, readLog } from '../io/git/log.js';
import { type Repository, readShallowCommits } from '../io/git/repository.js';
import { queryGit } from '../io/git/run.js';
import type { ChangeIndex, Commit, Deletion, Revision } from './change-index.js';
import type { Mark } from './commit-message.js';
import { findMark, findTypedMark, isRevert, mergesRequest, parseRevertedIds } from './commit-message.js';
import type { EarlyStop } from './early-stop.js';
import { placeCommits } from './graph.js';

const IGNORED_FILE = '.git-blame-ignore-revs';

function readBlameIgnoreRevs(repository: Repository): (oid: string) => boolean {
  const text = new Folder(repository.root, '').read(IGNORED_FILE) ?? '';
  const listed = new Set(
    [...text.matchAll(/^[ \t]*([0-9a-f]{7,64})\b/gim)].map((match) => match[1]?.toLowerCase()),
  );
  const lengths = [...new Set([...listed].map((oid) => oid?.length))];
  return (oid: string): boolean => lengths.some((length) => listed.has(oid.slice(0, length)));
}

/** Builds the graph from the log. A commit with one parent and no change of interest gets no node. */
class LogIndexer implements LogListener {
  private readonly changeIndex: ChangeIndex = { revisions: new Map(), deletions: new Map(), partial: false };
  /** A commit's node, or the id of the parent that stands for it. */
  private readonly known = new Map<string, Commit | string>();
  private readonly parentIds = new Map<Commit, string[]>();
  /** The mark in the title of each merged pull request, by the id of its merge commit. */
  private readonly markedRequests = new Map<string, Mark>();
  private readonly repository: Repository;
  private readonly isIgnored: (oid: string) => boolean;
  private readonly shallowCommits: ReadonlySet<string>;
  private readonly earlyStop: EarlyStop | undefined;
  private logged: LoggedCommit | undefined;
  private node: Commit | undefined;

  constructor(repository: Repository, earlyStop: EarlyStop | undefined) {
    this.repository = repository;
    this.isIgnored = readBlameIgnoreRevs(repository);
    this.shallowCommits = readShallowCommits(repository);
    this.earlyStop = earlyStop;
  }

  onCommit(logged: LoggedCommit): boolean {
    this.changeIndex.partial = this.earlyStop?.isDone(logged.committed) ?? false;
    this.logged = logged;
    const titleMark = mergesRequest(logged.message) && findTypedMark(logged.message);
    if (titleMark) this.markedRequests.set(logged.oid, titleMark);
    this.node = logged.parents.length === 1 ? undefined : this.createNode(logged);
    if (!this.node) this.known.set(logged.oid, logged.parents[0] ?? '');
    return !this.changeIndex.partial;
  }

  onChange(change: FileChange): void {
    const { path, oid, sources } = change;
    if (!this.logged || sources.some((source) => source.oid === oid && source.path === path)) return;
    this.node ??= this.createNode(this.logged);
    const commit = this.node;
    if (isDeleted(change)) {
      for (const source of sources)
        this.record(this.changeIndex.deletions, { path, oid: source.oid, commit });
      return;
    }
    const revision: Revision = { path, oid, sources, commit };
    if (isTouched(change)) commit.touched.push(revision);
    this.record(this.changeIndex.revisions, revision);
  }

  finish(): ChangeIndex {
    for (const [commit, parents] of this.parentIds) {
      commit.parents = parents
        .map((oid) => this.findNearestNode(oid))
        .filter((parent) => parent !== undefined);
    }
    placeCommits([...this.parentIds.keys()]);
    for (const [merge, mark] of this.markedRequests) this.markBranch(merge, mark);
    return this.changeIndex;
  }

  /** Git is asked for the branch's commits, because the log drops a parent from which a merge took no Markdown. */
  private markBranch(merge: string, mark: Mark): void {
    const ids = queryGit(this.repository, ['rev-list', `${merge}^..${merge}`, '--'])?.match(/\w+/g) ?? [];
    for (const commit of ids.map((id) => this.known.get(id))) {
      if (typeof commit === 'object' && (mark === 'skip' || !commit.mark)) commit.mark = mark;
    }
  }

  private record<T extends Revision | Deletion>(index: Map<string, T[]>, change: T): void {
    if (!index.get(change.oid)?.push(change)) index.set(change.oid, [change]);
    this.earlyStop?.recordChange(change);
  }

  private findNearestNode(oid: string): Commit | undefined {
    let found = this.known.get(oid);
    while (typeof found === 'string') found = this.known.get(found);
    return found;
  }

  private createNode({ oid, parents, date, committed, author, message }: LoggedCommit): Commit {
    const commit: Commit = {
      parents: [],
      generation: 0,
      chain: undefined,
      id: oid,
      subject: detachString(/^.{0,200}/.exec(message)?.[0] ?? ''),
      touched: [],
      time: parseRawDate(date),
      committed,
      author,
      merge: parents.length > 1,
      mark: this.isIgnored(oid) ? 'skip' : findMark(message),
      revert: isRevert(message),
      reverted: parseRevertedIds(message),
      isShallowBoundary: this.shallowCommits.has(oid),
    };
    this.known.set(oid, commit);
    this.parentIds.set(commit, parents);
    return commit;
  }
}

/** Reads history in one pass; with `earlyStop`, only as far back as that needs. */
export async function readHistory(
  repository: Repository,
  query: LogQuery,
  earlyStop?: EarlyStop,
): Promise<ChangeIndex> {
  const recorder = new LogIndexer(repository, earlyStop);
  await readLog(repository, query, recorder);
  return recorder.finish();
}
