import type { Post } from '../../core/rules/post.js';
import type { Repository } from '../../io/git/repository.js';
import type { Notice } from '../../util/errors.js';
import { groupBy } from '../../util/lists.js';
import type { Project } from '../discovery/project.js';
import type { Site } from '../generators/site.js';
import { warnOfOtherHooks } from '../hooks/other-hooks.js';
import { warnOfGitDates, warnOfPagesWithoutFrontmatter, warnOfPagesWithoutKey } from './git-dates.js';
import { isGeneratorsKey, readSiteCode } from './site-code.js';
import { warnOfSorting } from './sorting.js';
import { findKeyReadInstead, warnOfUnreadKey } from './unread-key.js';

function groupBySite(posts: readonly Post[]): Post[][] {
  return [...groupBy(posts, ({ profile }) => `${profile.preset} ${profile.site}`).values()];
}

function collectWarningsForSite(repository: Repository, project: Project, posts: readonly Post[]): Notice[] {
  const site = project.findSite((posts[0] as Post).profile);
  const code = readSiteCode(repository, project, posts);
  // Where the generator shows its own key, even a few pages with another one are worth a word.
  const strays = site.showsOwnKey
    ? posts.filter(({ modified }) => modified && !isGeneratorsKey(site, modified))
    : [];
  const undeclaredKeyAdvice = posts.flatMap(({ profile }) => profile.undeclaredKeyAdvice ?? []);
  return [
    ...warnOfUnreadKey(code),
    ...warnOfUnreadKey(readSiteCode(repository, project, strays)),
    ...(code ? [...warnOfSorting(code), ...warnOfPagesWithoutKey(code)] : []),
    ...undeclaredKeyAdvice.map((message) => ({ code: 'undeclared-key', message })),
    ...(site.warnings ?? []),
    ...warnOfGitDates(project, site, code),
  ];
}

/**
 * Returns what the owner should know before dates are written, each once and with its cure. The worst comes last.
 * `sites` are those whose pages without frontmatter are of interest.
 */
export function collectSiteWarnings(
  repository: Repository,
  project: Project,
  posts: readonly Post[],
  sites: readonly Site[],
): Notice[] {
  const warnings = [
    ...sites.flatMap((site) => warnOfPagesWithoutFrontmatter(project, site)),
    ...groupBySite(posts).flatMap((own) => collectWarningsForSite(repository, project, own)),
    ...warnOfOtherHooks(repository, [...new Set(posts.map(({ profile }) => profile.site))]),
  ];
  return [...new Map(warnings.map((warning) => [JSON.stringify(warning), warning])).values()];
}

export function sortsByModified(repository: Repository, project: Project, posts: readonly Post[]): boolean {
  const codes = groupBySite(posts).flatMap((own) => readSiteCode(repository, project, own) ?? []);
  return codes.some((code) => warnOfSorting(code).length > 0);
}

/**
 * Returns the modified key that the templates read in place of the one that the posts would get. The posts are all
 * one site's.
 */
export function findKeyThatSiteReads(
  repository: Repository,
  project: Project,
  posts: readonly Post[],
): string | undefined {
  const code = groupBySite(posts).length === 1 ? readSiteCode(repository, project, posts) : undefined;
  return code && findKeyReadInstead(code);
}
