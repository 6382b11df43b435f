import { oneOf, parseArguments, refuseExtra } from '../../input/arguments.js';
import { printableJson } from '../../report/escape.js';
import { printLines, printNotices, write } from '../../report/output.js';
import { type ListedPost, runList } from './list.js';
import { table } from './table.js';

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate list', args, {
    tag: 'value',
    state: 'value',
    'newer-than': 'value',
    'older-than': 'value',
    related: 'value',
    limit: 'value',
    format: 'value',
  });
  refuseExtra('frontdate list', positionals);
  const format = oneOf('--format', flags.format ?? 'text', ['text', 'json']);
  const { posts, warnings } = await runList({
    state: flags.state as ListedPost['state'],
    tag: flags.tag,
    related: flags.related,
    newerThan: flags['newer-than'],
    olderThan: flags['older-than'],
    limit: flags.limit === undefined ? undefined : Number(flags.limit || Number.NaN),
  });
  printNotices('stderr', warnings, 'yellow');
  if (format === 'json') write('stdout', `${printableJson({ posts })}\n`);
  else
    printLines(
      'stdout',
      posts.length > 0
        ? table(posts, (process.stdout.isTTY && process.stdout.columns) || undefined)
        : ['No posts.'],
    );
  return 0;
}
