import { join } from 'node:path';
import { getLineBreak } from '../../../core/frontmatter/lines.js';
import { queryGit } from '../../../io/git/run.js';
import type { InitContext } from '../context.js';
import { planWrite } from '../setup.js';

/** Where frontdate is a site's first package, as on a Hugo site, the next `git add -A` would take all of node_modules. */
export function planIgnoreModules({ repository, packageJson, setup }: InitContext): void {
  if (!packageJson) return;
  const installed = `:(literal)${packageJson.prefix}node_modules/frontdate`;
  const wouldBeAdded = queryGit(repository, ['ls-files', '--others', '--exclude-standard', '--', installed]);
  if (!wouldBeAdded) return;
  planWrite(setup, join(repository.root, packageJson.prefix, '.gitignore'), (text = '') => {
    const lineEnd = getLineBreak(text, 0);
    return `${text}${/[^\n]$/.test(text) ? lineEnd : ''}node_modules${lineEnd}`;
  });
}
