import { explainIgnoredMark, findMark, findTypedMark, hasOwnTrailer } from '../../history/commit-message.js';
import { Selection } from '../../io/disk/paths.js';
import { withBlobReader } from '../../io/git/blob-reader.js';
import { listTrackedPaths } from '../../io/git/files.js';
import type { Repository } from '../../io/git/repository.js';
import { openRepository } from '../../io/git/repository.js';
import { disableHooks } from '../../io/git/rewrite-commit.js';
import { Project } from '../../site/discovery/project.js';
import { parseArguments } from '../../terminal/input/arguments.js';
import { detectOwnCommand } from '../../terminal/output/package-manager.js';
import { formatCount, printNotices } from '../../terminal/output/print.js';
import { FrontdateError, getErrorCode, getErrorMessage } from '../../util/errors.js';
import { forgetRefusals } from '../../write/refusals.js';
import { readStampStore, updateStampStore } from '../../write/stamp-store.js';
import type { MadeCommit } from './made-commit.js';
import { readMadeCommit } from './made-commit.js';
import type { Replacement } from './plan.js';
import { planReplacement } from './plan.js';
import { replaceCommit } from './replace.js';

function warn(message: string | undefined): void {
  if (message) printNotices('stderr', [{ message }], 'yellow');
}

function describeReplacement({ mark, plans, message }: Replacement): string {
  const [first] = plans;
  if (!first)
    return hasOwnTrailer(message)
      ? 'added [skip dates] to the message'
      : 'took [skip dates] out of the message';
  const posts = plans.length === 1 ? first.path : formatCount(plans.length, 'post');
  if (mark === 'skip') return `[skip dates]: took the new date out of ${posts}`;
  return mark ? `[update dates]: dated ${posts}` : `corrected the date of ${posts} for the amended commit`;
}

function describeCure(made: MadeCommit | undefined, replacement: Replacement | undefined): string {
  if (replacement?.plans.length === 0) return 'Amend it, and correct the mark in its message yourself.';
  const isSkipped = made && findMark(replacement?.message ?? made.commit.message) === 'skip';
  if (!isSkipped)
    return `To date its posts, ${made?.isInOperation ? 'let git finish, and then ' : ''}run: ${detectOwnCommand()} --force`;
  return made.isInOperation
    ? 'To undo the date, let git finish. Then put the earlier date back into the post, and commit that.'
    : 'To undo the date, delete it from the post and amend the commit.';
}

function explainUndated({ undated: [first, ...others] }: Replacement): string | undefined {
  const more = others.length > 0 ? ` and ${formatCount(others.length, 'other post')}` : '';
  return (
    first &&
    `[update dates] gives no date to ${first.file}${more} (${first.message}). If it needs one, type it.`
  );
}

/** Once a date is taken out and the commit is made, the next commit starts afresh. */
function forgetRefusedStamps(repository: Repository, { parent, refusals }: MadeCommit): void {
  const paths = new Set(refusals.map(({ path }) => path));
  if (paths.size === 0) return;
  const forget = readStampStore(repository).filter(
    ({ role, path, head }) => role === 'modified' && head === parent && paths.has(path),
  );
  updateStampStore(repository, { add: [], forget });
}

/** The post-commit hook. Git shows the message only after the tree is fixed, so obeying it can take a second commit. */
export async function run(args: readonly string[]): Promise<number> {
  const { positionals } = parseArguments('frontdate --post-commit', args, { 'post-commit': 'switch' });
  const repository = disableHooks(openRepository(process.cwd()));
  let made: MadeCommit | undefined;
  let replacement: Replacement | undefined;
  try {
    made = await withBlobReader(repository, (blobs) => readMadeCommit(repository, blobs));
    forgetRefusals(repository);
    if (made) {
      const current = made;
      const folders = new Selection(repository.root, process.cwd(), positionals);
      // A site among examples counts where the hook has dated its posts.
      const chosen = [folders.start, ...folders.paths, ...readStampStore(repository).map(({ path }) => path)];
      const project = new Project(repository.root, {
        listPaths: (): string[] => listTrackedPaths(repository),
        chosen,
      });
      replacement = await withBlobReader(repository, (blobs) =>
        planReplacement(repository, blobs, project, current, folders),
      );
      forgetRefusedStamps(repository, made);
      await applyReplacement(repository, project, made, replacement);
    }
  } catch (error) {
    if (!(error instanceof FrontdateError || getErrorCode(error))) throw error;
    warn(
      `the commit stays as it is (${getErrorMessage(error).replace(/\.$/, '')}). ${describeCure(made, replacement)}`,
    );
  }
  // The commit is made, and the project's own lines in this hook still have to run.
  return 0;
}

async function applyReplacement(
  repository: Repository,
  project: Project,
  made: MadeCommit,
  replacement: Replacement,
): Promise<void> {
  const typed = made.commit.message;
  const needsNewMessage = replacement.message !== typed && !made.isInOperation;
  if (replacement.plans.length > 0 || needsNewMessage) {
    const { id, warnings } = await replaceCommit(repository, project, made, replacement);
    const message = `${describeReplacement(replacement)}. The commit is now ${id.slice(0, 7)}.`;
    printNotices('stdout', [{ message }], 'green');
    printNotices('stderr', warnings, 'yellow');
  }
  if (replacement.mark === 'skip' && findTypedMark(typed) === 'update')
    warn(
      'FRONTDATE=0 overrides [update dates], so nothing is dated. To date the posts, amend the commit without it.',
    );
  else warn(explainIgnoredMark(typed) ?? explainUndated(replacement));
}
