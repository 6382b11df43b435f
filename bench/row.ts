import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { measure, measurePeakMemory, type Subject } from './measure.js';

export const NODE: string = process.execPath;
/** A run of a fifth of a second needs many rounds for a steady median. */
export const SHORT_ROUNDS = 41;
export const scratch: string = mkdtempSync(join(tmpdir(), 'frontdate-bench-'));
const MEMORY_LIMIT_MB = 400;

/** Node's own start-up. */
export function createNodeBaseline(cwd: string): Subject {
  return { cwd, command: [NODE, '-e', '0'] };
}

/** Prints one row. The limit is a ratio to the baseline, or a time. A row without one is a peer's. */
export function runRow(
  name: string,
  subject: Subject,
  baseline: Subject,
  rounds: number,
  limit?: number | { ms: number },
): void {
  const { ms, baselineMs, ratio } = measure(subject, baseline, rounds);
  const memory = measurePeakMemory(subject);
  const isSlow = typeof limit === 'object' ? ms > limit.ms : ratio > (limit ?? ratio);
  const isOver = limit !== undefined && (isSlow || (memory ?? 0) > MEMORY_LIMIT_MB);
  if (isOver) process.exitCode = 1;
  const bound = typeof limit === 'object' ? `${limit.ms} ms` : `${limit}×`;
  const verdict = limit === undefined ? 'peer' : `${bound}${isOver ? ' EXCEEDED' : ''}`;
  console.log(
    `| ${name} | ${ms.toFixed(0)} | ${baselineMs.toFixed(0)} | ${ratio.toFixed(2)}× | ${verdict} | ${memory?.toFixed(0) ?? '-'} |`,
  );
}
