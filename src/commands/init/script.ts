import { posix } from 'node:path';
import { lineEndAt } from '../../frontmatter/lines.js';
import { MEMORY_FILE } from '../../plan/memory.js';

function commandLines(script: string): string[] {
  return script.split('\n').filter((line) => !/^\s*#/.test(line));
}

/** Whether a hook script stamps posts. `frontdate --check` and the other commands do not. */
export function runsFrontdate(script: string): boolean {
  const stamps =
    /(?:frontdate|dist\/bin\.cjs)['"]?(?![\w./'"-]|\s+(?:dates|touch|list|install|--check|--force)\b)/;
  return commandLines(script).some((line) => stamps.test(line));
}

export function runsLintStaged(script: string): boolean {
  return commandLines(script).some((line) => line.includes('lint-staged'));
}

export function isShellScript(script: string): boolean {
  return !script.includes('\0') && (!script.startsWith('#!') || /^#!.*\b(ba|da|z|k)?sh\b/.test(script));
}

/** The number of a line that edits dates with `sed`, as the usual pasted hook does. */
export function sedDateLine(script: string): number | undefined {
  const lines = script.split('\n');
  const index = lines.findIndex(
    (line) => /^[^#]*\bg?sed\b/.test(line) && /date|lastmod|modified|updated/i.test(line),
  );
  return index < 0 ? undefined : index + 1;
}

/** Puts a command before the script's own, after the lines that only set the shell up. */
export function withFirstCommand(script: string, command: string): string {
  const preamble =
    /^(?:#!.*\r?\n)?(?:\s*(?:\. .*husky\.sh.*|set -.*|export PATH=.*)\r?\n)*/.exec(script)?.[0] ?? '';
  return preamble + command + lineEndAt(script, 0) + script.slice(preamble.length);
}

/** Puts a command on the line after frontdate's. */
export function withSecondCommand(script: string, command: string): string {
  const lines = script.split(/(?<=\n)/);
  lines.splice(lines.findIndex(runsFrontdate) + 1, 0, command + lineEndAt(script, 0));
  return lines.join('');
}

export const HOOK_NAMES: readonly string[] = ['pre-commit', 'commit-msg'];

/** For `commit-msg`. They are plain shell, so that no commit waits for a second start of Node. */
export const MESSAGE_LINES: readonly string[] = [
  `# frontdate: FRONTDATE=0 adds [skip dates] to a message that is not empty; [skip dates] alone comes too late.`,
  `frontdate_message=$(sed -e '/^. -* >8 -*$/,$d' -e '/^#[[:space:]]/d' -e '/^#$/d' "$1" | tr -d ' \\t\\r\\n' | tr A-Z a-z)`,
  `case "\${FRONTDATE-}:$frontdate_message" in 0:*'[skipdates]'*) ;; 0:?*) git interpret-trailers --in-place --trailer 'Frontdate: [skip dates]' "$1" ;; esac`,
  `case $frontdate_message in *'[skipdates]'*) ! grep -qs '"stamped":true' "$(git rev-parse --git-path ${MEMORY_FILE})" || echo 'frontdate: this commit is dated already. To undo that: FRONTDATE=0 git commit --amend --no-edit' >&2 ;; esac`,
];

const WORD = /(?:[\w./@+-]+|'(?:[^']|'\\'')*')/.source;
const PROGRAM = `yarn frontdate|(?:node_modules/\\.bin/)?frontdate|node \\S.*dist/bin\\.cjs'?`;
/** A line as `init` writes it: the command alone, perhaps in the package's folder, with the site's folders. */
const OWN_LINE = new RegExp(
  `^(?:\\(cd (${WORD}) && )?(?:${PROGRAM})((?: (?='?\\.)${WORD})*)\\)?(?: \\|\\| exit \\$\\?)?\\s*$`,
);

/** The folders, as prefixes, that a line of `init`'s stamps. Undefined for any other line. */
function foldersOfLine(line: string): string[] | undefined {
  const match = OWN_LINE.exec(line);
  if (!match) return undefined;
  const unquoted = (word: string): string => word.replace(/'\\''|'/g, (mark) => (mark.length > 1 ? "'" : ''));
  const words = match[2]?.match(new RegExp(WORD, 'g'));
  return (
    words?.map((word) =>
      posix.join(unquoted(match[1] ?? '.'), unquoted(word), '/').replace(/^\.\/$/, ''),
    ) ?? ['']
  );
}

function covers(outer: readonly string[], inner: readonly string[]): boolean {
  return inner.every((folder) => outer.some((other) => folder.startsWith(other)));
}

/** Whether a hook script stamps the posts in these folders. A line that a person wrote is taken to. */
export function stampsFolders(script: string, folders: readonly string[]): boolean {
  return commandLines(script).some(
    (line) => runsFrontdate(line) && covers(foldersOfLine(line) ?? [''], folders),
  );
}

/** Undefined where nothing but the first line of a script would be left. */
function without(script: string, isOwn: (line: string) => boolean): string | undefined {
  const rest = script
    .split(/(?<=\n)/)
    .filter((line) => !isOwn(line))
    .join('');
  return rest !== script && /^(#!\/bin\/sh\r?\n)?$/.test(rest) ? undefined : rest;
}

/** Without the lines for the site in these folders. */
export function withoutOwnLines(script: string, claim: readonly string[]): string | undefined {
  return without(script, (line) => {
    const folders = foldersOfLine(line);
    return folders !== undefined && (covers(claim, folders) || folders.includes(''));
  });
}

/** Without the lines that `init` puts in `commit-msg`. Undefined where nothing else would be left. */
export function withoutMessageLines(script: string): string | undefined {
  return without(script, (line) => /^# frontdate: |\bfrontdate_message\b/.test(line));
}
