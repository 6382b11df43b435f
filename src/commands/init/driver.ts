import { join } from 'node:path';
import { MARKDOWN_EXTENSIONS } from '../../config/globs.js';
import { pathBelow, realPath } from '../../disk/paths.js';
import { bomLength } from '../../frontmatter/encoding.js';
import { lineEndAt } from '../../frontmatter/lines.js';
import { readConfig, writeConfig } from '../../git/config.js';
import type { Repository } from '../../git/repository.js';
import { planWrite, type Setup, shellWord } from './setup.js';

const KEY = 'merge.frontdate.driver';

/** The script that is running, as a shell takes its path. */
export function ownScript(): string {
  return realPath(process.argv[1] ?? '').replaceAll('\\', '/');
}

/** A driver that cannot start would leave a conflict without markers, so git's own merge stands in. */
function driverCommand({ root }: Repository): string {
  const below = pathBelow(root, ownScript());
  const script = shellWord(below ? `./${below}` : ownScript()).replaceAll('%', '%%');
  return `if test -f ${script} && command -v node >/dev/null; then node ${script} merge-driver %O %A %B %P; else git merge-file -L ours -L base -L theirs %A %O %B; fi`;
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

/** The lines go first, so that a choice such as `CHANGELOG.md merge=union` still wins. */
export function planAttributes(setup: Setup, repository: Repository): void {
  planWrite(setup, join(repository.root, '.gitattributes'), (text = '') => {
    if (/^[^#\n]*\bmerge=frontdate\b/m.test(text)) return text;
    const lines = MARKDOWN_EXTENSIONS.map(
      (extension) => `*.${extension} merge=frontdate${lineEndAt(text, 0)}`,
    );
    return text.slice(0, bomLength(text)) + lines.join('') + text.slice(bomLength(text));
  });
}
