import fs from 'node:fs';
import { createLinter } from 'actionlint';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { EDITED, EDITED_AGAIN, FILE, post, T1, T2, T3, T4, text } from '../../support/posts.js';
import { GIT, PROJECT, test, when } from '../../support/repo.js';

const CHECK = '.github/workflows/frontdate.yml';
const FIX = '.github/workflows/frontdate-fix.yml';
const NOTHING = '0'.repeat(40);

const lint = async (source) => (await createLinter())(source, 'a.yml').map(({ message }) => message);

/** A site with a stale post, a workflow, and a bare remote. Nothing runs the hook, as on a host's website. */
function publish(repo, flag = '--ci=fix') {
  repo.frontdate('init', flag);
  repo.git('add', '.');
  repo.bypass(T1, { [FILE]: post({ pub: T1 }), 'old.md': post({ body: text('jam') }) });
  repo.git('init', '-q', '--bare', '-b', 'main', '../remote');
  repo.git('remote', 'add', 'origin', repo.path('../remote'));
  repo.git('push', '-q', 'origin', 'main');
}

function push(repo, time, files, branch = 'main') {
  const before = repo.git('rev-parse', 'HEAD').trim();
  repo.bypass(time, files);
  repo.git('push', '-q', 'origin', `HEAD:refs/heads/${branch}`);
  return before;
}

/** Runs a workflow's last step in a fresh checkout, as the runner's shell does. */
function runJob(
  repo,
  file,
  { before, after, script, branch = 'main', baseRef = '', title = '', queueBase = '' },
) {
  const { run, env } = Object.values(parse(repo.read(file)).jobs)[0].steps.at(-1);
  const runner = repo.at(fs.mkdtempSync(repo.path('../runner-')));
  repo.git('clone', '-q', '-b', branch, '../remote', runner.dir);
  if (after) runner.git('reset', '-q', '--hard', after);
  const values = {
    'github.event.before': before,
    'github.event.pull_request.title': title,
    'github.event.merge_group.base_sha': queueBase,
    'github.event.repository.default_branch': 'main',
    'secrets.FRONTDATE_TOKEN || github.token': 'secret',
  };
  const variables = Object.entries(env).map(([name, value]) => [
    name,
    value.replace(/\$\{\{ (.*) \}\}/, (_, key) => values[key]),
  ]);
  const builtIn = {
    GITHUB_REF: `refs/heads/${branch}`,
    GITHUB_BASE_REF: baseRef,
    RUNNER_TEMP: repo.home,
    GITHUB_SERVER_URL: 'https://example.com',
    GITHUB_REPOSITORY: 'a/b',
  };
  const gitLab = { CI_COMMIT_BEFORE_SHA: before, CI_COMMIT_SHA: after, CI_COMMIT_BRANCH: branch };
  return runner.exec('bash', ['-e', '-c', script ?? run], {
    ...Object.fromEntries(variables),
    ...builtIn,
    ...gitLab,
  });
}

const remote = (repo, ...args) => repo.at('../remote').git(...args);

test('the check is green on day one, and judges what a push or a pull request changes', ({ repo }) => {
  publish(repo, '--ci');
  expect(runJob(repo, CHECK, { before: NOTHING }).status).toBe(0);
  expect(runJob(repo, CHECK, { before: push(repo, T2, { 'notes.txt': '' }) }).status).toBe(0);
  push(repo, T3, { [FILE]: post({ pub: T1, body: EDITED }) }, 'topic');
  for (const event of [{ before: NOTHING }, { before: '', baseRef: 'main' }])
    expect(runJob(repo, CHECK, { ...event, branch: 'topic' })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('1 finding in 1 post'),
    });
});

test('the fix dates what has landed, and its own push leaves nothing to do', ({ repo }) => {
  publish(repo);
  const before = push(repo, T2, { [FILE]: post({ pub: T1, body: EDITED }), 'bad.md': '---\na: [\n---\n' });
  expect(runJob(repo, FIX, { before }).status).toBe(0);
  expect(remote(repo, 'show', `main:${FILE}`)).toBe(post({ pub: T1, mod: T2, body: EDITED }));
  const [dated, landed] = remote(repo, 'rev-list', 'main').split('\n');
  repo.git('pull', '-q', 'origin', 'main');
  for (const event of [landed, before, NOTHING]) expect(runJob(repo, FIX, { before: event }).status).toBe(0);
  expect([
    remote(repo, 'rev-parse', 'main').trim(),
    remote(repo, 'diff', '--name-only', landed, 'main'),
  ]).toEqual([dated, `${FILE}\n`]);
});

test('the fix fails where frontdate is not installed', ({ repo }) => {
  publish(repo);
  // This is how npx answers.
  repo.command('frontdate', 'exit 1');
  expect(runJob(repo, FIX, { before: push(repo, T2, { 'notes.txt': '' }) }).status).toBe(1);
});

test('the fix survives a push that races it', ({ repo }) => {
  publish(repo);
  const before = push(repo, T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  repo.bypass(T3, { [FILE]: post({ pub: T1, body: EDITED_AGAIN }) });
  repo.command(
    'git',
    `[ "$3" != push ] || [ -e ../raced ] || { touch ../raced; "${GIT}" -C "${repo.dir}" push -q origin main; }\nexec "${GIT}" "$@"`,
  );
  expect(runJob(repo, FIX, { before })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('rejected'),
  });
  expect(remote(repo, 'show', `main:${FILE}`)).toBe(post({ pub: T1, mod: T2, body: EDITED_AGAIN }));

  const [second, first] = repo.git('rev-list', 'HEAD').split('\n');
  expect(runJob(repo, FIX, { before: first, after: second }).status).toBe(0);
  expect(remote(repo, 'show', `main:${FILE}`)).toBe(post({ pub: T1, mod: T3, body: EDITED_AGAIN }));
});

test.for([
  [{}],
  [{ 'package.json': '{"engines": {"node": "8"}, "dependencies": {"gone": "file:gone"}}', 'yarn.lock': '' }],
  [{ 'package.json': '{"scripts": {"prepare": "exit 1"}}', 'pnpm-lock.yaml': '' }],
])('with %j the workflow installs frontdate alone', ([files], { repo }) => {
  repo.write(files);
  publish(repo, '--ci');
  fs.rmSync(repo.path('../bin/frontdate'));
  const [install] = parse(repo.read(CHECK)).jobs.check.steps.filter(({ run }) => run);
  repo.clone().must('bash', ['-e', '-c', install.run], {
    RUNNER_TEMP: repo.home,
    FRONTDATE_PACKAGE: '',
    npm_config_offline: 'true',
  });
  const before = push(repo, T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  expect(runJob(repo, CHECK, { before }).stdout).toContain('1 finding in 1 post');
});

const gitLabScript = () => {
  const [, yaml] = /```yaml\n(frontdate-fix:.*?)```/s.exec(fs.readFileSync(`${PROJECT}/docs/ci.md`, 'utf8'));
  return parse(yaml)['frontdate-fix'].script.at(-1).replaceAll('npx --no -- ', '');
};

test.for(['GitHub', 'GitLab'])('on %s, an old fix that is run again changes nothing', (host, { repo }) => {
  publish(repo);
  const script = host === 'GitLab' ? gitLabScript() : undefined;
  const land = (time, files) => {
    const event = { before: push(repo, time, files), after: repo.git('rev-parse', 'HEAD').trim(), script };
    expect(runJob(repo, FIX, event).status).toBe(0);
    repo.git('pull', '-q', 'origin', 'main');
    return event;
  };
  const events = [
    land(T2, { 'a.md': post({ body: text('rye') }), [FILE]: post({ pub: T1, body: EDITED }) }),
    land(T3, { 'b.md': post({ body: text('oat') }), 'a.md': `${repo.read('a.md')}More.\n` }),
  ];
  // The owner overrules one date.
  push(repo, T4, { [FILE]: post({ pub: T1, body: EDITED }) });
  const dates = (file) => repo.read(file).match(/(?<=Datetime: ).*/g);
  expect(['a.md', 'b.md'].map(dates)).toEqual([[T2, T3], [T3]]);
  for (const event of events) expect(runJob(repo, FIX, event).status).toBe(0);
  expect(remote(repo, 'rev-parse', 'main')).toBe(repo.git('rev-parse', 'HEAD'));
});

test.for([
  ['GitHub', 'no\nno\n'],
  ['GitLab', 'no\n'],
])(
  'on %s, a remote that refuses everything is not tried again, and the cure is named',
  ([host, refusals], { repo }) => {
    publish(repo);
    const before = push(repo, T2, { [FILE]: post({ pub: T1, body: EDITED }) });
    repo.script(repo.path('../remote/hooks/pre-receive'), 'echo no >> ../refusals; exit 1');
    const script = host === 'GitLab' ? gitLabScript() : undefined;
    const { status, stdout } = runJob(repo, FIX, {
      before,
      after: repo.git('rev-parse', 'HEAD').trim(),
      script,
    });
    expect([status, repo.read('../refusals')]).toEqual([1, refusals]);
    expect(stdout).toMatch(/protected.*FRONTDATE_TOKEN/);
  },
);

test('only the last step of the fix has the token, which it hands to git', ({ repo }) => {
  publish(repo);
  const { permissions, jobs } = parse(repo.read(FIX));
  expect([permissions, jobs.fix.permissions, jobs.fix.steps[0].with['persist-credentials']]).toEqual([
    {},
    { contents: 'write', 'pull-requests': 'write' },
    false,
  ]);
  const helper = /^remote\(\).*/m.exec(jobs.fix.steps.at(-1).run)[0];
  const answer = repo.must(
    'bash',
    ['-c', `${helper}\necho url=https://example.com | remote credential fill`],
    { TOKEN: 'se cret' },
  );
  expect(answer).toContain('username=x-access-token\npassword=se cret\n');
});

test.for([
  [{}],
  [{ 'package.json': '{}' }],
  ...['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock'].map((lockfile) => [
    { 'package.json': '{}', [lockfile]: '' },
  ]),
])('actionlint finds nothing: %j', async ([files], { repo }) => {
  repo.write(files);
  for (const [flag, file] of [
    ['--ci', CHECK],
    ['--ci=fix', FIX],
  ]) {
    repo.cli('init', flag);
    // This build of actionlint is older than GitHub's `vars`.
    expect((await lint(repo.read(file))).filter((message) => !message.includes('variable "vars"'))).toEqual(
      [],
    );
    expect(await lint(repo.read(file).replace('runs-on', 'runs_on'))).not.toEqual([]);
  }
});

test("actionlint finds nothing in this project's own workflow", async () => {
  const source = fs.readFileSync(`${PROJECT}/.github/workflows/ci.yml`, 'utf8');
  expect(await lint(source)).toEqual([]);
  expect(await lint(source.replace('matrix.os', 'matrix.system'))).not.toEqual([]);
});

test("the project's own tarball is used, whatever its name", ({ repo }) => {
  const name = "vendor/it's $HOME.tgz";
  repo.write({
    'package.json': JSON.stringify({ devDependencies: { frontdate: `file:${name}` } }),
    [name]: '',
  });
  publish(repo, '--ci');
  repo.command('npm', 'for last; do :; done; echo "$last"');
  const [install] = parse(repo.read(CHECK)).jobs.check.steps.filter(({ run }) => run);
  expect([repo.must('bash', ['-e', '-c', install.run]), repo.exists('.github/frontdate.tgz')]).toEqual([
    `${repo.path(name)}\n`,
    false,
  ]);
});

test('a title can skip the check and is never run, and a merge queue is checked', ({ repo }) => {
  publish(repo, '--ci');
  const queueBase = push(repo, T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  const status = (event) => runJob(repo, CHECK, { before: '', queueBase, ...event }).status;
  expect([{}, { title: '$(exit 0)"; exit 0' }, { title: 'Typos [Skip dates]' }].map(status)).toEqual([
    1, 1, 0,
  ]);
  expect(runJob(repo, CHECK, { before: '', queueBase, title: '[skip dates]' }).stdout).toContain(
    '::warning::This passes only because the title',
  );
  expect(parse(repo.read(CHECK)).on).toHaveProperty('merge_group');
});

test('the fix catches up since it was added, on nothing older, and runs no hook', ({ repo }) => {
  repo.bypass(T1, { 'older.md': post({ pub: T1, body: text('oat') }) });
  repo.edit(T2, 'older.md', '--no-verify');
  publish(repo);
  push(repo, T3, { [FILE]: post({ pub: T1, body: EDITED }) });
  const before = push(repo, T4, { 'notes.txt': '' });
  for (const name of ['pre-commit', 'prepare-commit-msg', 'post-commit', 'pre-push'])
    repo.script(repo.path(`../hooks/${name}`), `touch "${repo.home}/ran"`);
  repo.git('config', '--global', 'core.hooksPath', repo.path('../hooks'));
  expect(runJob(repo, FIX, { before }).status).toBe(0);
  expect([remote(repo, 'diff', '--name-only', 'main~', 'main'), repo.exists('../ran')]).toEqual([
    `${FILE}\n`,
    false,
  ]);
  expect(remote(repo, 'show', `main:${FILE}`)).toContain(`modDatetime: ${T3}`);
});

const deploy = (on, step = 'uses: actions/deploy-pages@v4') => ({
  '.github/workflows/site.yml': `on: ${on}\njobs:\n  a:\n    steps:\n      - ${step}\n`,
});

test.for([
  [deploy('push'), 'site.yml'],
  [deploy('{push: {branches: [main]}}', 'run: rsync -r public/ host:www'), 'site.yml'],
  [deploy('{push: {tags: [v1]}}'), undefined],
  [deploy('[workflow_run]'), undefined],
  [deploy('push', 'run: npm test'), undefined],
  [{ '_config.yml': 'theme: minima' }, 'GitHub Pages'],
])('--ci=fix beside %j names %s', ([files, named], { repo }) => {
  repo.write(files);
  expect(/(site\.yml|GitHub Pages).*without the dates/.exec(repo.frontdate('init', '--ci=fix'))?.[1]).toBe(
    named,
  );
});

test.for([
  [{}, 1],
  [{ CI_MERGE_REQUEST_TITLE: 'Fix a typo [skip dates]' }, 0],
  [{ CI_COMMIT_BRANCH: 'main', CI_COMMIT_BEFORE_SHA: 'HEAD~' }, 1],
])("GitLab's check starts no pipeline of its own, and with %j ends in %i", ([env, status], { repo }) => {
  const [, yaml] = /```yaml\n(frontdate:.*?)```/s.exec(fs.readFileSync(`${PROJECT}/docs/ci.md`, 'utf8'));
  const { rules, only, script } = parse(yaml).frontdate;
  expect([rules, only]).toEqual([undefined, undefined]);
  repo.bypass(T1, { [FILE]: post({ pub: T1 }) });
  const clone = repo.clone();
  clone.bypass(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  if (env.CI_COMMIT_BRANCH) repo.git('pull', '-q', clone.dir);
  expect(clone.exec('bash', ['-ec', script.at(-1)], { CI_DEFAULT_BRANCH: 'main', ...env }).status).toBe(
    status,
  );
});

test("GitLab's fix catches up on a push that started no job", ({ repo }) => {
  repo.write({ '.gitlab-ci.yml': 'frontdate-fix:\n' });
  publish(repo);
  push(repo, T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  const before = push(repo, T3, { 'notes.txt': '' });
  const after = repo.git('rev-parse', 'HEAD').trim();
  expect(runJob(repo, FIX, { before, after, script: gitLabScript() }).status).toBe(0);
  expect(remote(repo, 'show', `main:${FILE}`)).toBe(post({ pub: T1, mod: T2, body: EDITED }));
});

test('FRONTDATE_PACKAGE may be a relative path', ({ repo }) => {
  repo.write({ 'vendor/own.tgz': '' });
  publish(repo, '--ci');
  repo.command('npm', 'for last; do :; done; echo "$last"');
  const [install] = parse(repo.read(CHECK)).jobs.check.steps.filter(({ run }) => run);
  const installed = ['vendor/own.tgz', 'https://example.com/a.tgz'].map((name) =>
    repo.must('bash', ['-e', '-c', install.run], { FRONTDATE_PACKAGE: name }),
  );
  expect(installed).toEqual([`${repo.path('vendor/own.tgz')}\n`, 'https://example.com/a.tgz\n']);
});

test('a page without frontmatter is told the whole block', ({ repo }) => {
  repo.bypass(T1, { 'frontdate.config.json': '{"insert": "block"}', 'a.md': '# Rye\n' });
  const block = /at the very top of the file: (.*)/
    .exec(repo.cli('--check').stdout)[1]
    .slice(1, -1)
    .split('`, `');
  repo.bypass(T2, { 'a.md': `${block.join('\n')}\n# Rye\n` });
  expect([block, repo.findings()]).toEqual([['---', `pubDatetime: ${T1}`, '---'], []]);
});

test.for([
  ['true', false],
  ['', true],
])('with CI=%j, --force suggests the review: %s', ([CI, isSuggested], { repo }) => {
  repo.bypass(T1, { [FILE]: post({ pub: T1 }) });
  repo.edit(T2, FILE, '--no-verify');
  expect(repo.exec('frontdate', ['--force'], { CI }).output.includes('--review')).toBe(isSuggested);
});

const DATES = 'frontdate-dates';

/** The remote refuses the job's push to main. A stand-in for `gh` keeps one pull request, as a file. */
function protect(repo, create = 'echo "$GH_TOKEN $*" >>"$request"') {
  publish(repo);
  repo.script(repo.path('../remote/hooks/update'), '[ "$1" != refs/heads/main ] || [ -z "$TOKEN" ]');
  repo.command(
    'gh',
    `request="${repo.home}/request"\ncase $2 in list) [ ! -f "$request" ] || echo 7 ;; create) ${create} ;; esac`,
  );
  return (time, files) => {
    const result = runJob(repo, FIX, { before: push(repo, time, files) });
    expect(result.status, result.output).toBe(0);
    return result;
  };
}

const readDates = (repo, branch, file) =>
  remote(repo, 'show', `${branch}:${file}`).match(/(?<=Datetime: ).*/g);

test.for([
  ['merge --no-ff --no-edit origin/frontdate-dates'],
  ['merge --squash origin/frontdate-dates && git commit -m Dates'],
  ['cherry-pick HEAD..origin/frontdate-dates'],
])(
  'on a protected branch one pull request gathers the dates, and after git %s it is done',
  ([merge], { repo }) => {
    const land = protect(repo);
    land(T2, { 'new.md': post({ pub: T1, body: text('rye') }), [FILE]: post({ pub: T1, body: EDITED }) });
    land(T3, { [FILE]: post({ pub: T1, body: EDITED_AGAIN }) });
    expect(['new.md', FILE].map((file) => readDates(repo, DATES, file))).toEqual([[T2], [T1, T3]]);
    expect(repo.read('../request')).toMatch(/^secret pr create --head frontdate-dates --base main .*\n$/);

    const [before, pending] = [repo.git('rev-parse', 'HEAD').trim(), remote(repo, 'rev-parse', DATES)];
    repo.must('sh', ['-c', `git fetch -q && git ${merge} && git push -q origin main`], {
      ...when(T4),
      GIT_CONFIG_PARAMETERS: "'core.hooksPath=/dev/null'",
    });
    fs.rmSync(repo.path('../request'));
    expect(runJob(repo, FIX, { before }).status).toBe(0);
    expect([remote(repo, 'rev-parse', DATES), repo.exists('../request')]).toEqual([pending, false]);
    expect(['new.md', FILE].map((file) => readDates(repo, 'main', file))).toEqual([[T2], [T1, T3]]);
  },
);

test("a reviewer's correction stays in the pull request", ({ repo }) => {
  const land = protect(repo);
  land(T2, { 'new.md': post({ pub: T1, body: text('rye') }) });
  repo.git('fetch', '-q');
  repo.git('switch', '-q', DATES);
  push(repo, T3, { 'new.md': post({ pub: T3, body: text('rye') }) }, DATES);
  repo.git('switch', '-q', 'main');
  land(T4, { [FILE]: post({ pub: T1, body: EDITED }) });
  expect(['new.md', FILE].map((file) => readDates(repo, DATES, file))).toEqual([[T3], [T1, T4]]);
});

test('where Actions may not open a pull request, the job prints the link that does', ({ repo }) => {
  const { stdout } = protect(repo, 'exit 1')(T2, { [FILE]: post({ pub: T1, body: EDITED }) });
  expect(stdout).toContain('https://example.com/a/b/compare/main...frontdate-dates?expand=1');
});
