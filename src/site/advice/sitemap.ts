// What a site needs so that its sitemap has the dates.

import { formatKey } from '../../core/rules/field.js';
import type { Post } from '../../core/rules/post.js';
import type { Folder } from '../../io/disk/folder.js';
import type { Repository } from '../../io/git/repository.js';
import type { Project } from '../discovery/project.js';
import { namesPackage } from '../generators/generator.js';
import type { Site } from '../generators/site.js';
import { readsKey } from './search-code.js';
import type { SiteCode } from './site-code.js';
import { readSiteCode } from './site-code.js';
import { formatSnippet } from './snippets.js';

/** The packages for which the manual has a recipe, each with its name there. The first that a site has counts. */
const RECIPES: readonly [packageName: string, title: string][] = [
  ['next-sitemap', 'next-sitemap'],
  ['next', 'Next.js'],
  ['nuxt', 'Nuxt'],
  ['@sveltejs/kit', 'SvelteKit'],
];

/** Returns the lines for an Eleventy sitemap that gives each page its published date: the site's own, with the key. */
function describeTemplateCure({ field, name, search }: SiteCode): string[] {
  const key = formatKey(field);
  return search(['<lastmod>']).flatMap(({ path, text }) => {
    const line = /^.*<lastmod>.*\b\w+\.date\b.*$/m.exec(text)?.[0].trim();
    if (!line || readsKey(text, name)) return [];
    const addKey = (date: string, page: string): string => {
      if (path.endsWith('.njk')) return `(${page}.data.${key} or ${date})`;
      return /\.[cm]?js$/.test(path)
        ? `(${page}.data.${key} ?? ${date})`
        : `${page}.data.${key} | default: ${date}`;
    };
    return [
      `The sitemap has each page's published date, and not its ${key}.`,
      ...formatSnippet({
        place: `${path}, in place of the line with <lastmod>`,
        lines: [line.replace(/\b(\w+)(?:\.data|\.page)?\.date\b/, addKey)],
      }),
    ];
  });
}

export function describeSitemapCures(
  repository: Repository,
  project: Project,
  sites: readonly Site[],
  posts: readonly Post[],
): string[] {
  // Starlight and Astro share one configuration.
  const snippets = new Map(sites.flatMap(({ sitemap = [] }) => sitemap.map((each) => [each.place, each])));
  const inEleventy = posts.filter(({ profile }) => profile.preset === 'eleventy');
  const code = readSiteCode(repository, project, inEleventy);
  return [
    ...(snippets.size > 0
      ? ['The sitemap has no dates. To give it some, frontdate has to be a devDependency.']
      : []),
    ...[...snippets.values()].flatMap(formatSnippet),
    ...(code ? describeTemplateCure(code) : []),
  ];
}

export function pointToSitemapRecipe(folder: Folder): string[] {
  const [, title] = RECIPES.find(([name]) => namesPackage(folder, name)) ?? [];
  return title ? [`To put the dates in your sitemap, see "${title}" in frontdate's docs/sitemaps.md.`] : [];
}
