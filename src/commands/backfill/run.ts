import { oneOf, parseArguments, usageError } from '../../input/arguments.js';
import { canAsk } from '../../input/prompts.js';
import { printableJson } from '../../report/escape.js';
import { printOutcome } from '../../report/outcome.js';
import { counted, printNotices, write } from '../../report/output.js';
import { withProgress } from '../../report/progress.js';
import { runBackfill } from './backfill.js';
import { backfillResult } from './result.js';
import { reviewBackfill } from './review.js';
import { summaryOf } from './summary.js';

const FLAGS = {
  force: 'switch',
  review: 'switch',
  since: 'value',
  landed: 'value',
  stage: 'switch',
  overwrite: 'switch',
  format: 'value',
  'dry-run': 'switch',
  quiet: 'switch',
  verbose: 'switch',
} as const;

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate --force', args, FLAGS);
  const { review, since, landed, stage, overwrite, quiet, 'dry-run': dryRun } = flags;
  const format = oneOf('--format', flags.format ?? 'text', ['text', 'json']);
  if (review && (format === 'json' || landed !== undefined))
    throw usageError('--review does not go with --format json or --landed.');
  if (review && !canAsk())
    throw usageError(
      '--review asks questions, so it needs a terminal. Elsewhere, --dry-run prints the same list.',
    );
  const options = { paths: positionals, since, landed, stage, overwrite, dryRun };
  const outcome = await (review
    ? reviewBackfill(options)
    : withProgress(quiet, (progress) => runBackfill(options, progress)));
  const { plans, problems, warnings, count } = outcome;
  const code = problems.length > 0 ? 1 : 0;
  if (format === 'json') {
    write('stdout', `${printableJson(await backfillResult(outcome))}\n`);
    return code;
  }

  const aboutPosts = { ...outcome, notes: [], warnings: warnings.filter((warning) => !warning.code) };
  await printOutcome(aboutPosts, { ...flags, dryRun }, (plan) =>
    stage && !plan.staged ? ', not staged' : '',
  );
  if (quiet) return code;
  const failed = problems.length > 0 ? `; ${problems.length} could not be handled` : '';
  const message = `${dryRun ? 'would date' : 'dated'} ${plans.length} of ${counted(count, 'post')}${failed}.`;
  printNotices(dryRun ? 'stderr' : 'stdout', [{ message }, ...outcome.notes]);
  const summary = review ? [] : await summaryOf(outcome, dryRun);
  printNotices(
    'stderr',
    summary.map((line) => ({ message: line })),
  );
  // These come last, because committing the dates is what would do the harm.
  printNotices(
    'stderr',
    warnings.filter((warning) => warning.code),
    'yellow',
  );
  return code;
}
