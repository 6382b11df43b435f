import fs from 'node:fs';
import path from 'node:path';
import { FILE, post, T1 } from './posts.js';
import { PROJECT, test as withRepo } from './repo.js';

export const test = withRepo.extend({
  site: async ({ repo }, use) => {
    repo.removeHook();
    await use(repo);
  },
});

/** A package with frontdate in its node_modules, and not on the PATH. */
export function installLocally(site, manifest = '{}\n') {
  site.write({ 'package.json': manifest, '.gitignore': 'node_modules\n' });
  fs.mkdirSync(site.path('node_modules/.bin'), { recursive: true });
  fs.renameSync(path.join(site.home, 'bin/frontdate'), site.path('node_modules/.bin/frontdate'));
  for (const name of ['husky', 'lint-staged'])
    fs.symlinkSync(path.join(PROJECT, 'node_modules/.bin', name), site.path(`node_modules/.bin/${name}`));
  return (...args) => site.exec('node_modules/.bin/frontdate', args);
}

/** A hook script with one word in place of each block of init's. */
export function hookText(site, file = '.husky/pre-commit') {
  return site.read(file).replace(/# frontdate: begin.*?# frontdate: end/gs, 'BLOCK');
}

/** The PATH of a desktop client: what git and a hook need of the system, and no Node. */
export function desktopPath(repo) {
  const folder = path.join(repo.home, 'desktop');
  fs.mkdirSync(folder, { recursive: true });
  const tools = 'git sh bash grep cp dirname basename true sed uname readlink';
  repo.must('bash', ['-c', `for tool in ${tools}; do ln -sf "$(type -P $tool)" "${folder}"; done`]);
  return folder;
}

/** The hooks that `init` writes, and one published post. */
export function withHooks(site, files = { [FILE]: post({ pub: T1 }) }) {
  site.write(files);
  site.frontdate('init');
  site.git('add', '.');
  site.bypass(T1);
}
