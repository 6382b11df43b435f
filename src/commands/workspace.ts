import { isPost, type Post, parsePost } from '../core/rules/post.js';
import { findPathBelow, findSpellingInGit } from '../io/disk/paths.js';
import { readWorkingCopy } from '../io/disk/read-working-copy.js';
import { listPathsBelow } from '../io/disk/walk.js';
import { listFiles } from '../io/git/files.js';
import { findRepository, type Repository, resolveFolder } from '../io/git/repository.js';
import { Project } from '../site/discovery/project.js';
import { computeOnce } from '../util/cache.js';
import { type Notice, toProblem } from '../util/errors.js';

/** Where a command runs: a repository or, for those that need no history, a plain folder. */
export interface Workspace {
  repository: Repository | undefined;
  project: Project;
  /** The current folder below the root, with a trailing slash, or `''`. */
  here: string;
}

function listUnignoredPaths(repository: Repository): string[] {
  const { tracked, untracked } = listFiles(repository, { untracked: true });
  return [...tracked.map(({ path }) => path), ...untracked];
}

export function openWorkspace(
  cwd: string,
  repository: Repository | undefined = findRepository(cwd),
): Workspace {
  const root = repository?.root ?? resolveFolder(cwd);
  const listPaths = computeOnce(() => (repository ? listUnignoredPaths(repository) : listPathsBelow(root)));
  const below = findPathBelow(root, resolveFolder(cwd)) ?? '';
  const here = below && findSpellingInGit(root, `${below}/`, listPaths());
  return {
    repository,
    project: new Project(root, { listPaths, chosen: [here.slice(0, -1)] }),
    here,
  };
}

/** Reads the posts on disk one by one, tracked or not. Those that cannot be read go to `problems`. */
export function* readPosts(workspace: Workspace, problems: Notice[] = []): Generator<Post> {
  for (const path of workspace.project.files.listPaths()) {
    const profile = workspace.project.findProfile(path);
    try {
      const content = profile && readWorkingCopy(workspace.project.root, path);
      const post = profile && content && parsePost(path, content, profile);
      if (isPost(post)) yield post;
    } catch (error) {
      problems.push(toProblem(path, error));
    }
  }
}
