import { dayOf } from '../../dates/write.js';
import type { Commit } from '../../history/history.js';
import { counted } from '../../report/output.js';
import type { BackfillOutcome } from './backfill.js';

const MOST_SOURCES = 3;

/** How many dates were set and which commits gave the most, since one commit behind many dates is often no update. */
export function summaryOf({ plans, sources }: BackfillOutcome, dryRun: boolean | undefined): string[] {
  const edits = plans.flatMap((plan) => plan.edits).filter(({ text }) => text !== '');
  if (edits.length === 0) return [];
  const typed = edits.filter(({ from }) => from !== '').length;
  const counts = new Map<Commit, number>();
  for (const edit of edits) {
    const commit = sources.get(edit);
    if (commit) counts.set(commit, (counts.get(commit) ?? 0) + 1);
  }
  const most = [...counts].sort(([a, m], [b, n]) => n - m || b.time.ms - a.time.ms).slice(0, MOST_SOURCES);
  const lines = [
    `${dryRun ? 'would set' : 'set'} ${counted(edits.length, 'date')}, ${typed} of them to replace a typed one.${most.length > 0 ? ' The most come from:' : ''}`,
    ...most.map(
      ([{ id, time, subject }, count]) =>
        `  ${counted(count, 'date')} from ${id.slice(0, 7)} (${dayOf(time)}) ${subject}`,
    ),
  ];
  if ((most[0]?.[1] ?? 0) > 4)
    lines.push(
      'Where a commit was no update, add its id to .git-blame-ignore-revs. `frontdate why` explains each date.',
    );
  return lines;
}
