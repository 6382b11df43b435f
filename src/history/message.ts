const MARK = /\[skip dates\]/i;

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

/** Whether `git revert` or a host's revert button wrote it. */
export function isRevert(message: string): boolean {
  return /^Revert "|\bThis reverts (?:commit|merge request) /.test(message);
}

export function revertedIn(message: string): string[] {
  return message.match(/(?<=\bThis reverts commit )[0-9a-f]{7,64}/g) ?? [];
}
