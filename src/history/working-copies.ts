import { setImmediate } from 'node:timers/promises';
import { getHead } from '../core/frontmatter/document.js';
import { ScriptFrontmatter } from '../core/frontmatter/fence.js';
import { isPost, type Post, parsePost, parsePostLeniently } from '../core/rules/post.js';
import type { Profile } from '../core/rules/profile.js';
import { readFileTime, readWorkingCopy } from '../io/disk/read-working-copy.js';
import { hasUnreadableName, type IndexEntry } from '../io/git/files.js';
import { type Notice, type Problem, toProblem } from '../util/errors.js';
import type { PostQuery, TrackedPost } from './tracked-post.js';

/** A tracked file at a path where posts lie. */
export interface SelectedFile {
  entry: IndexEntry;
  profile: Profile;
}

export type PostOnDisk = Pick<TrackedPost, 'post' | 'entry' | 'lacksFrontmatter' | 'fileTime'>;

export interface WorkingCopies {
  posts: PostOnDisk[];
  /** Every file that was read, with frontmatter or without. */
  seen: Set<string>;
  /** The pages that were skipped for lack of frontmatter. */
  pagesWithoutFrontmatter: string[];
  problems: Problem[];
  warnings: Notice[];
}

function createPostOnDisk(
  root: string,
  entry: IndexEntry,
  post: Post,
  lacksFrontmatter: boolean,
): PostOnDisk {
  return {
    entry,
    lacksFrontmatter,
    fileTime: post.profile.datesFromCreation ? readFileTime(root, entry.path) : undefined,
    post: { ...post, body: '', document: { ...post.document, text: getHead(post.document) } },
  };
}

export async function readWorkingCopies(
  { repository: { root }, acceptsMissingFrontmatter }: PostQuery,
  selected: readonly SelectedFile[],
): Promise<WorkingCopies> {
  const read: WorkingCopies = {
    posts: [],
    seen: new Set(),
    pagesWithoutFrontmatter: [],
    problems: [],
    warnings: [],
  };
  for (const [position, { entry, profile }] of selected.entries()) {
    // The log runs meanwhile, and git stops whenever its pipe is full.
    if (position % 8 === 0) await setImmediate();
    const { path } = entry;
    try {
      const content = readWorkingCopy(root, path);
      if (!content) {
        const cause = hasUnreadableName(path) ? 'its name is not UTF-8' : 'it is not in the working tree';
        read.warnings.push({ file: path, message: `skipped, because ${cause}.` });
        continue;
      }
      read.seen.add(path);
      const post = parsePost(path, content, profile);
      if (isPost(post)) read.posts.push(createPostOnDisk(root, entry, post, false));
      else if (acceptsMissingFrontmatter?.(profile))
        read.posts.push(createPostOnDisk(root, entry, parsePostLeniently(path, content, profile), true));
      else if (post === 'no frontmatter') read.pagesWithoutFrontmatter.push(path);
    } catch (error) {
      (error instanceof ScriptFrontmatter ? read.warnings : read.problems).push(toProblem(path, error));
    }
  }
  return read;
}
