// Which files are posts. The first rule that holds decides.

import { isSameKeyPath } from '../../core/frontmatter/syntax.js';
import { isMarkdown, isProjectFile } from '../../core/markdown/file-types.js';
import { ROLES } from '../../core/rules/keys.js';
import { isVisibleMarkdown } from '../../io/disk/globs.js';
import type { Declared } from '../generators/config/content-tools.js';
import { pathInSite, type Site } from '../generators/site.js';
import { keysOf, type Scope } from '../settings/scope.js';
import { listOf, type PostSettings } from '../settings/settings.js';
import type { Collection } from './collections.js';
import { type Glance, hasDate, hasDefaultKey } from './date-keys.js';
import { fixturesOf } from './fixtures.js';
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
  open: Site | undefined;
  /** The rules that hold without a generator. */
  plain: Site;
  glance: () => Glance | undefined;
  /** Whether it lies in the folder of another page's `index.md`. */
  isInBundle: () => boolean;
  isGenerated: () => boolean;
  /** What the schemas of Contentlayer and its like say about it. */
  declared: readonly Declared[];
}

/** What the survey knows about a file's place. */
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
  holds(file: Candidate, around: Surroundings): unknown;
  /** Whose post the file is then. Absent where it is not a post. */
  site?(file: Candidate): Site | undefined;
  inclusion?: Inclusion;
  /** Completes "a.md …". */
  reason: string;
}

type OwnRule = Omit<Rule, 'holds'> & { holds(file: Candidate): unknown };

export function nearestSite({ owner, sites, plain }: Candidate): Site {
  return owner ?? sites[0] ?? plain;
}

function sitesWithSay(file: Candidate): readonly Site[] {
  return file.scope.include ? [nearestSite(file)] : file.sites;
}

function isForbidden(file: Candidate): boolean {
  return sitesWithSay(file).some((site) => site.forbids(pathInSite(site, file.path)));
}

function isNeverPost(file: Candidate): boolean {
  return sitesWithSay(file).some((site) => site.notPosts?.test(pathInSite(site, file.path)));
}

/** Whether a page of a site has a modified date, and neither the settings nor a folder of fixtures leave it out. */
function hasOwnModified(file: Candidate): boolean {
  const { path, own, scope, owner, sites, glance } = file;
  if (sites.length === 0 || !isVisibleMarkdown(path) || scope.include?.(own) === false) return false;
  const modified = glance()?.modified;
  return Boolean(
    modified?.value && !modified.isList && (owner || !fixturesOf(pathInSite(nearestSite(file), path))),
  );
}

/** Whether a page lies outside the generator's folders and any blog, and has no published date. */
function isApart({ path, scope, owner, sites, glance }: Candidate): boolean {
  return !owner && sites.length > 0 && !scope.include && !isInBlog(path) && !glance()?.published;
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
  const isNamed = (): boolean => listOf(file.scope.settings.include).some((glob) => glob.includes('404'));
  return file.path.includes('404') && NOT_FOUND.test(pathInSite(nearestSite(file), file.path)) && !isNamed();
}

function isOtherKind({ path, own, scope, owner }: Candidate): boolean {
  const isPlainTemplate =
    /(^|[/_])TEMPLATE\.\w+$/.test(own) || (/(^|\/)template\.\w+$/.test(own) && (!owner || isInBlog(path)));
  const word = isPlainTemplate || TEMPLATE.test(own) ? 'template' : FOR_TOOLS.exec(own)?.slice(1).join('');
  if (!word) return false;
  return !listOf(scope.settings.include).some((glob) => glob.toLowerCase().includes(word.toLowerCase()));
}

function isDrawing({ path, owner, glance }: Candidate): boolean {
  return path.endsWith('.excalidraw.md') || owner?.pluginKeys?.test(glance()?.head ?? '') === true;
}

/** A date would put such a page in the feed. */
function isSidePage({ owner, isInBundle, glance }: Candidate): boolean {
  return owner?.traits.hasBundles === true && isInBundle() && !glance()?.published;
}

/** Whether a page has a default key, or one that the settings name. */
function hasKnownKey({ settings }: Candidate, glance: Glance | undefined): boolean {
  const named = ROLES.flatMap((role) => keysOf(settings[role], []));
  const own = ROLES.map((role) => glance?.[role]?.key ?? []);
  return hasDefaultKey(glance) || named.some((key) => own.some((other) => isSameKeyPath(key, other)));
}

/** Some generators take all of their folder, undated pages beside the blog too. Those need a second look. */
function isPlainlyOwned({ owner, path, settings, glance }: Candidate): boolean {
  if (owner?.undated !== 'left out') return owner !== undefined;
  const own = pathInSite(owner, path);
  const isDated = (): boolean =>
    owner.traits.nameDate?.test(own) || (!isProjectFile(path) && hasDate(glance()));
  return Boolean(settings.published || settings.modified) || isInBlog(own) || isDated();
}

/** Whether the page has a date, or most in its collection have. In a blog's folder one is enough. */
function isAmongDated(
  { path, glance, owner, open, plain }: Candidate,
  { collection }: Surroundings,
): boolean {
  if (isProjectFile(path)) return false;
  if (hasDate(glance())) return true;
  if (isInBlog(pathInSite(owner ?? open ?? plain, path))) return collection.sample.some(hasDate);
  return collection.mostHave.published || collection.mostHave.modified;
}

function lacksUsualModified(
  { path, sites, glance }: Candidate,
  { collection, isFixture }: Surroundings,
): boolean {
  return (
    sites.length > 0 &&
    !isFixture &&
    collection.hasOnlyModified &&
    !isProjectFile(path) &&
    glance() !== undefined
  );
}

const OWN_DATE = {
  site: nearestSite,
  inclusion: 'modified only',
  reason: 'has a modified date of its own',
} as const;

const BY_ITSELF: readonly OwnRule[] = [
  { holds: ({ scope, own }) => scope.exclude(own), reason: 'is left out by "exclude"' },
  { holds: isForbidden, reason: 'is not a page for its generator' },
  { holds: isOtherKind, reason: 'is a template or is written for a tool, and "include" does not name it' },
  { holds: isDrawing, reason: "is a plugin's drawing" },
  { holds: isNotFoundPage, reason: 'is the 404 page' },
  { holds: ({ isGenerated }) => isGenerated(), reason: 'is marked linguist-generated in .gitattributes' },
  {
    holds: (file) => (isNeverPost(file) || isSidePage(file) || isApart(file)) && hasOwnModified(file),
    ...OWN_DATE,
  },
  { holds: isNeverPost, reason: 'is a page of its site, but no post' },
  { holds: isSidePage, reason: "is an undated page in another post's folder" },
  { holds: ({ scope, own }) => scope.include?.(own), site: nearestSite, reason: 'is taken by "include"' },
  { holds: ({ scope }) => scope.include, reason: 'is not taken by "include"' },
  {
    holds: ({ overrides, path }) => isMarkdown(path) && overrides.some(({ settings }) => settings.preset),
    site: nearestSite,
    reason: 'is given a preset in "overrides"',
  },
  { holds: isPlainlyOwned, site: nearestSite, reason: "lies in its generator's folders" },
  {
    holds: ({ settings, own }) => settings.preset === 'none' && isVisibleMarkdown(own),
    site: nearestSite,
    reason: 'is Markdown, and the preset is "none"',
  },
  { holds: ({ owner, path }) => !owner && !isVisibleMarkdown(path), reason: 'is hidden, or is not Markdown' },
  {
    holds: ({ declared }) => declared.some(({ traits }) => ROLES.some((role) => traits[role]?.length)),
    site: nearestSite,
    reason: 'lies in a collection whose schema has a date',
  },
  {
    holds: (file) => !file.owner && !file.open && hasKnownKey(file, file.glance()),
    site: ({ plain }) => plain,
    reason: "has one of frontdate's keys",
  },
];

const BY_SURVEY: readonly Rule[] = [
  {
    holds: (file, around) => file.owner && around.collection.siteHasDates && !isAmongDated(file, around),
    reason: 'is an undated page beside a dated blog',
  },
  { holds: ({ owner }) => owner, site: nearestSite, reason: "lies in its generator's folders" },
  {
    holds: (file, around) => file.open && !around.isFixture && isAmongDated(file, around),
    site: ({ open }) => open,
    inclusion: 'by neighbours',
    reason: 'lies among dated pages',
  },
  {
    holds: ({ sites }, { postsElsewhere }) => sites.length === 0 && postsElsewhere === 'none',
    site: ({ plain }) => plain,
    reason: 'is Markdown, and there is no site',
  },
  {
    holds: (file, { collection }) =>
      [file.glance(), ...collection.sample].some((each) => hasKnownKey(file, each)),
    site: ({ plain }) => plain,
    inclusion: 'by neighbours',
    reason: "lies among posts with frontdate's keys",
  },
  { holds: hasOwnModified, ...OWN_DATE },
  {
    holds: lacksUsualModified,
    site: nearestSite,
    inclusion: 'modified only, by neighbours',
    reason: 'lies among pages with a modified date',
  },
  {
    holds: ({ sites }, { postsElsewhere }) => sites.length > 0 || postsElsewhere === 'a site',
    reason: "lies outside the site's folders",
  },
  {
    holds: (file, around) => !around.isFixture && isAmongDated(file, around),
    site: ({ plain }) => plain,
    inclusion: 'by neighbours',
    reason: 'lies among dated pages',
  },
  { holds: () => true, reason: 'is not in a folder of posts' },
];

export function ruleFor(file: Candidate, survey: () => Surroundings): Rule {
  const rule = BY_ITSELF.find(({ holds }) => holds(file));
  // Most commits end here, and never list the repository's files.
  if (rule) return rule;
  const around = survey();
  return BY_SURVEY.find(({ holds }) => holds(file, around)) as Rule;
}
