import { basename, dirname } from 'node:path';
import { Folder } from '../../io/disk/folder.js';
import { readHooksFolder } from '../../io/git/config.js';
import type { Repository } from '../../io/git/repository.js';

/** The files in which prek and pre-commit list what runs before a commit. prek takes the first that it finds. */
export const PRE_COMMIT_FILES: readonly string[] = [
  'prek.toml',
  '.pre-commit-config.yaml',
  '.pre-commit-config.yml',
];

/** Those files, and lefthook's. */
export const RUNNER_FILES: readonly string[] = [
  ...['lefthook', '.lefthook', '.config/lefthook'].flatMap((stem) =>
    ['yml', 'yaml', 'toml', 'json', 'jsonc'].map((extension) => `${stem}.${extension}`),
  ),
  ...PRE_COMMIT_FILES,
];

export function isHuskyFolder(hooks: string): boolean {
  return /[\\/]\.husky([\\/]_)?$/.test(hooks);
}

/** husky and Vite+ have git run wrappers in a folder named `_`, which they write anew at each install. */
export function isGeneratedFolder(hooks: string): boolean {
  return basename(hooks) === '_';
}

/** Returns the folder of the hook scripts that people edit. */
export function getScriptsFolder(active: string): string {
  return isGeneratedFolder(active) ? dirname(active) : active;
}

/** Returns whether git runs frontdate in one of the two hooks that come after the message is written. */
export function hasHook(repository: Repository, name: 'commit-msg' | 'post-commit'): boolean {
  const scripts = new Folder(getScriptsFolder(readHooksFolder(repository)), '');
  const top = new Folder(repository.root, '');
  const texts = [
    scripts.read(name),
    scripts.read(`${name}.legacy`),
    ...RUNNER_FILES.map((file) => top.read(file)),
  ];
  // `${0` is in a script that several hooks share, and `frontdate-message` is an id for pre-commit.
  const signs = [name, '${0', ...(name === 'commit-msg' ? ['frontdate-message'] : [])];
  const calls = texts.join('\n').match(/frontdate.*/g) ?? [];
  return scripts.has(name) && calls.some((call) => signs.some((sign) => call.includes(sign)));
}

/** Returns whether a hook is there to add `[skip dates]`. */
export function canMark(repository: Repository): boolean {
  return hasHook(repository, 'commit-msg') || hasHook(repository, 'post-commit');
}
