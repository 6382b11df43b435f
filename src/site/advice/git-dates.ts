// Where a site shows git's date in place of the one in the frontmatter.

import { isProjectFile } from '../../core/markdown/file-types.js';
import { formatKey } from '../../core/rules/field.js';
import { isVisibleMarkdown } from '../../io/disk/globs.js';
import { formatCount } from '../../terminal/output/print.js';
import type { Notice } from '../../util/errors.js';
import { hasDate } from '../discovery/date-keys.js';
import { findFixturesFolder } from '../discovery/fixtures.js';
import type { Project } from '../discovery/project.js';
import { type Site, toSitePath } from '../generators/site.js';
import { describeHowToAddFrontmatter } from './add-frontmatter.js';
import { asksGit, type CodeFile, findScriptThatSetsTimes, readsKey } from './search-code.js';
import type { SiteCode } from './site-code.js';
import { formatSnippetForSite } from './snippets.js';

const MAX_FOLDERS = 8;

function listSitePages(project: Project, site: Site): string[] {
  return project.files.listPaths().filter((path) => {
    const own = toSitePath(site, path);
    const isPage = path.startsWith(site.prefix) && isVisibleMarkdown(own) && !isProjectFile(own);
    return isPage && !site.forbids(own) && !findFixturesFolder(own);
  });
}

/** Returns the pages of a site that have no frontmatter. */
function listPagesWithoutFrontmatter(project: Project, site: Site): string[] {
  const isBare = (path: string): boolean => {
    const profile = project.findProfile(path);
    return profile?.preset === site.name && !project.files.readDateKeys(path);
  };
  return listSitePages(project, site).filter(isBare);
}

/** Returns a sentence that names the collections whose only date is git's, or `''`. */
function describePagesLeftUndated(project: Project, site: Site): string {
  const staysUndated = (path: string): boolean => {
    const dateKeys = project.files.readDateKeys(path);
    return dateKeys !== undefined && !hasDate(dateKeys) && !project.findProfile(path);
  };
  const getsNone = (path: string): boolean => project.findProfile(path)?.insert !== 'block';
  const bare = site.name === 'none' ? [] : listPagesWithoutFrontmatter(project, site).filter(getsNone);
  const pages = [...listSitePages(project, site).filter(staysUndated), ...bare];
  const folders = [...new Set(pages.map((path) => project.getCollectionFolder(path) || './'))].sort();
  if (folders.length === 0) return '';
  const rest = folders.length > MAX_FOLDERS ? ` and ${folders.length - MAX_FOLDERS} more` : '';
  return `\nWithout it, ${formatCount(pages.length, 'page')} in ${folders.slice(0, MAX_FOLDERS).join(', ')}${rest} would have no date. To date those too, see "include" and "insert" in the settings.`;
}

/** A file that reads the key too is taken to use git only where the key is missing. */
function findGitDatesInCode({ project, site, field, name, files }: SiteCode): string | undefined {
  const file = files.find(({ text }) => asksGit(text) && !readsKey(text, name));
  if (!file) return undefined;
  return `${file.path} takes dates from git. Wherever the site shows those, committing a backfill would turn them into today. Take that out first, and show ${formatKey(field)} in their place.${describePagesLeftUndated(project, site)}`;
}

/** The times of files count where some code shows them without the key, or where no code reads the key. */
function findGitDatesInWorkflow({ project, field, name, files }: SiteCode): string | undefined {
  const ignoresKey = ({ text }: CodeFile): boolean => !readsKey(text, name, true);
  const showsTimes =
    files.every(ignoresKey) || files.some((file) => ignoresKey(file) && /mtime|modifiedTime/.test(file.text));
  const path = showsTimes && findScriptThatSetsTimes(project.root, project.files.listPaths());
  if (!path) return undefined;
  return `${path} sets files' times from git. Wherever the site shows those, committing a backfill would turn them into today. Show ${formatKey(field)} in their place.`;
}

/** Warns once if the site shows git's dates, unless its generator has already warned of that. */
export function warnOfGitDates(project: Project, site: Site, code: SiteCode | undefined): Notice[] {
  if (site.warnings?.some((warning) => warning.code === 'git-outranks')) return [];
  const plugin = site.gitPlugin && site.gitPlugin + describePagesLeftUndated(project, site);
  const message = plugin ?? (code && (findGitDatesInCode(code) ?? findGitDatesInWorkflow(code)));
  return message ? [{ code: 'git-outranks', message }] : [];
}

function describeGitFallback({ title }: Site, pages: readonly string[], lack: string): string {
  return `${title} shows git's date on ${formatCount(pages.length, 'page')} without ${lack}, such as ${pages[0]}. That date is wrong after a typo or in a shallow clone.`;
}

/** Warns of the pages that show git's date because they have no frontmatter. */
export function warnOfPagesWithoutFrontmatter(project: Project, site: Site): Notice[] {
  const pages = site.fallsBackOnGit ? listPagesWithoutFrontmatter(project, site) : [];
  if (pages.length === 0) return [];
  const message = `${describeGitFallback(site, pages, 'frontmatter')} ${describeHowToAddFrontmatter(project, pages)}`;
  return [{ code: 'false-fallback', message }];
}

/** Warns of the pages that show git's date because their frontmatter has no modified date. */
export function warnOfPagesWithoutKey(code: SiteCode): Notice[] {
  const { project, site, posts, field } = code;
  const pages = posts.filter(({ path, modified }) => !modified?.text && project.files.readDateKeys(path));
  if (!site.gitFallbackCure || pages.length === 0) return [];
  const lines = [
    describeGitFallback(
      site,
      pages.map(({ path }) => path),
      formatKey(field),
    ),
    ...formatSnippetForSite(code, site.gitFallbackCure),
  ];
  return [{ code: 'false-fallback', message: lines.join('\n') }];
}
