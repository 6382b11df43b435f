import { Project } from '../../config/project.js';
import { dateOfMoment, localMoment, type Moment } from '../../dates/moment.js';
import { writeDate } from '../../dates/write.js';
import { Selection } from '../../disk/paths.js';
import type { Notice } from '../../errors.js';
import { lineOfKey } from '../../frontmatter/splice.js';
import { mergeBase } from '../../git/commit.js';
import { openRepository } from '../../git/repository.js';
import { storyOf } from '../../history/story.js';
import { type Progress, type SurveyedPost, surveyPosts } from '../../history/survey.js';
import { decide } from '../../rules/decide.js';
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

async function judge(subject: SurveyedPost, now: Moment): Promise<Finding[]> {
  const { post, life } = subject;
  const { path: file, published, modified, profile } = post;
  const under = (rule: Finding['rule'], flaws: Flaw[]): Finding[] =>
    flaws.map(({ line, message }) => ({ file, line, rule, message }));
  const findings = [
    ...under('invalid', [...invalidDates(post), ...misreadBySite(post)]),
    ...under('order', wrongOrder(post, now)),
  ];
  if (post.draft || published?.state === 'ambiguous') return findings;

  const story = await storyOf(subject);
  // Under --since the steps may start in mid-life, and then tell nothing of first publication.
  if (life.lineage.open) story.published = undefined;
  const { edits, stale } = decide(post, story);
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
  if (stale && modified && story.edit) {
    const value = modified.date ? `still ${modified.text}` : 'not set';
    const message = `edited on ${writeDate(dateOfMoment(story.edit))}, but ${keyName(modified)} is ${value}.`;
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
  const { count, problems, warnings } = await surveyPosts(query, async (subject) => {
    const own = await judge(subject, now);
    if (own.length === 0) onClean?.(subject.post.path);
    findings.push(...own);
  });
  for (const { file, line, message } of problems) findings.push({ file, line, rule: 'invalid', message });
  findings.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  return { findings, checked: count, warnings };
}
