import { type DateField, formatKey } from '../../core/rules/field.js';
import { parseArguments, parseChoice } from '../../terminal/input/arguments.js';
import { toPrintableJson } from '../../terminal/output/escape.js';
import { printLines, printNotices, write } from '../../terminal/output/print.js';
import { withProgress } from '../../terminal/output/progress.js';
import { describeKeys } from '../../terminal/output/reasons.js';
import { type Explanation, type Origin, runWhy, toExplainedPost } from './why.js';

function describeHowToOverrule(): string[] {
  return [
    'To overrule a date, type another in the frontmatter. It is kept until the next edit.',
    'To remove a modified date, delete it and commit only that. It stays out until the next edit.',
    'If a commit should not count as an edit, put its full id in .git-blame-ignore-revs.',
  ];
}

function formatDateLine({ post, commits }: Explanation, { role, commit, expected }: Origin): string {
  const field = post[role] as DateField;
  const inName = role === 'published' && post.nameDate && !field.text;
  const value = field.text || (inName ? "in the file's name" : 'not set');
  const removal = commits.find(({ removedDate }) => removedDate);
  if (role === 'modified' && removal)
    return `  ${formatKey(field)}: not set, because it was deleted in ${removal.id}`;
  const source = commit ? `, from ${commit}` : '';
  const remark = expected
    ? `; --force would write ${expected}${source}`
    : source || (field.text && ', which is not the time of a commit below');
  return `  ${formatKey(field)}: ${value}${remark}`;
}

function formatExplanation(explanation: Explanation): string[] {
  const { file, commits, origins, labels } = explanation;
  const commitLines = commits.map(({ id, time, subject, verdict, ignored }) => {
    const gives = origins.filter(({ commit }) => commit === id).map(({ role }) => `  <- ${role}`);
    return `  ${id.slice(0, 7)}  ${time.slice(0, 16).replace('T', ' ')}  ${(labels.get(id) ?? verdict).padEnd(11)}  ${subject}${ignored ? '  (ignored)' : ''}${gives.join('')}`;
  });
  return [
    file,
    `  ${describeKeys(explanation.post)}`,
    ...origins.map((origin) => formatDateLine(explanation, origin)),
    ...(commits.length > 0 ? commitLines : ['  not committed yet']),
    '',
  ];
}

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate why', args, { format: 'value' });
  const format = parseChoice('--format', flags.format ?? 'text', ['text', 'json']);
  const { posts, warnings } = await withProgress(false, (reportProgress) =>
    runWhy({ paths: positionals }, reportProgress),
  );
  printNotices('stderr', warnings, 'yellow');
  if (format === 'json') write('stdout', `${toPrintableJson({ posts: posts.map(toExplainedPost) })}\n`);
  else
    printLines(
      'stdout',
      posts.length > 0 ? [...posts.flatMap(formatExplanation), ...describeHowToOverrule()] : ['No posts.'],
    );
  return 0;
}
