import { formatMoment } from '../../core/dates/write.js';
import { groupBy, sampleEvenly } from '../../util/lists.js';
import { toWriteResult, type WriteResult } from '../../write/result.js';
import type { Backfill } from './backfill.js';
import { readSamples } from './samples.js';

/** How many of a commit's posts its sample comes from. */
const SAMPLES = 3;

/** A commit that supplies modified dates. */
export interface DatingCommit {
  /** The full id. */
  id: string;
  /** The author date in ISO 8601, with the author's offset. */
  time: string;
  subject: string;
  /** How many modified dates it supplies, and how many of those replace a date. */
  dates: number;
  replaced: number;
  /** Pieces of what it changed, as they were written. */
  sample: string;
}

export interface BackfillResult extends WriteResult {
  /** Most dates first. */
  commits: DatingCommit[];
}

/** @internal */
export async function toBackfillResult(backfill: Backfill): Promise<BackfillResult> {
  const dates = backfill.plans.flatMap((plan) => {
    const edit = plan.edits.findLast(({ role }) => role === 'modified');
    const commit = plan.facts.editedIn?.commit ?? plan.facts.publishedIn;
    return edit && commit ? [{ plan, edit, commit }] : [];
  });
  const groups = [...groupBy(dates, ({ commit }) => commit)].sort(
    ([a, ofA], [b, ofB]) => ofB.length - ofA.length || b.time.ms - a.time.ms,
  );
  const shown = groups.map(([, own]) => sampleEvenly(own, SAMPLES).map(({ plan }) => plan));
  const samples = await readSamples(backfill.repository, shown.flat());
  const commits = groups.map(([{ id, time, subject }, own], position) => {
    const texts = shown[position]?.map((plan) => samples.get(plan)?.pieces.join(' ') ?? 'a new page');
    return {
      id,
      time: formatMoment(time),
      subject,
      dates: own.length,
      replaced: own.filter(({ edit }) => edit.from !== '').length,
      sample: [...new Set(texts)].join(', '),
    };
  });
  return { ...toWriteResult(backfill), commits };
}
