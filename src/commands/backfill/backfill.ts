import { siteWarnings } from '../../advice/warnings.js';
import { concurrently } from '../../concurrently.js';
import { DAY, localMoment } from '../../dates/moment.js';
import { Selection } from '../../disk/paths.js';
import { FrontdateError, type Notice, type Progress } from '../../errors.js';
import { originalHead } from '../../frontmatter/document.js';
import { withBlobs } from '../../git/blobs.js';
import { mergeBase } from '../../git/commit.js';
import type { IndexEntry } from '../../git/files.js';
import { positionOf } from '../../git/head.js';
import { openRepository, type Repository } from '../../git/repository.js';
import { factsOf } from '../../history/facts.js';
import { type Answers, type PostQuery, type TrackedPost, visitPosts } from '../../history/tracked.js';
import { type Remembered, updateMemory } from '../../plan/memory.js';
import { emptyOutcome, type Outcome, type Plan, rewritten, withTitleBlock } from '../../plan/plan.js';
import { onSteadyIndex, writePlans } from '../../plan/write.js';
import { once } from '../../remembered.js';
import { keptText, keysNotice, listsNotice, withheldText } from '../../report/reasons.js';
import { applyEdits } from '../../rules/apply.js';
import { type Decision, decide } from '../../rules/decide.js';
import { keyName } from '../../rules/field.js';
import { owedRoles } from '../../rules/findings.js';
import { ROLES } from '../../rules/keys.js';
import type { Post } from '../../rules/post.js';
import { ambiguity, futureModified, invalidDates, wrongOrder } from '../../rules/validity.js';
import type { Project } from '../../survey/project.js';
import { type Landing, landedChange, landedEdits, landingOf } from './landed.js';
import type { Source } from './sources.js';

export interface BackfillOptions {
  /** A folder in the repository. Default: the current one. */
  cwd?: string;
  /** Files or folders that narrow the run. */
  paths?: readonly string[];
  /** Mend just what `check` finds with this `since`. */
  since?: string;
  /** Date one push by when it landed: `BEFORE..AFTER`, or `BEFORE` alone where it ends at HEAD. */
  landed?: string;
  /** Also stage the date changes, and nothing else. */
  stage?: boolean;
  /** Also replace dates that are set. */
  overwrite?: boolean;
  /** Work everything out and write nothing. */
  dryRun?: boolean;
}

/** @internal */
export interface BackfillOutcome extends Outcome {
  repository: Repository;
  project: Project;
  count: number;
  /** Where each modified date that is set comes from. */
  sources: Source[];
}

type Draft = Outcome & { sources: Source[] };

/** History is the wrong witness for a post that was imported, so a date that moves far deserves a look. */
function farMoves(before: Post, after: Post): Notice[] {
  return ROLES.flatMap((role) => {
    const [was, now] = [before[role], after[role]];
    if (!was?.date || !now?.date || Math.abs(was.date.clock - now.date.clock) <= 366 * DAY) return [];
    const message = `${keyName(now)} moves by over a year, from ${was.text} to ${now.text}. If the post was imported, the old date is the true one.`;
    return [{ file: before.path, message }];
  });
}

type Run = BackfillOptions & { landing: Landing | undefined };

/** A post's edits, with the source of its modified date noted in the outcome. */
async function editsOf(subject: TrackedPost, run: Run, outcome: Draft): Promise<Decision> {
  const { overwrite = false, since, landing } = run;
  const change = landing && landedChange(subject, landing);
  const landed = landing && change ? await landedEdits(subject, change, landing) : [];
  // A post that a later push has changed gets the rest of its dates from that push's job.
  if (landing && (!change || subject.past.steps.some(({ commit }) => landing.later.has(commit.id))))
    return { edits: landed, stale: false };
  const post = applyEdits(subject.post, landed);
  const facts = await factsOf(
    { ...subject, post, range: landing && !subject.past.cutOff ? undefined : subject.range },
    overwrite,
  );
  const replacePublishedUpTo = overwrite ? localMoment(Date.now()) : undefined;
  const decision = decide(post, facts, { overwrite, replacePublishedUpTo });
  const owed = owedRoles(post, decision);
  const edits = decision.edits.filter(
    ({ role }) => since === undefined || owed.some((each) => each === role),
  );
  const edit = edits.find(({ role }) => role === 'modified');
  const commit = facts.editedIn?.commit ?? facts.publishedIn;
  if (edit && commit)
    outcome.sources.push({ path: post.path, profile: post.profile, edit, commit, step: facts.editedIn });
  return { ...decision, edits: [...landed, ...edits] };
}

async function planPost(subject: TrackedPost, run: Run, outcome: Draft): Promise<Plan | undefined> {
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
  const { edits, kept, withheld } = await editsOf(subject, run, outcome);
  const dated = bare ? post : applyEdits(post, edits);
  const now = localMoment(Date.now());
  const flaws = [...invalidDates(dated), ...futureModified(dated, now), ...wrongOrder(dated, now)];
  outcome.warnings.push(...flaws.map((flaw) => ({ file: path, ...flaw })));
  if (withheld) outcome.warnings.push({ file: path, message: withheldText(withheld, post) });
  if (run.overwrite) outcome.warnings.push(...farMoves(post, dated));
  const [first] = edits;
  if (!first) {
    outcome.details.push({ file: path, message: kept ? keptText(kept, post) : 'its dates are up to date' });
    return undefined;
  }
  const author = bare ? birth.commit.author : undefined;
  const before = originalHead(document);
  const after =
    author === undefined ? dated.document.text : withTitleBlock(document.text, author, first.text);
  return { path, profile, edits, author, reason: 'from history', preview: { before, after } };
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

async function planAll(query: PostQuery, options: Run): Promise<BackfillOutcome> {
  const { repository } = query;
  const outcome: Draft = { ...emptyOutcome(), sources: [] };
  const planned: { plan: Plan; entry: IndexEntry }[] = [];
  const posts: Post[] = [];
  const { project, count, problems, warnings } = await visitPosts(query, async (subject) => {
    posts.push(subject.post);
    const plan = await planPost(subject, options, outcome);
    if (plan) planned.push({ plan, entry: subject.entry });
  });
  if (options.stage) await addStaging(repository, planned);
  const byPath = (a: { path: string }, b: { path: string }): number => (a.path < b.path ? -1 : 1);
  // A job that dates one push has nobody to advise.
  const advice = options.landing ? [] : siteWarnings(repository, project, posts.sort(byPath));
  return {
    ...outcome,
    repository,
    project,
    count,
    problems,
    plans: planned.map(({ plan }) => plan).sort(byPath),
    sources: outcome.sources.sort(byPath),
    warnings: [...warnings, ...outcome.warnings, ...listsNotice(posts), ...advice],
  };
}

/** A modified date from history is never taken back. But nobody typed it, so it must not date a later edit. */
function rememberDates(repository: Repository, plans: readonly Plan[]): void {
  const position = once(() => positionOf(repository));
  const add = plans.flatMap(({ path, edits }): Remembered[] => {
    const { key = '', text } = edits.findLast(({ role }) => role === 'modified') ?? {};
    return text
      ? [{ role: 'modified', key, text, was: '', is: '', path, by: 'backfill', ...position() }]
      : [];
  });
  updateMemory(repository, { add });
}

/** @internal */
export async function runBackfill(
  options: BackfillOptions,
  progress?: Progress,
  answers?: Answers,
): Promise<BackfillOutcome> {
  const { cwd = process.cwd(), paths, since, landed, overwrite, dryRun } = options;
  if ([since !== undefined, landed !== undefined, overwrite].filter(Boolean).length > 1)
    throw new FrontdateError('Give only one of --since, --landed and --overwrite.');
  const repository = openRepository(cwd);
  const landing = landed === undefined ? undefined : landingOf(repository, landed);
  const base = since === undefined ? landing?.base : mergeBase(repository, since);
  const run: Run = { ...options, landing };
  const query: PostQuery = {
    repository,
    progress,
    answers,
    base,
    selection: new Selection(repository.root, cwd, paths),
    takesBare: (profile) => profile.titleBlock === true,
  };
  if (dryRun) return planAll(query, run);
  const outcome = await onSteadyIndex(
    repository,
    () => planAll(query, run),
    (planned, isSteady) => writePlans(repository, planned, isSteady, false),
  );
  rememberDates(repository, outcome.plans);
  return outcome;
}
