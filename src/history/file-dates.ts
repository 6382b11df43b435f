import type { Moment } from '../core/dates/moment.js';
import { readStagedChanges, type Version } from '../io/git/changes.js';
import { isMerging, type Repository } from '../io/git/repository.js';
import { createShallowError, skipsDates } from './change-index.js';
import { isCutOff, listPossibleEdits, readRevisions } from './revisions.js';

/** In milliseconds. */
export interface FileDates {
  created: number;
  modified: number;
}

/**
 * Returns when each file was added and when its bytes last changed, from one pass over history. With `stagedAt`,
 * what is staged counts as committed then; without it, a file that is only staged has no dates.
 */
export async function readFileDates(
  repository: Repository,
  files: readonly Version[],
  stagedAt?: Moment,
): Promise<Map<string, FileDates>> {
  const merging = stagedAt !== undefined && isMerging(repository);
  const changes = (merging ? ['HEAD', 'MERGE_HEAD'] : [undefined]).map(
    (base) => new Map(readStagedChanges(repository, base).map((change) => [change.path, change.sources])),
  );
  // A file that is the same as in one parent comes from that parent alone.
  const committed = files.map((file) =>
    changes.every((side) => side.has(file.path))
      ? changes.flatMap((side) => side.get(file.path) ?? [])
      : [file],
  );
  const revisions = merging ? ['HEAD', 'MERGE_HEAD'] : ['HEAD'];
  const histories =
    files.length > 0 ? await readRevisions(repository, { revisions }, committed, () => true) : [];

  const dates = new Map<string, FileDates>();
  for (const [position, { path, oid }] of files.entries()) {
    const revisions = histories[position] ?? [];
    if (isCutOff(revisions)) throw createShallowError(path);
    const sources = committed[position] ?? [];
    const created = revisions[0]?.commit.time ?? (sources.length === 0 ? stagedAt : undefined);
    if (!created) continue;
    const stagedEdit = !merging && sources[0]?.oid !== oid ? stagedAt : undefined;
    const edit = listPossibleEdits(revisions).find(({ commit }) => !skipsDates(commit));
    const times = [created, edit?.commit.time, stagedEdit].map((time) => time?.ms ?? 0);
    dates.set(path, { created: created.ms, modified: Math.max(...times) });
  }
  return dates;
}
