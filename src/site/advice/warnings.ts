import type { Post } from '../../core/rules/post.js';
import type { Repository } from '../../io/git/repository.js';
import type { Notice } from '../../util/errors.js';
import { groupBy } from '../../util/lists.js';
import type { Project } from '../discovery/project.js';
import type { Site } from '../generators/site.js';
import { otherHooks } from '../hooks/other-hooks.js';
import { gitOnBarePages, gitOutranks } from './git-dates.js';
import { isGeneratorsKey, siteCodeOf } from './site-code.js';
import { sortedByModified } from './sorting.js';
import { keyReadInstead, unreadKey } from './unread-key.js';

function bySite(posts: readonly Post[]): Post[][] {
  return [...groupBy(posts, ({ profile }) => `${profile.preset} ${profile.site}`).values()];
}

function warningsFor(repository: Repository, project: Project, posts: readonly Post[]): Notice[] {
  const site = project.siteOf((posts[0] as Post).profile);
  const code = siteCodeOf(repository, project, posts);
  // Where the generator shows its own key, even a few pages with another one are worth a word.
  const strays = site.showsOwnKey
    ? posts.filter(({ modified }) => modified && !isGeneratorsKey(site, modified))
    : [];
  const undeclared = posts.flatMap(({ profile }) => profile.undeclared ?? []);
  return [
    ...unreadKey(code),
    ...unreadKey(siteCodeOf(repository, project, strays)),
    ...(code ? sortedByModified(code) : []),
    ...undeclared.map((message) => ({ code: 'undeclared-key', message })),
    ...(site.warnings ?? []),
    ...gitOutranks(project, site, code),
  ];
}

/**
 * What the owner should know before dates are written, each once and with its cure. The worst comes last.
 * `sites` are those whose pages without frontmatter are of interest.
 */
export function siteWarnings(
  repository: Repository,
  project: Project,
  posts: readonly Post[],
  sites: readonly Site[],
): Notice[] {
  const warnings = [
    ...sites.flatMap((site) => gitOnBarePages(project, site)),
    ...bySite(posts).flatMap((own) => warningsFor(repository, project, own)),
    ...otherHooks(repository, [...new Set(posts.map(({ profile }) => profile.site))]),
  ];
  return [...new Map(warnings.map((warning) => [JSON.stringify(warning), warning])).values()];
}

export function sortsByModified(repository: Repository, project: Project, posts: readonly Post[]): boolean {
  const codes = bySite(posts).flatMap((own) => siteCodeOf(repository, project, own) ?? []);
  return codes.some((code) => sortedByModified(code).length > 0);
}

/** The modified key that the templates read in place of the one that the posts would get. The posts are all one site's. */
export function keyThatSiteReads(
  repository: Repository,
  project: Project,
  posts: readonly Post[],
): string | undefined {
  const code = bySite(posts).length === 1 ? siteCodeOf(repository, project, posts) : undefined;
  return code && keyReadInstead(code);
}

/** How each site's sitemap gets the dates, where it has none. */
export function sitemapAdvice(sites: readonly Site[]): string[] {
  const snippets = new Map(sites.flatMap(({ sitemap }) => (sitemap ? [[sitemap.place, sitemap.lines]] : [])));
  return [...snippets].flatMap(([place, lines]) => [
    `The sitemap has no dates. Make frontdate a devDependency, and add this to ${place}:`,
    ...lines.map((line) => `  ${line}`),
  ]);
}
