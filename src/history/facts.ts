import { isAfter, isBefore, type Moment } from '../dates/moment.js';
import { setsDate } from '../rules/change.js';
import type { Facts } from '../rules/decide.js';
import { isFillable, type Post, publishedDate } from '../rules/post.js';
import { shallowError } from './history.js';
import type { TrackedPost } from './tracked.js';

async function publishedAt({ post, past }: TrackedPost): Promise<Moment | undefined> {
  const step = (await past.firstPublished()) ?? (post.draft ? past.steps[0] : undefined);
  return step?.commit.time;
}

async function isDatedInWorkingCopy({ post, past, committed }: TrackedPost): Promise<boolean> {
  return (
    post.modified?.date !== undefined &&
    committed !== undefined &&
    setsDate('modified', await past.read(committed), post)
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

/** What history says of a post, as far as it bears on the dates that the post has now. */
export async function factsOf(subject: TrackedPost, overwrite = false): Promise<Facts> {
  const { post, past } = subject;
  const undated = wantsPublished(post, overwrite);
  if (past.cutOff && (undated || wantsEdit(post))) throw shallowError(post.path);
  const facts: Facts = { published: undated ? await publishedAt(subject) : undefined };
  const edit = wantsEdit(post) && (await past.newestEdit((time) => overwrite || mayBeOutdatedBy(post, time)));
  if (!edit) return facts;
  return {
    ...facts,
    edit: edit.commit.time,
    dated: (await isDatedInWorkingCopy(subject)) || (await past.isDated(edit)),
  };
}
