// Finds the whole commands that some lines of a shell script belong to, so that deleting them leaves a valid script.

/** Lines from `first` to `last`, counted from 0. */
export interface LineRange {
  first: number;
  last: number;
}

interface ShellCommand extends LineRange {
  /** The commands inside a loop, a condition or a function. */
  inner: ShellCommand[];
  isLoop: boolean;
}

const QUOTED = /\\.|"(?:[^"\\]|\\.)*"|'[^']*'|\$\{[^}]*\}/gs;
const OPENERS = /(?<=^|[;&|(]|\b(?:then|do|else))\s*(if|for|while|until|case)\b|\{(?=\s|$)/g;
const CLOSERS = /(?<=^|[;&])\s*(fi\b|done\b|esac\b|\})/g;
const GOES_ON = /(\\|\||&&)\s*$/;
/** These only divide a compound command. */
const DIVIDER = /^\s*(then|do|else|;;)\s*$|^\s*elif\b/;

/** Returns the lines without their quoted text, which may hold any word. A quote over several lines joins them. */
function maskQuotedText(script: string): string[] {
  const maskText = (text: string): string =>
    text === '\\\n' ? text : `x${text.replace(/[^\n]+/g, '').replaceAll('\n', '\\\n')}`;
  return script.replace(QUOTED, maskText).split('\n');
}

function parseCommands(lines: readonly string[]): ShellCommand[] {
  const top: ShellCommand = { first: 0, last: 0, inner: [], isLoop: false };
  const open = [top];
  for (let at = 0; at < lines.length; at++) {
    const first = at;
    while (GOES_ON.test(lines[at] ?? '')) at++;
    const text = lines.slice(first, at + 1).join(' ');
    const depth = (text.match(OPENERS)?.length ?? 0) - (text.match(CLOSERS)?.length ?? 0);
    for (const command of open) command.last = at;
    if (depth < 0) open.splice(Math.max(1, open.length + depth));
    if (depth < 0 || text.trim() === '' || DIVIDER.test(text)) continue;
    const command: ShellCommand = {
      first,
      last: at,
      inner: [],
      isLoop: /\b(for|while|until)\b|\(\) *\{/.test(text),
    };
    open.at(-1)?.inner.push(command);
    for (let level = 0; level < depth; level++) open.push(command);
  }
  return top.inner;
}

/** A loop or a function goes as a whole. A condition stays if it holds other commands too. */
function selectCommands(
  commands: readonly ShellCommand[],
  isWanted: (line: number) => boolean,
): ShellCommand[] {
  return commands.flatMap((command) => {
    const lines = Array.from({ length: command.last + 1 - command.first }, (_, n) => command.first + n);
    if (!lines.some(isWanted)) return [];
    const inner = selectCommands(command.inner, isWanted);
    const isWhole =
      command.isLoop || inner.length === 0 || command.inner.every((each) => inner.includes(each));
    return isWhole ? [command] : inner;
  });
}

/**
 * Returns the ranges to delete with these lines. They include the calls of a function that goes. `script` has no
 * comments.
 */
export function findCommandRanges(script: string, wanted: ReadonlySet<number>): LineRange[] {
  const [lines, commands] = [script.split('\n'), parseCommands(maskQuotedText(script))];
  const names = selectCommands(commands, (at) => wanted.has(at)).flatMap(
    ({ first }) => /(\w+) *\(\)/.exec(lines[first] ?? '')?.[1] ?? [],
  );
  const isCall = (at: number): boolean =>
    lines[at]?.match(/\w+/g)?.some((word) => names.includes(word)) ?? false;
  const ranges: LineRange[] = [];
  for (const { first, last } of selectCommands(commands, (at) => wanted.has(at) || isCall(at))) {
    const previous = ranges.at(-1);
    if (
      previous &&
      lines
        .slice(previous.last + 1, first)
        .join('')
        .trim() === ''
    )
      previous.last = last;
    else ranges.push({ first, last });
  }
  return ranges;
}
