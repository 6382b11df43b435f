import { type Moment, toLocalMoment } from '../../core/dates/moment.js';
import { decide } from '../../core/rules/decide.js';
import {
  type CheckResult,
  type Finding,
  listOwedFindings,
  type ShownFinding,
} from '../../core/rules/findings.js';
import {
  findFutureModified,
  findInvalidDates,
  findMisreadDates,
  findWrongOrder,
} from '../../core/rules/validity.js';
import { collectFacts } from '../../history/facts.js';
import type { PostQuery, TrackedPost } from '../../history/tracked-post.js';
import { visitPosts } from '../../history/visit-posts.js';
import { Selection } from '../../io/disk/paths.js';
import { findMergeBase } from '../../io/git/commit.js';
import { openRepository } from '../../io/git/repository.js';
import { listKeyNotices } from '../../terminal/output/reasons.js';
import type { Flaw, Notice, Progress } from '../../util/errors.js';
import { isDatedUnderUsualKey } from './usual-key.js';

export interface CheckOptions {
  /** A folder in the repository. Default: the current one. */
  cwd?: string;
  /** Files or folders that narrow the run. */
  paths?: readonly string[];
  /** Judge only the posts that changed between HEAD and its merge base with this ref. */
  since?: string;
}

async function checkPost(tracked: TrackedPost, now: Moment, isShown: boolean): Promise<ShownFinding[]> {
  const { post } = tracked;
  const { path: file, published } = post;
  const toFindings = (rule: Finding['rule'], flaws: Flaw[]): Finding[] =>
    flaws.map(({ line, message }) => ({ file, line, rule, message }));
  const findings = [
    ...toFindings('invalid', [
      ...findInvalidDates(post),
      ...findMisreadDates(post),
      ...findFutureModified(post, now),
    ]),
    ...toFindings('order', findWrongOrder(post, now)),
  ];
  if (post.draft || published?.state === 'ambiguous') return findings;

  const facts = await collectFacts(tracked);
  const commits = { published: facts.publishedIn, modified: facts.editedIn?.commit };
  const dated = facts.dated || (await isDatedUnderUsualKey(tracked, facts));
  return [...findings, ...listOwedFindings(post, decide(post, { ...facts, dated }), commits, isShown)];
}

/** @internal What the command wants besides the result. */
export interface CheckOutput {
  reportProgress?: Progress | undefined;
  /** Takes the lines of `--verbose`. */
  details?: Notice[] | undefined;
  /** Gives each finding its `toType`. */
  isShown?: boolean;
}

/** @internal */
export async function runCheck(
  { cwd = process.cwd(), paths, since }: CheckOptions,
  { reportProgress, details, isShown = false }: CheckOutput = {},
): Promise<CheckResult> {
  const repository = openRepository(cwd);
  const base = since === undefined ? undefined : findMergeBase(repository, since);
  const query: PostQuery = {
    repository,
    base,
    reportProgress,
    skipsSettled: true,
    selection: new Selection(repository.root, cwd, paths),
  };
  const now = toLocalMoment(Date.now());
  const findings: Finding[] = [];
  const { count, problems, warnings } = await visitPosts(query, async (tracked) => {
    const own = await checkPost(tracked, now, isShown);
    details?.push(...listKeyNotices(tracked.post));
    if (own.length === 0) details?.push({ file: tracked.post.path, message: 'no findings' });
    findings.push(...own);
  });
  for (const { file, line, message } of problems) findings.push({ file, line, rule: 'invalid', message });
  findings.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  return { findings, checked: count, warnings };
}
