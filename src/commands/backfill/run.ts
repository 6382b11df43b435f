import {
  createUsageError,
  type GivenFlags,
  parseArguments,
  parseChoice,
} from '../../terminal/input/arguments.js';
import { canAsk } from '../../terminal/input/prompts.js';
import { type FileDiff, printDiffs } from '../../terminal/output/diff.js';
import { toPrintableJson } from '../../terminal/output/escape.js';
import { printNotices, write } from '../../terminal/output/print.js';
import { withProgress } from '../../terminal/output/progress.js';
import { printOutcome } from '../print-outcome.js';
import { type Backfill, runBackfill } from './backfill.js';
import type { BackfillOptions } from './options.js';
import { toBackfillResult } from './result.js';
import { askOwner, chooseIgnoreBefore, formatSummary, listSuggestedPlans, writeReview } from './review.js';
import { findSuggestions } from './suggestions.js';
import {
  describeSettingsChange,
  describeWaysToOverrule,
  formatHeadline,
  listReplacements,
} from './summary.js';

const FLAGS = {
  force: 'switch',
  review: 'switch',
  yes: 'switch',
  since: 'value',
  landed: 'value',
  stage: 'switch',
  overwrite: 'switch',
  format: 'value',
  'dry-run': 'switch',
  quiet: 'switch',
  verbose: 'switch',
} as const;

type Flags = GivenFlags<typeof FLAGS>;

interface BackfillReport {
  backfill: Backfill;
  /** What a review changes in the settings. */
  settings: FileDiff[];
  /** The lines that end the output. */
  advice: string[];
}

async function runForce(options: BackfillOptions, { quiet }: Flags): Promise<BackfillReport> {
  const backfill = await withProgress(quiet, (reportProgress) => runBackfill(options, reportProgress));
  const isWhole = options.landed === undefined && options.since === undefined && !options.overwrite;
  // In CI the dates go into a build or a commit, and nobody is there to choose among them.
  const isInCi = !/^(false|0|)$/.test(process.env.CI ?? '');
  const hasChoice = isWhole && !isInCi && backfill.plans.some(({ facts }) => facts.editedIn);
  const advice = hasChoice ? describeWaysToOverrule(await chooseIgnoreBefore(backfill), options.dryRun) : [];
  return { backfill, settings: [], advice: [...listReplacements(backfill), ...advice] };
}

async function runReview(options: BackfillOptions, { yes, quiet }: Flags): Promise<BackfillReport> {
  const suggestions = await withProgress(quiet, (reportProgress) => findSuggestions(options, reportProgress));
  const { backfill, rows } = suggestions;
  const chosen = yes ? listSuggestedPlans(rows) : await askOwner(suggestions);
  const settings = await writeReview(suggestions, chosen, options);
  const summary = yes && rows.length > 0 ? formatSummary(rows) : [];
  return { backfill, settings, advice: [...summary, ...describeSettingsChange(settings, options.dryRun)] };
}

function report({ backfill, settings, advice }: BackfillReport, flags: Flags): void {
  const { 'dry-run': dryRun, stage, verbose, quiet } = flags;
  const { plans, warnings } = backfill;
  // An owner who was asked has seen enough, and gets no line for each post.
  const listsPosts = dryRun || verbose || !flags.review || flags.yes;
  const aboutPosts = {
    ...backfill,
    plans: listsPosts ? plans : [],
    warnings: warnings.filter(({ code }) => !code),
  };
  printOutcome(aboutPosts, { verbose, quiet, dryRun }, (plan) =>
    stage && !plan.staged ? ', not staged' : '',
  );
  if (dryRun) printDiffs(settings);
  if (quiet) return;
  printNotices(dryRun ? 'stderr' : 'stdout', [{ message: formatHeadline(backfill, dryRun) }]);
  printNotices(
    'stderr',
    advice.map((message) => ({ message })),
  );
  // These come last, because committing the dates is what would do the harm.
  printNotices(
    'stderr',
    warnings.filter(({ code }) => code),
    'yellow',
  );
}

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate --force', args, FLAGS);
  const { since, landed, stage, overwrite, 'dry-run': dryRun } = flags;
  const format = parseChoice('--format', flags.format ?? 'text', ['text', 'json']);
  if (flags.yes && !flags.review) throw createUsageError('--yes goes with --review.');
  if (flags.review && landed !== undefined) throw createUsageError('--review does not go with --landed.');
  if (flags.review && !flags.yes && (format === 'json' || !canAsk()))
    throw createUsageError(
      '--review asks questions on a terminal. To take its suggestions without one, add --yes.',
    );

  const options = { paths: positionals, since, landed, stage, overwrite, dryRun };
  const done = await (flags.review ? runReview : runForce)(options, flags);
  if (format === 'json') write('stdout', `${toPrintableJson(await toBackfillResult(done.backfill))}\n`);
  else report(done, flags);
  return done.backfill.problems.length > 0 ? 1 : 0;
}
