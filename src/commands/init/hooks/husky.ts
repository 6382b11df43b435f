import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { isExecutable, toPosixRelative } from '../../../io/disk/paths.js';
import { readHooksFolder } from '../../../io/git/config.js';
import type { Repository } from '../../../io/git/repository.js';
import { stripComments } from '../../../site/hooks/call.js';
import { getScriptsFolder, isHuskyFolder } from '../../../site/hooks/folders.js';
import { readText, type Setup } from '../setup.js';

const KEEPS_FORMER = '# frontdate: runs the hook that this clone had before husky, and then husky.';

/** Takes the place of one of husky's wrappers. Both hooks get what git writes to it. */
function formatWrapper(name: string): string {
  return `#!/usr/bin/env sh
${KEEPS_FORMER}
former="$(git rev-parse --git-common-dir)/hooks/${name}"
input=
while IFS= read -r line; do input="$input$line
"; done
[ ! -x "$former" ] || printf %s "$input" | "$former" "$@" || exit
printf %s "$input" | . "$(dirname "$0")/h"
`;
}

/** The shell would take a leading dash for an option, and husky refuses two dots. */
function isUsable(folder: string): boolean {
  return !folder.startsWith('-') && !folder.includes('..');
}

/**
 * Returns the folders that may hold husky's scripts, best first: the one in use, unless it is gone, and then the
 * usual ones.
 */
export function findHuskyFolders(repository: Repository, packagePrefix: string): string[] {
  const active = readHooksFolder(repository);
  const inUse = isHuskyFolder(active) ? [toPosixRelative(repository.root, getScriptsFolder(active))] : [];
  return [...inUse, '.husky', `${packagePrefix}.husky`].filter(
    (folder) => isUsable(folder) && existsSync(join(repository.root, folder)),
  );
}

export function chooseNewHuskyFolder(packagePrefix: string): string {
  return isUsable(packagePrefix) ? `${packagePrefix}.husky` : '.husky';
}

/**
 * Plans the husky that comes with frontdate, whose command some package managers hide from the project.
 * husky switches off `.git/hooks`, so the hooks that git ran there are kept running. Git LFS uploads from one.
 */
export function planHusky(setup: Setup, repository: Repository, folder: string, always: boolean): void {
  const active = readHooksFolder(repository);
  const usual = join(repository.commonDir, 'hooks');
  const former = isHuskyFolder(active) ? usual : active;
  const wrappers = join(repository.root, folder, '_');
  const isWrapped = (name: string): boolean =>
    readText(join(wrappers, name))?.text.includes(KEEPS_FORMER) ?? false;
  const isKept = (name: string): boolean => {
    const file = join(former, name);
    if (former !== usual || !isExecutable(file)) return false;
    return (
      active === usual ||
      isWrapped(name) ||
      /\bgit[ -]lfs\b/.test(stripComments(readFileSync(file, 'latin1')))
    );
  };
  const names = existsSync(former) ? readdirSync(former).filter((name) => /^[a-z-]+$/.test(name)) : [];
  const kept = names.filter(isKept);
  const lost = names.filter((name) => !kept.includes(name));
  if (lost.length > 0 && process.env.HUSKY !== '0') {
    setup.advice.push(
      `With husky, git no longer runs ${lost.join(', ')} in ${toPosixRelative(repository.root, former)}. Move what you still need to ${folder}, and delete the rest.`,
    );
  }
  if (!always && active === wrappers && existsSync(join(active, 'pre-commit')) && kept.every(isWrapped))
    return;

  const run = async (): Promise<void> => {
    const { execa } = await import('execa');
    const bin = join(dirname(createRequire(import.meta.url).resolve('husky')), 'bin.js');
    await execa(process.execPath, [bin, folder], { cwd: repository.root });
    if (!existsSync(wrappers)) return;
    for (const name of kept) writeFileSync(join(wrappers, name), formatWrapper(name), { mode: 0o755 });
  };
  const keeping = kept.length > 0 ? `, and keep ${kept.join(', ')} running` : '';
  setup.actions.push({ description: `set up husky in ${folder}${keeping}`, run });
}
