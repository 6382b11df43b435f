// What a commit message says about dates.

/** Our trailer under `FRONTDATE=0`. */
export const SKIP_ALL = 'Frontdate: [skip dates]';
/** Our trailer where the writer has taken a date out. The commit's other dates stay. */
export const SKIP_SOME = 'Frontdate: [skip dates] for the posts without a new date';

/** What the writer can type: `[skip dates]` or `[update dates]`. */
export type Mark = 'skip' | 'update';

const MARKS: Record<Mark, RegExp> = { skip: /\[skip dates\]/i, update: /\[update dates\]/i };
const OWN_TRAILER = /^Frontdate: \[skip dates\](?: for the posts without a new date)?\r?(?:\n|$)/gm;

/** `git merge --squash` indents each message under its commit. A host lists them, with a blank line before each. */
const SECTION = /^commit [0-9a-f]{7,64}\r?$/m;
const ITEM = /\r?\n\r?\n\* /;
/** A revert's subject only quotes the mark of the commit that it undoes. */
const QUOTED_SUBJECT = /^(?:Revert|Reapply) ".*"/;

/** A squash has a mark if its title has it, or every message that it joins. */
function hasMark(message: string, mark: Mark): boolean {
  const pattern = MARKS[mark];
  if (!pattern.test(message)) return false;
  const text = message.replace(QUOTED_SUBJECT, '').replaceAll(SKIP_SOME, '');
  const byGit = SECTION.test(text);
  const [lead = '', ...joined] = text.split(byGit ? SECTION : ITEM);
  if (joined.length < 2) return pattern.test(text);
  return (
    pattern.test(byGit ? text.replace(/^ {4}.*/gm, '') : lead) || joined.every((each) => pattern.test(each))
  );
}

/** Returns the mark as history reads it. `skip-undated` is `SKIP_SOME`, which counts anywhere in a squash. */
export function findMark(message: string): Mark | 'skip-undated' | undefined {
  if (hasMark(message, 'skip')) return 'skip';
  if (message.includes(SKIP_SOME)) return 'skip-undated';
  return hasMark(message, 'update') ? 'update' : undefined;
}

export function hasOwnTrailer(message: string): boolean {
  return message.search(OWN_TRAILER) >= 0;
}

export function removeOwnTrailers(message: string): string {
  return hasOwnTrailer(message) ? message.replace(OWN_TRAILER, '').replace(/\n+$/, '\n') : message;
}

/** Returns the mark that the writer typed. If there are both, nothing is dated. */
export function findTypedMark(message: string): Mark | undefined {
  const typed = removeOwnTrailers(message);
  return (['skip', 'update'] as const).find((mark) => hasMark(typed, mark));
}

/** Says why a mark that stands in the message does not count, if one does not. */
export function explainIgnoredMark(message: string): string | undefined {
  if (SECTION.test(message) || isRevert(message)) return undefined;
  const typed = removeOwnTrailers(message);
  const mark = findTypedMark(message);
  if (mark === 'skip' && MARKS.update.test(typed))
    return 'the message has both marks, so nothing is dated. To date the posts, amend the commit and remove [skip dates].';
  return !mark && (MARKS.skip.test(typed) || MARKS.update.test(typed))
    ? 'a mark in one item of a list does not count. Amend the commit, and move the mark to the first line.'
    : undefined;
}

/** Returns whether GitHub or GitLab wrote it for a merge. It then holds the title of the pull request. */
export function mergesRequest(message: string): boolean {
  return /^Merge pull request #|^See merge request /m.test(message);
}

/** Returns whether `git revert` or a host's revert button wrote it. */
export function isRevert(message: string): boolean {
  return /^Revert "|\bThis reverts (?:commit|merge request) /.test(message);
}

export function parseRevertedIds(message: string): string[] {
  return message.match(/(?<=\bThis reverts commit )[0-9a-f]{7,64}/g) ?? [];
}
