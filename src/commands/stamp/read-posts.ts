import type { Content } from '../../core/frontmatter/document.js';
import { ScriptFrontmatter } from '../../core/frontmatter/fence.js';
import { LazyPost } from '../../core/rules/lazy-post.js';
import { isPost, type Post, parsePost } from '../../core/rules/post.js';
import { readWorkingCopy } from '../../io/disk/read-working-copy.js';
import { mapConcurrently } from '../../util/concurrently.js';
import { toProblem } from '../../util/errors.js';
import type { Outcome } from '../../write/plan.js';
import type { ChangedFile, ChangedFiles } from './changed-files.js';
import type { StampRun } from './context.js';
import { type PostStamps, StampFinder } from './pending-stamps.js';

/** A changed file that has been read, and is a post. */
export interface ChangedPostFile extends ChangedFile {
  content: Content;
  post: Post;
  /** The post as HEAD has it. It is undefined for a new post. */
  committed: Post | undefined;
  stamps: PostStamps;
}

/** Returns the reason instead, where there is nothing to date. */
async function readChangedPost(
  run: StampRun,
  openStamps: StampFinder,
  file: ChangedFile,
): Promise<ChangedPostFile | string> {
  const { path, profile, before, staged } = file;
  const { blobs, project, repository } = run;
  if (before && staged?.oid === before.oid && project.findProfile(before.path)) return 'no change of content';
  const [content, committedContent] = await Promise.all([
    staged ? blobs.read(staged) : readWorkingCopy(repository.root, path),
    before && blobs.read(before),
  ]);
  if (!content) return 'not a regular file';
  const post = parsePost(path, content, profile);
  if (!isPost(post)) return 'no frontmatter';
  const committed = before && committedContent && new LazyPost(before.path, committedContent, profile);
  return {
    ...file,
    content,
    post,
    committed,
    stamps: await openStamps.findStamps(file, content, post, committed),
  };
}

/** Reads each file, and visits it if it is a post. Gives what came of each file, which may be a problem. */
export async function visitChangedPosts<Result extends Partial<Outcome>>(
  run: StampRun,
  { files, skipped }: ChangedFiles,
  visit: (pending: ChangedPostFile) => Promise<Result>,
): Promise<(Result | Partial<Outcome>)[]> {
  const openStamps = new StampFinder(run);
  const visitFile = async (file: ChangedFile): Promise<Result | Partial<Outcome>> => {
    try {
      const pending = await readChangedPost(run, openStamps, file);
      return typeof pending === 'string'
        ? { details: [{ file: file.path, message: pending }] }
        : await visit(pending);
    } catch (error) {
      const notices = [toProblem(file.path, error)];
      const stopsCommit =
        !(error instanceof ScriptFrontmatter) && !run.project.isCommittedByPlugin(file.path);
      return stopsCommit ? { problems: notices } : { warnings: notices };
    }
  };
  return [...skipped, ...(await mapConcurrently(files, visitFile))];
}
