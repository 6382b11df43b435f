import { dirname } from 'node:path';
import { Folder } from '../disk/folder.js';
import { hooksFolder } from '../git/config.js';
import type { Repository } from '../git/repository.js';

/** The files in which lefthook and pre-commit list what runs before a commit. */
export const RUNNER_FILES: readonly string[] = [
  ...['lefthook', '.lefthook', '.config/lefthook'].flatMap((stem) =>
    ['yml', 'yaml', 'toml', 'json'].map((extension) => `${stem}.${extension}`),
  ),
  '.pre-commit-config.yaml',
];

export function isHuskys(hooks: string): boolean {
  return /[\\/]\.husky([\\/]_)?$/.test(hooks);
}

/** The folder of the hook scripts that people edit. husky has git run wrappers in a folder below it. */
export function scriptsFolder(active: string): string {
  return isHuskys(active) && active.endsWith('_') ? dirname(active) : active;
}

/** Whether a message hook is there to add `[skip dates]`. */
export function hasMessageHook(repository: Repository): boolean {
  const [scripts, top] = [
    new Folder(scriptsFolder(hooksFolder(repository)), ''),
    new Folder(repository.root, ''),
  ];
  const texts = [
    scripts.read('commit-msg'),
    scripts.read('commit-msg.legacy'),
    ...RUNNER_FILES.map((file) => top.read(file)),
  ];
  return scripts.has('commit-msg') && /frontdate.*(commit-msg|message|\$\{0)/.test(texts.join('\n'));
}
