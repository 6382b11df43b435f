import { type BackfillOptions, runBackfill } from './commands/backfill/backfill.js';
import { type CheckOptions, runCheck } from './commands/check/check.js';
import { runStamp, type StampOptions } from './commands/stamp/stamp.js';
import { explained, runWhy, type WhyOptions, type WhyResult } from './commands/why/why.js';
import { resultOf, type WriteResult } from './plan/result.js';
import type { CheckResult } from './rules/findings.js';

export { type ListedPost, type ListOptions, type ListResult, list } from './commands/list/list.js';
export type { ExplainedPost, JudgedCommit } from './commands/why/why.js';
export { FrontdateError, type Notice } from './errors.js';
export type { ChangedPost, DateChange } from './plan/result.js';
export type { Finding } from './rules/findings.js';
export type { Verdict } from './rules/verdict.js';
export type { BackfillOptions, CheckOptions, CheckResult, StampOptions, WhyOptions, WhyResult, WriteResult };

/** Stamps the staged posts, as the pre-commit hook does. With one bad post, nothing is written. */
export async function stamp(options: StampOptions = {}): Promise<WriteResult> {
  return resultOf(await runStamp(options));
}

/** Gives every tracked post its dates from history, as `frontdate --force` does. */
export async function backfill(options: BackfillOptions = {}): Promise<WriteResult> {
  return resultOf(await runBackfill(options));
}

/** Judges the posts' dates against history, as `frontdate --check` does. */
export function check(options: CheckOptions = {}): Promise<CheckResult> {
  return runCheck(options);
}

/** Gives each post's dates and its commits with their verdicts, as `frontdate why` does. */
export async function why(options: WhyOptions = {}): Promise<WhyResult> {
  const { posts, warnings } = await runWhy(options);
  return { posts: posts.map(explained), warnings };
}
