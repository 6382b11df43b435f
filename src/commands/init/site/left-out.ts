// Names the dated pages that frontdate leaves alone, so that none is left out without a word.

import { posix } from 'node:path';
import { parseDocumentLeniently } from '../../../core/frontmatter/document.js';
import { isMarkdownLike } from '../../../core/markdown/file-types.js';
import { ROLES } from '../../../core/rules/keys.js';
import { getParentFolder } from '../../../io/disk/folder.js';
import { isFixture } from '../../../site/discovery/fixtures.js';
import { OTHER_PAGES } from '../../../site/discovery/no-posts.js';
import type { Project } from '../../../site/discovery/project.js';
import { SETTINGS_FILE } from '../../../site/settings/settings.js';
import { formatCount } from '../../../terminal/output/print.js';
import { groupBy } from '../../../util/lists.js';
import { listHeldKeys } from './own-keys.js';

function isDated(project: Project, path: string): boolean {
  const dateKeys = project.files.readDateKeys(path);
  if (!dateKeys) return false;
  if (ROLES.some((role) => dateKeys[role]?.value)) return true;
  const { block } = parseDocumentLeniently({ bytes: Buffer.from(`---\n${dateKeys.head}---\n`) }, {});
  return listHeldKeys([block]).some(({ role }) => role !== 'unclear');
}

/** A page that the settings exclude, or that its generator does not publish, is left out on purpose. */
function couldBeIncluded(project: Project, path: string): boolean {
  const isPage = isMarkdownLike(path) || OTHER_PAGES.test(path);
  if (!isPage || path.includes('node_modules/') || project.findProfile(path)) return false;
  return !isFixture(project.files, getParentFolder(path)) && project.findRule(path).yieldsToInclude === true;
}

export function describePagesLeftOut(project: Project): string[] {
  const pages = project.files
    .listPaths()
    .filter((path) => couldBeIncluded(project, path) && isDated(project, path));
  const groups = groupBy(pages, (path) => {
    const folder = project.getCollectionFolder(path);
    return `${folder}${folder && '**/'}*${posix.extname(path)}`;
  });
  if (groups.size === 0) return [];
  return [
    ...[...groups].map(([glob, { length }]) => `Left out: ${formatCount(length, 'dated page')} in ${glob}`),
    `To date those too, list them in "include" in ${SETTINGS_FILE}, together with the posts above. Then run init again.`,
  ];
}
