const MARK = /\[skip dates\]/i;

/** What the message hook adds under `FRONTDATE=0`. */
export const SKIP_ALL = 'Frontdate: [skip dates]';
/** What it adds where the writer has refused some dates. The commit's other stamps stay. */
export const SKIP_SOME = 'Frontdate: [skip dates] for the posts without a new date';

/** `git merge --squash` indents each message under its commit. A host lists them, with a blank line before each. */
const SECTION = /^commit [0-9a-f]{7,64}\r?$/m;
const ITEM = /\r?\n\r?\n\* /;

/** Whether a message says `[skip dates]` of its whole commit: in its own words, or for each commit that it joins. */
export function skipsDates(message: string): boolean {
  if (!MARK.test(message)) return false;
  const byGit = SECTION.test(message);
  const [lead = '', ...joined] = message.split(byGit ? SECTION : ITEM);
  const own = byGit ? message.replace(/^ {4}.*/gm, '') : lead;
  return joined.length < 2 || MARK.test(own) || joined.every((each) => MARK.test(each));
}

/** Whether a message asks for a commit without any modified stamp. */
export function refusesAllDates(message: string): boolean {
  return skipsDates(message.replaceAll(SKIP_SOME, ''));
}

/** Whether GitHub or GitLab wrote it for a merge. It then holds the title of the pull request. */
export function mergesRequest(message: string): boolean {
  return /^Merge pull request #|^See merge request /m.test(message);
}

/** Whether `git revert` or a host's revert button wrote it. */
export function isRevert(message: string): boolean {
  return /^Revert "|\bThis reverts (?:commit|merge request) /.test(message);
}

export function revertedIn(message: string): string[] {
  return message.match(/(?<=\bThis reverts commit )[0-9a-f]{7,64}/g) ?? [];
}
