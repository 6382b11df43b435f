import { setImmediate } from 'node:timers/promises';
import { concurrently } from '../concurrently.js';
import type { Project } from '../config/project.js';
import type { Selection } from '../disk/paths.js';
import { readWorkingCopy } from '../disk/read.js';
import { type Notice, problemOf } from '../errors.js';
import { ScriptFrontmatter } from '../frontmatter/fence.js';
import { withBlobs } from '../git/blobs.js';
import { changesSince, isRegular, stagedChanges, type Version } from '../git/changes.js';
import { hasUnreadableName, type IndexEntry, type Listing, listFiles } from '../git/files.js';
import type { Repository } from '../git/repository.js';
import { headOf } from '../plan/plan.js';
import { type Post, readPastPost, readPost } from '../rules/post.js';
import type { Profile } from '../rules/profile.js';
import { readPostHistory } from './history.js';
import { Life } from './life.js';
import { lineageOf } from './lineage.js';
import type { PostWithPast } from './story.js';

export type Progress = (status: string) => void;

export interface SurveyQuery {
  repository: Repository;
  project: Project;
  selection: Selection;
  /** Looks only at posts that changed since this commit, and no further back. */
  base?: string | undefined;
  /** Whether a file without frontmatter is visited too. */
  takesBare?: (profile: Profile) => boolean;
  /** Which files are posts. Default: those that the settings include. */
  profileOf?: (path: string) => Profile | undefined;
  progress?: Progress | undefined;
}

interface TrackedPost {
  /** Without its body, which is not needed and would fill memory on a large site. */
  post: Post;
  entry: IndexEntry;
  bare: boolean;
}

export type SurveyedPost = TrackedPost & PostWithPast;

export interface Survey {
  /** How many posts were looked at, the broken ones included. */
  count: number;
  problems: Required<Notice>[];
  /** What was passed over, and why. */
  warnings: Notice[];
}

function readTracked(
  query: SurveyQuery,
  entry: IndexEntry,
  profile: Profile,
  survey: Survey,
): TrackedPost | undefined {
  const { path } = entry;
  try {
    const content = readWorkingCopy(query.repository.root, path);
    if (!content) {
      const cause = hasUnreadableName(path) ? 'its name is not UTF-8' : 'it is not in the working tree';
      survey.warnings.push({ file: path, message: `passed over, because ${cause}.` });
      return undefined;
    }
    const read = readPost(path, content, profile);
    const post = read ?? (query.takesBare?.(profile) ? readPastPost(path, content, profile) : undefined);
    return (
      post && {
        entry,
        bare: !read,
        post: { ...post, document: { ...post.document, text: headOf(post.document) } },
      }
    );
  } catch (error) {
    (error instanceof ScriptFrontmatter ? survey.warnings : survey.problems).push(problemOf(path, error));
    return undefined;
  }
}

function hasFrontmatter({ repository, project }: SurveyQuery, path: string): boolean {
  const profile = project.profileOf(path);
  try {
    const content = profile && readWorkingCopy(repository.root, path);
    return Boolean(profile && content && readPost(path, content, profile));
  } catch {
    return true;
  }
}

function passedOver(query: SurveyQuery, { submodules, untracked }: Listing): Notice[] {
  const { project, selection } = query;
  const nested = [
    ...submodules,
    ...untracked.filter((path) => path.endsWith('/')).map((path) => path.slice(0, -1)),
  ];
  const holdsPosts = (path: string): boolean =>
    selection.paths.some((named) => named.startsWith(`${path}/`)) ||
    (selection.has(path) &&
      ['', ...(project.sitesAt('')[0]?.folders ?? [])].some((folder) =>
        project.profileOf(folder.startsWith(`${path}/`) ? `${folder}/post.md` : `${path}/post.md`),
      ));
  return [
    ...nested.filter(holdsPosts).map((file) => ({
      file,
      message: 'passed over, because a submodule has a history of its own. Run frontdate inside it.',
    })),
    ...untracked
      .filter((path) => selection.has(path) && hasFrontmatter(query, path))
      .map((file) => ({ file, message: 'passed over, because it is untracked and has no history.' })),
  ];
}

/** Visits every tracked post with its past. History is read once, while the working copies are. */
export async function surveyPosts(
  query: SurveyQuery,
  visit: (subject: SurveyedPost) => Promise<void>,
): Promise<Survey> {
  const { repository, project, selection, base, progress } = query;
  const listing = listFiles(repository, { untracked: true });
  selection.confirm(listing.tracked.map((entry) => entry.path));
  const changed =
    base === undefined ? undefined : new Set(changesSince(repository, base).map((change) => change.path));
  const profileOf = query.profileOf ?? ((path: string): Profile | undefined => project.profileOf(path));
  const entries = listing.tracked.filter(
    ({ path, mode }) =>
      isRegular(mode) && (changed?.has(path) ?? true) && selection.has(path) && profileOf(path),
  );
  const survey: Survey = {
    count: 0,
    problems: [],
    warnings: base === undefined ? passedOver(query, listing) : [],
  };
  if (entries.length === 0) return survey;

  progress?.('reading history');
  const reading = readPostHistory(
    repository,
    entries.map((entry) => entry.path),
    base,
  );
  reading.catch(() => undefined);
  const staged = new Map(stagedChanges(repository).map((change) => [change.path, change]));
  const posts: TrackedPost[] = [];
  for (const [position, entry] of entries.entries()) {
    const tracked = readTracked(query, entry, profileOf(entry.path) as Profile, survey);
    if (tracked) posts.push(tracked);
    // Git stops when its pipe is full, so the log is drained in between.
    if (position % 16 === 15) await setImmediate();
  }
  survey.count = posts.length + survey.problems.length;
  const history = await reading;

  const carriesOver = (from: string, to: string): boolean =>
    project.carriesOver(from, to) || !project.profileOf(to);
  let done = 0;
  await withBlobs(repository, (blobs) =>
    concurrently(posts, async (tracked) => {
      const { path } = tracked.entry;
      const source: Version | undefined = staged.has(path) ? staged.get(path)?.sources[0] : tracked.entry;
      const committed = source && carriesOver(source.path, path) ? source : undefined;
      const life = new Life(
        lineageOf(history, committed ? [committed] : [], carriesOver),
        tracked.post.profile,
        blobs,
      );
      try {
        await visit({ ...tracked, life, committed });
      } catch (error) {
        survey.problems.push(problemOf(path, error));
      }
      progress?.(`${++done} of ${posts.length} posts`);
    }),
  );
  return survey;
}
