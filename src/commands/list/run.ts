import { oneOf, parseArguments, refuseExtra } from '../../cli/arguments.js';
import { printableJson } from '../../report/escape.js';
import { printLines, printNotices, write } from '../../report/output.js';
import { type ListedPost, list } from './list.js';

/** The title comes last, because the width of text in other scripts is not known. */
function table(posts: readonly ListedPost[]): string[] {
  const rows = [
    ['PUBLISHED', 'MODIFIED', 'STATE', 'FILE', 'TITLE'],
    ...posts.map(({ published, modified, state, file, title }) => [
      published?.slice(0, 10) ?? '-',
      modified?.slice(0, 10) ?? '-',
      state,
      file,
      title ?? '',
    ]),
  ];
  const widths = [10, 10, 9, rows.reduce((widest, row) => Math.max(widest, row[3]?.length ?? 0), 0)];
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate list', args, {
    tag: 'value',
    'newer-than': 'value',
    'older-than': 'value',
    related: 'value',
    limit: 'value',
    format: 'value',
  });
  refuseExtra('frontdate list', positionals);
  const format = oneOf('--format', flags.format ?? 'text', ['text', 'json']);
  const { posts, warnings } = await list({
    tag: flags.tag,
    related: flags.related,
    newerThan: flags['newer-than'],
    olderThan: flags['older-than'],
    limit: flags.limit === undefined ? undefined : Number(flags.limit || Number.NaN),
  });
  printNotices('stderr', warnings, 'yellow');
  if (format === 'json') write('stdout', `${printableJson({ posts })}\n`);
  else printLines('stdout', posts.length > 0 ? table(posts) : ['No posts.']);
  return 0;
}
