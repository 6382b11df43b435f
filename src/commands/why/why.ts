import { isSameTime, type Moment } from '../../core/dates/moment.js';
import { formatIsoDate, formatMoment } from '../../core/dates/write.js';
import { classify } from '../../core/rules/classify.js';
import { decide } from '../../core/rules/decide.js';
import { findDayInFileName } from '../../core/rules/file-name-date.js';
import { ROLES, type Role } from '../../core/rules/keys.js';
import { getPublishedDate, type Post } from '../../core/rules/post.js';
import type { Verdict } from '../../core/rules/verdict.js';
import type { Revision } from '../../history/change-index.js';
import { type Commit, createShallowError } from '../../history/change-index.js';
import { collectFacts, type HistoryFacts, isPastGracePeriod } from '../../history/facts.js';
import type { TrackedPost } from '../../history/tracked-post.js';
import { visitPosts } from '../../history/visit-posts.js';
import { Selection } from '../../io/disk/paths.js';
import { openRepository } from '../../io/git/repository.js';
import type { Notice, Progress } from '../../util/errors.js';

export interface WhyOptions {
  /** A folder in the repository. Default: the current one. */
  cwd?: string;
  /** Files or folders that narrow the run. */
  paths?: readonly string[];
}

export interface JudgedCommit {
  /** The full id. */
  id: string;
  /** The author date in ISO 8601, with the author's offset. */
  time: string;
  subject: string;
  verdict: Verdict;
  edit: boolean;
  /** It is set if `ignoreBefore` covers the commit. */
  ignored?: true;
  /** Set on the commit that deleted the modified date, for as long as that keeps the date out. */
  removedDate?: true;
}

export interface ExplainedPost {
  /** Relative to the repository root, with forward slashes. */
  file: string;
  /** The dates that the post has, as `list` gives them. */
  published: string | null;
  modified: string | null;
  /** Newest first. */
  commits: JudgedCommit[];
}

export interface WhyResult {
  posts: ExplainedPost[];
  /** What was skipped or could not be read, and why. */
  warnings: Notice[];
}

/** @internal Where one date comes from. */
export interface Origin {
  role: Role;
  /** The id of the commit that gave the date or, where there is an `expected`, that would. */
  commit: string | undefined;
  /** What `--force` would write. */
  expected: string | undefined;
}

/** @internal */
export interface Explanation extends ExplainedPost {
  post: Post;
  origins: Origin[];
  /** What the text says in place of a commit's verdict, by the commit's id. */
  labels: Map<string, string>;
}

/** The verdicts `layout` and `sweep` also cover a few changed words, or a changed link. The text tells those apart. */
async function describeMinorChange(
  { history }: TrackedPost,
  revision: Revision,
  isBulkChange: boolean,
): Promise<string> {
  const [after, before] = await history.readRevision(revision);
  if (classify(before, after, 'in history') === 'small') return 'small edit';
  return isBulkChange ? 'bulk change' : 'same text';
}

function shows(post: Post, role: Role, time: Moment): boolean {
  const date = post[role]?.date;
  return date !== undefined && isSameTime(date, time, post.profile);
}

async function findOrigins(
  { post, history }: TrackedPost,
  facts: HistoryFacts,
  edits: readonly Commit[],
): Promise<Origin[]> {
  const decision = decide(post, facts);
  const first = ((await history.findFirstPublished()) ?? history.revisions[0])?.commit;
  return ROLES.filter((role) => post[role]).map((role) => {
    const expected = decision.edits.find((edit) => edit.role === role)?.text;
    const candidates = role === 'published' ? [first] : [...edits, post.published ? undefined : first];
    const giving = candidates.find((commit) => commit && shows(post, role, commit.time));
    const born = findDayInFileName(post) === undefined ? facts.publishedIn : undefined;
    const wouldGive = role === 'published' ? born : (facts.editedIn?.commit ?? facts.publishedIn);
    return { role, expected, commit: (expected === undefined ? giving : wouldGive)?.id };
  });
}

async function explain(tracked: TrackedPost): Promise<Explanation> {
  const { post, history } = tracked;
  if (history.isCutOff) throw createShallowError(post.path);
  const judged: [Commit, Verdict][] = [];
  const labels = new Map<string, string>();
  for (const revision of history.revisions) {
    const verdict = await history.getVerdict(revision);
    const isBulkChange =
      verdict === 'layout' && (await history.isBulkChange(revision.commit.touched, revision.path));
    if (verdict === 'layout')
      labels.set(revision.commit.id, await describeMinorChange(tracked, revision, isBulkChange));
    if (verdict === 'edit' && !isPastGracePeriod(post, revision))
      labels.set(revision.commit.id, 'early edit');
    judged.push([revision.commit, isBulkChange ? 'sweep' : verdict]);
  }
  judged.reverse().sort(([a], [b]) => b.time.ms - a.time.ms);
  const edits = judged.filter(([, verdict]) => verdict === 'edit').map(([commit]) => commit);
  const facts = await collectFacts(tracked);
  return {
    file: post.path,
    published: formatIsoDate(getPublishedDate(post), post.profile),
    modified: formatIsoDate(post.modified?.date, post.profile),
    commits: judged.map(([commit, verdict]) => ({
      id: commit.id,
      time: formatMoment(commit.time),
      subject: commit.subject,
      verdict,
      edit: verdict === 'edit',
      ...(tracked.isIgnored?.(commit) && { ignored: true }),
      ...(commit === facts.removedIn && { removedDate: true }),
    })),
    post,
    labels,
    origins: await findOrigins(tracked, facts, edits),
  };
}

/** @internal */
export async function runWhy(
  { cwd = process.cwd(), paths }: WhyOptions,
  reportProgress?: Progress,
): Promise<{ posts: Explanation[]; warnings: Notice[] }> {
  const repository = openRepository(cwd);
  const selection = new Selection(repository.root, cwd, paths);
  const posts: Explanation[] = [];
  const { problems, warnings } = await visitPosts(
    { repository, selection, reportProgress },
    async (tracked) => {
      posts.push(await explain(tracked));
    },
  );
  return { posts: posts.sort((a, b) => (a.file < b.file ? -1 : 1)), warnings: [...warnings, ...problems] };
}

/** @internal */
export function toExplainedPost({ file, published, modified, commits }: Explanation): ExplainedPost {
  return { file, published, modified, commits };
}
