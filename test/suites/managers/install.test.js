import fs from 'node:fs';
import { expect } from 'vitest';
import { desktopPath } from '../../support/init.js';
import { EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3, T4, text } from '../../support/posts.js';
import { test, when } from '../../support/repo.js';
import { MANAGERS, pack, useManager } from './support.js';

const TARBALL = './vendor/frontdate.tgz';

const NPM = {
  add: `install --save-dev ${TARBALL}`,
  run: 'exec --no -- frontdate',
  install: 'ci',
  production: 'ci --omit=dev',
};
const COMMANDS = {
  'npm 11': NPM,
  'npm 12': NPM,
  pnpm: { add: `add -D ${TARBALL}`, run: 'exec frontdate', install: 'install', production: 'install --prod' },
  'Yarn 1': {
    add: `add -D ${TARBALL}`,
    run: 'frontdate',
    install: 'install',
    production: 'install --production',
  },
  'Yarn 4': {
    add: `add -D ${TARBALL}`,
    run: 'frontdate',
    install: 'install',
    production: 'workspaces focus --production',
  },
  Bun: {
    add: `add -D ${TARBALL}`,
    run: 'run frontdate',
    install: 'install',
    production: 'install --production',
  },
};

test.for(Object.keys(MANAGERS))(
  '%s: set-up, a teammate on a desktop client, production and removal',
  (label, { repo }) => {
    const name = useManager(repo, label);
    const { add, run, install, production } = COMMANDS[label];
    const manage = (place, line) => place.must(name, line.split(' '));
    repo.write({
      'package.json': '{\n  "name": "blog",\n  "private": true\n}\n',
      '.gitignore': 'node_modules\n.yarn\n.pnp.*\n',
      [TARBALL]: fs.readFileSync(pack(repo.home)),
    });
    manage(repo, add);
    const manifest = repo.read('package.json');
    expect(repo.exists('.pnp.cjs')).toBe(label === 'Yarn 4');
    expect(manage(repo, `${run} init`)).toContain('The hook is live');
    repo.git('add', '.');
    repo.commit(T1, { [FILE]: post() });
    expect(repo.head()).toBe(post({ pub: T1 }));

    const teammate = repo.clone();
    manage(teammate, install);
    teammate.git('switch', '-qc', 'topic');
    teammate.add({ [FILE]: post({ pub: T1, body: EDITED }) });
    const onDesktop = (time, ...args) =>
      teammate.must('git', args, { ...when(time), PATH: desktopPath(repo) });
    onDesktop(T3, 'commit', '-qm', 'Work');
    teammate.git('switch', '-q', 'main');
    teammate.commit(T2, { [FILE]: post({ pub: T1, body: text('bread', { 20: 'Another one.' }) }) });
    onDesktop(T4, 'merge', '--no-edit', 'topic');
    expect([teammate.head(), teammate.status()]).toEqual([
      post({ pub: T1, mod: T3, body: EDITED_AGAIN }),
      '',
    ]);

    for (const [folder, flags, keepsGit] of [
      ['host', production, true],
      ['image', production, false],
      ['build', install, false],
    ]) {
      repo.git('clone', '-q', '.', `../${folder}`);
      const deploy = repo.at(`../${folder}`);
      if (!keepsGit) fs.rmSync(deploy.path('.git'), { recursive: true });
      manage(deploy, flags);
    }

    manage(repo, `${run} init --remove`);
    expect(JSON.parse(repo.read('package.json'))).toEqual(JSON.parse(manifest));
    manage(repo, 'remove frontdate');
    repo.git('add', '.');
    repo.edit(T2, FILE);
    expect(repo.head()).not.toContain('modDatetime');
    teammate.git('fetch', '-q');
    teammate.git('reset', '-q', '--hard', 'origin/main');
    manage(teammate, install);
    teammate.edit(T3, FILE);
    expect(teammate.head()).not.toContain('modDatetime');
  },
);
