import { pathBelow, realPath } from '../../disk/paths.js';
import { readConfig, unsetConfig, writeConfig } from '../../git/config.js';
import type { Repository } from '../../git/repository.js';
import { shellWord } from '../../report/escape.js';
import type { Setup } from './setup.js';

const KEY = 'merge.frontdate.driver';

/** The script that is running, as a shell takes its path. */
export function ownScript(): string {
  return realPath(process.argv[1] ?? '').replaceAll('\\', '/');
}

/** A driver that cannot start would leave a conflict without markers, so git's own merge stands in. */
function driverCommand({ root }: Repository): string {
  const below = pathBelow(root, ownScript());
  const script = shellWord(below ? `./${below}` : ownScript()).replaceAll('%', '%%');
  const own = `node ${script} merge-driver %O %A %B %P %L %S %X %Y`;
  const gits = 'git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B';
  return `if test -f ${script} && command -v node >/dev/null; then ${own}; else ${gits}; fi`;
}

/** Git keeps a driver's command in each clone's own configuration. */
export function planRegistration(setup: Setup, repository: Repository): void {
  const command = driverCommand(repository);
  if (readConfig(repository, KEY) === command) return;
  setup.actions.push({
    description: 'register the merge driver',
    run: (): void => writeConfig(repository, KEY, command),
  });
}

export function planDeregistration(setup: Setup, repository: Repository): void {
  if (readConfig(repository, KEY) === undefined) return;
  setup.actions.push({
    description: 'unregister the merge driver',
    run: (): void => unsetConfig(repository, KEY),
  });
}
