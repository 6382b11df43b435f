import { dayOf } from '../../dates/write.js';
import { ownCommand } from '../../report/command.js';
import { counted } from '../../report/output.js';
import type { BackfillOutcome } from './backfill.js';
import { type Group, notableGroups, samplesFor } from './sources.js';

export function headline({ commit, sources, replaced }: Group): string {
  return `${counted(sources.length, 'date')}${replaced > 0 ? ` (${replaced} replaced)` : ''}  ${dayOf(commit.time)}  ${commit.subject}`;
}

function replacements({ plans }: BackfillOutcome): string[] {
  return plans.flatMap(({ path, edits }) =>
    edits
      .filter(({ from, text }) => from && text)
      .map(({ key, from, text }) => `  ${path}: ${key} ${from} → ${text}`),
  );
}

/** The dates that give way, and the commits behind many dates, which are often not real updates. */
export async function summaryOf(outcome: BackfillOutcome, dryRun: boolean | undefined): Promise<string[]> {
  const count = outcome.plans.flatMap(({ edits }) => edits).filter(({ text }) => text !== '').length;
  if (count === 0) return [];
  const replaced = replacements(outcome);
  const groups = notableGroups(outcome.sources);
  const samples = await samplesFor(
    outcome.repository,
    groups.map(({ sources }) => sources),
  );
  const commits = groups.flatMap((group, position) => [
    `  ${headline(group)}`,
    `    ${samples[position]}`,
    `    ${group.commit.id}`,
  ]);
  const review = `${dryRun ? '' : 'undo these changes and '}run: ${ownCommand()} --force --review`;
  return [
    `${dryRun ? 'would set' : 'set'} ${counted(count, 'date')}.`,
    ...(replaced.length > 0
      ? [`${replaced.length} of them in place of a date that the post had:`, ...replaced]
      : []),
    ...(commits.length > 0 ? ['These commits give three or more dates, or replace one:', ...commits] : []),
    ...(outcome.sources.length > 0 ? [`To choose which commits count as updates, ${review}`] : []),
  ];
}
