import { isAfter, isBefore, type Moment } from '../dates/moment.js';
import type { Version } from '../git/changes.js';
import { setsDate } from '../rules/change.js';
import type { Facts } from '../rules/decide.js';
import { isFillable, type Post, publishedDate } from '../rules/post.js';
import { shallowError } from './history.js';
import type { Life } from './life.js';

/** A post in the working tree, with its committed past. */
export interface PostWithPast {
  post: Post;
  life: Life;
  /** Its version in HEAD; undefined where it is only staged. */
  committed: Version | undefined;
}

async function publishedAt({ post, life }: PostWithPast): Promise<Moment | undefined> {
  const step = (await life.firstPublished()) ?? (post.draft ? life.lineage.steps[0] : undefined);
  return step?.commit.time;
}

async function isDatedInWorkingCopy({ post, life, committed }: PostWithPast): Promise<boolean> {
  return (
    post.modified?.date !== undefined &&
    committed !== undefined &&
    setsDate('modified', await life.read(committed), post)
  );
}

function wantsPublished({ nameDate, published, profile }: Post, overwrite = false): boolean {
  return !nameDate && (overwrite ? published !== undefined : isFillable(published, profile));
}

function wantsEdit({ draft, modified, profile }: Post): boolean {
  return !draft && (modified?.date !== undefined || isFillable(modified, profile));
}

/** A commit that is no later than a post's dates cannot change them, so its blobs stay unread. */
function mayBeOutdatedBy(post: Post, time: Moment): boolean {
  const published = publishedDate(post);
  if (!wantsEdit(post) || (published && isAfter(published, time, post.profile))) return false;
  return !post.modified?.date || isBefore(post.modified.date, time, post.profile);
}

/** Tells a post's story from history, as far as it bears on the dates that the post has now. */
export async function storyOf(subject: PostWithPast, overwrite = false): Promise<Facts> {
  const { post, life } = subject;
  const undated = wantsPublished(post, overwrite);
  if (life.lineage.cutOff && (undated || wantsEdit(post))) throw shallowError(post.path);
  const story: Facts = { published: undated ? await publishedAt(subject) : undefined };
  const edit = wantsEdit(post) && (await life.newestEdit((time) => overwrite || mayBeOutdatedBy(post, time)));
  if (!edit) return story;
  return {
    ...story,
    edit: edit.commit.time,
    dated: (await isDatedInWorkingCopy(subject)) || (await life.isDated(edit)),
  };
}
