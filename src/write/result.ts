import type { Notice } from '../util/errors.js';
import type { Outcome } from './plan.js';

export interface DateChange {
  /** The frontmatter key; the parts of a nested one are joined by dots. */
  key: string;
  /** It is absent if the key was unset. */
  from?: string;
  /** It is empty if a date is removed, or a stamp is taken back. */
  to: string;
}

export interface ChangedPost {
  /** Relative to the repository root, with forward slashes. */
  file: string;
  changes: DateChange[];
  /** Whether the change is also in the index. */
  staged: boolean;
}

export interface WriteResult {
  /** What was written or, under `dryRun`, would be. */
  changed: ChangedPost[];
  warnings: Notice[];
  /** Posts that cannot be handled. The CLI exits with 1 where there are any. */
  problems: Notice[];
}

/** @internal */
export function toWriteResult({ plans, warnings, problems }: Outcome): WriteResult {
  const changed = plans.map(({ path, edits, undo = [], staged }) => ({
    file: path,
    changes: [
      ...undo.map(({ key, text }) => ({ key, from: text, to: '' })),
      ...edits.map(({ key, from, text }) => ({ key, ...(from && { from }), to: text })),
    ],
    staged: staged !== undefined,
  }));
  return { changed, warnings, problems };
}
