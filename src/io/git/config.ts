import { resolve } from 'node:path';
import type { Repository } from './repository.js';
import { askGit, type GitPlace, git } from './run.js';

export function readConfig(place: GitPlace, key: string): string | undefined {
  return askGit(place, ['config', '--get', key]);
}

export function writeConfig(repository: Repository, key: string, value: string): void {
  git(repository, ['config', '--local', '--replace-all', key, value]);
}

/** The folder from which git runs hooks. */
export function hooksFolder(repository: Repository): string {
  return resolve(repository.root, git(repository, ['rev-parse', '--git-path', 'hooks']).trim());
}

export function unsetConfig(repository: Repository, key: string): void {
  // Git answers no where the key is not in this clone's own configuration.
  askGit(repository, ['config', '--local', '--unset-all', key]);
}
