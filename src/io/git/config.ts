import { resolve } from 'node:path';
import type { Repository } from './repository.js';
import { execGit, type GitContext, queryGit } from './run.js';

export function readConfig(context: GitContext, key: string): string | undefined {
  return queryGit(context, ['config', '--get', key]);
}

export function writeConfig(repository: Repository, key: string, value: string): void {
  execGit(repository, ['config', '--local', '--replace-all', key, value]);
}

export function readHooksFolder(repository: Repository): string {
  return resolve(repository.root, execGit(repository, ['rev-parse', '--git-path', 'hooks']).trim());
}

export function unsetConfig(repository: Repository, key: string): void {
  // Git answers no where the key is not in this clone's own configuration.
  queryGit(repository, ['config', '--local', '--unset-all', key]);
}
