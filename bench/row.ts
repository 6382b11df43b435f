import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { measure, measurePeakMemory, type Subject } from './measure.js';

export const NODE: string = process.execPath;
/** A run of a fifth of a second needs many rounds for a steady median. */
export const SHORT_ROUNDS = 41;
export const scratch: string = mkdtempSync(join(tmpdir(), 'frontdate-bench-'));
const MEMORY_LIMIT_MB = 400;

/** A ratio to the baseline, or a time. A row that needs more memory than the others has its own limit for that. */
export type Limit = number | { ms?: number; ratio?: number; megabytes?: number };

/** Node's own start-up. */
export function createNodeBaseline(cwd: string): Subject {
  return { cwd, command: [NODE, '-e', '0'] };
}

/** Prints one row. A row without a limit is a peer's. */
export function runRow(
  name: string,
  subject: Subject,
  baseline: Subject,
  rounds: number,
  limit?: Limit,
): void {
  const { ms, baselineMs, ratio } = measure(subject, baseline, rounds);
  const memory = measurePeakMemory(subject);
  const most = typeof limit === 'number' ? { ratio: limit } : limit;
  const isSlow = ms > (most?.ms ?? ms) || ratio > (most?.ratio ?? ratio);
  const isOver = most !== undefined && (isSlow || (memory ?? 0) > (most.megabytes ?? MEMORY_LIMIT_MB));
  if (isOver) process.exitCode = 1;
  const bound = most?.ms ? `${most.ms} ms` : `${most?.ratio}×`;
  const verdict = limit === undefined ? 'peer' : `${bound}${isOver ? ' EXCEEDED' : ''}`;
  console.log(
    `| ${name} | ${ms.toFixed(0)} | ${baselineMs.toFixed(0)} | ${ratio.toFixed(2)}× | ${verdict} | ${memory?.toFixed(0) ?? '-'} |`,
  );
}
