import { earlier, isAfter, isAt, isBefore, type Moment, type WrittenDate } from '../dates/moment.js';
import { setsDate, setsModified } from '../rules/change.js';
import type { Facts } from '../rules/decide.js';
import { isFillable } from '../rules/field.js';
import { type Post, publishedDate } from '../rules/post.js';
import { isIgnored } from '../rules/profile.js';
import { isAncestor } from './graph.js';
import { type Commit, shallowError } from './history.js';
import type { Step } from './steps.js';
import type { TrackedPost } from './tracked.js';

/** The facts, with the commits that they come from. */
export interface FactsFromHistory extends Facts {
  publishedIn?: Commit | undefined;
  editedIn?: Step | undefined;
}

type Subject = Pick<TrackedPost, 'post' | 'past' | 'committed' | 'range' | 'fileTime'>;

async function isDatedInWorkingCopy({ post, past, committed }: Subject): Promise<boolean> {
  if (!post.modified?.date || !committed) return false;
  const inHead = await past.read(committed);
  return !inHead.hasBlockOf(post) && setsModified(inHead, post);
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
function mayBeOutdatedBy(post: Post, published: WrittenDate | undefined, time: Moment): boolean {
  if (published && isAfter(published, time, post.profile)) return false;
  return !post.modified?.date || isBefore(post.modified.date, time, post.profile);
}

/**
 * The step that published a draft past the hook, where the post still has the date that one of its
 * commits as a draft gave it. A date in a URL or in a vault stays, and so does one that a skipped commit left.
 */
export async function publishedWithPlaceholder({ post, past }: Subject): Promise<Step | undefined> {
  const { published, profile } = post;
  const date = published?.date;
  if (!date || post.draft || post.nameDate || profile.dateInUrl || profile.isVault) return undefined;
  const givers = past.steps.slice(0, -1).filter(({ commit }) => isAt(date, commit.time, profile));
  const first = givers.length > 0 ? await past.firstPublished() : undefined;
  if (!first || first.commit.skipped || !isBefore(date, first.commit.time, profile)) return undefined;
  if (!givers.some(({ commit }) => isAncestor(commit, first.commit))) return undefined;
  const versions = await Promise.all([first, ...first.before].map((version) => past.read(version)));
  return versions.every((version) => !setsDate('published', version, post)) ? first : undefined;
}

/** The step that published the post or, for a note or a draft that was never published, the one that added it. */
async function firstStep({ post, past }: Subject): Promise<Step | undefined> {
  if (post.profile.isVault) return past.steps[0];
  return (await past.firstPublished()) ?? (post.draft ? past.steps[0] : undefined);
}

/** Whether a step lies in the range that is judged, and after `ignoreBefore`. */
export function counts({ post, range }: Subject, { commit }: Step): boolean {
  return (range?.has(commit.id) ?? true) && !isIgnored(commit.time, post.profile);
}

/** Whether the hook would have given the post its published date in one of the commits that count. */
async function wasWorkedOn(subject: Subject): Promise<boolean> {
  const { post, past, committed, range } = subject;
  if (!committed || (!range && post.profile.ignoreBefore === undefined)) return true;
  for (const step of past.steps.filter((each) => counts(subject, each))) {
    if (['added', 'draft', 'published', 'edit'].includes(await past.verdict(step))) return true;
  }
  return false;
}

/** What history says of a post, as far as it bears on the dates that the post has now. */
export async function factsOf(subject: Subject, overwrite = false): Promise<FactsFromHistory> {
  const { post, past, range } = subject;
  const isCounted = (step: Step): boolean => counts(subject, step);
  const undated = wantsPublished(post, overwrite);
  const cutOff = past.steps.filter(({ commit }) => commit.cutOff);
  if (cutOff.some(isCounted) && (undated || wantsEdit(post))) throw shallowError(post.path);

  const isKnown = cutOff.length === 0;
  const settled = isFillable(post.published, post.profile) && !(await wasWorkedOn(subject));
  const first = undated && isKnown ? await firstStep(subject) : undefined;
  // Without a published key, the first commit gives the modified date. An ignored commit gives none.
  const birth = first && (post.published || !isIgnored(first.commit.time, post.profile)) ? first : undefined;
  const late = isKnown && past.steps.some(isCounted) ? await publishedWithPlaceholder(subject) : undefined;
  const placeholder = late !== undefined && isCounted(late);
  const publishedIn = (placeholder ? late : birth)?.commit;
  const wasOut = !post.draft && birth !== undefined && !range?.has(birth.commit.id);
  const facts: FactsFromHistory = {
    published: publishedIn && earlier(publishedIn.time, subject.fileTime),
    publishedIn,
    placeholder,
    wasOut,
    settled,
  };

  const outDate = publishedDate(post);
  const matters = (step: Step): boolean =>
    isCounted(step) && (overwrite || mayBeOutdatedBy(post, outDate, step.commit.time));
  const edit = wantsEdit(post) && (await past.newestEdit(matters));
  if (!edit) return facts;
  const dated = (await isDatedInWorkingCopy(subject)) || (await past.isDated(edit));
  return { ...facts, edit: edit.commit.time, editedIn: edit, dated };
}
