import { styleText } from 'node:util';
import { getErrorCode, type Notice } from '../../util/errors.js';
import { toPrintable } from './escape.js';

type Stream = 'stdout' | 'stderr';

export type Colour = 'red' | 'green' | 'yellow' | 'cyan' | 'dim';

const opened = new Set<Stream>();

/** Writes text that is already safe to print. */
export function write(stream: Stream, text: string): void {
  if (text === '') return;
  if (!opened.has(stream)) {
    opened.add(stream);
    // A reader such as `head` may leave early.
    process[stream].on('error', (error) => {
      if (getErrorCode(error) !== 'EPIPE') throw error;
    });
  }
  process[stream].write(text);
}

/** Waits until everything that was written has left the process. */
export async function flush(): Promise<void> {
  for (const stream of opened) await new Promise((resolve) => process[stream].write('', resolve));
}

export function isTerminal(stream: Stream): boolean {
  return process[stream].isTTY === true && process.env.TERM !== 'dumb';
}

export function colorize(stream: Stream, colour: Colour | undefined, text: string): string {
  return colour && !process.env.NO_COLOR && isTerminal(stream)
    ? styleText(colour, text, { validateStream: false })
    : text;
}

export function printLines(stream: Stream, lines: readonly string[], colour?: Colour): void {
  write(stream, lines.map((line) => `${colorize(stream, colour, toPrintable(line))}\n`).join(''));
}

export function printLine(line: string): void {
  printLines('stdout', [line]);
}

function formatNotice({ file, line, message }: Notice): string {
  return file === undefined ? message : `${file}${line === undefined ? '' : `:${line}`}: ${message}`;
}

export function printNotices(stream: Stream, notices: readonly Notice[], colour?: Colour): void {
  const sorted = notices.toSorted((a, b) =>
    a.file === b.file ? 0 : (a.file ?? '') < (b.file ?? '') ? -1 : 1,
  );
  printLines(
    stream,
    // Only advice about the site has several lines. In any other text a line end is shown as an escape.
    sorted.flatMap((notice) =>
      notice.code ? `frontdate: ${formatNotice(notice)}`.split('\n') : `frontdate: ${formatNotice(notice)}`,
    ),
    colour,
  );
}

export function formatCount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
