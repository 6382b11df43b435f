import { posix } from 'node:path';
import { getParentFolder, listFoldersUpwards } from '../../io/disk/folder.js';
import { quoteForShell } from '../../terminal/output/escape.js';
import { detectOwnCommand } from '../../terminal/output/package-manager.js';
import type { Project } from '../discovery/project.js';
import { SETTINGS_FILE } from '../settings/settings.js';

const MAX_PATHS = 30;

/** Returns the file that holds the settings for a page, or that would. */
function describeSettingsFile(project: Project, path: string): string {
  const { exists, prefix } = project.files.loadScope(getParentFolder(path));
  const { site } = project.loadProfile(path);
  if (!exists) return (path.startsWith(site) ? site : '') + SETTINGS_FILE;
  return project.files.getFolder(prefix).has(SETTINGS_FILE)
    ? prefix + SETTINGS_FILE
    : `the "frontdate" key of ${prefix}package.json`;
}

/** Returns the fewest files and folders that take in these pages and no other post. */
function listShortestPaths(project: Project, pages: readonly string[]): string[] {
  const own = new Set(pages);
  const others = project.files.listPaths().filter((path) => !own.has(path) && project.findProfile(path));
  const mixed = new Set(others.flatMap((path) => listFoldersUpwards(getParentFolder(path))));
  const findHighest = (path: string): string =>
    listFoldersUpwards(getParentFolder(path)).findLast((folder) => !mixed.has(folder)) ?? path;
  return [...new Set(pages.map(findHighest))];
}

/** The command has `--overwrite`, because after a review `ignoreBefore` keeps a plain `--force` from dating old pages. */
export function describeHowToAddFrontmatter(project: Project, pages: readonly string[]): string {
  const [first = ''] = pages;
  const [start = ''] = project.files.chosen;
  const paths = listShortestPaths(project, pages).map((path) =>
    quoteForShell(posix.relative(`/${start}`, `/${path}`).replace(/^-|^$/, './$&')),
  );
  const command = `${detectOwnCommand()} --force --overwrite ${paths.slice(0, MAX_PATHS).join(' ')}`;
  const which = paths.length > MAX_PATHS ? 'the first of them' : pages.length === 1 ? 'it' : 'them';
  return project.findProfile(first)?.insert === 'block'
    ? `To date ${which}, run: ${command}`
    : `To date ${which}, set "insert": "block" in ${describeSettingsFile(project, first)}, and then run: ${command}`;
}
