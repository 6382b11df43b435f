import { setImmediate } from 'node:timers/promises';
import { concurrently } from '../concurrently.js';
import type { Moment } from '../dates/moment.js';
import type { Selection } from '../disk/paths.js';
import { fileTime, readWorkingCopy } from '../disk/read.js';
import { type Notice, type Problem, type Progress, problemOf } from '../errors.js';
import { headOf } from '../frontmatter/document.js';
import { ScriptFrontmatter } from '../frontmatter/fence.js';
import { withBlobs } from '../git/blobs.js';
import {
  changesSince,
  type FileChange,
  isRegular,
  isTouched,
  stagedChanges,
  type Version,
} from '../git/changes.js';
import { commitsSince } from '../git/commit.js';
import { hasUnreadableName, type IndexEntry, listFiles } from '../git/files.js';
import { hasFilters } from '../git/filters.js';
import { isPartial, isTreeless } from '../git/partial.js';
import type { Repository } from '../git/repository.js';
import { couldTakeBlock, type Post, readPastPost, readPost } from '../rules/post.js';
import type { Profile } from '../rules/profile.js';
import { noPostsNotice } from '../survey/no-posts.js';
import { Project } from '../survey/project.js';
import type { Commit, Step } from './history.js';
import { IgnoredCommits, type IsIgnored } from './ignored.js';
import { bareNotice, passedOver } from './passed-over.js';
import { Past } from './past.js';
import { recentChanges, untouchedPosts } from './recent.js';
import { type CarriesOver, type Files, logOfPosts, pathsOf, readSteps } from './steps.js';
import { Sweeps } from './sweeps.js';

export interface PostQuery {
  repository: Repository;
  /** Default: one made for this run. */
  project?: Project;
  selection: Selection;
  /** Looks only at posts that changed since this commit. */
  base?: string | undefined;
  /** Whether a file without frontmatter is visited too. */
  takesBare?: (profile: Profile) => boolean;
  /** Which files are posts. Default: those that the settings include. */
  profileOf?: (path: string) => Profile | undefined;
  progress?: Progress | undefined;
  /** Leaves out the history of a post that has not been reworded since `ignoreBefore`. */
  skipsSettled?: boolean;
}

/** A post in the working tree that git tracks. */
export interface TrackedPost {
  /** Without its body, which is not needed and would fill memory on a large site. */
  post: Post;
  entry: IndexEntry;
  /** It has no frontmatter. */
  bare: boolean;
  past: Past;
  /** The file's own time, where a date may come from that. */
  fileTime?: Moment | undefined;
  /** Its version in HEAD; undefined where it is only staged. */
  committed: Version | undefined;
  /** Where the query has a base, the ids of the commits since then. Only their edits count. */
  range?: ReadonlySet<string> | undefined;
  /** Whether `ignoreBefore` covers a commit. Absent where the post has no such setting. */
  isIgnored?: IsIgnored | undefined;
}

type OnDisk = Omit<TrackedPost, 'past' | 'committed' | 'range' | 'isIgnored'>;

export interface Tally {
  project: Project;
  /** How many posts were looked at, the broken ones included. */
  count: number;
  /** Every file that was read, with frontmatter or without. */
  seen: Set<string>;
  /** The pages that were passed over for lack of frontmatter. */
  bare: string[];
  problems: Problem[];
  /** What was passed over, and why. */
  warnings: Notice[];
}

function readTracked(
  query: PostQuery,
  entry: IndexEntry,
  profile: Profile,
  tally: Tally,
): OnDisk | undefined {
  const { path } = entry;
  try {
    const content = readWorkingCopy(query.repository.root, path);
    if (!content) {
      const cause = hasUnreadableName(path) ? 'its name is not UTF-8' : 'it is not in the working tree';
      tally.warnings.push({ file: path, message: `passed over, because ${cause}.` });
      return undefined;
    }
    tally.seen.add(path);
    const read = readPost(path, content, profile);
    const post = read ?? (query.takesBare?.(profile) ? readPastPost(path, content, profile) : undefined);
    if (!post && couldTakeBlock(path, content, profile)) tally.bare.push(path);
    return (
      post && {
        entry,
        bare: !read,
        fileTime: profile.datesFromCreation ? fileTime(query.repository.root, path) : undefined,
        post: { ...post, body: '', document: { ...post.document, text: headOf(post.document) } },
      }
    );
  } catch (error) {
    (error instanceof ScriptFrontmatter ? tally.warnings : tally.problems).push(problemOf(path, error));
    return undefined;
  }
}

type Visit = (tracked: TrackedPost) => Promise<void>;

interface Found {
  entry: IndexEntry;
  profile: Profile;
}

async function readAll(query: PostQuery, found: readonly Found[], tally: Tally): Promise<OnDisk[]> {
  const posts: OnDisk[] = [];
  for (const [position, { entry, profile }] of found.entries()) {
    // The log runs meanwhile, and git stops whenever its pipe is full.
    if (position % 8 === 0) await setImmediate();
    const tracked = readTracked(query, entry, profile, tally);
    if (tracked) posts.push(tracked);
  }
  tally.count = posts.length + tally.problems.length;
  return posts;
}

/** Each post's version in HEAD, if it has one, under the name that it has there. */
function committedVersions(
  changes: readonly FileChange[],
  posts: readonly OnDisk[],
  carriesOver: CarriesOver,
): Files {
  const touched = changes.filter(isTouched);
  const staged = new Map(changes.map((change) => [change.path, change]));
  return posts.map(({ entry }) =>
    (staged.get(entry.path)?.sources ?? [entry]).filter((source) =>
      carriesOver(source.path, entry.path, touched),
    ),
  );
}

async function visitAll(
  query: PostQuery & { project: Project },
  found: readonly Found[],
  tally: Tally,
  visit: Visit,
): Promise<void> {
  const { repository, project, base, progress } = query;
  const sweeps = new Sweeps(project);
  const carriesOver = sweeps.carriesOver.bind(sweeps);
  const range = base === undefined ? undefined : commitsSince(repository, base);
  progress?.('reading history');
  const reading = readAll(query, found, tally);
  const versions = reading.then((posts) => committedVersions(stagedChanges(repository), posts, carriesOver));
  const log = logOfPosts(found.map(({ entry }) => entry.path));
  // A partial clone would fetch the recent versions one by one.
  const isSelective =
    query.skipsSettled &&
    !range &&
    found.some(({ profile }) => profile.ignoreBefore) &&
    !isPartial(repository);
  const ignored = new IgnoredCommits(repository, base);
  let done = 0;
  await withBlobs(repository, async (blobs) => {
    const readRecentSteps = async (): Promise<Step[][]> => {
      const profiles = found.map(({ profile }) => profile);
      const [recent, posts, committed] = await Promise.all([
        recentChanges(repository, profiles),
        reading,
        versions,
      ]);
      const inHead = posts.flatMap(
        ({ post }, at) => committed[at]?.map(({ path }) => ({ path, profile: post.profile })) ?? [],
      );
      const untouched = await untouchedPosts(blobs, recent, inHead);
      const wanted = committed.map((own) => own.filter(({ path }) => !untouched.has(path)));
      return wanted.flat().length > 0 ? readSteps(repository, log, wanted, carriesOver) : [];
    };
    const steps = isSelective ? readRecentSteps() : readSteps(repository, log, versions, carriesOver);
    // For a few posts, it is as quick to look up their own filters.
    const filters = isSelective || hasFilters(repository);
    blobs.start();
    const [pasts, posts, committed, mayFilter] = await Promise.all([steps, reading, versions, filters]);
    if (mayFilter) blobs.learnFilters(pathsOf(pasts.flat()));
    await concurrently(posts, async (tracked, position) => {
      const { profile } = tracked.post;
      const past = new Past(pasts[position] ?? [], profile, blobs, sweeps);
      const isIgnored =
        profile.ignoreBefore && ((commit: Commit): boolean => ignored.covers(commit, profile));
      try {
        await visit({ ...tracked, past, range, isIgnored, committed: committed[position]?.[0] });
      } catch (error) {
        tally.problems.push(problemOf(tracked.entry.path, error));
      }
      progress?.(`${++done} of ${posts.length} posts`);
    });
  });
}

/** Visits every tracked post with its past. History is read once, while the working copies are. */
export async function visitPosts(query: PostQuery, visit: Visit): Promise<Tally> {
  const { repository, selection, base } = query;
  const listing = listFiles(repository, { untracked: true });
  const paths = listing.tracked.map((entry) => entry.path);
  selection.confirm(paths);
  const project =
    query.project ??
    new Project(repository.root, {
      paths: (): string[] => paths,
      chosen: [selection.start, ...selection.paths],
    });
  const changed =
    base === undefined ? undefined : new Set(changesSince(repository, base).map((change) => change.path));
  const found = listing.tracked.flatMap((entry): Found[] => {
    const { path, mode } = entry;
    const wanted = isRegular(mode) && (changed?.has(path) ?? true) && selection.has(path);
    const profile = wanted && (query.profileOf ? query.profileOf(path) : project.profileOf(path));
    return profile ? [{ entry, profile }] : [];
  });
  const tally: Tally = {
    project,
    count: 0,
    seen: new Set(),
    bare: [],
    problems: [],
    warnings: [...project.brokenConfigs(), ...(changed ? [] : passedOver(project, selection, listing))],
  };
  if (found.length > 0 && isTreeless(repository)) {
    tally.warnings.push({
      message:
        'This clone is treeless, so the folder listings of all its commits have to be fetched, which is slow. A clone with --filter=blob:none has them.',
    });
  }
  if (found.length > 0) await visitAll({ ...query, project }, found, tally, visit);
  if (tally.bare.length > 0) tally.warnings.push(bareNotice(tally.bare));
  const isQuietRange = changed && tally.count === 0 && paths.some((path) => project.profileOf(path));
  if (tally.count === 0 && !isQuietRange)
    tally.warnings.push(
      noPostsNotice(
        project,
        paths.filter((path) => selection.has(path)),
      ),
    );
  return tally;
}
