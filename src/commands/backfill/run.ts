import { parseArguments } from '../../cli/arguments.js';
import { printOutcome } from '../../report/outcome.js';
import { counted, printNotices } from '../../report/output.js';
import { withProgress } from '../../report/progress.js';
import { runBackfill } from './backfill.js';
import { summaryOf } from './summary.js';

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate --force', args, {
    force: 'switch',
    since: 'value',
    landed: 'value',
    stage: 'switch',
    overwrite: 'switch',
    'dry-run': 'switch',
    quiet: 'switch',
    verbose: 'switch',
  });
  const { since, landed, stage, overwrite, quiet, 'dry-run': dryRun } = flags;
  const outcome = await withProgress(quiet, (progress) =>
    runBackfill({ paths: positionals, since, landed, stage, overwrite, dryRun }, progress),
  );
  await printOutcome(outcome, { ...flags, dryRun }, (plan) => (stage && !plan.staged ? ', not staged' : ''));
  const { plans, problems, count } = outcome;
  const failed = problems.length > 0 ? `; ${problems.length} could not be handled` : '';
  const message = `${dryRun ? 'would date' : 'dated'} ${plans.length} of ${counted(count, 'post')}${failed}.`;
  if (!quiet) {
    printNotices(dryRun ? 'stderr' : 'stdout', [{ message }]);
    printNotices(
      'stderr',
      summaryOf(outcome, dryRun).map((line) => ({ message: line })),
    );
  }
  return problems.length > 0 ? 1 : 0;
}
