// Fits a generator's lines to one site: its keys, its files and its own name for a post.

import { posix } from 'node:path';
import { formatKey } from '../../core/rules/field.js';
import type { Folder } from '../../io/disk/folder.js';
import type { Snippet } from '../generators/generator.js';
import type { CodeFile } from './search-code.js';
import type { SiteCode } from './site-code.js';

/** Where lines go, and what the code there calls the post. */
interface Target {
  place: string;
  variable?: string;
}

function expandThemes(folder: Folder, path: string): string[] {
  if (!path.includes('*')) return [path];
  return folder.list('themes').map((theme) => path.replace('*', theme));
}

/** A theme's file is copied first, so that an update of the theme does not undo the change. */
function describeFile(folder: Folder, { place, files = [] }: Snippet): string {
  const own = files.flatMap((path) => expandThemes(folder, path)).find((path) => folder.has(path));
  if (own) return folder.prefix + own;
  const inTheme = files
    .flatMap((path) => expandThemes(folder, `themes/*/${path}`))
    .find((path) => folder.has(path));
  if (inTheme)
    return `${folder.prefix}${inTheme.split('/').slice(2).join('/')}, after copying that file from ${folder.prefix}${inTheme}`;
  const [usual] = files.filter((path) => /^_?(layouts|templates)\/(?!\w+(?<!_default)\/)/.test(path));
  return usual
    ? `${place}, such as ${folder.prefix}${usual}. If only the theme has it, copy it from there first`
    : place;
}

/** Returns the name under which an Astro component holds one whole post. A name inside a loop does not count. */
function findPostVariable({ text }: CodeFile): string | undefined {
  const [, script = ''] = text.split(/^---/m);
  const declared = Array.from(script.matchAll(/^\s?\s?(?:const|let)\s+(\{[^=]*\}|\w+)/gm)).flatMap(
    ([, names = '']) => names.match(/\w+(?!\w|\s*:)/g) ?? [],
  );
  const isUsedAsPost = (name: string): boolean =>
    new RegExp(`(?<![\\w.])${name}\\??\\.(data\\b|render\\()|\\brender\\(${name}\\)`).test(text);
  return declared.find(isUsedAsPost) ?? declared.find((name) => /^(post|entry|article)$/.test(name));
}

/** The page that renders the post's own collection is the best place. A card in a list renders none. */
function findAstroPage({ project, post, search }: SiteCode): Target | undefined {
  const collection = posix.basename(project.getCollectionFolder(post.path));
  const score = ({ path, text }: CodeFile): number =>
    4 * Number(/<Content\b/.test(text)) + 2 * Number(text.includes(collection)) + Number(path.includes('['));
  const [page] = search(['Astro.props', 'getEntry'])
    .filter(
      (file) => file.path.endsWith('.astro') && (file.path.includes('[') || /<Content\b/.test(file.text)),
    )
    .filter(findPostVariable)
    .sort((a, b) => score(b) - score(a));
  return page && { place: `the HTML in ${page.path}`, variable: findPostVariable(page) };
}

function findTarget(code: SiteCode, snippet: Snippet): Target {
  const place = describeFile(code.project.files.getFolder(code.site.prefix), snippet);
  if (!snippet.lines.some((line) => line.includes('{post}'))) return { place };
  return (
    findAstroPage(code) ?? {
      place: `${place}. The word "post" is a placeholder for your code's own name for the post`,
    }
  );
}

export function formatSnippet({ place, lines }: Snippet): string[] {
  return [`Add this to ${place}:`, ...lines.map((line) => `  ${line}`)];
}

export function formatSnippetForSite(code: SiteCode, snippet: Snippet): string[] {
  const { place, variable = 'post' } = findTarget(code, snippet);
  const { published } = code.post;
  const values: Record<string, string> = {
    '{key}': formatKey(code.field),
    '{published}': published ? formatKey(published) : 'date',
    '{post}': variable,
  };
  const lines = snippet.lines.map((line) => line.replace(/\{\w+\}/g, (name) => values[name] ?? name));
  return formatSnippet({ place, lines });
}
