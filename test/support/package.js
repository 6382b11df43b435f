import fs from 'node:fs';
import path from 'node:path';
import { T1 } from './posts.js';
import { PROJECT } from './repo.js';

/** This machine's own settings for reaching the registry, outside any hook or npm script. */
export const MACHINE_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^(GIT_(?!SSL)|npm_(?!config_(registry|cache)))/.test(key)),
);

/** The project's files in a repository of their own, so that building them leaves this checkout alone. */
export function sourceCopy(repo) {
  const source = repo.at('../source');
  const files = repo
    .at(PROJECT)
    .git('-c', 'safe.directory=*', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
    .split('\0');
  for (const file of files.filter((name) => name && fs.existsSync(path.join(PROJECT, name))))
    fs.cpSync(path.join(PROJECT, file), source.path(file));
  source.git('init', '-q');
  source.git('add', '.');
  source.bypass(T1);
  return source;
}
