import { concurrently } from '../../concurrently.js';
import { Project } from '../../config/project.js';
import { localMoment } from '../../dates/moment.js';
import { Selection } from '../../disk/paths.js';
import type { Progress } from '../../errors.js';
import { withBlobs } from '../../git/blobs.js';
import type { IndexEntry } from '../../git/files.js';
import { openRepository, type Repository } from '../../git/repository.js';
import { factsOf } from '../../history/facts.js';
import { type PostQuery, type TrackedPost, visitPosts } from '../../history/tracked.js';
import { emptyOutcome, type Outcome, type Plan, rewritten, withTitleBlock } from '../../plan/plan.js';
import { onSteadyIndex, writePlans } from '../../plan/write.js';
import { keptText } from '../../report/reasons.js';
import { applyEdits } from '../../rules/apply.js';
import { decide } from '../../rules/decide.js';
import { ambiguity, invalidDates, wrongOrder } from '../../rules/validity.js';

export interface BackfillOptions {
  /** A folder in the repository. Default: the current one. */
  cwd?: string;
  /** Files or folders that narrow the run. */
  paths?: readonly string[];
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
}

async function planPost(
  subject: TrackedPost,
  overwrite: boolean,
  outcome: Outcome,
): Promise<Plan | undefined> {
  const { post, past, bare } = subject;
  const { path, profile, document } = post;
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
  const { edits, kept } = decide(post, facts, {
    overwrite,
    copyNameDate: true,
    replacePublishedUpTo: overwrite ? now : undefined,
  });
  const dated = bare ? post : applyEdits(post, edits);
  outcome.warnings.push(
    ...[...invalidDates(dated), ...wrongOrder(dated, now)].map((flaw) => ({ file: path, ...flaw })),
  );
  const [first] = edits;
  if (!first) {
    outcome.skipped.push({ file: path, message: kept ? keptText(kept, post) : 'its dates are up to date' });
    return undefined;
  }
  const author = bare ? birth.commit.author : undefined;
  const after =
    author === undefined ? dated.document.text : withTitleBlock(document.text, author, first.text);
  return { path, profile, edits, author, reason: 'from history', preview: { before: document.text, after } };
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

async function planAll(
  query: PostQuery,
  { overwrite = false, stage }: BackfillOptions,
): Promise<BackfillOutcome> {
  const outcome = emptyOutcome();
  const planned: { plan: Plan; entry: IndexEntry }[] = [];
  const { count, problems, warnings } = await visitPosts(query, async (subject) => {
    const plan = await planPost(subject, overwrite, outcome);
    if (plan) planned.push({ plan, entry: subject.entry });
  });
  if (stage) await addStaging(query.repository, planned);
  const plans = planned.map(({ plan }) => plan).sort((a, b) => (a.path < b.path ? -1 : 1));
  return { ...outcome, count, plans, problems, warnings: [...warnings, ...outcome.warnings] };
}

/** @internal */
export async function runBackfill(options: BackfillOptions, progress?: Progress): Promise<BackfillOutcome> {
  const { cwd = process.cwd(), paths, dryRun } = options;
  const repository = openRepository(cwd);
  const query: PostQuery = {
    repository,
    progress,
    project: new Project(repository.root),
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
