import { runBackfill } from './commands/backfill/backfill.js';
import type { BackfillOptions } from './commands/backfill/options.js';
import { type BackfillResult, toBackfillResult } from './commands/backfill/result.js';
import { type CheckOptions, runCheck } from './commands/check/check.js';
import { type ListOptions, type ListResult, runList } from './commands/list/list.js';
import { runStamp, type StampOptions } from './commands/stamp/stamp.js';
import { runWhy, toExplainedPost, type WhyOptions, type WhyResult } from './commands/why/why.js';
import type { CheckResult } from './core/rules/findings.js';
import { validateOptions } from './core/validate-options.js';
import { toWriteResult, type WriteResult } from './write/result.js';

export type { DatingCommit } from './commands/backfill/result.js';
export type { ListedPost } from './commands/list/list.js';
export type { ExplainedPost, JudgedCommit } from './commands/why/why.js';
export type { Finding } from './core/rules/findings.js';
export type { Verdict } from './core/rules/verdict.js';
export { FrontdateError, type Notice } from './util/errors.js';
export type { ChangedPost, DateChange } from './write/result.js';
export type {
  BackfillOptions,
  BackfillResult,
  CheckOptions,
  CheckResult,
  ListOptions,
  ListResult,
  StampOptions,
  WhyOptions,
  WhyResult,
  WriteResult,
};

const PLACE = { cwd: 'text', paths: 'texts' } as const;

/** Stamps the staged posts, as the pre-commit hook does. With one bad post, nothing is written. */
export async function stamp(options: StampOptions = {}): Promise<WriteResult> {
  return toWriteResult(
    await runStamp(validateOptions('stamp', options, { ...PLACE, unstaged: 'switch', dryRun: 'switch' })),
  );
}

/** Gives every tracked post its dates from history, as `frontdate --force` does. */
export async function backfill(options: BackfillOptions = {}): Promise<BackfillResult> {
  const types = {
    ...PLACE,
    since: 'text',
    landed: 'text',
    stage: 'switch',
    overwrite: 'switch',
    dryRun: 'switch',
  } as const;
  return toBackfillResult(await runBackfill(validateOptions('backfill', options, types)));
}

/** Judges the posts' dates against history, as `frontdate --check` does. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  return runCheck(validateOptions('check', options, { ...PLACE, since: 'text' }));
}

/** Gives each post's dates and its commits with their verdicts, as `frontdate why` does. */
export async function why(options: WhyOptions = {}): Promise<WhyResult> {
  const { posts, warnings } = await runWhy(validateOptions('why', options, PLACE));
  return { posts: posts.map(toExplainedPost), warnings };
}

/** Lists the posts with their dates and state, as `frontdate list` does. */
export async function list(options: ListOptions = {}): Promise<ListResult> {
  const types = {
    cwd: 'text',
    tag: 'text',
    state: 'text',
    newerThan: 'text',
    olderThan: 'text',
    related: 'text',
    overdue: 'switch',
    limit: 'number',
  } as const;
  return runList(validateOptions('list', options, types));
}
