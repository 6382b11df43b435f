import { loadDiff } from '../../util/lazy-packages.js';
import { toPrintable } from './escape.js';
import { type Colour, colorize, write } from './print.js';

export interface FileDiff {
  path: string;
  /** It is undefined for a new file. */
  before: string | undefined;
  /** It is undefined for a deleted file. */
  after: string | undefined;
}

const LINE_COLOURS: Record<string, Colour> = { '+': 'green', '-': 'red', '@': 'cyan' };

function formatDiff({ path, before, after }: FileDiff): string {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = loadDiff();
  const [from, to] = [
    before === undefined ? '/dev/null' : `a/${path}`,
    after === undefined ? '/dev/null' : `b/${path}`,
  ];
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  const patch = createTwoFilesPatch(from, to, before ?? '', after ?? '', undefined, undefined, options);
  // A CR that ends a line is the file's own line end, and `git apply` needs it.
  return patch.replace(
    /([^\n]*?)(\r?\n)/g,
    (_, line: string, end: string) =>
      colorize('stdout', LINE_COLOURS[line.charAt(0)], toPrintable(line)) + end,
  );
}

export function printDiffs(diffs: readonly FileDiff[]): void {
  write('stdout', diffs.map(formatDiff).join(''));
}
