import { SETTINGS_FILE } from '../../site/settings/settings.js';
import type { FileDiff } from '../../terminal/output/diff.js';
import { detectOwnCommand } from '../../terminal/output/package-manager.js';
import { formatCount } from '../../terminal/output/print.js';
import type { Backfill } from './backfill.js';

export function formatHeadline({ plans, count, problems }: Backfill, dryRun: boolean | undefined): string {
  const failed = problems.length > 0 ? `; ${problems.length} could not be handled` : '';
  return `${dryRun ? 'would date' : 'dated'} ${plans.length} of ${formatCount(count, 'post')}${failed}.`;
}

export function listReplacements({ plans }: Backfill): string[] {
  const lines = plans.flatMap(({ path, edits }) =>
    edits
      .filter(({ from, text }) => from && text)
      .map(({ key, from, text }) => `  ${path}: ${key} ${from} → ${text}`),
  );
  return lines.length > 0 ? ['These dates replace older ones:', ...lines] : [];
}

export function describeWaysToOverrule(time: string, dryRun: boolean | undefined): string[] {
  return [
    `To date only real updates, ${dryRun ? '' : 'undo this and '}run: ${detectOwnCommand()} --force --review`,
    `If you undo some of these dates by hand, --check will ask for them. To stop that, add "ignoreBefore": "${time}" to ${SETTINGS_FILE}.`,
  ];
}

export function describeSettingsChange(settings: readonly FileDiff[], dryRun: boolean | undefined): string[] {
  if (settings.length === 0 || dryRun) return [];
  const files = settings.map(({ path }) => path).join(' and ');
  return [
    `"ignoreBefore" in ${files} records your choice, so --check will not ask for the dates that you left out. Commit it with the posts.`,
  ];
}
