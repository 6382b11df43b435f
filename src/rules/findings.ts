import type { Notice } from '../errors.js';

export interface Finding {
  /** Relative to the repository root, with forward slashes. */
  file: string;
  line: number;
  rule: 'stale' | 'missing' | 'invalid' | 'order';
  message: string;
  /** The value that `--force` would write, where it is known. */
  expected?: string;
}

export interface CheckResult {
  findings: Finding[];
  /** How many posts were judged. */
  checked: number;
  /** What was passed over, and why. */
  warnings: Notice[];
}
