import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { toPosixRelative } from '../../io/disk/paths.js';
import { readHooksFolder } from '../../io/git/config.js';
import { findRepository, type Repository } from '../../io/git/repository.js';
import { isGeneratedFolder, isHuskyFolder, PRE_COMMIT_FILES } from '../../site/hooks/folders.js';
import { parseArguments, refuseExtra } from '../../terminal/input/arguments.js';
import { printLines, printNotices } from '../../terminal/output/print.js';
import { getErrorMessage } from '../../util/errors.js';
import { planDriver } from '../init/hooks/git-config.js';
import { planHookScript } from '../init/hooks/hook-script.js';
import { findHuskyFolders, planHusky } from '../init/hooks/husky.js';
import { planMessageHooks } from '../init/hooks/scripts.js';
import { findPackage } from '../init/package/package.js';
import { applySetup, createSetup, readText } from '../init/setup.js';
import { openWorkspace, type Workspace } from '../workspace.js';

/**
 * Returns the folder that is named, unless it has moved. Without a name, this finds committed hooks that git does
 * not run yet, as after an install with `--ignore-scripts`.
 */
function findHuskyToStart(
  repository: Repository,
  workspace: Workspace,
  named: string | undefined,
): string | undefined {
  if (named && existsSync(join(repository.root, named))) return named;
  const active = readHooksFolder(repository);
  const isFree =
    active === join(repository.commonDir, 'hooks') || (isHuskyFolder(active) && !existsSync(active));
  const callsFrontdate = (folder: string): boolean =>
    readText(join(repository.root, folder, 'pre-commit'))?.text.includes('frontdate') ?? false;
  return isFree
    ? findHuskyFolders(repository, findPackage(workspace)?.prefix ?? '').find(callsFrontdate)
    : undefined;
}

/** Runs after each package install, in every clone. A build without `.git` has nothing to set up. */
export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate install', args, {
    husky: 'value',
    'no-merge-driver': 'switch',
  });
  refuseExtra('frontdate install', positionals);
  const repository = findRepository(process.cwd());
  // As somebody's dependency, a package must not touch their repository.
  if (!repository || /(^|\/)(node_modules|\.yarn)\//.test(toPosixRelative(repository.root, process.cwd())))
    return 0;
  try {
    const setup = createSetup();
    const workspace = openWorkspace(process.cwd(), repository);
    const active = readHooksFolder(repository);
    const husky = findHuskyToStart(repository, workspace, flags.husky);
    if (husky) planHusky(setup, repository, husky, true);
    else if (
      !isHuskyFolder(active) &&
      !isGeneratedFolder(active) &&
      PRE_COMMIT_FILES.some((file) => workspace.project.files.getFolder('').read(file)?.includes('frontdate'))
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
    printNotices('stderr', [{ message: `This clone is not set up. ${getErrorMessage(error)}` }], 'yellow');
  }
  return 0;
}
