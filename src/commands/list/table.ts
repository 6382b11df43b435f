import { toPrintable } from '../../terminal/output/escape.js';
import { measureWidth, truncate, truncatePath } from '../../terminal/output/width.js';
import type { ListedPost } from './list.js';

const GAP = '  ';

function formatCells(post: ListedPost, overdue: boolean | undefined): string[] {
  const formatDay = (date: string | null): string => date?.slice(0, 10) ?? '-';
  const lead = overdue
    ? [formatDay(post.due), formatDay(post.reviewed)]
    : [formatDay(post.published), formatDay(post.modified), post.state];
  return [...lead, toPrintable(post.file), toPrintable(post.title ?? '')].map((cell) =>
    cell.replaceAll('\t', ' '),
  );
}

/** Formats the table for a window of `columns`. The file and the title share the room that the dates leave. */
export function formatTable(
  posts: readonly ListedPost[],
  overdue: boolean | undefined,
  columns: number = Number.POSITIVE_INFINITY,
): string[] {
  const lead = overdue ? ['DUE', 'REVIEWED'] : ['PUBLISHED', 'MODIFIED', 'STATE'];
  const rows = [[...lead, 'FILE', 'TITLE'], ...posts.map((post) => formatCells(post, overdue))];
  const measureColumn = (column: number): number =>
    rows.reduce((most, row) => Math.max(most, measureWidth(row[column] ?? '')), 0);
  const leadWidths = lead.map((_, column) => Math.max(measureColumn(column), column < 2 ? 10 : 9));
  const room = columns - leadWidths.reduce((sum, width) => sum + width + GAP.length, GAP.length);
  const file = lead.length;
  const fileWidth = Math.max(
    1,
    Math.min(measureColumn(file), Math.max(room - measureColumn(file + 1), Math.ceil(room / 2))),
  );
  const widths = [...leadWidths, fileWidth];
  return rows.map((row) => {
    const cells = row.map((cell, column) => {
      const text = column === file ? truncatePath(cell, fileWidth) : cell;
      return text + ' '.repeat(Math.max(0, (widths[column] ?? 0) - measureWidth(text)));
    });
    return truncate(cells.join(GAP).trimEnd(), columns);
  });
}
