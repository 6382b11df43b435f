import { parseArguments, parseChoice, refuseExtra } from '../../terminal/input/arguments.js';
import { toPrintableJson } from '../../terminal/output/escape.js';
import { printLine, printLines, printNotices, write } from '../../terminal/output/print.js';
import { type ListedPost, runList } from './list.js';
import { formatTable } from './table.js';

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate list', args, {
    tag: 'value',
    state: 'value',
    'newer-than': 'value',
    'older-than': 'value',
    related: 'value',
    overdue: 'switch',
    'exit-code': 'switch',
    limit: 'value',
    format: 'value',
  });
  refuseExtra('frontdate list', positionals);
  const format = parseChoice('--format', flags.format ?? 'text', ['text', 'json']);
  const { posts, warnings } = await runList({
    state: flags.state as ListedPost['state'],
    tag: flags.tag,
    overdue: flags.overdue,
    related: flags.related,
    newerThan: flags['newer-than'],
    olderThan: flags['older-than'],
    limit: flags.limit === undefined ? undefined : Number(flags.limit || Number.NaN),
  });
  printNotices('stderr', warnings, 'yellow');
  if (format === 'json') write('stdout', `${toPrintableJson({ posts })}\n`);
  else if (posts.length === 0) printLine(flags.overdue ? 'No page is overdue.' : 'No posts.');
  else
    printLines(
      'stdout',
      formatTable(posts, flags.overdue, (process.stdout.isTTY && process.stdout.columns) || undefined),
    );
  return flags['exit-code'] && posts.length > 0 ? 1 : 0;
}
