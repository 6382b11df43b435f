import { posix } from 'node:path';
import { decodeText } from '../../core/frontmatter/encoding.js';
import { getPublishedDate } from '../../core/rules/post.js';
import { normalizeGlob } from '../../io/disk/globs.js';
import { readWorkingCopy } from '../../io/disk/read-working-copy.js';
import { getPostFolder, stripYearFolders } from '../../site/discovery/folder-names.js';
import type { NewPostDefaults } from '../../site/generators/generator.js';
import { PRESETS, type PresetName } from '../../site/generators/index.js';
import { listSiteFolders } from '../../site/generators/site.js';
import { listIncludedFolders } from '../../site/settings/scope.js';
import type { ContentType, Field } from '../../site/settings/settings.js';
import { formatSuggestion } from '../../terminal/input/suggest.js';
import { FrontdateError } from '../../util/errors.js';
import { findMostCommon } from '../../util/lists.js';
import { readPosts, type Workspace } from '../workspace.js';

/** A content type, with everything that the settings leave open filled in from the site. */
export interface PostType {
  /** Below the root; it may hold `{field}`. */
  folder: string;
  fileName: string;
  template: { file: string; text: string } | undefined;
  fields: Record<string, Field>;
  /** The type names its own fields, so git's author is not added to them. */
  declared: boolean;
  starter: NewPostDefaults;
}

const BUILT_IN: Record<string, ContentType> = { post: {}, note: {} };

/**
 * Returns the folder that holds the most posts, else the site's usual one. Pages without a published date come
 * second.
 */
function findUsualFolder(workspace: Workspace): string {
  const { project, here } = workspace;
  const scope = project.files.loadScope(here);
  const sites = project.findSites(here);
  const top = sites[0]?.prefix ?? scope.prefix;
  const posts = [...readPosts(workspace)].filter(
    ({ path, profile }) => path.startsWith(top) && !profile.isCopy,
  );
  const dated = posts.filter((post) => getPublishedDate(post));
  const groups = [dated, posts].flatMap((group) => [
    group.filter(({ path }) => path.startsWith(here)),
    group,
  ]);
  const paths = groups.find((group) => group.length > 0)?.map(({ path }) => path) ?? [];
  const collection = findMostCommon(paths.map((path) => project.getCollectionFolder(path)));
  // A folder for one year or month is no place for a post of today.
  const homes = paths
    .filter((path) => project.getCollectionFolder(path) === collection)
    .map((path) => stripYearFolders(getPostFolder(path)));

  const takesPosts = (folder: string): boolean =>
    ['md', 'mdx'].some((extension) => project.findProfile(`${folder}post.${extension}`));
  const candidates = [
    ...[...sites, ...project.findSitesBelow(here)].filter((site) => site.folders).flatMap(listSiteFolders),
    ...listIncludedFolders(scope),
  ].filter(takesPosts);
  return (
    findMostCommon(homes) ??
    candidates.find((folder) => project.files.getFolder(folder).list('').length > 0) ??
    candidates[0] ??
    here
  );
}

function resolveBelowSettings(prefix: string, path: string, what: string): string {
  const joined = posix.join(prefix, normalizeGlob(path), '.');
  if (/^([\\/]|\w:)/.test(path) || normalizeGlob(path).split('/').includes('..')) {
    throw new FrontdateError(`The ${what} "${path}" must lie below the folder of the settings.`);
  }
  return joined === '.' ? '' : joined;
}

function readTemplate(root: string, file: string): PostType['template'] {
  const content = readWorkingCopy(root, file);
  if (!content)
    throw new FrontdateError(
      `The template ${file} does not exist. Create it, or correct "template" in the settings.`,
    );
  return { file, text: decodeText(content.bytes) };
}

/** Finds a type by name, in any letter case and also in the plural, as an outline's heading has it. */
export function resolvePostType(workspace: Workspace, wanted = 'post'): PostType {
  const { project, here } = workspace;
  const { prefix, settings } = project.files.loadScope(here);
  const types = { ...BUILT_IN, ...settings.types };
  const names = Object.keys(types);
  const name = ['', 's']
    .map((ending) => names.find((known) => known.toLowerCase() + ending === wanted.toLowerCase()))
    .find(Boolean);
  const type = name && types[name];
  if (!type)
    throw new FrontdateError(`There is no content type "${wanted}". ${formatSuggestion(wanted, names)}`);

  const own = type.folder === undefined ? undefined : resolveBelowSettings(prefix, type.folder, 'folder');
  const folder = own === undefined ? findUsualFolder(workspace) : own && `${own}/`;
  const { starter = {} } = PRESETS[project.loadProfile(`${folder}post.md`).preset as PresetName];
  const fileName = resolveBelowSettings('', type.fileName ?? starter.fileName ?? '{slug}.md', 'file name');
  const titled =
    /\{(slug|title)\}/.test(folder + fileName) && (name !== 'note' || type.fileName !== undefined);
  return {
    folder,
    fileName: /\.\w+$/.test(fileName) ? fileName : `${fileName}.md`,
    template:
      type.template === undefined
        ? undefined
        : readTemplate(project.root, resolveBelowSettings(prefix, type.template, 'template')),
    fields: {
      title: {},
      ...type.fields,
      ...(titled && { title: { required: true, ...type.fields?.title } }),
    },
    declared: type.fields !== undefined,
    starter,
  };
}
