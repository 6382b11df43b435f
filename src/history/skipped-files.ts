import { isPost, parsePost } from '../core/rules/post.js';
import type { Selection } from '../io/disk/paths.js';
import { readWorkingCopy } from '../io/disk/read-working-copy.js';
import type { FileListing } from '../io/git/files.js';
import { describeHowToAddFrontmatter } from '../site/advice/add-frontmatter.js';
import type { Project } from '../site/discovery/project.js';
import { type Notice, PostError } from '../util/errors.js';

function holdsPost(project: Project, path: string): boolean {
  const profile = project.findProfile(path);
  try {
    const content = profile && readWorkingCopy(project.root, path);
    return isPost(profile && content && parsePost(path, content, profile));
  } catch (error) {
    if (error instanceof PostError) return true;
    throw error;
  }
}

/** Returns whether posts would be included below a folder. That leaves out a theme, the usual submodule. */
function mayHoldPosts(project: Project, folder: string): boolean {
  const inner = project
    .findSites('')
    .flatMap((site) => site.folders ?? [])
    .filter((path) => path.startsWith(`${folder}/`));
  return [folder, ...inner].some((path) => project.findProfile(`${path}/post.md`));
}

/** Returns the posts that this repository's history says nothing about. */
export function listSkippedFiles(
  project: Project,
  selection: Selection,
  { submodules, untracked }: FileListing,
): Notice[] {
  // Git lists a repository that is nested without being a submodule as one untracked folder.
  const nested = [
    ...submodules,
    ...untracked.filter((path) => path.endsWith('/')).map((path) => path.slice(0, -1)),
  ];
  return [
    ...nested
      .filter(
        (folder) =>
          selection.paths.some((path) => path.startsWith(`${folder}/`)) ||
          (selection.has(folder) && mayHoldPosts(project, folder)),
      )
      .map((file) => ({
        file,
        message: 'skipped, because a submodule has a history of its own. Run frontdate inside it.',
      })),
    ...untracked
      .filter((path) => selection.has(path) && holdsPost(project, path))
      .map((file) => ({
        file,
        message: 'skipped, because git does not track it yet. Commit it, and the hook dates it.',
      })),
  ];
}

export function describeMissingFrontmatter(project: Project, pages: readonly string[]): Notice {
  const [subject, example] =
    pages.length === 1 ? ['1 page has', pages[0]] : [`${pages.length} pages have`, `such as ${pages[0]}`];
  return {
    message: `${subject} no frontmatter and no date (${example}). ${describeHowToAddFrontmatter(project, pages)}`,
  };
}

export function describeTreelessClone(): Notice {
  return {
    message:
      'This clone is treeless, so the folder listings of all its commits have to be fetched, which is slow. A clone with --filter=blob:none has them.',
  };
}
