// Whether the site shows the modified date under the key that frontdate writes.

import { formatKey } from '../../core/rules/field.js';
import { guessRole } from '../../core/rules/key-words.js';
import { rankKey } from '../../core/rules/keys.js';
import { getKeyOrigin, isKeyUndecided } from '../../core/rules/profile.js';
import type { Notice } from '../../util/errors.js';
import { findMostCommon } from '../../util/lists.js';
import type { Project } from '../discovery/project.js';
import type { DisplayAdvice } from '../generators/generator.js';
import type { Site } from '../generators/site.js';
import { SETTINGS_FILE } from '../settings/settings.js';
import { type CodeFile, readsKey, setsKey } from './search-code.js';
import { isGeneratorsKey, type SiteCode } from './site-code.js';
import { formatSnippetForSite } from './snippets.js';

/** What code usually calls a post, or its frontmatter. */
const POST = '(?:front[mM]atter|fm|post|article|entry|page|doc|blog|meta|metadata|attributes)';

const PLAIN_DISPLAY: DisplayAdvice = {
  // `post.updatedAt`, and `const { updatedAt } = post`.
  pageKeys: new RegExp(
    `\\b${POST}\\??\\.(?:data\\??\\.)?(\\w+)\\b(?!\\??\\.[a-z]\\w+\\b(?!\\())|(?<=[{,]\\s{0,20})\\w+(?=[^{}]{0,300}\\}\\s*=\\s*(?:\\w+\\.)*${POST}\\b)`,
    'g',
  ),
  snippets: [
    {
      place: "the post's template. It is written as JSX",
      lines: ['{{post}.{key} && <p>Updated {new Date({post}.{key}).toDateString()}</p>}'],
    },
  ],
};

/** Files and tags that only search engines and feed readers see. */
const HIDDEN_FILE =
  /(?<![a-z])(rss|feeds?|atom|sitemap|opengraph|schema|json-?ld|seo|(base)?head)(?![a-z])[^/]*$/i;
const HIDDEN_TAGS = /<meta\b[^>]*>|<script[^>]*ld\+json[\s\S]*?<\/script>/g;

/** One of these is part of every name for a modified date. */
const MODIFIED_WORDS: readonly string[] = [
  'modif',
  'updat',
  'lastmod',
  'last_mod',
  'moddate',
  'mod_date',
  'edited',
  'revis',
  'changed',
];

function hasOuterTheme(project: Project, { prefix }: Site): boolean {
  const folder = project.files.getFolder(prefix);
  const configs = ['', 'config/_default/'].flatMap((path) =>
    folder
      .list(path)
      .filter((name) => /^(_?config|hugo|module)\.\w+$/.test(name))
      .map((name) => path + name),
  );
  const namesTheme = configs.some((path) =>
    /^(remote_)?theme\s*[:=]|^\s*(\[\[)?(module\.)?imports\b/m.test(folder.read(path) ?? ''),
  );
  return (
    namesTheme &&
    !project.files
      .listPaths()
      .some(
        (path) =>
          path.startsWith(`${prefix}themes/`) && /\.\w+$/.test(path) && /\/(layouts?|templates)\//.test(path),
      )
  );
}

function getDisplay(site: Site): DisplayAdvice | undefined {
  return site.name === 'none' ? PLAIN_DISPLAY : site.display;
}

function isRead({ site, post, field, name, files }: SiteCode): boolean {
  const { onlyBySign = false, sign } = getDisplay(site) ?? {};
  const isOwn = isGeneratorsKey(site, field);
  if (isOwn && site.showsOwnKey && !onlyBySign) return true;
  const reads = ({ text }: CodeFile): boolean =>
    (!onlyBySign && readsKey(text, name, post.profile.caselessKeys)) ||
    ((isOwn || onlyBySign) && sign?.pattern.test(text) === true);
  return files.some(reads);
}

/** Without a generator and its layouts, there is no telling which files make the page. */
function hasLayouts({ project, site }: SiteCode): boolean {
  const isLayout = (path: string): boolean =>
    path.startsWith(site.prefix) && /(^|\/)(_?layouts?|_includes|templates|src\/pages)\//.test(path);
  return site.name !== 'none' && project.files.listPaths().some(isLayout);
}

function isShown(code: SiteCode): boolean {
  const visible = code.files
    .filter(({ path }) => !HIDDEN_FILE.test(path))
    .map(({ path, text }) => ({ path, text: text.replace(HIDDEN_TAGS, '') }));
  return isRead(hasLayouts(code) ? { ...code, files: visible } : code);
}

/**
 * Returns another modified key that the site's templates read, where none reads the one that frontdate would
 * write.
 */
export function findKeyReadInstead(code: SiteCode): string | undefined {
  const { project, site, posts, post, field, search } = code;
  const pageKeys = getDisplay(site)?.pageKeys;
  if (!pageKeys || site.pathToRepository || !isKeyUndecided(post.profile, 'modified') || isRead(code))
    return undefined;
  // A plugin or a theme may well read a key that the posts have.
  const isInUse = posts.some(({ modified }) => modified?.date && formatKey(modified) === formatKey(field));
  if (isInUse && (isGeneratorsKey(site, field) || hasOuterTheme(project, site))) return undefined;
  const texts = search(MODIFIED_WORDS).map(({ text }) => text);
  const names = texts.flatMap((text) =>
    Array.from(text.matchAll(pageKeys), ([whole, name]) => name ?? whole),
  );
  const modified = names.filter(
    (name) => rankKey([name], 'modified') !== undefined || guessRole([name]) === 'modified',
  );
  return findMostCommon(modified.filter((name) => !texts.some((text) => setsKey(text, name))));
}

function chooseKey(reader: string, read: string, unread: string): string[] {
  return [
    `${reader} ${read}, and nothing in this repository reads ${unread}. To write ${read} instead, put {"modified": ${JSON.stringify(read)}} in ${SETTINGS_FILE}.`,
  ];
}

function describeHowToShow(code: SiteCode, display: DisplayAdvice): string[] {
  const { project, site, post, field } = code;
  const key = formatKey(field);
  const forOtherKey = isGeneratorsKey(site, field) ? undefined : display.forOtherKey;
  const isDeclared = getKeyOrigin(post.profile, 'modified') === 'site';
  const needed = display.snippets.filter(({ declaresKey }) => !(declaresKey && isDeclared));
  const snippets = forOtherKey ? [...needed, forOtherKey] : needed;
  const theme = hasOuterTheme(project, site) ? ' Its theme is kept elsewhere, and may. If it does not:' : '';
  return [
    isRead(code)
      ? `The site gives ${key} to search engines or feeds, but no page shows it.${theme}`
      : `Nothing in this repository shows ${key} yet.${theme}`,
    ...snippets.flatMap((snippet) => formatSnippetForSite(code, snippet)),
  ];
}

function describeCure(code: SiteCode): string[] {
  const { site, field } = code;
  const other = findKeyReadInstead(code);
  if (other) return chooseKey("The site's templates read", other, formatKey(field));
  const display = getDisplay(site);
  if (display) return describeHowToShow(code, display);
  const own = site.showsOwnKey && site.traits.modified[0]?.join('.');
  return own ? chooseKey(`${site.title} shows`, own, formatKey(field)) : [];
}

export function warnOfUnreadKey(code: SiteCode | undefined): Notice[] {
  if (!code || code.site.pathToRepository || isShown(code)) return [];
  const message = describeCure(code).join('\n');
  // A site whose own feed or sitemap has the key does read it, so that warning has no code. Every Hugo theme has one.
  const isUnread = !isRead(code) || code.site.display?.sign !== undefined;
  return message ? [{ ...(isUnread && { code: 'unread-key' }), message }] : [];
}
