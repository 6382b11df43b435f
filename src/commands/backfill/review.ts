import { setTimeout } from 'node:timers/promises';
import { SECOND } from '../../core/dates/moment.js';
import { formatMoment } from '../../core/dates/write.js';
import { ask, Cancelled } from '../../terminal/input/prompts.js';
import type { FileDiff } from '../../terminal/output/diff.js';
import { formatCount, printLines, printNotices } from '../../terminal/output/print.js';
import { compareByPath, groupBy } from '../../util/lists.js';
import { type Backfill, writeBackfill } from './backfill.js';
import { planIgnoreBefore, previewChange, writeChange } from './ignore-before.js';
import type { BackfillOptions } from './options.js';
import type { BackfillPlan } from './plan-post.js';
import { askWhichPosts, REASONS } from './review-list.js';
import { mergeChosenPlans, type Row, type Suggestions } from './suggestions.js';

/** The warnings that say that committing new dates would make the site worse. */
const HARMFUL: readonly unknown[] = ['git-outranks', 'sorts-by-modified', 'other-hook'];

export function listSuggestedPlans(rows: readonly Row[]): BackfillPlan[] {
  return rows.filter(({ suggested }) => suggested).map(({ plan }) => plan);
}

export function formatSummary(rows: readonly Row[]): string[] {
  const edits = listSuggestedPlans(rows).flatMap((plan) => plan.edits);
  const published = edits.filter(({ role }) => role === 'published').length;
  const leftOut = [...groupBy(rows, (row) => row.leftOut)].flatMap(([reason, own]) =>
    reason ? `Left out: ${formatCount(own.length, 'date')} ${REASONS[reason]}.` : [],
  );
  return [
    `Suggested: ${formatCount(edits.length - published, 'modified date')} and ${formatCount(published, 'published date')}.`,
    ...leftOut,
  ];
}

/** Shows the site's warnings and the summary, and returns the plans that the owner chooses. */
export async function askOwner(suggestions: Suggestions): Promise<BackfillPlan[]> {
  const { backfill, rows } = suggestions;
  const warnings = backfill.warnings.filter(({ code }) => code);
  backfill.warnings = backfill.warnings.filter(({ code }) => !code);
  printNotices('stdout', warnings, 'yellow');
  if (rows.length === 0) return [];
  if (warnings.some(({ code }) => HARMFUL.includes(code))) {
    const goesOn = await ask(({ confirm }) =>
      confirm({ message: 'Date the older posts anyway?', initialValue: false }),
    );
    if (!goesOn) throw new Cancelled();
  }
  printLines('stdout', formatSummary(rows));
  const options = [
    { value: 'write', label: 'Write the suggested dates' },
    {
      value: 'list',
      label: `Go through the ${formatCount(new Set(rows.map(({ plan }) => plan.path)).size, 'post')}`,
    },
    { value: 'cancel', label: 'Cancel' },
  ];
  const choice = await ask(({ select }) => select({ message: 'What now?', options }));
  if (choice === 'cancel') throw new Cancelled();
  return choice === 'list' ? askWhichPosts(suggestions) : listSuggestedPlans(rows);
}

/** Returns the value for `ignoreBefore`. It never lies in the future, so for a commit of this very second it waits. */
export async function chooseIgnoreBefore(backfill: Backfill): Promise<string> {
  const settledAt = [...backfill.settledAt.values()].reduce((a, b) => Math.max(a, b), 0);
  while (settledAt > Date.now() && settledAt - Date.now() <= SECOND) await setTimeout(settledAt - Date.now());
  return formatMoment({ ms: Math.min(settledAt, Date.now()), offset: 0 });
}

/** Writes the chosen dates, and `ignoreBefore`, which keeps the others away. Returns the changes to the settings. */
export async function writeReview(
  { backfill, rows }: Suggestions,
  chosen: readonly BackfillPlan[],
  options: BackfillOptions,
): Promise<FileDiff[]> {
  if (rows.length === 0) return [];
  const { repository } = backfill;
  const time = await chooseIgnoreBefore(backfill);
  const diffs = planIgnoreBefore(backfill, time).map((change) => {
    const [before, after] = previewChange(repository, change);
    return { path: change.path, before: before?.toString(), after: after.toString() };
  });
  backfill.plans = mergeChosenPlans(rows, chosen).sort(compareByPath);
  await writeBackfill(backfill, options);
  if (options.dryRun) return diffs;
  // This is planned again, because a post that could not be written must not be settled.
  for (const change of planIgnoreBefore(backfill, time)) writeChange(repository, change, options.stage);
  return diffs;
}
