import { join } from 'node:path';
import { addDuration, parseDuration } from '../../core/dates/duration.js';
import { isAfter, type Moment, toEpochMs, toLocalMoment } from '../../core/dates/moment.js';
import { formatIsoDate } from '../../core/dates/write.js';
import { getValue } from '../../core/frontmatter/syntax.js';
import { findFirstHeading } from '../../core/markdown/heading.js';
import { matchKeyCase } from '../../core/rules/field.js';
import { getPublishedDate, type Post } from '../../core/rules/post.js';
import { parseReview, type Review } from '../../core/rules/review-date.js';
import { resolveArgument } from '../../io/disk/paths.js';
import { explainNoPosts } from '../../site/discovery/no-posts.js';
import { SETTINGS_FILE } from '../../site/settings/settings.js';
import { formatSuggestion } from '../../terminal/input/suggest.js';
import { formatCount } from '../../terminal/output/print.js';
import { FrontdateError, type Notice } from '../../util/errors.js';
import { runCheck } from '../check/check.js';
import { openWorkspace, readPosts } from '../workspace.js';

export interface ListOptions {
  /** A folder in the site. Default: the current one. */
  cwd?: string;
  /** Only posts with this tag, in any letter case. */
  tag?: string;
  /** Only posts in this state. */
  state?: ListedPost['state'];
  /** Only posts whose later date is within this time, such as `12mo`. */
  newerThan?: string;
  /** Only posts whose later date is further back than this, such as `1y`. */
  olderThan?: string;
  /** Only the other published posts that share a tag with this file. */
  related?: string;
  /** Only the pages whose review is due, the longest overdue first. */
  overdue?: boolean;
  limit?: number;
}

export interface ListedPost {
  /** Relative to the repository root, with forward slashes. */
  file: string;
  title: string | null;
  /** ISO 8601: a day where the post gives only that, else an instant in UTC. */
  published: string | null;
  modified: string | null;
  /** When the page was last reviewed, and when the next review is due. */
  reviewed: string | null;
  due: string | null;
  /** A stale post is a published one with an edit that its dates do not show. */
  state: 'draft' | 'scheduled' | 'published' | 'stale';
  tags: string[];
}

export interface ListResult {
  /** Newest first, by published date. */
  posts: ListedPost[];
  /** Posts that could not be read, and history that could not be seen. */
  warnings: Notice[];
}

const STATES: readonly string[] = ['draft', 'scheduled', 'published', 'stale'];

interface ListRow {
  post: ListedPost;
  published: number | undefined;
  /** The later of the two dates. */
  latest: number | undefined;
  due: number | undefined;
  review: Review;
}

function getTags({ document, profile }: Post): string[] {
  const { data } = document.block;
  const tags =
    getValue(data, matchKeyCase(data, ['tags'], profile)) ?? getValue(data, ['taxonomies', 'tags']) ?? [];
  const items: unknown[] =
    typeof tags === 'string' ? tags.split(profile.splitsTagsAtSpaces ? /[\s,]+/ : ',') : [tags].flat();
  return items
    .filter((tag) => typeof tag !== 'object')
    .map((tag) => String(tag).trim())
    .filter(Boolean);
}

function createRow(post: Post, now: Moment): ListRow {
  const { profile, document } = post;
  const dates = [getPublishedDate(post), post.modified?.date];
  const instants = dates.map((date) => date && toEpochMs(date, profile));
  const title = getValue(document.block.data, matchKeyCase(document.block.data, ['title'], profile)) ?? null;
  const known = instants.filter((instant) => instant !== undefined);
  const review = parseReview(post);
  return {
    review,
    due: review.due && toEpochMs(review.due, profile),
    published: instants[0] ?? instants[1],
    latest: known.length > 0 ? Math.max(...known) : undefined,
    post: {
      file: post.path,
      title: typeof title === 'object' ? findFirstHeading(post.body) : String(title),
      published: formatIsoDate(dates[0], profile),
      modified: formatIsoDate(dates[1], profile),
      reviewed: formatIsoDate(review.reviewed, profile),
      due: formatIsoDate(review.due, profile),
      state: post.draft ? 'draft' : dates[0] && isAfter(dates[0], now, profile) ? 'scheduled' : 'published',
      tags: getTags(post),
    },
  };
}

function sharesTag({ tags }: ListedPost, wanted: readonly string[]): boolean {
  const fold = (tag: string): string => tag.normalize().toUpperCase().toLowerCase();
  return tags.some((tag) => wanted.some((other) => fold(other) === fold(tag)));
}

/** Returns what keeps pages from ever being overdue. */
function reviewNotices(rows: readonly ListRow[]): Notice[] {
  const notices: Notice[] = rows.flatMap(({ post, review }) =>
    review.flaws.map((flaw) => ({ file: post.file, ...flaw })),
  );
  const timed = rows.filter(({ review }) => review.interval);
  const undated = timed.filter(({ due, post }) => due === undefined && post.state !== 'draft');
  if (rows.length > 0 && timed.length === 0) {
    const message = `no page says how often to review it. Put {"reviewEvery": "1y"} in ${SETTINGS_FILE}, or "review_in: 6 months" in a page's frontmatter.`;
    notices.push({ message });
  }
  if (undated[0]) {
    const message = `left out ${formatCount(undated.length, 'page')} with no date to count from, such as ${undated[0].post.file}. Add last_reviewed_on there.`;
    notices.push({ message });
  }
  return notices;
}

function createDateComparator(overdue: boolean | undefined): (a: ListRow, b: ListRow) => number {
  const getRank = ({ due = 0, published = Number.MIN_SAFE_INTEGER }: ListRow): number =>
    overdue ? due : -published;
  return (a, b) => getRank(a) - getRank(b) || (a.post.file < b.post.file ? -1 : 1);
}

async function markStale(cwd: string, root: string, { posts, warnings }: ListResult): Promise<void> {
  const out = new Map(posts.filter(({ state }) => state === 'published').map((post) => [post.file, post]));
  if (out.size === 0) return;
  try {
    const { findings } = await runCheck({ cwd, paths: [...out.keys()].map((file) => join(root, file)) });
    for (const { file, rule } of findings) {
      const post = out.get(file);
      if (post && rule === 'stale') post.state = 'stale';
    }
  } catch (error) {
    // A list of recent posts has to work in a shallow deploy too.
    if (!(error instanceof FrontdateError)) throw error;
    warnings.push({ message: `No post is marked stale. ${error.message}` });
  }
}

/** @internal */
export async function runList(options: ListOptions): Promise<ListResult> {
  const { cwd = process.cwd(), tag, state, related, overdue, limit } = options;
  if (state !== undefined && !STATES.includes(state))
    throw new FrontdateError(`--state cannot be "${state}". ${formatSuggestion(state, STATES)}`);
  if (limit !== undefined && !(Number.isInteger(limit) && limit >= 0))
    throw new FrontdateError('--limit takes a whole number.');
  const now = toLocalMoment(Date.now());
  const subtractFromNow = (text: string | undefined, flag: string): number | undefined =>
    text === undefined ? undefined : addDuration(now.ms, parseDuration(text, flag), -1);
  const [from, until] = [
    subtractFromNow(options.newerThan, '--newer-than'),
    subtractFromNow(options.olderThan, '--older-than'),
  ];
  const workspace = openWorkspace(cwd);
  const { root } = workspace.project;
  const warnings = workspace.project.findBrokenConfigs();
  const rows = Array.from(readPosts(workspace, warnings), (post) => createRow(post, now));

  if (rows.length === 0)
    warnings.push(explainNoPosts(workspace.project, workspace.project.files.listPaths()));

  if (overdue) warnings.push(...reviewNotices(rows));

  const path = related === undefined ? undefined : resolveArgument(root, cwd, related);
  const origin = rows.find(({ post }) => post.file === path)?.post;
  if (related !== undefined && !origin)
    throw new FrontdateError(
      `--related: ${related} is not a post. Give the path of an included file that has frontmatter.`,
    );
  const posts = rows
    .filter(({ post }) => tag === undefined || sharesTag(post, [tag]))
    .filter(
      ({ post }) =>
        !origin || (post !== origin && post.state === 'published' && sharesTag(post, origin.tags)),
    )
    .filter(
      ({ latest = Number.NaN }) =>
        (from === undefined || latest >= from) && (until === undefined || latest < until),
    )
    .filter(({ due, post }) => !overdue || (due !== undefined && due <= now.ms && post.state !== 'draft'))
    .sort(createDateComparator(overdue))
    // Which posts are stale is known only from history, which is read for no more of them than needed.
    .slice(0, state === undefined ? limit : undefined)
    .map(({ post }) => post);
  if (workspace.repository) await markStale(cwd, root, { posts, warnings });
  return {
    posts: posts.filter((post) => state === undefined || post.state === state).slice(0, limit),
    warnings,
  };
}
