import { printable } from '../../report/escape.js';
import { cut, widthOf } from '../../report/width.js';
import type { ListedPost } from './list.js';

const GAP = '  ';
const DATES_AND_STATE: readonly number[] = [10, 10, 9];

/** A path keeps its end, which tells it from its neighbours. */
function cutPath(path: string, limit: number): string {
  const reversed = (text: string): string => [...text].reverse().join('');
  return reversed(cut(reversed(path), limit));
}

/** Within `columns`, the file and the title share what the dates leave. */
export function table(posts: readonly ListedPost[], columns: number = Number.POSITIVE_INFINITY): string[] {
  const rows = [
    ['PUBLISHED', 'MODIFIED', 'STATE', 'FILE', 'TITLE'],
    ...posts.map(({ published, modified, state, file, title }) => [
      published?.slice(0, 10) ?? '-',
      modified?.slice(0, 10) ?? '-',
      state,
      printable(file),
      printable(title ?? '').replaceAll('\t', ' '),
    ]),
  ];
  const widest = (column: number): number =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column] ?? '')), 0);
  const room = columns - DATES_AND_STATE.reduce((sum, width) => sum + width + GAP.length, GAP.length);
  const fileWidth = Math.max(1, Math.min(widest(3), Math.max(room - widest(4), Math.ceil(room * 0.6))));
  const widths = [...DATES_AND_STATE, fileWidth];
  return rows.map((row) => {
    const cells = row.map((cell, column) => {
      const text = column === 3 ? cutPath(cell, fileWidth) : cell;
      return text + ' '.repeat(Math.max(0, (widths[column] ?? 0) - widthOf(text)));
    });
    return cut(cells.join(GAP).trimEnd(), columns);
  });
}
