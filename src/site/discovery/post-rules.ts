// Which files are posts. The first rule that holds decides.

import { isSameKeyPath } from '../../core/frontmatter/syntax.js';
import { isMarkdown, isProjectFile } from '../../core/markdown/file-types.js';
import { ROLES } from '../../core/rules/keys.js';
import { isVisibleMarkdown } from '../../io/disk/globs.js';
import type { ToolCollection } from '../generators/config/content-tools.js';
import { type Site, toSitePath } from '../generators/site.js';
import { resolveKeys, type Scope } from '../settings/scope.js';
import { type PostSettings, toArray } from '../settings/settings.js';
import type { Collection } from './collections.js';
import { type DateKeys, hasDate, hasDefaultKey } from './date-keys.js';
import { findFixturesFolder } from './fixtures.js';
import { isInBlog } from './folder-names.js';
import type { PostsElsewhere } from './scan-repository.js';

/** A file, with the settings and the sites above it. */
export interface Candidate {
  path: string;
  /** The same below the folder of the settings. */
  own: string;
  scope: Scope;
  overrides: Scope['overrides'];
  settings: PostSettings;
  /** Nearest first. */
  sites: readonly Site[];
  /** The generator whose folders hold the file. */
  owner: Site | undefined;
  /** A generator that takes dated collections from any folder. */
  openSite: Site | undefined;
  /** The rules that hold without a generator. */
  plain: Site;
  readDateKeys: () => DateKeys | undefined;
  /** Whether it lies in the folder of another page's `index.md`. */
  isInBundle: () => boolean;
  isGenerated: () => boolean;
  /** What the schemas of Contentlayer and its like say about it. */
  declared: readonly ToolCollection[];
}

/** What the scan of the repository knows about a file's place. */
export interface Surroundings {
  collection: Collection;
  postsElsewhere: PostsElsewhere;
  isFixture: boolean;
}

/**
 * `modified only`: it is no post, but has a modified date of its own, which is kept true.
 * `modified only, by neighbours`: it is such a page but for the date, which nearly all beside it have.
 * `by neighbours`: without a date of its own, it is a post only because the pages beside it have one.
 */
export type Inclusion = 'modified only' | 'modified only, by neighbours' | 'by neighbours';

export interface Rule {
  applies(file: Candidate, around: Surroundings): unknown;
  /** Whose post the file is then. It is absent if it is not a post. */
  getSite?(file: Candidate): Site | undefined;
  inclusion?: Inclusion;
  /** The file is no post, but `include` could make it one. */
  yieldsToInclude?: boolean;
  /** Completes "a.md …". */
  reason: string;
}

type OwnRule = Omit<Rule, 'applies'> & { applies(file: Candidate): unknown };

export function getNearestSite({ owner, sites, plain }: Candidate): Site {
  return owner ?? sites[0] ?? plain;
}

function listDecidingSites(file: Candidate): readonly Site[] {
  return file.scope.include ? [getNearestSite(file)] : file.sites;
}

function isForbidden(file: Candidate): boolean {
  return listDecidingSites(file).some((site) => site.forbids(toSitePath(site, file.path)));
}

function isNeverPost(file: Candidate): boolean {
  return listDecidingSites(file).some((site) => site.notPosts?.test(toSitePath(site, file.path)));
}

/** Returns whether a page of a site has a modified date, and neither the settings nor a folder of fixtures leave it out. */
function hasOwnModified(file: Candidate): boolean {
  const { path, own, scope, owner, sites, readDateKeys } = file;
  if (sites.length === 0 || !isVisibleMarkdown(path) || scope.include?.(own) === false) return false;
  const modified = readDateKeys()?.modified;
  return Boolean(
    modified?.value &&
      !modified.isList &&
      (owner || !findFixturesFolder(toSitePath(getNearestSite(file), path))),
  );
}

/** Returns whether a page lies outside the generator's folders and any blog, and has no published date. */
function isApart({ path, scope, owner, sites, readDateKeys }: Candidate): boolean {
  return !owner && sites.length > 0 && !scope.include && !isInBlog(path) && !readDateKeys()?.published;
}

/** Files with frontmatter that no reader sees. A page about agents or templates has its name in lower case. */
const FOR_TOOLS =
  /(?:^|\/)(SKILL|AGENTS?|CLAUDE|GEMINI|QWEN|WARP|copilot-instructions)(?:\.local)?\.md$|\.(prompt|instructions|agent|chatmode)\.md$/;
const TEMPLATE =
  /(?:^|\/)(?:_templates?\/.*|(?:_[^/]*|[^/]*\.|(?:0+|yyyy-mm-dd|new|post|new-post|article|note)[-_])template\.\w+)$/i;

/** A post or a reference page about that error lies further down. */
const NOT_FOUND =
  /^(?:(?:src|source|content|docs|_?pages|[a-z]{2}(?:[-_]\w\w)?)\/)*404(?:\/_?index)?\.[^/]+$/;

function isNotFoundPage(file: Candidate): boolean {
  const isNamed = (): boolean => toArray(file.scope.settings.include).some((glob) => glob.includes('404'));
  return (
    file.path.includes('404') && NOT_FOUND.test(toSitePath(getNearestSite(file), file.path)) && !isNamed()
  );
}

function isOtherKind({ path, own, scope, owner }: Candidate): boolean {
  const isPlainTemplate =
    /(^|[/_])TEMPLATE\.\w+$/.test(own) || (/(^|\/)template\.\w+$/.test(own) && (!owner || isInBlog(path)));
  const word = isPlainTemplate || TEMPLATE.test(own) ? 'template' : FOR_TOOLS.exec(own)?.slice(1).join('');
  if (!word) return false;
  return !toArray(scope.settings.include).some((glob) => glob.toLowerCase().includes(word.toLowerCase()));
}

function isDrawing({ path, owner, readDateKeys }: Candidate): boolean {
  return path.endsWith('.excalidraw.md') || owner?.pluginKeys?.test(readDateKeys()?.head ?? '') === true;
}

/** A date would put such a page in the feed. */
function isSidePage({ owner, isInBundle, readDateKeys }: Candidate): boolean {
  return owner?.traits.hasBundles === true && isInBundle() && !readDateKeys()?.published;
}

/** Hugo gives such a page no address, and only lends its content to other pages. */
function isHeadless({ owner, readDateKeys }: Candidate): boolean {
  const dateKeys = owner?.traits.hasBundles ? readDateKeys() : undefined;
  return !hasDate(dateKeys) && /^\W*(headless\W+true|render\W+never)\b/im.test(dateKeys?.head ?? '');
}

/** Returns whether a page has a default key, or one that the settings name. */
function hasKnownKey({ settings }: Candidate, dateKeys: DateKeys | undefined): boolean {
  const named = ROLES.flatMap((role) => resolveKeys(settings[role], []));
  const own = ROLES.map((role) => dateKeys?.[role]?.key ?? []);
  return hasDefaultKey(dateKeys) || named.some((key) => own.some((other) => isSameKeyPath(key, other)));
}

/** Some generators take all of their folder, undated pages beside the blog too. Those need a second look. */
function isPlainlyOwned({ owner, path, settings, readDateKeys }: Candidate): boolean {
  if (owner?.undated !== 'left out') return owner !== undefined;
  const own = toSitePath(owner, path);
  const isDated = (): boolean =>
    owner.traits.nameDate?.test(own) || (!isProjectFile(path) && hasDate(readDateKeys()));
  return Boolean(settings.published || settings.modified) || isInBlog(own) || isDated();
}

/** Returns whether the page has a date, or most in its collection have. In a blog's folder one is enough. */
function isAmongDated(
  { path, readDateKeys, owner, openSite, plain }: Candidate,
  { collection }: Surroundings,
): boolean {
  if (isProjectFile(path)) return false;
  if (hasDate(readDateKeys())) return true;
  if (isInBlog(toSitePath(owner ?? openSite ?? plain, path))) return collection.sample.some(hasDate);
  return collection.mostHave.published || collection.mostHave.modified;
}

function lacksUsualModified(
  { path, sites, readDateKeys }: Candidate,
  { collection, isFixture }: Surroundings,
): boolean {
  return (
    sites.length > 0 &&
    !isFixture &&
    collection.hasOnlyModified &&
    !isProjectFile(path) &&
    readDateKeys() !== undefined
  );
}

const OWN_DATE: Omit<Rule, 'applies'> = {
  getSite: getNearestSite,
  inclusion: 'modified only',
  reason: 'has a modified date of its own',
};

const RULES_FOR_FILE_ALONE: readonly OwnRule[] = [
  { applies: ({ scope, own }) => scope.exclude(own), reason: 'is left out by "exclude"' },
  { applies: isForbidden, reason: 'is not a page for its generator' },
  { applies: isOtherKind, reason: 'is a template or is written for a tool, and "include" does not name it' },
  { applies: isDrawing, reason: "is a plugin's drawing" },
  { applies: isNotFoundPage, reason: 'is the 404 page' },
  { applies: ({ isGenerated }) => isGenerated(), reason: 'is marked linguist-generated in .gitattributes' },
  {
    applies: (file) => (isNeverPost(file) || isSidePage(file) || isApart(file)) && hasOwnModified(file),
    ...OWN_DATE,
  },
  { applies: isNeverPost, reason: 'is a page of its site, but not a post' },
  { applies: isSidePage, reason: "is an undated page in another post's folder" },
  { applies: isHeadless, reason: 'is a headless page without a date' },
  {
    applies: ({ scope, own }) => scope.include?.(own),
    getSite: getNearestSite,
    reason: 'matches "include"',
  },
  { applies: ({ scope }) => scope.include, yieldsToInclude: true, reason: 'does not match "include"' },
  {
    applies: ({ overrides, path }) => isMarkdown(path) && overrides.some(({ settings }) => settings.preset),
    getSite: getNearestSite,
    reason: 'is given a preset in "overrides"',
  },
  { applies: isPlainlyOwned, getSite: getNearestSite, reason: "lies in its generator's folders" },
  {
    applies: ({ settings, own }) => settings.preset === 'none' && isVisibleMarkdown(own),
    getSite: getNearestSite,
    reason: 'is Markdown, and the preset is "none"',
  },
  {
    applies: ({ owner, path }) => !owner && !isVisibleMarkdown(path),
    yieldsToInclude: true,
    reason: 'is hidden, or is not Markdown',
  },
  {
    applies: ({ declared }) =>
      declared.some(({ tool, traits }) => !tool.namesKeysOnly && ROLES.some((role) => traits[role]?.length)),
    getSite: getNearestSite,
    reason: 'lies in a collection whose schema has a date',
  },
  {
    applies: (file) => !file.owner && !file.openSite && hasKnownKey(file, file.readDateKeys()),
    getSite: ({ plain }) => plain,
    reason: "has one of frontdate's keys",
  },
];

const RULES_NEEDING_SCAN: readonly Rule[] = [
  {
    applies: (file, around) => file.owner && around.collection.siteHasDates && !isAmongDated(file, around),
    reason: 'is an undated page beside a dated blog',
  },
  { applies: ({ owner }) => owner, getSite: getNearestSite, reason: "lies in its generator's folders" },
  {
    applies: (file, around) => file.openSite && !around.isFixture && isAmongDated(file, around),
    getSite: ({ openSite }) => openSite,
    inclusion: 'by neighbours',
    reason: 'lies among dated pages',
  },
  {
    applies: ({ sites }, { postsElsewhere }) => sites.length === 0 && postsElsewhere === 'none',
    getSite: ({ plain }) => plain,
    reason: 'is Markdown, and there is no site',
  },
  {
    applies: (file, { collection }) =>
      [file.readDateKeys(), ...collection.sample].some((each) => hasKnownKey(file, each)),
    getSite: ({ plain }) => plain,
    inclusion: 'by neighbours',
    reason: "lies among posts with frontdate's keys",
  },
  { applies: hasOwnModified, ...OWN_DATE },
  {
    applies: lacksUsualModified,
    getSite: getNearestSite,
    inclusion: 'modified only, by neighbours',
    reason: 'lies among pages with a modified date',
  },
  {
    applies: ({ sites }, { postsElsewhere }) => sites.length > 0 || postsElsewhere === 'a site',
    yieldsToInclude: true,
    reason: "lies outside the site's folders",
  },
  {
    applies: (file, around) => !around.isFixture && isAmongDated(file, around),
    getSite: ({ plain }) => plain,
    inclusion: 'by neighbours',
    reason: 'lies among dated pages',
  },
  { applies: () => true, yieldsToInclude: true, reason: 'is not in a folder of posts' },
];

export function findRule(file: Candidate, loadLayout: () => Surroundings): Rule {
  const rule = RULES_FOR_FILE_ALONE.find(({ applies }) => applies(file));
  // Most commits end here, and never list the repository's files.
  if (rule) return rule;
  const around = loadLayout();
  return RULES_NEEDING_SCAN.find(({ applies }) => applies(file, around)) as Rule;
}
