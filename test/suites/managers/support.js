import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { MACHINE_ENV } from '../../support/package.js';
import { PROJECT } from '../../support/repo.js';

export const MODULES = path.join(PROJECT, 'test/suites/managers/node_modules');
/** npm 12 and lint-staged 17 need Node 22. */
export const NODE_22 = path.join(MODULES, 'node/bin');

const REGISTRY = execFileSync('npm', ['config', 'get', 'registry'], { encoding: 'utf8' }).trim();

/** Each manager's executable, and its arguments for each job. */
export const MANAGERS = {
  'npm 11': { name: 'npm', bin: 'npm11/bin/npm-cli.js' },
  'npm 12': { name: 'npm', bin: 'npm/bin/npm-cli.js' },
  pnpm: { name: 'pnpm', bin: '.bin/pnpm' },
  'Yarn 1': { name: 'yarn', bin: 'yarn/bin/yarn.js' },
  'Yarn 4': { name: 'yarn', bin: 'yarn4/bin/yarn.js' },
  Bun: { name: 'bun', bin: '.bin/bun' },
};

/** Leaves a repository with Node 22, one package manager, and no frontdate but what that installs. */
export function useManager(repo, label) {
  const { name, bin } = MANAGERS[label];
  repo.removeHook();
  fs.rmSync(path.join(repo.home, 'bin/frontdate'));
  repo.command(name, `exec ${bin.endsWith('.js') ? 'node ' : ''}"${path.join(MODULES, bin)}" "$@"`);
  const system = process.env.PATH.split(path.delimiter).filter((folder) => !folder.includes('node_modules'));
  const { CI, HUSKY, npm_config_cache, ...machine } = MACHINE_ENV;
  Object.assign(
    repo.env,
    { ...machine, ...repo.env },
    {
      PATH: [path.join(repo.home, 'bin'), NODE_22, ...system].join(path.delimiter),
      npm_config_registry: REGISTRY,
      npm_config_audit: 'false',
      YARN_NPM_REGISTRY_SERVER: REGISTRY,
      YARN_ENABLE_TELEMETRY: '0',
    },
  );
  // Yarn 4 refuses a variable that only Yarn 1 knows.
  if (label === 'Yarn 1') repo.env.YARN_REGISTRY = REGISTRY;
  return name;
}

/** Packs the built project without running its scripts, which would build it again under other tests. */
export function pack(folder) {
  const copy = path.join(folder, 'package');
  for (const part of ['dist', 'schema.json', 'package.json', 'README.md', 'LICENSE'])
    fs.cpSync(path.join(PROJECT, part), path.join(copy, part), { recursive: true });
  execFileSync(process.execPath, [path.join(PROJECT, 'scripts/hide-prepare.cjs')], {
    cwd: copy,
    env: { npm_command: 'pack' },
  });
  const name = execFileSync('npm', ['pack', '--silent', '--ignore-scripts'], { cwd: copy, encoding: 'utf8' });
  return path.join(copy, name.trim().split('\n').at(-1));
}
