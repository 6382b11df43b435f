import { printDiffs } from '../terminal/output/diff.js';
import { printNotices } from '../terminal/output/print.js';
import type { Notice } from '../util/errors.js';
import type { Outcome, Plan } from '../write/plan.js';

export interface OutputOptions {
  quiet?: boolean | undefined;
  verbose?: boolean | undefined;
  dryRun?: boolean | undefined;
}

function describePlan(
  { path, edits, undo = [], reason }: Plan,
  remark: string,
  verbose: boolean | undefined,
): Notice {
  const groups: [verb: string, values: string[]][] = [
    ['set', edits.filter(({ text }) => text).map(({ key, text }) => `${key} ${text}`)],
    ['removed', edits.filter(({ text }) => !text).map(({ key, from }) => `${key} ${from}`)],
    ['took back', undo.map(({ key, text }) => `${key} ${text}`)],
  ];
  const done = groups.flatMap(([verb, values]) => (values.length > 0 ? `${verb} ${values.join(', ')}` : []));
  return { file: path, message: `${done.join('; ')}${remark}${verbose ? ` (${reason})` : ''}` };
}

/** Prints what a run wrote or would write. `remark` adds a few words to a post's line. */
export function printOutcome(
  outcome: Outcome,
  { quiet, verbose, dryRun }: OutputOptions,
  getSuffix: (plan: Plan) => string,
): void {
  // In a dry run the diff has standard output to itself, so that it can be piped.
  const stream = dryRun ? 'stderr' : 'stdout';
  if (dryRun) printDiffs(outcome.plans.map(({ path, preview }) => ({ path, ...preview })));
  if (verbose) printNotices(stream, outcome.details, 'dim');
  if (!quiet) {
    printNotices(stream, outcome.notes);
    if (!dryRun)
      printNotices(
        stream,
        outcome.plans.map((plan) => describePlan(plan, getSuffix(plan), verbose)),
        'green',
      );
    printNotices('stderr', outcome.warnings, 'yellow');
  }
  printNotices('stderr', outcome.problems, 'red');
}
