import { Project } from '../../config/project.js';
import { dateOfMoment, localMoment, type Moment } from '../../dates/moment.js';
import { writeDate } from '../../dates/write.js';
import { Selection } from '../../disk/paths.js';
import type { Progress } from '../../errors.js';
import { lineOfKey } from '../../frontmatter/splice.js';
import { mergeBase } from '../../git/commit.js';
import { openRepository } from '../../git/repository.js';
import { factsOf } from '../../history/facts.js';
import { type TrackedPost, visitPosts } from '../../history/tracked.js';
import { decide } from '../../rules/decide.js';
import type { CheckResult, Finding } from '../../rules/findings.js';
import { isFillable, keyName, type Role } from '../../rules/post.js';
import { type Flaw, invalidDates, misreadBySite, wrongOrder } from '../../rules/validity.js';

export interface CheckOptions {
  /** A folder in the repository. Default: the current one. */
  cwd?: string;
  /** Files or folders that narrow the run. */
  paths?: readonly string[];
  /** Judge only the posts that changed between HEAD and its merge base with this ref. */
  since?: string;
}

async function judge(subject: TrackedPost, now: Moment): Promise<Finding[]> {
  const { post, past } = subject;
  const { path: file, published, modified, profile } = post;
  const under = (rule: Finding['rule'], flaws: Flaw[]): Finding[] =>
    flaws.map(({ line, message }) => ({ file, line, rule, message }));
  const findings = [
    ...under('invalid', [...invalidDates(post), ...misreadBySite(post)]),
    ...under('order', wrongOrder(post, now)),
  ];
  if (post.draft || published?.state === 'ambiguous') return findings;

  const facts = await factsOf(subject);
  // Under --since the steps may start in mid-past, and then tell nothing of first publication.
  if (past.steps.every(({ before }) => before.length > 0)) facts.published = undefined;
  const { edits, stale } = decide(post, facts);
  const expected = (role: Role): Pick<Finding, 'expected'> => {
    const text = edits.find((edit) => edit.role === role)?.text;
    return text === undefined ? {} : { expected: text };
  };
  if (published && isFillable(published, profile) && (!post.nameDate || profile.copiesNameDate)) {
    const message = `${keyName(published)} is not set.`;
    findings.push({
      file,
      line: lineOfKey(post.document, published.key),
      rule: 'missing',
      message,
      ...expected('published'),
    });
  }
  if (stale && modified && facts.edit) {
    const value = modified.date ? `still ${modified.text}` : 'not set';
    const message = `edited on ${writeDate(dateOfMoment(facts.edit))}, but ${keyName(modified)} is ${value}.`;
    const key = modified.present || !published ? modified.key : published.key;
    findings.push({
      file,
      line: lineOfKey(post.document, key),
      rule: 'stale',
      message,
      ...expected('modified'),
    });
  }
  return findings;
}

/** @internal */
export async function runCheck(
  { cwd = process.cwd(), paths, since }: CheckOptions,
  progress?: Progress,
  onClean?: (file: string) => void,
): Promise<CheckResult> {
  const repository = openRepository(cwd);
  const base = since === undefined ? undefined : mergeBase(repository, since);
  const query = {
    repository,
    base,
    progress,
    project: new Project(repository.root),
    selection: new Selection(repository.root, cwd, paths),
  };
  const now = localMoment(Date.now());
  const findings: Finding[] = [];
  const { count, problems, warnings } = await visitPosts(query, async (subject) => {
    const own = await judge(subject, now);
    if (own.length === 0) onClean?.(subject.post.path);
    findings.push(...own);
  });
  for (const { file, line, message } of problems) findings.push({ file, line, rule: 'invalid', message });
  findings.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  return { findings, checked: count, warnings };
}
