import { findMark } from '../../history/commit-message.js';
import { COMMIT_ENCODING } from '../../io/git/rewrite-commit.js';
import type { GitContext } from '../../io/git/run.js';
import { createGitError, overrideConfig, spawnGit } from '../../io/git/run.js';

/** How git will clean a message up, as far as a hook can tell. */
export interface Cleanup {
  /** `core.commentChar`, which may be `auto`. */
  comment: string;
  /** `commit.cleanup`. */
  mode: string;
  /** An editor was opened. */
  edited: boolean;
}

const INTERPRET_TRAILERS: readonly string[] = [
  'interpret-trailers',
  '--no-divider',
  '--where=end',
  '--if-exists=add',
  '--if-missing=add',
];

interface MessageParts {
  /** The lines up to the last one that git keeps, and the comments and the diff below them. */
  lines: string[];
  below: string[];
  /** What git will commit. */
  message: string;
}

function splitMessage(text: string, { comment, mode, edited }: Cleanup): MessageParts {
  const all = text.split('\n');
  // Git's own notes always have a line with the mark alone.
  const mark = comment === 'auto' ? (all.findLast((line) => /^[#;@!$%^&|:]$/.test(line)) ?? '#') : comment;
  const strips = mode === 'strip' || (mode === 'default' && (edited || all.includes(mark)));
  const scissors = all.findIndex(
    (line) => line.startsWith(mark) && /^ -+ >8 -+\s*$/.test(line.slice(mark.length)),
  );
  const above = scissors < 0 ? all : all.slice(0, scissors);
  const isKept = (line: string): boolean => !(strips && line.startsWith(mark));
  const end = above.findLastIndex((line) => isKept(line) && line.trim() !== '') + 1;
  const lines = all.slice(0, end);
  return { lines, below: all.slice(end), message: lines.filter(isKept).join('\n') };
}

export function cleanMessage(text: string, cleanup: Cleanup): string {
  return splitMessage(text, cleanup).message;
}

/** Drops what git ignores when it compares a message with its template. Git stops the commit if the two are equal. */
function normalizeMessage(message: string): string {
  return message
    .replace(/^Signed-off-by: .*/gm, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Adds one of our trailers to a message as git stores it, with one character for each byte. */
export function addTrailer(context: GitContext, message: string, trailer: string): string {
  if (findMark(message) === 'skip' || message.includes(trailer)) return message;
  // With this comment character, git takes no line for a comment.
  const { stdout, ...status } = spawnGit(
    overrideConfig(context, 'core.commentChar=\x01'),
    [...INTERPRET_TRAILERS, '--trailer', trailer],
    { input: Buffer.from(message.replace(/\n?$/, '\n'), COMMIT_ENCODING) },
  );
  if (status.exitCode !== 0) throw createGitError(context, INTERPRET_TRAILERS, status);
  const added = stdout.toString(COMMIT_ENCODING);
  if (findMark(added) === findMark(trailer)) return added;
  // After a list, the mark would be read as the last item's, as in a squash.
  return message.replace(/\n\r?\n(?=\* )/, `$&${trailer}\n\n`);
}

/** Returns the text of the message file with a trailer, or undefined where git is going to stop the commit. */
export function addTrailerToFile(
  context: GitContext,
  text: string,
  template: string,
  cleanup: Cleanup,
  trailer: string,
): string | undefined {
  const { lines, below, message } = splitMessage(text, cleanup);
  if (['', normalizeMessage(cleanMessage(template, cleanup))].includes(normalizeMessage(message)))
    return undefined;
  const marked = addTrailer(context, `${message}\n`, trailer);
  if (marked === `${message}\n`) return text;
  const comments = lines.filter((line) => !message.split('\n').includes(line));
  return marked + [...comments, ...below].join('\n');
}
