import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Notice } from '../../errors.js';
import { lineNumber } from '../../frontmatter/lines.js';
import type { FileChange } from '../../git/changes.js';
import { hashWorkingCopies } from '../../git/files.js';
import type { Repository } from '../../git/repository.js';
import type { Plan } from '../../plan/plan.js';

function addsLines({ preview: { before, after } }: Plan): boolean {
  return lineNumber(before, before.length) !== lineNumber(after, after.length);
}

/**
 * While its tasks run, lint-staged keeps a partly staged file's other changes in a patch without
 * context. A line added above them would make it put them back in the wrong place, and report success.
 */
export function lintStagedConflicts(
  repository: Repository,
  plans: readonly Plan[],
  changes: readonly FileChange[],
): Notice[] {
  const patch = join(repository.gitDir, 'lint-staged_unstaged.patch');
  if (plans.length === 0 || !existsSync(patch)) return [];
  const hidden = [...readFileSync(patch, 'latin1').matchAll(/^index ([0-9a-f]+)\.\.([0-9a-f]+)/gm)];
  const growing = new Set(plans.filter((plan) => plan.staged && addsLines(plan)).map((plan) => plan.path));
  const suspects = changes.flatMap(({ path, oid }) => {
    const full = hidden
      .filter(([, staged = '']) => oid.startsWith(staged))
      .map(([, , working = '']) => working);
    return growing.has(path) && full.length > 0 && existsSync(join(repository.root, path))
      ? [{ path, full }]
      : [];
  });
  if (suspects.length === 0) return [];
  // lint-staged leaves the patch behind when it has finished. The changes are then back in the file.
  const oids = hashWorkingCopies(
    repository,
    suspects.map(({ path }) => path),
  );
  return suspects
    .filter(({ full }, position) => !full.some((working) => oids[position]?.startsWith(working)))
    .map(({ path }) => ({
      file: path,
      message:
        'the post is partly staged and needs a new line, after which lint-staged would put the unstaged changes back one line off. Run `frontdate` before `lint-staged` in the pre-commit hook, not as one of its tasks.',
    }));
}
