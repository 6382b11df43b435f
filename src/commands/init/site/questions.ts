// What `init` asks the owner. Each answer is the settings to write, or undefined for none.

import { sortsByModified } from '../../../site/advice/warnings.js';
import { hasCall } from '../../../site/hooks/call.js';
import { hasHook } from '../../../site/hooks/folders.js';
import type { Settings } from '../../../site/settings/settings.js';
import { ask } from '../../../terminal/input/prompts.js';
import type { InitContext } from '../context.js';
import { formatFolderArguments } from '../package/package.js';
import { readPreCommitScripts } from '../remove.js';

/**
 * Asks whether pages without frontmatter should get some. A site that has settings already is told the setting's
 * name instead.
 */
export async function offerBlocks({
  workspace,
  site: { pagesWithoutFrontmatter, ownFolders },
}: InitContext): Promise<Settings | undefined> {
  if (pagesWithoutFrontmatter.length === 0 || workspace.project.files.loadScope(ownFolders[0] ?? '').exists)
    return undefined;
  const message = 'Give pages without frontmatter a block for their date?';
  return (await ask(({ confirm }) => confirm({ message, initialValue: false })))
    ? { insert: 'block' }
    : undefined;
}

/** Yes writes nothing, so the question comes only with hooks that are new to this site. */
export async function askAboutTypos(context: InitContext): Promise<Settings | undefined> {
  const { repository, workspace, site } = context;
  const { project } = workspace;
  const isSetUp =
    hasHook(repository, 'post-commit') &&
    hasCall(readPreCommitScripts(context), 'pre-commit', formatFolderArguments(site.ownFolders, ''));
  if (isSetUp || project.files.loadScope(site.ownFolders[0] ?? '').settings.edits) return undefined;
  const isSorted = sortsByModified(repository, project, site.posts);
  const message = `Should fixing a typo change a post's date?${isSorted ? ' Your site sorts by that date.' : ''}`;
  return (await ask(({ confirm }) => confirm({ message, initialValue: !isSorted })))
    ? undefined
    : { edits: 'major' };
}
