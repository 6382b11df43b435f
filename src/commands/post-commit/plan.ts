// Works out whether the commit that was just made has to be made again, and how.

import { Selection } from '../../disk/paths.js';
import { FrontdateError } from '../../errors.js';
import type { Blobs } from '../../git/blobs.js';
import { changesSince, type FileChange } from '../../git/changes.js';
import { emptyTree, parseRawDate } from '../../git/commit.js';
import { trackedPaths } from '../../git/files.js';
import { actionBehind, positionOf } from '../../git/head.js';
import { isInOperation } from '../../git/operation.js';
import { fieldOf, readCommit, type StoredCommit } from '../../git/recommit.js';
import type { Repository } from '../../git/repository.js';
import { isRevert, refusesAllDates, SKIP_ALL, SKIP_SOME, skipsDates } from '../../history/message.js';
import { readMemory, type SavedStamp } from '../../plan/memory.js';
import type { Plan } from '../../plan/plan.js';
import { hasRefusal } from '../../plan/refusals.js';
import { Project } from '../../survey/project.js';
import { withSkipMark } from '../commit-msg/mark.js';
import { startRun } from '../stamp/context.js';
import { planTakeBack } from '../stamp/take-back.js';

export interface Replacement {
  commit: StoredCommit;
  message: string;
  /** Each takes a stamp out of one of the commit's posts. */
  plans: Plan[];
}

/** What the reflog says of a commit that git made for another command. */
const NOT_THE_WRITERS = /rebase|cherry-pick|revert|merge|pull/;

/** Whether an amend has replaced a message that had the mark, and still holds an edit that the mark was for. */
async function hasLostMark(
  repository: Repository,
  blobs: Blobs,
  posts: readonly FileChange[],
): Promise<boolean> {
  const amended = await readCommit(blobs, 'HEAD@{1}');
  if (!amended || !skipsDates(amended.message)) return false;
  const changed = new Set(changesSince(repository, amended.id).map(({ path }) => path));
  return posts.some(({ path }) => !changed.has(path));
}

async function plansToUndate(
  repository: Repository,
  blobs: Blobs,
  project: Project,
  { parent, base, changes }: { parent: string; base: string; changes: readonly FileChange[] },
): Promise<Plan[]> {
  const run = startRun(repository, project, new Selection(repository.root, repository.root), blobs);
  const underway = { ...positionOf(repository), head: parent, amendsOnto: base };
  const { plans, problems } = await planTakeBack({ ...run, underway: async () => underway }, changes);
  const [problem] = problems;
  if (problem) throw new FrontdateError(`${problem.file}: ${problem.message}`);
  return plans;
}

/** Undefined where the commit can stay as it is. */
export async function planReplacement(
  repository: Repository,
  blobs: Blobs,
): Promise<Replacement | undefined> {
  const commit = await readCommit(blobs, 'HEAD');
  if (!commit || commit.parents.length > 1 || isRevert(commit.message)) return undefined;
  const action = actionBehind(repository, commit.id);
  if (NOT_THE_WRITERS.test(action) || (await isInOperation(repository, blobs))) return undefined;

  const [parent = ''] = commit.parents;
  const base = parent || emptyTree(repository);
  const changes = changesSince(repository, base, commit.id);
  // A site among examples counts where the hook has dated its posts.
  const chosen = readMemory(repository).map(({ path }: SavedStamp) => path);
  const project = new Project(repository.root, { paths: (): string[] => trackedPaths(repository), chosen });
  const posts = changes.filter(({ path }) => project.profileOf(path));
  const isOff = process.env.FRONTDATE === '0';
  const time = parseRawDate(fieldOf(commit, 'author')?.replace(/.*> /, '') ?? '');
  const needsMark =
    hasRefusal(repository, parent, time.ms) ||
    (isOff && posts.length > 0) ||
    (action === 'commit (amend)' && (await hasLostMark(repository, blobs, posts)));

  const asStored = { comment: '#', mode: 'verbatim', edited: false };
  const marked = needsMark && withSkipMark(commit.message, '', asStored, isOff ? SKIP_ALL : SKIP_SOME);
  const message = marked || commit.message;
  const refusesAll = isOff || refusesAllDates(message);
  const plans = refusesAll ? await plansToUndate(repository, blobs, project, { parent, base, changes }) : [];
  return plans.length > 0 || message !== commit.message ? { commit, message, plans } : undefined;
}
