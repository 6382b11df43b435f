// What a site's own templates and scripts do with a key. They are searched as text, and never run.

import { readWorkingCopy } from '../disk/read.js';
import { PostError } from '../errors.js';
import { textOf } from '../frontmatter/encoding.js';
import type { Repository } from '../git/repository.js';
import { askGit } from '../git/run.js';

export interface CodeFile {
  path: string;
  /** Without its comments and styles. */
  text: string;
}

const EXTENSIONS =
  'js jsx mjs cjs ts tsx mts astro vue svelte html htm xml json yml yaml toml njk liquid ejs hbs pug jade swig webc erb haml slim rb py php tera twig j2 jinja';
/** Other people's code, built files, tests and data. */
const NOT_THE_SITES =
  /(^|\/)(node_modules|vendor|dist|_site|_*tests?_*|\.github|\.obsidian|\.yarn)\/|(^|\/)_?data\/.*\.(ya?ml|json|toml)$|\.(test|spec)\.\w+$|[.-]min\.js$|lock|frontdate\.config/;
const MOST_FILES = 300;
const COMMENTS =
  /<!--[\s\S]*?-->|(?<![\w"'`*/.])\/\*[\s\S]*?\*\/|\{#[\s\S]*?#\}|\{%-? *comment[\s\S]*?endcomment|<%#.*|(?<!\S)\/\/.*|^[ \t]*#(?![\w{!]).*|<style[\s\S]*?<\/style>/gm;

function readCode(root: string, path: string): CodeFile[] {
  try {
    const content = readWorkingCopy(root, path);
    const text = content && content.bytes.length < 2 ** 17 ? textOf(content.bytes) : '';
    // Lines this long are a bundle's.
    return text && text.length / text.split('\n').length < 400
      ? [{ path, text: text.replace(COMMENTS, '') }]
      : [];
  } catch (error) {
    if (error instanceof PostError) return [];
    throw error;
  }
}

/** The files of code below a folder that hold one of these words, in any letter case. */
export function codeWith(repository: Repository, prefix: string, words: readonly string[]): CodeFile[] {
  const folder = prefix.replace(/[*?[\\]/g, '\\$&');
  const places = EXTENSIONS.split(' ').map((extension) => `:(top)${folder}*.${extension}`);
  const search = [
    'grep',
    '--untracked',
    '--no-color',
    '-lzIiF',
    ...words.flatMap((word) => ['-e', word]),
    '--',
    ...places,
  ];
  return (askGit(repository, search)?.split('\0') ?? [])
    .filter((path) => path !== '' && !NOT_THE_SITES.test(path.slice(prefix.length)))
    .slice(0, MOST_FILES)
    .flatMap((path) => readCode(repository.root, path));
}

function escapedName(name: string): string {
  return name.replace(/[^\w ]/g, '\\$&');
}

/** Whether code reads a key as a property. A tag, a sentence or an assignment with that word does not. */
export function readsKey(text: string, name: string, caseless = false): boolean {
  const key = `${escapedName(name)}(?![\\w-])`;
  const ways = [
    // post.data.updated, and Hugo's .Lastmod
    `(?:[\\w)\\]?$]|\\{\\{[^}\\n]{0,200})\\.${key}(?!\\s*(?:=[^=]|\\())`,
    // post["updated"], and a key that is handed to a filter
    `(?:\\w\\[|(?:sort\\w*|get|[pP]aram|map|attribute)\\s*[(:=]?\\s*)["']${key}["'](?!\\]\\s*=[^=])`,
    // const { updated } = post
    `\\{(?:[^{}]{0,500},)?\\s*${key}(?:\\s*[,:=][^{}]{0,500})?\\s*\\}\\s*(?:=[^=>]|\\)\\s*(?:=>|\\{)|:\\s*[A-Z]|,?\\s*\\}\\s*(?:=[^=>]|\\)))`,
    // {{ updated }} and {% if updated %}
    `(?:\\{\\{|\\{%|<%)(?:[^"'}%\\n]|"[^"\\n]*"|'[^'\\n]*'){0,200}?(?<![\\w.-])${key}(?!\\s*[:=][^=])`,
    // A field in a GraphQL query
    `frontmatter\\s*\\{[^{}]{0,500}(?<![\\w-])${key}`,
  ];
  return new RegExp(ways.join('|'), caseless ? 'i' : '').test(text);
}

/** Whether code orders pages by a key. */
export function sortsByKey(text: string, name: string): boolean {
  const key = escapedName(name);
  return new RegExp(
    `\\.(?:sort|toSorted)\\([^;]{0,300}\\.${key}\\b|(?:sort|order)_?(?:by)?["']?\\s*[:=(]\\s*["'-]*${key}\\b|\\.By${key}\\b`,
    'i',
  ).test(text);
}

/** Code that asks git when a file was last changed, or a plugin that does. */
export const GIT_WORDS: readonly string[] = [
  'git log',
  "'log'",
  '"log"',
  'git last modified',
  'jekyll-last-modified-at',
  'date-from-git',
  'transformer-gitinfo',
];
const ASKS_GIT =
  /\bgit\b[^\n]{0,30}\blog\b[\s\S]{0,200}?%[ac][dtIis]|git Last Modified|jekyll-last-modified-at|hexo-filter-date-from-git|gatsby-transformer-gitinfo/;

export function asksGit(text: string): boolean {
  return ASKS_GIT.test(text);
}

const BUILD_SCRIPT =
  /^\.github\/workflows\/|(^|\/)(\.gitlab-ci\.yml|netlify\.toml|Makefile|package\.json)$|\.sh$/;
const SETS_TIMES = /restore-mtime|\btouch +(-[acm] +)*(-[acm]*[dt]|--date)/;

/** A workflow or a build script that gives files the times of their last commits. */
export function scriptThatSetsTimes(root: string, paths: readonly string[]): string | undefined {
  const scripts = paths.filter(
    (path) => BUILD_SCRIPT.test(path) && !/node_modules|(^|\/)tests?\//.test(path),
  );
  const setsTimes = ({ text }: CodeFile): boolean =>
    SETS_TIMES.test(text) && /restore-mtime|\bgit\b.*\b(log|rev-list|show)\b/.test(text);
  return scripts.slice(0, MOST_FILES).find((path) => readCode(root, path).some(setsTimes));
}
