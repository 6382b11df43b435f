import { concurrently } from '../../concurrently.js';
import { DAY, localMoment } from '../../dates/moment.js';
import { Selection } from '../../disk/paths.js';
import { FrontdateError, type Notice, type Progress } from '../../errors.js';
import { withBlobs } from '../../git/blobs.js';
import { mergeBase } from '../../git/commit.js';
import type { IndexEntry } from '../../git/files.js';
import { openRepository, type Repository } from '../../git/repository.js';
import { factsOf } from '../../history/facts.js';
import type { Commit } from '../../history/history.js';
import { type PostQuery, type TrackedPost, visitPosts } from '../../history/tracked.js';
import { emptyOutcome, type Outcome, type Plan, rewritten, withTitleBlock } from '../../plan/plan.js';
import { onSteadyIndex, writePlans } from '../../plan/write.js';
import { keptText, keysNotice, withheldText } from '../../report/reasons.js';
import { applyEdits } from '../../rules/apply.js';
import { decide, type Edit } from '../../rules/decide.js';
import { keyName } from '../../rules/field.js';
import { owedRoles } from '../../rules/findings.js';
import { ROLES } from '../../rules/keys.js';
import type { Post } from '../../rules/post.js';
import { ambiguity, invalidDates, wrongOrder } from '../../rules/validity.js';

export interface BackfillOptions {
  /** A folder in the repository. Default: the current one. */
  cwd?: string;
  /** Files or folders that narrow the run. */
  paths?: readonly string[];
  /** Mend just what `check` finds with this `since`. */
  since?: string;
  /** Also stage the date changes, and nothing else. */
  stage?: boolean;
  /** Also replace dates that are set. */
  overwrite?: boolean;
  /** Work everything out and write nothing. */
  dryRun?: boolean;
}

/** @internal */
export interface BackfillOutcome extends Outcome {
  count: number;
  /** The commit behind each date that is set, where one is. */
  sources: Map<Edit, Commit | undefined>;
}

/** History is the wrong witness for a post that was imported, so a date that moves far deserves a look. */
function farMoves(before: Post, after: Post): Notice[] {
  return ROLES.flatMap((role) => {
    const [was, now] = [before[role], after[role]];
    if (!was?.date || !now?.date || Math.abs(was.date.clock - now.date.clock) <= 366 * DAY) return [];
    const message = `${keyName(now)} moves by over a year, from ${was.text} to ${now.text}. If the post was imported, the old date is the true one.`;
    return [{ file: before.path, message }];
  });
}

async function planPost(
  subject: TrackedPost,
  { overwrite = false, since }: BackfillOptions,
  outcome: BackfillOutcome,
): Promise<Plan | undefined> {
  const { post, past, bare } = subject;
  const { path, profile, document } = post;
  outcome.details.push(...keysNotice(post));
  const unclear = [post.published, post.modified].find((field) => field?.state === 'ambiguous');
  if (unclear) throw ambiguity(post, unclear);
  const [birth] = past.steps;
  if (!birth) {
    outcome.warnings.push({
      file: path,
      message: 'passed over, because it is not committed yet. The hook dates it.',
    });
    return undefined;
  }
  const now = localMoment(Date.now());
  const facts = await factsOf(subject, overwrite);
  const decision = decide(post, facts, {
    overwrite,
    copyNameDate: true,
    replacePublishedUpTo: overwrite ? now : undefined,
  });
  const owed = owedRoles(post, decision);
  const edits = decision.edits.filter(
    ({ role }) => since === undefined || owed.some((each) => each === role),
  );
  const { kept, withheld } = decision;
  if (withheld) outcome.warnings.push({ file: path, message: withheldText(post) });
  for (const edit of edits) {
    const { publishedIn, editedIn } = facts;
    outcome.sources.set(edit, edit.role === 'modified' ? (editedIn ?? publishedIn) : publishedIn);
  }
  const dated = bare ? post : applyEdits(post, edits);
  outcome.warnings.push(
    ...[...invalidDates(dated), ...wrongOrder(dated, now)].map((flaw) => ({ file: path, ...flaw })),
  );
  if (overwrite) outcome.warnings.push(...farMoves(post, dated));
  const [first] = edits;
  if (!first) {
    outcome.details.push({ file: path, message: kept ? keptText(kept, post) : 'its dates are up to date' });
    return undefined;
  }
  const author = bare ? birth.commit.author : undefined;
  const after =
    author === undefined ? dated.document.text : withTitleBlock(document.text, author, first.text);
  return {
    path,
    profile,
    edits,
    author,
    reason: 'from history',
    preview: { before: document.text.replace(document.invented ?? '', ''), after },
  };
}

/** Makes each plan's edits in the staged blob too, so that the rest of the working copy stays unstaged. */
function addStaging(
  repository: Repository,
  planned: readonly { plan: Plan; entry: IndexEntry }[],
): Promise<void> {
  return withBlobs(repository, (blobs) => {
    blobs.learnFilters(planned.map(({ plan }) => plan.path));
    return concurrently(planned, async ({ plan, entry }) => {
      const content = await blobs.read(entry);
      const to = rewritten(plan, content);
      if (to) plan.staged = { ...entry, from: content.bytes, to, filtered: blobs.isFiltered(entry.path) };
    });
  });
}

async function planAll(query: PostQuery, options: BackfillOptions): Promise<BackfillOutcome> {
  const outcome: BackfillOutcome = { ...emptyOutcome(), count: 0, sources: new Map() };
  const planned: { plan: Plan; entry: IndexEntry }[] = [];
  const { count, problems, warnings } = await visitPosts(query, async (subject) => {
    const plan = await planPost(subject, options, outcome);
    if (plan) planned.push({ plan, entry: subject.entry });
  });
  if (options.stage) await addStaging(query.repository, planned);
  const plans = planned.map(({ plan }) => plan).sort((a, b) => (a.path < b.path ? -1 : 1));
  return { ...outcome, count, plans, problems, warnings: [...warnings, ...outcome.warnings] };
}

/** @internal */
export async function runBackfill(options: BackfillOptions, progress?: Progress): Promise<BackfillOutcome> {
  const { cwd = process.cwd(), paths, since, dryRun } = options;
  if (since !== undefined && options.overwrite)
    throw new FrontdateError('--since mends only findings, so it cannot go with --overwrite.');
  const repository = openRepository(cwd);
  const query: PostQuery = {
    repository,
    progress,
    base: since === undefined ? undefined : mergeBase(repository, since),
    selection: new Selection(repository.root, cwd, paths),
    takesBare: (profile) => profile.titleBlock === true,
  };
  if (dryRun) return planAll(query, options);
  return onSteadyIndex(
    repository,
    () => planAll(query, options),
    (outcome, isSteady) => writePlans(repository, outcome, isSteady, false),
  );
}
