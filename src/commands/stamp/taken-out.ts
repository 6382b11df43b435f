// Taking a new date out of a post is the same as `[skip dates]` for that post.
// It counts only if the post is otherwise byte for byte what it was when it had the date.

import { applyEdits, createRemoval, encodePost } from '../../core/rules/apply.js';
import { deletesDate, setsDate } from '../../core/rules/classify.js';
import type { DateEdit } from '../../core/rules/decide.js';
import { formatKey } from '../../core/rules/field.js';
import { hasFirstDate } from '../../core/rules/first-days.js';
import type { Post } from '../../core/rules/post.js';
import { parsePostLeniently } from '../../core/rules/post.js';
import { takeBack } from '../../core/rules/stamp.js';
import { hashBlob } from '../../io/git/files.js';
import { queryGit } from '../../io/git/run.js';
import type { SavedStamp } from '../../write/stamp-store.js';
import type { StampRun } from './context.js';
import type { ChangedPostFile } from './read-posts.js';

function removeModified(post: Post): string {
  const { modified } = post;
  if (!modified?.present) return post.document.text;
  return applyEdits(post, [createRemoval(modified)]).document.text;
}

/** The writer may delete the date's line, or undo all that the hook wrote. */
function isSameApartFromStamps(dated: Post, { post, stamps }: ChangedPostFile): boolean {
  const text = removeModified(post);
  const own = stamps.all.filter((stamp) => dated[stamp.role]?.text === stamp.text);
  const modified = own.filter(({ role }) => role === 'modified');
  return [[], modified, own].some((undone) => removeModified(takeBack(dated, undone).plain) === text);
}

/** Returns whether the post was ever staged as it is now, but with this stamp. A formatter after the hook leaves such a blob. */
async function wasStagedWith(
  run: StampRun,
  { post }: ChangedPostFile,
  { key, text }: SavedStamp,
): Promise<boolean> {
  const blobs = ['', '"', "'"].map((quote) =>
    encodePost(applyEdits(post, [{ role: 'modified', key, from: '', text, quote }])),
  );
  const found = await Promise.all(blobs.map((bytes) => run.blobs.find(hashBlob(run.repository, bytes))));
  return found.some(Boolean);
}

/** When a task fails, lint-staged undoes what frontdate wrote as an earlier task. Its backup then holds the post undated. */
function wasUndoneByLintStaged({ repository }: StampRun, { path, staged }: ChangedPostFile): boolean {
  const stash = queryGit(repository, ['log', '--walk-reflogs', '-1', '--format=%gs', 'refs/stash', '--']);
  if (!stash?.includes('lint-staged automatic backup')) return false;
  return queryGit(repository, ['rev-parse', '--verify', '--quiet', `refs/stash^2:${path}`]) === staged?.oid;
}

/** Returns whether the post had a new date in the amended commit, in an undone one or in a stopped one, and the writer took it out. */
export async function isDateTakenOut(run: StampRun, pending: ChangedPostFile): Promise<boolean> {
  const { path, profile, committed, amended, post, stamps } = pending;
  if (stamps.pending.some(({ role }) => role === 'modified') || setsDate('modified', committed, post))
    return false;
  const wasTakenOutOfVersion = (dated: Post): boolean =>
    !hasFirstDate(committed, dated) && isSameApartFromStamps(dated, pending);

  const inAmended = amended && parsePostLeniently(path, await run.blobs.read(amended), profile);
  if (inAmended && setsDate('modified', committed, inAmended)) return wasTakenOutOfVersion(inAmended);
  const stamp = stamps.deleted;
  if (!stamp) return false;
  const undone = await stamps.findUndone(stamp);
  if (undone) return wasTakenOutOfVersion(undone);

  const beforeHook = stamp.blob && (await run.blobs.find(stamp.blob));
  if (!beforeHook || !committed || committed.draft || wasUndoneByLintStaged(run, pending)) return false;
  return (
    isSameApartFromStamps(parsePostLeniently(path, beforeHook, profile), pending) ||
    wasStagedWith(run, pending, stamp)
  );
}

/** Returns the change that brings back the date which the new one had replaced, if the writer deleted the line. */
export function restoreReplacedDate({ committed, post }: ChangedPostFile): DateEdit[] {
  const field = committed?.modified;
  if (!field || !deletesDate(committed, post)) return [];
  return [{ role: 'modified', key: formatKey(field), from: '', text: field.text, quote: field.quote }];
}
