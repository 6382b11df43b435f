import { SKIP_ALL, skipsDates } from '../../history/message.js';

/** How git will clean a message up, as far as a hook can tell. */
export interface Cleanup {
  /** `core.commentChar`, which may be `auto`. */
  comment: string;
  /** `commit.cleanup`. */
  mode: string;
  /** An editor was opened. */
  edited: boolean;
}

interface MessageParts {
  /** The lines up to the last one that git keeps, and the comments and the diff below them. */
  lines: string[];
  below: string[];
  /** What git will commit. */
  message: string;
}

function partsOf(text: string, { comment, mode, edited }: Cleanup): MessageParts {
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

export function messageIn(text: string, cleanup: Cleanup): string {
  return partsOf(text, cleanup).message;
}

/** Git stops a commit whose message has no more of this than its template. */
function substanceOf(message: string): string {
  return message
    .replace(/^Signed-off-by: .*/gm, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The text of the message file with `[skip dates]`. Undefined where git is going to stop the commit. */
export function withSkipMark(
  text: string,
  template: string,
  cleanup: Cleanup,
  trailer: string = SKIP_ALL,
): string | undefined {
  const { lines, below, message } = partsOf(text, cleanup);
  if (['', substanceOf(messageIn(template, cleanup))].includes(substanceOf(message))) return undefined;
  if (skipsDates(message)) return text;
  // After a list, the mark would be read as the last item's, as in a squash.
  if (!skipsDates(`${message}\n\n${trailer}`)) {
    const at = lines.findIndex(
      (line, position) => line.startsWith('* ') && position > 0 && !lines[position - 1]?.trim(),
    );
    return [...lines.toSpliced(at, 0, trailer, ''), ...below].join('\n');
  }
  const endsInTrailers = /\S\s*\n\n([\w-]+: .*\n)*[\w-]+: .*$/.test(message);
  return [...lines, ...(endsInTrailers ? [] : ['']), trailer, ...below].join('\n');
}
