import { isAfter, isBefore, type Moment } from '../dates/moment.js';
import type { Version } from '../git/changes.js';
import { setsDate } from '../rules/change.js';
import type { Story } from '../rules/decide.js';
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

/** Tells a post's story from history, as far as it bears on the dates that the post has now. */
export async function storyOf(subject: PostWithPast, overwrite = false): Promise<Story> {
  const { post, life } = subject;
  const { profile, published, modified } = post;
  const wantsPublished =
    !post.nameDate && (overwrite ? published !== undefined : isFillable(published, profile));
  const wantsEdit = !post.draft && (modified?.date !== undefined || isFillable(modified, profile));
  if (life.lineage.cutOff && (wantsPublished || wantsEdit)) throw shallowError(post.path);

  const story: Story = { overwrite, published: wantsPublished ? await publishedAt(subject) : undefined };
  if (!wantsEdit) return story;
  // A commit that is no later than the post's dates cannot change them, so its blobs stay unread.
  const floor = publishedDate(post);
  const matters = (time: Moment): boolean =>
    overwrite ||
    !(
      (floor && isAfter(floor, time, profile)) ||
      (modified?.date && !isBefore(modified.date, time, profile))
    );
  const edit = await life.newestEdit(matters);
  if (!edit) return story;
  return {
    ...story,
    edit: edit.commit.time,
    dated: (await isDatedInWorkingCopy(subject)) || (await life.isDated(edit)),
  };
}
