import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { slashPath } from '../../disk/paths.js';
import { messageOf } from '../../errors.js';
import { hooksFolder } from '../../git/config.js';
import { findRepository } from '../../git/repository.js';
import { isHuskys } from '../../hooks/folders.js';
import { parseArguments, refuseExtra } from '../../input/arguments.js';
import { printLines, printNotices } from '../../report/output.js';
import { openWorkspace } from '../workspace.js';
import { planDriver } from './clone.js';
import { planHookScript } from './hook-script.js';
import { planHusky } from './husky.js';
import { planMessageHooks } from './scripts.js';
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
    const workspace = openWorkspace(process.cwd(), repository);
    const active = hooksFolder(repository);
    if (flags.husky && existsSync(join(repository.root, flags.husky)))
      planHusky(setup, repository, flags.husky, true);
    else if (
      !isHuskys(active) &&
      workspace.project.files.folderAt('').read('.pre-commit-config.yaml')?.includes('frontdate')
    )
      planMessageHooks(setup, repository, active, false);
    planHookScript(setup, repository, workspace);
    if (!flags['no-merge-driver']) planDriver(setup, repository, true);
    await applySetup(repository, setup);
    printLines(
      'stderr',
      setup.advice.flatMap((advice) => `frontdate: ${advice}`.split('\n')),
      'yellow',
    );
  } catch (error) {
    // An install must not fail over this: git still commits and merges as usual.
    printNotices('stderr', [{ message: `This clone is not set up. ${messageOf(error)}` }], 'yellow');
  }
  return 0;
}
