import { momentText } from '../../dates/write.js';
import { resultOf, type WriteResult } from '../../plan/result.js';
import type { BackfillOutcome } from './backfill.js';
import { groupsOf, samplesFor } from './sources.js';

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
  /** A few of the words that it changed, for a person to read. */
  sample: string;
}

export interface BackfillResult extends WriteResult {
  /** Most dates first. */
  commits: DatingCommit[];
}

/** @internal */
export async function backfillResult(outcome: BackfillOutcome): Promise<BackfillResult> {
  const groups = groupsOf(outcome.sources);
  const samples = await samplesFor(
    outcome.repository,
    groups.map(({ sources }) => sources),
  );
  const commits = groups.map(({ commit: { id, time, subject }, sources, replaced }, position) => ({
    id,
    time: momentText(time),
    subject,
    dates: sources.length,
    replaced,
    sample: samples[position] ?? '',
  }));
  return { ...resultOf(outcome), commits };
}
