import { parseArguments, parseChoice } from '../../terminal/input/arguments.js';
import { FINDING_FORMATS, printFindings } from '../../terminal/output/findings.js';
import { printNotices } from '../../terminal/output/print.js';
import { withProgress } from '../../terminal/output/progress.js';
import type { Notice } from '../../util/errors.js';
import { runCheck } from './check.js';

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate --check', args, {
    check: 'switch',
    since: 'value',
    format: 'value',
    quiet: 'switch',
    verbose: 'switch',
  });
  const usual = process.env.GITHUB_ACTIONS === 'true' ? 'github' : 'text';
  const format = parseChoice('--format', flags.format ?? usual, FINDING_FORMATS);
  const details: Notice[] = [];
  const result = await withProgress(flags.quiet, (reportProgress) =>
    runCheck(
      { paths: positionals, since: flags.since },
      { reportProgress, details: flags.verbose ? details : undefined, isShown: format !== 'json' },
    ),
  );
  printNotices('stderr', details, 'dim');
  if (!flags.quiet) printNotices('stderr', result.warnings, 'yellow');
  if (!flags.quiet && flags.since && result.checked === 0 && result.warnings.length === 0)
    printNotices('stderr', [{ message: `no post has changed since ${flags.since}.` }], 'dim');
  printFindings(result, format, flags.quiet);
  return result.findings.length > 0 ? 1 : 0;
}
