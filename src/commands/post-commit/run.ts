import { codeOf, FrontdateError, messageOf } from '../../errors.js';
import { withBlobs } from '../../git/blobs.js';
import { withoutHooks } from '../../git/recommit.js';
import { openRepository } from '../../git/repository.js';
import { parseArguments } from '../../input/arguments.js';
import { forgetRefusals } from '../../plan/refusals.js';
import { counted, printNotices } from '../../report/output.js';
import { planReplacement, type Replacement } from './plan.js';
import { replaceCommit } from './replace.js';

function whatWasDone({ plans }: Replacement): string {
  const [first] = plans;
  if (!first) return 'added [skip dates] to the message';
  return `[skip dates]: took the new date out of ${plans.length === 1 ? first.path : counted(plans.length, 'post')}`;
}

function cureFor(replacement: Replacement | undefined): string {
  return replacement?.plans.length === 0
    ? 'Amend it, and write [skip dates] in the message.'
    : 'To undo the date, delete it from the post and amend the commit.';
}

/** The post-commit hook. Git shows the message only after the tree is fixed, so `[skip dates]` takes a second commit. */
export async function run(args: readonly string[]): Promise<number> {
  parseArguments('frontdate --post-commit', args, { 'post-commit': 'switch' });
  const repository = withoutHooks(openRepository(process.cwd()));
  let replacement: Replacement | undefined;
  try {
    replacement = await withBlobs(repository, (blobs) => planReplacement(repository, blobs));
    forgetRefusals(repository);
    if (!replacement) return 0;
    const { id, warnings } = await replaceCommit(repository, replacement);
    printNotices(
      'stdout',
      [{ message: `${whatWasDone(replacement)}. The commit is now ${id.slice(0, 7)}.` }],
      'green',
    );
    printNotices('stderr', warnings, 'yellow');
  } catch (error) {
    if (!(error instanceof FrontdateError || codeOf(error))) throw error;
    const cause = messageOf(error).replace(/\.$/, '');
    printNotices(
      'stderr',
      [{ message: `the commit stays as it is (${cause}). ${cureFor(replacement)}` }],
      'yellow',
    );
  }
  // The commit is made, and the project's own lines in this hook still have to run.
  return 0;
}
