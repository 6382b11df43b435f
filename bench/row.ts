import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { measure, measurePeakMemory, type Subject } from './measure.js';

export const NODE: string = process.execPath;
/** A run of a fifth of a second needs many rounds for a steady median. */
export const SHORT_ROUNDS = 41;
export const scratch: string = mkdtempSync(join(tmpdir(), 'frontdate-bench-'));
const MEMORY_LIMIT_MB = 385;

/** Node's own start-up. */
export function createNodeBaseline(cwd: string): Subject {
  return { cwd, command: [NODE, '-e', '0'] };
}

/** Prints one row. The limit is a ratio to the baseline. A row without one measures another tool. */
export function runRow(
  name: string,
  subject: Subject,
  baseline: Subject,
  rounds: number,
  limit?: number,
  memoryLimit: number = MEMORY_LIMIT_MB,
): void {
  const { ms, baselineMs, ratio } = measure(subject, baseline, rounds);
  const memory = measurePeakMemory(subject);
  const isOver = limit !== undefined && (ratio > limit || (memory ?? 0) > memoryLimit);
  if (isOver) process.exitCode = 1;
  const verdict = limit === undefined ? 'peer' : `${limit}×${isOver ? ' EXCEEDED' : ''}`;
  console.log(
    `| ${name} | ${ms.toFixed(0)} | ${baselineMs.toFixed(0)} | ${ratio.toFixed(2)}× | ${verdict} | ${memory?.toFixed(0) ?? '-'} |`,
  );
}
