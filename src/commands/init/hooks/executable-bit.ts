// Where git ignores file modes, as on Windows, a hook is committed as a plain file. Other machines then skip it.

import { dirname } from 'node:path';
import { toPosixRelative } from '../../../io/disk/paths.js';
import { readHooksFolder } from '../../../io/git/config.js';
import { listFiles } from '../../../io/git/files.js';
import { execGit, queryGit } from '../../../io/git/run.js';
import type { InitContext } from '../context.js';
import { isInWorkingTree } from '../setup.js';

/** Gives the hooks that git runs itself the run bit in the index. Their text is not staged. */
export function planExecutableBits({ repository, setup }: InitContext, scripts: readonly string[]): void {
  const active = readHooksFolder(repository);
  const own = scripts.filter((file) => dirname(file) === active && isInWorkingTree(repository, file));
  if (own.length === 0 || queryGit(repository, ['config', '--bool', 'core.fileMode']) !== 'false') return;
  const entries = new Map(listFiles(repository).tracked.map((entry) => [entry.path, entry]));
  const paths = own
    .map((file) => toPosixRelative(repository.root, file))
    .filter(
      (path) =>
        (entries.get(path)?.mode ?? '100644') === '100644' &&
        !queryGit(repository, ['check-ignore', '--', path]),
    );
  const run = (): void => {
    for (const path of paths) {
      const oid = entries.get(path)?.oid;
      if (oid) execGit(repository, ['update-index', '--cacheinfo', `100755,${oid},${path}`]);
      else execGit(repository, ['add', '--intent-to-add', '--chmod=+x', '--', `:(literal)${path}`]);
    }
  };
  if (paths.length > 0)
    setup.actions.push({ description: `have git commit ${paths.join(', ')} as executable`, run });
}
