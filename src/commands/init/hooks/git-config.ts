// What git keeps for each clone alone: the merge driver, where Node and frontdate are, and `--no-hook`.

import { existsSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findPathBelow, resolveRealPath } from '../../../io/disk/paths.js';
import { readConfig, unsetConfig, writeConfig } from '../../../io/git/config.js';
import type { Repository } from '../../../io/git/repository.js';
import { FOLDERS_FILE, VERIFIED_FILE } from '../../../site/hooks/call.js';
import { quoteForShell } from '../../../terminal/output/escape.js';
import { STAMP_STORE_FILE } from '../../../write/stamp-store.js';
import { findOnPath } from '../package/package.js';
import type { Setup } from '../setup.js';

const DRIVER_KEY = 'merge.frontdate.driver';
const NODE_KEY = 'frontdate.nodePath';
export const SCRIPT_KEY = 'frontdate.script';

/** A desktop client starts git without the PATH of a terminal. */
export const FIND_NODE: string = `command -v node >/dev/null || PATH="$PATH:$(git config --default /usr/local/bin ${NODE_KEY})"`;

/** Returns the script that is running, as a shell takes its path. */
export function resolveOwnScript(): string {
  return resolveRealPath(process.argv[1] ?? '').replaceAll('\\', '/');
}

/**
 * Returns two folders that hold Node. An upgrade can remove the real one, and a version manager's link can vanish
 * with its terminal.
 */
function findNodePath(): string {
  const folders = new Set([dirname(process.execPath), findOnPath('node') ?? []].flat());
  // Git's shell on Windows writes `C:\Node` as `/C/Node`.
  return [...folders].map((folder) => folder.replace(/^(\w):/, '/$1').replaceAll('\\', '/')).join(':');
}

/** A driver that cannot start would leave a conflict without markers, so git's own merge stands in. */
function formatDriverCommand({ root }: Repository): string {
  const below = findPathBelow(root, resolveOwnScript());
  const script = quoteForShell(below ? `./${below}` : resolveOwnScript()).replaceAll('%', '%%');
  const own = `node ${script} merge-driver %O %A %B %P %L %S %X %Y`;
  const gits = 'git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B';
  return `${FIND_NODE}; if test -f ${script} && command -v node >/dev/null; then ${own}; else ${gits}; fi`;
}

function planConfig(
  setup: Setup,
  repository: Repository,
  description: string,
  values: Record<string, string | undefined>,
): void {
  const changes = Object.entries(values).filter(([key, value]) => readConfig(repository, key) !== value);
  const run = (): void => {
    for (const [key, value] of changes) {
      if (value === undefined) unsetConfig(repository, key);
      else writeConfig(repository, key, value);
    }
  };
  if (changes.length > 0) setup.actions.push({ description, run });
}

export function planDriver(setup: Setup, repository: Repository, isWanted: boolean): void {
  const description = `${isWanted ? 'register' : 'unregister'} the merge driver`;
  planConfig(setup, repository, description, {
    [DRIVER_KEY]: isWanted ? formatDriverCommand(repository) : undefined,
  });
}

export function planExecutablePaths(setup: Setup, repository: Repository): void {
  planConfig(setup, repository, 'note where Node and frontdate are, in this clone only', {
    [NODE_KEY]: findNodePath(),
    [SCRIPT_KEY]: resolveOwnScript(),
  });
}

/** Lists the sites that were set up with `--no-hook`, with colons between them. */
const NO_HOOK_KEY = 'frontdate.noHook';

export function readSitesWithoutHook(repository: Repository): string[] {
  return (
    readConfig(repository, NO_HOOK_KEY)
      ?.split(':')
      .map((folder) => folder.slice(2)) ?? []
  );
}

export function planNoHook(setup: Setup, repository: Repository, site: string, isChosen: boolean): void {
  const others = readSitesWithoutHook(repository).filter((each) => each !== site);
  const sites = [...others, ...(isChosen ? [site] : [])].sort().map((folder) => `./${folder}`);
  planConfig(setup, repository, `${isChosen ? 'remember' : 'forget'} --no-hook`, {
    [NO_HOOK_KEY]: sites.join(':') || undefined,
  });
}

export function planCloneRemoval(setup: Setup, repository: Repository): void {
  planConfig(setup, repository, 'forget where Node and frontdate are', {
    [NODE_KEY]: undefined,
    [SCRIPT_KEY]: undefined,
  });
  const { commonDir } = repository;
  const linked = existsSync(join(commonDir, 'worktrees')) ? readdirSync(join(commonDir, 'worktrees')) : [];
  const files = [commonDir, ...linked.map((name) => join(commonDir, 'worktrees', name))]
    .flatMap((folder) =>
      [STAMP_STORE_FILE, FOLDERS_FILE, VERIFIED_FILE, 'frontdate', 'COMMIT_EDITMSG.template'].map((name) =>
        join(folder, name),
      ),
    )
    .filter((file) => existsSync(file));
  const run = (): void => {
    for (const file of files) rmSync(file, { recursive: true, force: true });
  };
  if (files.length > 0)
    setup.actions.push({ description: "delete frontdate's files in the git folder", run });
}
