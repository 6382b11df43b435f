import { parseArguments, refuseExtra } from '../../cli/arguments.js';
import { messageOf } from '../../errors.js';
import { findRepository } from '../../git/repository.js';
import { printNotices } from '../../report/output.js';
import { planRegistration } from './driver.js';
import type { Setup } from './setup.js';

/** Runs from the `prepare` script in every clone. A build without `.git` has nothing to register. */
export function run(args: readonly string[]): number {
  refuseExtra('frontdate install', parseArguments('frontdate install', args, {}).positionals);
  const repository = findRepository(process.cwd());
  const setup: Setup = { writes: [], actions: [], advice: [] };
  try {
    if (repository) planRegistration(setup, repository);
    for (const action of setup.actions) action.run();
  } catch (error) {
    // An install must not fail over this: without the driver, git merges as usual.
    printNotices(
      'stderr',
      [{ message: `The merge driver is not registered. ${messageOf(error)}` }],
      'yellow',
    );
  }
  return 0;
}
