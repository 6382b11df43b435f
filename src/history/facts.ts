import { isAfter, isBefore, type Moment } from '../dates/moment.js';
import { setsDate } from '../rules/change.js';
import type { Facts } from '../rules/decide.js';
import { isFillable } from '../rules/field.js';
import { type Post, publishedDate } from '../rules/post.js';
import { type Commit, shallowError } from './history.js';
import type { Step } from './steps.js';
import type { TrackedPost } from './tracked.js';

/** The facts, with the commits that they come from. */
export interface FactsFromHistory extends Facts {
  publishedIn?: Commit | undefined;
  editedIn?: Commit | undefined;
}

type Subject = Pick<TrackedPost, 'post' | 'past' | 'committed' | 'range'>;

async function isDatedInWorkingCopy({ post, past, committed }: Subject): Promise<boolean> {
  return (
    post.modified?.date !== undefined &&
    committed !== undefined &&
    setsDate('modified', await past.read(committed), post)
  );
}

function wantsPublished({ nameDate, published, modified, profile }: Post, overwrite: boolean): boolean {
  // Where the modified date is the only one, a page that was never edited has it from its publication.
  if (!published) return isFillable(modified, profile);
  return !nameDate && (overwrite || isFillable(published, profile));
}

function wantsEdit({ draft, modified, profile }: Post): boolean {
  return !draft && (modified?.date !== undefined || isFillable(modified, profile));
}

/** A commit that is no later than a post's dates cannot change them, so its blobs stay unread. */
function mayBeOutdatedBy(post: Post, time: Moment): boolean {
  const published = publishedDate(post);
  if (published && isAfter(published, time, post.profile)) return false;
  return !post.modified?.date || isBefore(post.modified.date, time, post.profile);
}

/** What history says of a post, as far as it bears on the dates that the post has now. */
export async function factsOf(subject: Subject, overwrite = false): Promise<FactsFromHistory> {
  const { post, past, range } = subject;
  const isInRange = ({ commit }: Step): boolean => range?.has(commit.id) ?? true;
  const undated = wantsPublished(post, overwrite);
  const cutOff = past.steps.filter(({ commit }) => commit.cutOff);
  if (cutOff.some(isInRange) && (undated || wantsEdit(post))) throw shallowError(post.path);

  const first =
    undated && cutOff.length === 0
      ? ((await past.firstPublished()) ?? (post.draft ? past.steps[0] : undefined))
      : undefined;
  const facts: FactsFromHistory = { published: first?.commit.time, publishedIn: first?.commit };
  const matters = (step: Step): boolean =>
    isInRange(step) && (overwrite || mayBeOutdatedBy(post, step.commit.time));
  const edit = wantsEdit(post) && (await past.newestEdit(matters));
  if (!edit) return facts;
  const dated = (await isDatedInWorkingCopy(subject)) || (await past.isDated(edit));
  return { ...facts, edit: edit.commit.time, editedIn: edit.commit, dated };
}
