import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { slashPath } from '../../disk/paths.js';
import { messageOf } from '../../errors.js';
import { findRepository } from '../../git/repository.js';
import { parseArguments, refuseExtra } from '../../input/arguments.js';
import { printNotices } from '../../report/output.js';
import { noticeDisplacedHooks, planDriver, planHusky, planWhereabouts } from './clone.js';
import { applySetup, emptySetup } from './setup.js';

/** Runs after each package install, in every clone. A build without `.git` has nothing to set up. */
export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate install', args, {
    husky: 'value',
    'no-merge-driver': 'switch',
  });
  refuseExtra('frontdate install', positionals);
  const repository = findRepository(process.cwd());
  // As somebody's dependency, a package must not touch their repository.
  if (!repository || /(^|\/)(node_modules|\.yarn)\//.test(slashPath(repository.root, process.cwd())))
    return 0;
  try {
    const setup = emptySetup();
    if (flags.husky && existsSync(join(repository.root, flags.husky))) {
      planHusky(setup, repository, flags.husky);
      if (process.env.HUSKY !== '0') noticeDisplacedHooks(setup, repository, flags.husky);
    }
    planWhereabouts(setup, repository);
    if (!flags['no-merge-driver']) planDriver(setup, repository, true);
    await applySetup(repository, setup);
    printNotices(
      'stderr',
      setup.advice.map((message) => ({ message })),
      'yellow',
    );
  } catch (error) {
    // An install must not fail over this: git still commits and merges as usual.
    printNotices('stderr', [{ message: `This clone is not set up. ${messageOf(error)}` }], 'yellow');
  }
  return 0;
}
