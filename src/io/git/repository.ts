import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { FrontdateError } from '../../util/errors.js';
import { resolveLinks } from '../disk/paths.js';
import { type GitContext, queryGit } from './run.js';

export interface Repository extends GitContext {
  gitDir: string;
  /** Differs from `gitDir` in a linked worktree. */
  commonDir: string;
  indexFile: string;
}

export function resolveFolder(path: string): string {
  try {
    return resolveLinks(path);
  } catch (error) {
    throw new FrontdateError(`The folder ${path} does not exist.`, { cause: error });
  }
}

function readIfThere(file: string): string | undefined {
  return existsSync(file) ? readFileSync(file, 'utf8').trim() : undefined;
}

function findGitDir(folder: string): string | undefined {
  const marker = join(folder, '.git');
  const stats = statSync(marker, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const gitDir = stats.isFile()
    ? resolve(folder, readIfThere(marker)?.replace(/^gitdir: */, '') ?? '')
    : marker;
  return existsSync(join(gitDir, 'HEAD')) ? resolveLinks(gitDir) : undefined;
}

type Location = Pick<Repository, 'root' | 'gitDir'>;

/** Looks upwards for `.git`, which saves starting git once in every commit. */
function lookUp(folder: string, accept: (found: Location) => boolean): Location | undefined {
  const gitDir = findGitDir(folder);
  if (gitDir && accept({ root: folder, gitDir })) return { root: folder, gitDir };
  return dirname(folder) === folder ? undefined : lookUp(dirname(folder), accept);
}

function askLocation(cwd: string, env: NodeJS.ProcessEnv): Location | undefined {
  const [root, gitDir] =
    queryGit({ root: cwd, env }, ['rev-parse', '--show-toplevel', '--absolute-git-dir'])?.split('\n') ?? [];
  return root && gitDir ? { root: resolveFolder(root), gitDir: resolveFolder(gitDir) } : undefined;
}

function createGitEnv(): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = { ...process.env, GIT_OPTIONAL_LOCKS: '0' };
  for (const kind of ['LITERAL', 'GLOB', 'NOGLOB', 'ICASE']) delete env[`GIT_${kind}_PATHSPECS`];
  return env;
}

export function findRepository(folder: string): Repository | undefined {
  const cwd = resolveFolder(folder);
  const env = createGitEnv();
  const { GIT_DIR, GIT_WORK_TREE, GIT_CEILING_DIRECTORIES, GIT_INDEX_FILE } = env;
  // In a hook git exports GIT_DIR, and after `cd site` it would take `site` for the top level.
  const isExported = ({ root, gitDir }: Location): boolean => {
    const exported = resolve(root, GIT_DIR ?? gitDir);
    return existsSync(exported) && resolveLinks(exported) === gitDir;
  };
  const plain = !GIT_CEILING_DIRECTORIES && (!GIT_WORK_TREE || GIT_WORK_TREE === '.');
  const found = plain ? lookUp(cwd, isExported) : undefined;
  const location = found ?? (plain && !GIT_DIR ? undefined : askLocation(cwd, env));
  if (!location) return undefined;
  const { root, gitDir } = location;
  if (GIT_DIR || GIT_WORK_TREE) Object.assign(env, { GIT_DIR: gitDir, GIT_WORK_TREE: root });
  // Git reads a relative GIT_INDEX_FILE from the top level.
  const indexFile = GIT_INDEX_FILE ? resolve(root, GIT_INDEX_FILE) : join(gitDir, 'index');
  return {
    root,
    gitDir,
    indexFile,
    env,
    commonDir: resolve(gitDir, readIfThere(join(gitDir, 'commondir')) ?? ''),
  };
}

export function openRepository(folder: string): Repository {
  const repository = findRepository(folder);
  if (repository) return repository;
  throw new FrontdateError(
    `${folder} is not in a git repository. Run frontdate inside one, or start one with \`git init\`.`,
  );
}

export function isMerging(repository: Repository): boolean {
  return existsSync(join(repository.gitDir, 'MERGE_HEAD'));
}

export function readShallowCommits(repository: Repository): Set<string> {
  return new Set(readIfThere(join(repository.commonDir, 'shallow'))?.split('\n'));
}
