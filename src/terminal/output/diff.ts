import { loadDiff } from '../../util/lazy-packages.js';
import { toPrintable } from './escape.js';
import { type Colour, colorize, write } from './print.js';

export interface FileDiff {
  path: string;
  /** Undefined for a new file. */
  before: string | undefined;
  /** Undefined for a deleted file. */
  after: string | undefined;
}

const LINE_COLOURS: Record<string, Colour> = { '+': 'green', '-': 'red', '@': 'cyan' };

function formatRange(start: number, length: number): string {
  return `${length === 0 ? start - 1 : start},${length}`;
}

function formatDiff({ path, before, after }: FileDiff): string {
  const { hunks } = loadDiff().structuredPatch(path, path, before ?? '', after ?? '', undefined, undefined, {
    context: 3,
  });
  const lines = hunks.flatMap((hunk) => [
    `@@ -${formatRange(hunk.oldStart, hunk.oldLines)} +${formatRange(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  const header = [
    before === undefined ? '--- /dev/null' : `--- a/${path}`,
    after === undefined ? '+++ /dev/null' : `+++ b/${path}`,
  ].map((line) => `${toPrintable(line)}\n`);
  // A CR that ends a line is the file's own line end, and `git apply` needs it.
  const body = lines.map(
    (line) =>
      `${colorize('stdout', LINE_COLOURS[line.charAt(0)], toPrintable(line.replace(/\r$/, '')))}${line.endsWith('\r') ? '\r' : ''}\n`,
  );
  return header.join('') + body.join('');
}

export function printDiffs(diffs: readonly FileDiff[]): void {
  write('stdout', diffs.map(formatDiff).join(''));
}
