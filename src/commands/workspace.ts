import { Project, prefixOf } from '../config/project.js';
import { pathBelow } from '../disk/paths.js';
import { readWorkingCopy } from '../disk/read.js';
import { filesOf, walk } from '../disk/walk.js';
import { type Notice, problemOf } from '../errors.js';
import { listFiles } from '../git/files.js';
import { findRepository, type Repository, realFolder } from '../git/repository.js';
import { type Post, readPost } from '../rules/post.js';
import type { Profile } from '../rules/profile.js';

/** Where a command runs: a repository or, for those that need no history, a plain folder. */
export interface Workspace {
  repository: Repository | undefined;
  project: Project;
  /** The current folder below the root, with a trailing slash, or `''`. */
  here: string;
}

export function openWorkspace(
  cwd: string,
  repository: Repository | undefined = findRepository(cwd),
): Workspace {
  const root = repository?.root ?? realFolder(cwd);
  const below = pathBelow(root, realFolder(cwd));
  return { repository, project: new Project(root), here: below ? `${below}/` : '' };
}

export function pathsIn({ repository, project }: Workspace): string[] {
  if (!repository) return filesOf(walk(project.root)).flatMap((file) => pathBelow(project.root, file) ?? []);
  const { tracked, untracked } = listFiles(repository, { untracked: true });
  return [...tracked.map(({ path }) => path), ...untracked];
}

/** Reads the posts on disk one by one, tracked or not. Those that cannot be read go to `problems`. */
export function* postsIn(
  workspace: Workspace,
  problems: Notice[] = [],
  profileOf: (path: string) => Profile | undefined = (path): Profile | undefined =>
    workspace.project.profileOf(path),
): Generator<Post> {
  for (const path of pathsIn(workspace)) {
    const profile = profileOf(path);
    try {
      const content = profile && readWorkingCopy(workspace.project.root, path);
      const post = profile && content && readPost(path, content, profile);
      if (post) yield post;
    } catch (error) {
      problems.push(problemOf(path, error));
    }
  }
}

/** The folder of a post. A bundle's folder holds that one post, so there it is the folder above. */
export function homeOf(path: string): string {
  return prefixOf(path.replace(/\/index\.\w+$/, ''));
}

/** The most frequent of some values; of equally frequent ones, the first. */
export function commonest(values: Iterable<string>): string | undefined {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
