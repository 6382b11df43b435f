import type { Version } from '../git/changes.js';
import { type Arrival, arrivalOf, type Commit, type History } from './history.js';

/** One commit in the life of a file. */
export interface Step extends Version {
  commit: Commit;
  /** The versions that it was made from; none where the file was born. */
  before: Version[];
}

export interface Lineage {
  /** Ancestors first. Empty for a file that was never committed. */
  steps: Step[];
  /** It runs into the end of a shallow clone, so its beginning is unknown. */
  cutOff: boolean;
}

/** Whether a file's life goes on across a move. */
export type CarriesOver = (from: string, to: string) => boolean;

function sourcesOf(history: History, arrival: Arrival, carriesOver: CarriesOver): Version[] {
  // A revert, or a deleted file that comes back, picks up where the same bytes last stood.
  const returns = arrival.commit.revert || arrival.sources.length === 0;
  if (returns && arrivalOf(history, arrival, arrival.commit)) return [arrival];
  return arrival.sources.filter((source) => carriesOver(source.path, arrival.path));
}

/** Follows versions back through edits, moves and merges to the birth of their file. */
export function lineageOf(history: History, versions: readonly Version[], carriesOver: CarriesOver): Lineage {
  const steps: Step[] = [];
  const found = new Set(versions.map((version) => arrivalOf(history, version)));
  for (const arrival of found) {
    if (!arrival) continue;
    const before = sourcesOf(history, arrival, carriesOver);
    steps.push({ path: arrival.path, oid: arrival.oid, commit: arrival.commit, before });
    for (const source of before) found.add(arrivalOf(history, source, arrival.commit));
  }
  steps.sort((a, b) => a.commit.generation - b.commit.generation);
  return { steps, cutOff: steps.some((step) => step.commit.cutOff) };
}

/** The steps that may be edits, by author date from the newest. A rebase leaves those out of order. */
export function possibleEdits({ steps }: Lineage): Step[] {
  return steps
    .filter(
      ({ commit, before, oid }) => !commit.merge && !commit.skipped && before[0] && before[0].oid !== oid,
    )
    .reverse()
    .sort((a, b) => b.commit.time.ms - a.commit.time.ms);
}
