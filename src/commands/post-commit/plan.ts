// Works out how the commit that was just made has to change, for its dates to agree with its message.

import type { Mark } from '../../history/commit-message.js';
import {
  findMark,
  findTypedMark,
  hasOwnTrailer,
  removeOwnTrailers,
  SKIP_ALL,
  SKIP_SOME,
} from '../../history/commit-message.js';
import { Selection } from '../../io/disk/paths.js';
import type { BlobReader } from '../../io/git/blob-reader.js';
import { readChangesSince } from '../../io/git/changes.js';
import { readEmptyTreeId } from '../../io/git/commit.js';
import { readHeadPosition } from '../../io/git/head.js';
import type { Repository } from '../../io/git/repository.js';
import type { Project } from '../../site/discovery/project.js';
import type { Notice } from '../../util/errors.js';
import { FrontdateError } from '../../util/errors.js';
import type { Outcome, Plan } from '../../write/plan.js';
import { addTrailer } from '../commit-msg/trailer.js';
import type { ChangedFiles } from '../stamp/changed-files.js';
import { selectChangedFiles } from '../stamp/changed-files.js';
import type { StampRun } from '../stamp/context.js';
import { createRun } from '../stamp/context.js';
import { planDates } from '../stamp/plan-dates.js';
import { planTakeBack } from '../stamp/take-back.js';
import type { MadeCommit } from './made-commit.js';
import { getAuthorTime } from './made-commit.js';

export interface Replacement {
  /** The mark that counts. */
  mark: Mark | undefined;
  message: string;
  plans: Plan[];
  /** The edited posts that cannot get a modified date, each with the reason. */
  undated: Notice[];
}

/** Starts a run that sees the commit as the pre-commit hook sees an amend of it. */
async function createRunForCommit(
  repository: Repository,
  blobs: BlobReader,
  project: Project,
  { commit, parent, amended }: MadeCommit,
): Promise<[StampRun, ChangedFiles]> {
  const base = parent || readEmptyTreeId(repository);
  const pendingCommit = { ...readHeadPosition(repository), head: parent, amendBase: base };
  const run: StampRun = {
    ...createRun(repository, project, new Selection(repository.root, repository.root), blobs),
    time: getAuthorTime(commit),
    loadPendingCommit: async () => pendingCommit,
  };
  const changed = await selectChangedFiles(run, readChangesSince(repository, base, commit.id), () => true);
  const sinceAmended = new Map(
    (amended ? readChangesSince(repository, amended.id, commit.id) : []).map((change) => [
      change.path,
      change,
    ]),
  );
  const files = changed.files.map((file) => {
    const change = sinceAmended.get(file.path);
    return { ...file, amended: change ? change.sources[0] : amended && file.staged };
  });
  return [run, { files, skipped: [] }];
}

/** frontdate adds its trailer where a post stays undated, and restores it after an amend that replaced the message. */
function findNeededTrailer({ amended, refusals }: MadeCommit, { files }: ChangedFiles): string | undefined {
  if (process.env.FRONTDATE === '0' && files.length > 0) return SKIP_ALL;
  const hadTrailer = amended && hasOwnTrailer(amended.message) && !findTypedMark(amended.message);
  const keepsAnEdit = files.some((file) => file.amended?.oid === file.staged?.oid);
  return refusals.length > 0 || (hadTrailer && keepsAnEdit) ? SKIP_SOME : undefined;
}

/** Returns a test for the posts whose dates are decided again in a commit without a mark. */
function createUnmarkedFilter({ amended, refusals }: MadeCommit): (path: string) => boolean {
  const hasLostMark = amended && findTypedMark(amended.message) !== undefined;
  // The hook script sets this after `--no-verify`, which leaves a commit without a mark undated.
  if (hasLostMark) return (): boolean => !process.env.FRONTDATE_NO_VERIFY;
  // The pre-commit hook took this amend for a new commit, so it has not brought back a date that was replaced.
  const missed = new Set(refusals.filter(({ parent }) => parent === amended?.id).map(({ path }) => path));
  return (path: string): boolean => missed.has(path);
}

/** `folders` are those that the pre-commit hook dates. */
export async function planReplacement(
  repository: Repository,
  blobs: BlobReader,
  project: Project,
  made: MadeCommit,
  folders: Selection,
): Promise<Replacement> {
  const { commit, parent, amended } = made;
  const [run, changed] = await createRunForCommit(repository, blobs, project, made);
  const isUpdate = findTypedMark(commit.message) === 'update' && process.env.FRONTDATE !== '0';
  const trailer = !isUpdate && findNeededTrailer(made, changed);
  let message = isUpdate ? removeOwnTrailers(commit.message) : commit.message;
  if (trailer) message = addTrailer(repository, message, trailer);

  if (!isUpdate && findMark(message) === 'skip') {
    const keepsAmended =
      amended !== undefined && findMark(amended.message) === 'skip' && process.env.FRONTDATE !== '0';
    const outcome = await planTakeBack(run, changed, {
      parents: [parent, amended?.id ?? parent],
      keepsAmended,
    });
    return { mark: 'skip', message, plans: getPlans(outcome), undated: [] };
  }
  const isChosen = isUpdate ? (): boolean => true : createUnmarkedFilter(made);
  const files = changed.files.filter(({ path }) => folders.has(path) && isChosen(path));
  const outcome = await planDates({ ...run, isMarked: isUpdate }, { files, skipped: [] });
  return {
    mark: isUpdate ? 'update' : undefined,
    message,
    plans: getPlans(outcome),
    undated: isUpdate ? outcome.undated : [],
  };
}

/** With one bad post, the commit is not replaced. */
function getPlans({ plans, problems: [problem] }: Outcome): Plan[] {
  if (problem) throw new FrontdateError(`${problem.file}: ${problem.message}`);
  return plans;
}
