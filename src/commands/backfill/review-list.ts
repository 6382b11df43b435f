import { tryParseDate } from '../../core/dates/parse.js';
import { formatDate, formatDay } from '../../core/dates/write.js';
import type { Commit } from '../../history/change-index.js';
import { type Item, showChecklist } from '../../terminal/input/checklist.js';
import { formatCount } from '../../terminal/output/print.js';
import { truncatePath } from '../../terminal/output/width.js';
import { groupBy } from '../../util/lists.js';
import type { BackfillPlan } from './plan-post.js';
import { readSamples, type Sample } from './samples.js';
import type { LeftOut, Row, Suggestions } from './suggestions.js';

/** Each completes "Left out: 3 dates …". */
export const REASONS: Record<LeftOut, string> = {
  small: 'from edits that add under 15 words',
  sweep: 'from commits to many posts that add under 50 words to this one',
  early: 'from edits within a day of publishing',
  import: 'that one commit gives to 20 or more posts, as an import does',
  replaces: 'that would replace a date that the post has',
};

/** Returns texts such as `updated 2023-01-05 → 2024-02-12`. */
function formatDates({ edits, profile }: BackfillPlan): string[] {
  const formatDay = (text: string): string => {
    const date = tryParseDate(text, profile);
    return date ? formatDate({ ...date, pattern: 'YYYY-MM-DD' }) : text;
  };
  return edits.map(
    ({ role, from, text }) =>
      `${role === 'published' ? role : 'updated'} ${from && `${formatDay(from)} → `}${formatDay(text)}`,
  );
}

function createItem({ plan, suggested, size }: Row, sample: Sample | undefined): Item<BackfillPlan> {
  const { editedIn, publishedIn } = plan.facts;
  const commit = size ? editedIn?.commit : publishedIn;
  const name = truncatePath(plan.path, Math.max(12, (process.stdout.columns || 80) - 8));
  const subject = commit ? `commit: ${commit.subject}` : "from the file's name";
  const removed = sample?.removed ? `, −${sample.removed}` : '';
  const facts = [
    ...formatDates(plan),
    ...(size ? [`+${formatCount(size.words, 'word')}${removed}`] : []),
    subject,
  ];
  return { value: plan, ticked: suggested, lines: [[name], facts, (size && sample?.pieces) || []] };
}

/** The posts that one bulk change would date form a group. The others are grouped by what the review makes of them. */
function chooseGroupNames(rows: readonly Row[]): Map<Row, string> {
  const names = new Map<Row, string>();
  const getBulkCommit = ({ plan, size }: Row): Commit | undefined =>
    size?.inBulkChange ? plan.facts.editedIn?.commit : undefined;
  for (const [bulkCommit, own] of groupBy(rows, getBulkCommit)) {
    for (const row of own) {
      const kind = row.size ? 'Suggested updates' : 'Suggested first dates';
      const alone = row.suggested ? kind : `Dates ${REASONS[row.leftOut ?? 'small']}`;
      const isShared = bulkCommit && own.length > 1;
      names.set(
        row,
        isShared
          ? `Commit ${bulkCommit.id.slice(0, 7)}, ${formatDay(bulkCommit.time)}: ${bulkCommit.subject}`
          : alone,
      );
    }
  }
  return names;
}

/** Shows one row for each post, and returns the plans of the ticked ones. */
export async function askWhichPosts({ backfill, rows }: Suggestions): Promise<BackfillPlan[]> {
  const samples = await readSamples(
    backfill.repository,
    rows.map(({ plan }) => plan),
  );
  const names = chooseGroupNames(rows);
  // Suggested updates come first, and the first dates, which need the least thought, last.
  const getRank = ({ suggested, size }: Row): number => (size ? Number(!suggested) : 2);
  const groups = new Map<string, Item<BackfillPlan>[]>();
  for (const [name, own] of groupBy(
    rows.toSorted((a, b) => getRank(a) - getRank(b)),
    (row) => names.get(row),
  )) {
    const items = own.map((row) => createItem(row, samples.get(row.plan)));
    groups.set(`(${own.length}) ${name}`, items);
  }
  return showChecklist('An unticked post stays as it is.', groups);
}
