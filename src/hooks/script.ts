import { posix } from 'node:path';

/** frontdate where a command stands, or after a package manager's runner, and its arguments. */
const CALL =
  /(?:^|[;&|({]|\b(?:then|else|do|exec|run|npx|yarn|pnpm|bunx?|node)\s)\s*(?:(?:-\S+|\w+=\S*)\s+)*(?:\S*\/)?(?:frontdate|dist\/bin\.cjs)['"]?((?:[ \t][^;&|)>\n]*)?)(?=[;&|)>]|$)/gm;
const STAMPING_FLAG = /^(-q|--(quiet|verbose|unstaged|pre-commit)?)$/;

export function isShellScript(script: string): boolean {
  return !script.includes('\0') && (!script.startsWith('#!') || /^#!.*\b(ba|da|z|k)?sh\b/.test(script));
}

export function withoutShellComments(script: string): string {
  return script.replace(/(^|[ \t])#.*/gm, '');
}

/** Whether a line of a person's stamps the posts in these folders. `frontdate check` and the other commands do not. */
export function stampsByItself(script: string, folders: readonly string[]): boolean {
  const code = withoutShellComments(script);
  return [...code.matchAll(CALL)].some(({ 1: rest = '', index }) => {
    const words = (rest.match(/'[^']*'|"[^"]*"|\S+/g) ?? []).filter(
      (word) => !STAMPING_FLAG.test(word) && !/^\d$/.test(word),
    );
    // After `cd`, `.` is that folder.
    const start = /\(cd '?(.*?)'? &+$/.exec(code.slice(0, index + 1))?.[1] ?? '.';
    const paths = words.map((word) =>
      posix.join(start, word.replace(/^(['"])(.*)\1$/, '$2'), '/').replace(/^\.\/$/, ''),
    );
    if (words.some((word) => word.startsWith('-'))) return false;
    return paths.length === 0 || folders.every((folder) => paths.some((path) => folder.startsWith(path)));
  });
}
