// What `init` asks the owner. Each answer is the settings to write, or undefined for none.

import { sortsByModified } from '../../../site/advice/warnings.js';
import { hasCall } from '../../../site/hooks/call.js';
import type { Settings } from '../../../site/settings/settings.js';
import { ask } from '../../../terminal/input/prompts.js';
import type { InitContext } from '../context.js';
import { formatFolderArguments } from '../package/package.js';
import { readPreCommitScripts } from '../remove.js';

/** Most answers write nothing. So what shows that they were given, also in another clone, is the site's setup. */
function wasSetUpBefore(context: InitContext): boolean {
  const { workspace, site } = context;
  const attributes = workspace.project.files.getFolder('').read('.gitattributes') ?? '';
  const hasDriver = attributes
    .split('\n')
    .some((line) => line.startsWith(`/${site.top}`) && line.includes('merge=frontdate'));
  return (
    hasDriver ||
    hasCall(readPreCommitScripts(context), 'pre-commit', formatFolderArguments(site.ownFolders, ''))
  );
}

/**
 * Asks whether pages without frontmatter should get some. A site that has settings already is told the setting's
 * name instead.
 */
export async function offerBlocks(context: InitContext): Promise<Settings | undefined> {
  const { pagesWithoutFrontmatter, ownFolders } = context.site;
  const hasSettings = context.workspace.project.files.loadScope(ownFolders[0] ?? '').exists;
  if (pagesWithoutFrontmatter.length === 0 || hasSettings || wasSetUpBefore(context)) return undefined;
  const message = 'Add frontmatter with a date to the pages that have none?';
  return (await ask(({ confirm }) => confirm({ message, initialValue: false })))
    ? { insert: 'block' }
    : undefined;
}

export async function askAboutTypos(context: InitContext): Promise<Settings | undefined> {
  const { repository, workspace, site } = context;
  const { project } = workspace;
  if (wasSetUpBefore(context) || project.files.loadScope(site.ownFolders[0] ?? '').settings.edits)
    return undefined;
  const isSorted = sortsByModified(repository, project, site.posts);
  const message = `Should fixing a typo change a post's date?${isSorted ? ' Your site sorts by that date.' : ''}`;
  return (await ask(({ confirm }) => confirm({ message, initialValue: !isSorted })))
    ? undefined
    : { edits: 'major' };
}
