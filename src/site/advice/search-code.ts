// What a site's own templates and scripts do with a key. They are searched as text, and never run.

import { decodeText } from '../../core/frontmatter/encoding.js';
import { readWorkingCopy } from '../../io/disk/read-working-copy.js';
import type { Repository } from '../../io/git/repository.js';
import { queryGit } from '../../io/git/run.js';
import { PostError } from '../../util/errors.js';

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
const MAX_FILES = 300;
const COMMENTS =
  /<!--[\s\S]*?-->|(?<![\w"'`*/.])\/\*[\s\S]*?\*\/|\{#[\s\S]*?#\}|\{%-? *comment[\s\S]*?endcomment|<%#.*|(?<!\S)\/\/.*|^[ \t]*#(?![\w{!]).*|<style[\s\S]*?<\/style>/gm;

function readCode(root: string, path: string): CodeFile[] {
  try {
    const content = readWorkingCopy(root, path);
    const text = content && content.bytes.length < 2 ** 17 ? decodeText(content.bytes) : '';
    // Lines this long are a bundle's.
    return text && text.length / text.split('\n').length < 400
      ? [{ path, text: text.replace(COMMENTS, '') }]
      : [];
  } catch (error) {
    if (error instanceof PostError) return [];
    throw error;
  }
}

/** Returns the files of code below a folder that hold one of these words, in any letter case. */
export function searchCode(repository: Repository, prefix: string, words: readonly string[]): CodeFile[] {
  const folder = prefix.replace(/[*?[\\]/g, '\\$&');
  const places = EXTENSIONS.split(' ').map((extension) => `:(top)${folder}*.${extension}`);
  const search = ['--no-color', '-lzIiF', ...words.flatMap((word) => ['-e', word]), '--', ...places];
  const grep = (...options: string[]): string[] =>
    queryGit(repository, ['grep', ...options, ...search])?.split('\0') ?? [];
  // With --untracked, git leaves out even a tracked file that .gitignore matches.
  return [...new Set([...grep(), ...grep('--untracked')])]
    .filter((path) => path !== '' && !NOT_THE_SITES.test(path.slice(prefix.length)))
    .slice(0, MAX_FILES)
    .flatMap((path) => readCode(repository.root, path));
}

function escapeName(name: string): string {
  return name.replace(/[^\w ]/g, '\\$&');
}

/** What follows the braces of `const { a } = b`, of a parameter, or of a parameter with a type. */
const AFTER_PATTERN = /^\s*(?:=[^=>]|\)\s*(?:=>|\{)|:\s*[A-Z{]|of\b)/;

/** Returns whether the code after a name goes on as in `const { data: { updated } } = post`, at any depth. */
function isDestructured(rest: string): boolean {
  let depth = 0;
  for (const { 0: mark, index } of rest.matchAll(/[{}();]/g)) {
    if (mark === '{' || mark === '(') depth++;
    else if (depth > 0 && mark !== ';') depth--;
    else if (mark !== '}') return false;
    else if (AFTER_PATTERN.test(rest.slice(index + 1))) return true;
  }
  return false;
}

/** Returns whether code reads a key as a property. A tag, a sentence or an assignment with that word does not. */
export function readsKey(text: string, name: string, caseless = false): boolean {
  const key = `${escapeName(name)}(?![\\w-])`;
  const ways = [
    // post.data.updated, and Hugo's .Lastmod
    `(?:[\\w)\\]?$]|\\{\\{[^}\\n]{0,200})\\.${key}(?!\\s*(?:=[^=]|\\())`,
    // post["updated"], and a key that is handed to a filter
    `(?:\\w\\[|(?:sort\\w*|get|[pP]aram|map|attribute)\\s*[(:=]?\\s*)["']${key}["'](?!\\]\\s*=[^=])`,
    // {{ updated }} and {% if updated %}
    `(?:\\{\\{|\\{%|<%)(?:[^"'}%\\n]|"[^"\\n]*"|'[^'\\n]*'){0,200}?(?<![\\w.-])${key}(?!\\s*[:=][^=])`,
    // A field in a GraphQL query
    `frontmatter\\s*\\{[^{}]{0,500}(?<![\\w-])${key}`,
  ];
  const flags = caseless ? 'gi' : 'g';
  if (new RegExp(ways.join('|'), flags).test(text)) return true;
  const listed = text.matchAll(new RegExp(`[{,]\\s*${key}(?=\\s*[,:=}])`, flags));
  return [...listed].some(({ index }) => isDestructured(text.slice(index + 1, index + 1000)));
}

/** Returns whether code gives a key its value, as a plugin does that takes the date from git. */
export function setsKey(text: string, name: string): boolean {
  const key = escapeName(name);
  return new RegExp(
    `(?:\\.|\\[["':]|\\b(?:set|assign) +)${key}(?:["']?\\])? *=[^=]|\\b${key}: *(?:async )?(?:\\(|function|\\w+ *=>)`,
  ).test(text);
}

/** Returns whether a feed gives a key as the day on which an item came out. Atom's `updated` is the right place for it. */
export function publishesByKey(text: string, name: string): boolean {
  return new RegExp(
    `(?:\\b(?:pubDate|date|published)\\s*:|<(?:pubDate|published)>)[^,;<]{0,200}\\b${escapeName(name)}\\b`,
  ).test(text);
}

/** A feed picks its newest page to date itself. That does not change the order of its items. */
const NEWEST_PAGE = /<lastBuildDate>.*?<\/lastBuildDate>|\bindex [^}]* 0\b/gs;

/** Returns whether code orders pages by a key. */
export function sortsByKey(text: string, name: string): boolean {
  const key = escapeName(name);
  return new RegExp(
    `\\.(?:sort|toSorted)\\([^;]{0,300}\\.${key}\\b|(?:sort|order)_?(?:by)?["']?\\s*[:=(]\\s*["'-]*${key}\\b|\\.By${key}\\b`,
    'i',
  ).test(text.replace(NEWEST_PAGE, ''));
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
const GIT_PLUGIN =
  /git Last Modified|jekyll-last-modified-at|hexo-filter-date-from-git|gatsby-transformer-gitinfo/;
/** A `git log` as a list of arguments, and as one line. Its options for the process are left off. */
const LOG_AS_LIST = /\bgit["'`]\s*,[^\n]{0,30}\s*\[?\s*["'`]log\b[^\]]{0,400}/g;
const LOG_AS_LINE = /\bgit (?:[^\n]{0,30} )?log\b(?:(?!["'`]\s*(?:\)|,\s*\{))(?:[^\n]|(?<=[+\\])\n)){0,400}/g;
const DATE_FORMAT = /%[ac][dtIis]/;
/** A variable, a Markdown file, or the names of all files. */
const NAMES_FILES =
  /[$#]\{|\$\w|\{\w*\}|["'`]\s*[+%]\s|["'`]\+|,\s*[\w$.(]+[^,"'`]*,?\s*$|\.mdx?\b|--(name-|follow)/;

/** Returns whether code asks git for a page's date. A footer that asks for the repository's last commit does not. */
export function asksGit(text: string): boolean {
  const logs = [LOG_AS_LIST, LOG_AS_LINE].flatMap((log) => text.match(log) ?? []);
  return GIT_PLUGIN.test(text) || logs.some((log) => DATE_FORMAT.test(log) && NAMES_FILES.test(log));
}

const BUILD_SCRIPT =
  /^\.github\/workflows\/|(^|\/)(\.gitlab-ci\.yml|netlify\.toml|Makefile|package\.json)$|\.sh$/;
const SETS_TIMES = /restore-mtime|\btouch +(-[acm] +)*(-[acm]*[dt]|--date)/;

/** Returns a workflow or a build script that gives files the times of their last commits. */
export function findScriptThatSetsTimes(root: string, paths: readonly string[]): string | undefined {
  const scripts = paths.filter(
    (path) => BUILD_SCRIPT.test(path) && !/node_modules|(^|\/)tests?\//.test(path),
  );
  const setsTimes = ({ text }: CodeFile): boolean =>
    SETS_TIMES.test(text) && /restore-mtime|\bgit\b.*\b(log|rev-list|show)\b/.test(text);
  return scripts.slice(0, MAX_FILES).find((path) => readCode(root, path).some(setsTimes));
}
