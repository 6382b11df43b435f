import { parseArguments } from '../../terminal/input/arguments.js';
import { printNotices } from '../../terminal/output/print.js';
import { printOutcome } from '../print-outcome.js';
import { runStamp } from './stamp.js';

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate', args, {
    'pre-commit': 'switch',
    unstaged: 'switch',
    'dry-run': 'switch',
    quiet: 'switch',
    verbose: 'switch',
    // Known here only so that a mistyped mode gets a suggestion.
    force: 'switch',
    check: 'switch',
  });
  const dryRun = flags['dry-run'];
  const outcome = await runStamp({ paths: positionals, unstaged: flags.unstaged, dryRun });
  printOutcome(outcome, { ...flags, dryRun }, (plan) => (plan.staged ? '' : ', not staged'));
  if (outcome.problems.length === 0) return 0;
  printNotices('stderr', [
    { message: 'To commit it as it is, tell your git app to skip the hooks, or run: git commit --no-verify' },
  ]);
  return 1;
}
