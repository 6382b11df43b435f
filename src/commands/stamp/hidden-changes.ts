import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MINUTE } from '../../dates/moment.js';
import type { Notice } from '../../errors.js';
import { lineNumber } from '../../frontmatter/lines.js';
import type { FileChange } from '../../git/changes.js';
import { hashWorkingCopies } from '../../git/files.js';
import type { Repository } from '../../git/repository.js';
import type { Plan } from '../../plan/plan.js';

/** A hook runner that takes a partly staged file's other changes out of it, and keeps them as a patch. */
interface Runner {
  patches(repository: Repository): string[];
  /** Whether a plan would spoil a patch whose first hunk starts at `line`. */
  spoils(plan: Plan, line: number): boolean;
  message: string;
}

function lineCount(text: string): number {
  return lineNumber(text, text.length);
}

/** A patch without context lines goes back by line number, and reports success even where that has moved. */
function addsLines({ preview }: Plan): boolean {
  return lineCount(preview.before) !== lineCount(preview.after);
}

function preCommitPatches({ env }: Repository): string[] {
  if (!env.PRE_COMMIT) return [];
  const folder =
    env.PRE_COMMIT_HOME ??
    join(env.XDG_CACHE_HOME ?? join(env.HOME ?? env.USERPROFILE ?? '', '.cache'), 'pre-commit');
  const files = existsSync(folder) ? readdirSync(folder).filter((name) => name.startsWith('patch')) : [];
  return files
    .map((name) => join(folder, name))
    .filter((file) => Date.now() - statSync(file).mtimeMs < 30 * MINUTE);
}

const BY_HAND = 'Run `frontdate` by hand, then commit again.';

const RUNNERS: readonly Runner[] = [
  {
    patches: ({ gitDir }): string[] => [join(gitDir, 'lint-staged_unstaged.patch')],
    spoils: addsLines,
    message:
      'the post is partly staged and needs a new line, after which lint-staged would put the unstaged changes back one line off. Run `frontdate` before `lint-staged` in the pre-commit hook, not as one of its tasks.',
  },
  {
    patches: ({ commonDir }): string[] => [join(commonDir, 'info', 'lefthook-unstaged.patch')],
    spoils: addsLines,
    message: `the post is partly staged and needs a new line, after which lefthook would put the unstaged changes back one line off. ${BY_HAND}`,
  },
  {
    patches: preCommitPatches,
    spoils: (plan, line): boolean => line <= lineCount(plan.preview.before),
    message: `the post has unstaged changes next to its dates, which pre-commit could not put back. ${BY_HAND}`,
  },
];

/** Each file in a patch: the ids of its staged and its whole content, and where its first hunk starts. */
function filesIn(patch: string): { staged: string; whole: string; line: number }[] {
  const text = existsSync(patch) ? readFileSync(patch, 'latin1') : '';
  const headers = text.matchAll(/^index ([0-9a-f]+)\.\.([0-9a-f]+).*\n(?:--- .*\n\+\+\+ .*\n@@ -(\d+))?/gm);
  return [...headers].map(([, staged = '', whole = '', line]) => ({
    staged,
    whole,
    line: Number(line ?? 0),
  }));
}

/** The plans that would make a hook runner lose or misplace unstaged work. */
export function hiddenChangeConflicts(
  repository: Repository,
  plans: readonly Plan[],
  changes: readonly FileChange[],
): Notice[] {
  const staging = new Map(plans.filter((plan) => plan.staged).map((plan) => [plan.path, plan]));
  const suspects = (staging.size > 0 ? RUNNERS : []).flatMap(({ patches, spoils, message }) =>
    patches(repository)
      .flatMap(filesIn)
      .flatMap(({ staged, whole, line }) =>
        changes.flatMap(({ path, oid }) => {
          const plan = oid.startsWith(staged) ? staging.get(path) : undefined;
          return plan && spoils(plan, line) && existsSync(join(repository.root, path))
            ? [{ path, whole, message }]
            : [];
        }),
      ),
  );
  if (suspects.length === 0) return [];
  // Patches are left behind after a run. The changes are then back in the file.
  const oids = hashWorkingCopies(
    repository,
    suspects.map(({ path }) => path),
  );
  const hidden = suspects.filter(({ whole }, position) => !oids[position]?.startsWith(whole));
  return [...new Map(hidden.map(({ path, message }) => [path, { file: path, message }])).values()];
}
