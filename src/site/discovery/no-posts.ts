import { isMarkdownLike, isProjectFile } from '../../core/markdown/file-types.js';
import { getParentFolder } from '../../io/disk/folder.js';
import { isVisibleMarkdown } from '../../io/disk/globs.js';
import type { Notice } from '../../util/errors.js';
import { findMostCommon, groupBy, sampleEvenly } from '../../util/lists.js';
import { listSiteFolders } from '../generators/site.js';
import { SETTINGS_FILE, toArray } from '../settings/settings.js';
import type { Project } from './project.js';

/** Kinds of page that are posts only where `include` names them. */
export const OTHER_PAGES: RegExp =
  /(?:\.(?:md|markdown)\.\w+|\.(?:qmd|rmd|mdown|mkd|mdoc|svx|textile|adoc|rst|org|txt|html|erb|haml|slim|njk|liquid))$/i;

function findOtherExtension(project: Project, paths: readonly string[]): string | undefined {
  const others = paths.filter((path) => OTHER_PAGES.test(path) && !project.findProfile(path));
  const pages = sampleEvenly(others, 200).filter((path) => project.files.readDateKeys(path));
  return findMostCommon(pages.map((path) => OTHER_PAGES.exec(path)?.[0]));
}

function explainExclusion(project: Project, example: string): string {
  const { prefix, settings } = project.files.loadScope(getParentFolder(example));
  const reason = `${example} ${project.explainPath(example)}`;
  const formatGlobs = (key: 'include' | 'exclude'): string =>
    `${reason} (${toArray(settings[key]).join(', ')})`;
  if (reason.endsWith('"exclude"')) return formatGlobs('exclude');
  if (reason.endsWith('"include"'))
    return `${formatGlobs('include')} in the settings of ${prefix || './'}. Check its spelling and letter case`;
  const sites = project
    .findSitesBelow('')
    .map((site) => `${site.name} in ${listSiteFolders(site).filter(Boolean).join(', ') || './'}`);
  const where = sites.length > 0 ? `, and is not among the pages of ${sites.join(' or ')}` : '';
  return `${reason}${where}. To date it, set "include"`;
}

/** Returns why a run saw no post among these paths. */
export function explainNoPosts(project: Project, paths: readonly string[]): Notice {
  const markdown = paths.filter(isMarkdownLike);
  const example = markdown.find((path) => isVisibleMarkdown(path) && !isProjectFile(path)) ?? markdown[0];
  const extension = findOtherExtension(project, paths);
  const findCause = (): string => {
    if (extension)
      return `the pages end in ${extension}. Put {"include": "**/*${extension}"} in ${SETTINGS_FILE}`;
    if (paths.some((path) => project.findProfile(path)))
      return 'none of the Markdown files has frontmatter that can be read';
    return example ? explainExclusion(project, example) : 'git tracks no Markdown file here';
  };
  return { message: `no post was looked at, because ${findCause()}.` };
}

/** Warns if some of these files are left out by an `include` that matches no file at all. */
export function warnOfEmptyInclude(project: Project, paths: readonly string[]): Notice[] {
  const { files } = project;
  const leftOut = paths.filter((path) => isVisibleMarkdown(path) && !project.findProfile(path));
  return [...groupBy(leftOut, (path) => files.loadScope(getParentFolder(path)))].flatMap(
    ([{ prefix, include }, [example = '']]) => {
      const isTaken = (path: string): boolean =>
        path.startsWith(prefix) && include?.(path.slice(prefix.length)) === true;
      if (!include || files.listPaths().some(isTaken)) return [];
      return {
        message: `no post is dated, because "include" matches no file at all. ${explainExclusion(project, example)}.`,
      };
    },
  );
}
