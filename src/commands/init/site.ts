import { join } from 'node:path';
import { isVisibleMarkdown } from '../../config/globs.js';
import { prefixOf } from '../../config/project.js';
import { SETTINGS_FILE, type Settings } from '../../config/settings.js';
import { parseDate } from '../../dates/parse.js';
import type { KeyPath } from '../../frontmatter/syntax.js';
import { counted } from '../../report/output.js';
import type { Post } from '../../rules/post.js';
import type { Profile } from '../../rules/profile.js';
import { commonest, homeOf, pathsIn, postsIn, type Workspace } from '../workspace.js';
import type { Coverage } from './attributes.js';
import { planWrite, type Setup } from './setup.js';

const PUBLISHED_KEY =
  /^(date|pub(lish(ed)?)?_?(date(time)?|at|on)|published|created(_?(at|on))?|date_?(published|created))$/i;
const MODIFIED_KEY =
  /^(lastmod|modDatetime|(last_?)?(updated?|modified|edited)(_?(at|on|date))?|date_?(modified|updated))$/i;

function keyText(keys: readonly KeyPath[]): string {
  return keys[0]?.join('.') ?? 'none';
}

function describe(profile: Profile, paths: readonly string[]): string {
  let folder = prefixOf(paths[0] ?? profile.site);
  while (!paths.every((path) => path.startsWith(folder))) folder = prefixOf(folder);
  const generator = profile.preset === 'none' ? 'no known generator' : profile.preset;
  const place = paths.length > 0 ? ` in ${folder || './'}` : '';
  return `Found ${generator}: ${counted(paths.length, 'post')}${place} (published: ${keyText(profile.published)}, modified: ${keyText(profile.modified)}).`;
}

function dateKeys(post: Post, pattern: RegExp): string[] {
  const isDate = (text = ''): boolean => !['other', 'impossible'].includes(parseDate(text) as string);
  return post.document.block.entries.flatMap(({ path: [key = '', inner], text }) =>
    !inner && pattern.test(key) && isDate(text) ? [key] : [],
  );
}

/** Settings for posts that detection misses: those with other keys, or in another folder. */
function guessSettings(workspace: Workspace, found: readonly Post[]): Settings | undefined {
  const { project, here } = workspace;
  const [site] = project.sitesAt(here);
  if (
    !site ||
    Object.keys(project.scopeAt(here).settings).length > 0 ||
    project.folderAt(here).has(SETTINGS_FILE)
  )
    return undefined;
  if (
    found.some((post) => post.profile.preset !== 'none' || post.published?.present || post.modified?.present)
  )
    return undefined;
  const eligible = (path: string): boolean =>
    path.startsWith(here) && isVisibleMarkdown(path) && !site.never?.test(path.slice(site.prefix.length));
  const pages = [
    ...postsIn(workspace, [], (path) => (eligible(path) ? project.profileNear(path) : undefined)),
  ];
  const published = commonest(pages.flatMap((page) => dateKeys(page, PUBLISHED_KEY)));
  const modified = commonest(pages.flatMap((page) => dateKeys(page, MODIFIED_KEY)));
  if (!published && !modified) return undefined;

  const dated = pages.filter(
    (page) => [...dateKeys(page, PUBLISHED_KEY), ...dateKeys(page, MODIFIED_KEY)].length > 0,
  );
  const parents = [
    ...new Set(
      dated.map(({ path }) =>
        homeOf(path)
          .slice(here.length)
          .replace(/(?<=^|\/)(\d+\/)+$/, ''),
      ),
    ),
  ].sort();
  const folders = parents.filter(
    (folder) => !parents.some((other) => other !== folder && folder.startsWith(other)),
  );
  const settings: Settings = folders[0]
    ? { include: folders.map((folder) => `${folder}**`) }
    : site.folders
      ? { include: ['**'] }
      : {};
  if (published !== keyText(site.traits.published)) settings.published = published ?? false;
  const modifiedKey = modified ?? (site.name === 'none' ? 'updated' : undefined);
  if (modifiedKey && modifiedKey !== keyText(site.traits.modified)) settings.modified = modifiedKey;
  return settings;
}

/** Says what the site is, and plans settings where detection is not enough. */
export function describeSite(workspace: Workspace, setup: Setup): string[] {
  const { project, here } = workspace;
  const posts = [...postsIn(workspace)].filter((post) => post.path.startsWith(here));
  const groups = new Map<Profile, string[]>(
    posts.length > 0 ? [] : [[project.profileNear(`${here}post.md`), []]],
  );
  for (const { profile, path } of posts) groups.get(profile)?.push(path) ?? groups.set(profile, [path]);
  const lines = [...groups].map(([profile, paths]) => describe(profile, paths));

  const settings = guessSettings(workspace, posts);
  if (settings) {
    planWrite(
      setup,
      join(project.root, here, SETTINGS_FILE),
      () => `${JSON.stringify(settings, undefined, 2)}\n`,
    );
    lines.push(`The posts' own keys and folders need settings: ${JSON.stringify(settings)}`);
  }
  if (posts.some((post) => post.published?.state === 'ambiguous' || post.modified?.state === 'ambiguous')) {
    setup.advice.push(
      `Some dates could be day or month first. Set "format" to "DD/MM/YYYY" or "MM/DD/YYYY" in ${SETTINGS_FILE}.`,
    );
  }
  return lines;
}

export function coverageOf(workspace: Workspace): Coverage {
  const profileOf = (path: string): Profile | undefined =>
    isVisibleMarkdown(path) ? workspace.project.profileNear(path) : undefined;
  const posts = new Set([...postsIn(workspace, [], profileOf)].map(({ path }) => path));
  const folders = workspace.project
    .sitesAt(workspace.here)
    .flatMap((site) =>
      (site.folders ?? ['']).map((folder) =>
        prefixOf(`${site.prefix}${folder && `${folder}/`}*`.replace(/\*.*/, '*')),
      ),
    );
  return {
    folders: [...folders, ...[...posts].map(prefixOf)],
    posts: [...posts],
    others: pathsIn(workspace).filter((path) => !posts.has(path)),
  };
}
