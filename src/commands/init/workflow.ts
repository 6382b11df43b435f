import { basename, join } from 'node:path';
import { prefixOf } from '../../disk/folder.js';
import type { Manager } from '../../report/command.js';
import { claimArguments } from './package.js';
import type { Place } from './place.js';
import { plannedText, planWrite, readText } from './setup.js';
import { planTarball, TARBALL } from './tarball.js';

export const KINDS = ['check', 'fix'] as const;
type Kind = (typeof KINDS)[number];

const BOT_EMAIL = '41898282+github-actions[bot]@users.noreply.github.com';
const HEADER = '# Written by `frontdate init`. Delete this line to keep your changes when init runs again.';
/** What version 0.1.0 wrote, with each run of white space as one space. */
const OLD_WORKFLOW = new RegExp(
  [
    /^name: frontdate on: \[push, pull_request\] permissions: contents: read jobs: check: runs-on: ubuntu-latest/,
    /steps: - uses: actions\/checkout@v4 with: fetch-depth: 0 - uses: actions\/setup-node@v4 with: node-version: 22/,
    /- run: (?:(?!- run:).)* - run: \S+(?: --no --| exec)? frontdate --check(?: working-directory: "[^"]*")? $/,
  ]
    .map(({ source }) => source)
    .join(' '),
);

const COMMANDS: Record<Manager, [install: string, run: string]> = {
  npm: ['npm ci', 'npx --no -- frontdate'],
  pnpm: ['corepack enable && pnpm install --frozen-lockfile', 'pnpm exec frontdate'],
  yarn: ['yarn install --frozen-lockfile', 'yarn --silent frontdate'],
  'yarn@berry': ['corepack enable && yarn install --immutable', 'yarn frontdate'],
  bun: ['npm install --global bun && bun install --frozen-lockfile', 'bun run frontdate'],
};

/** An expression of GitHub's. It goes into `env` only, because in a script its value would be code. */
function expression(text: string): string {
  return `\${{ ${text} }}`;
}

function runStep(script: readonly string[], folder: string, env: Record<string, string> = {}): string[] {
  const variables = Object.entries(env).map(([name, value]) => `    ${name}: ${value}`);
  return [
    ...(script.length === 1 ? [`- run: ${script[0]}`] : ['- run: |', ...script.map((line) => `    ${line}`)]),
    ...(folder ? [`  working-directory: ${JSON.stringify(folder.slice(0, -1))}`] : []),
    ...(variables.length > 0 ? ['  env:', ...variables] : []),
  ];
}

/** The steps that install frontdate, and the command that then runs it. */
function installation({ pack, workspace }: Place): [steps: string[], command: string] {
  if (pack) {
    const [install, run] = COMMANDS[pack.manager];
    const isLocked = workspace.project.files
      .paths()
      .some(
        (path) => /(package-lock|npm-shrinkwrap)\.json$/.test(path) && pack.prefix.startsWith(prefixOf(path)),
      );
    return [
      runStep([isLocked ? install : install.replace('npm ci', 'npm install')], pack.prefix, { HUSKY: '0' }),
      run,
    ];
  }
  // The name is not on npm, so a bare `npx frontdate` would fetch someone else's package.
  const install = `npm install --prefix "$RUNNER_TEMP" "\${FRONTDATE_PACKAGE:-$PWD/${TARBALL}}"`;
  return [
    runStep([install], '', { FRONTDATE_PACKAGE: expression('vars.FRONTDATE_PACKAGE') }),
    'PATH="$RUNNER_TEMP/node_modules/.bin:$PATH" frontdate',
  ];
}

const BEFORE = expression('github.event.before');

const REFUSED =
  'The push was refused, so this branch is probably protected. Put a token of someone who may bypass its rules in the secret FRONTDATE_TOKEN. Or date posts before they are merged: frontdate init --hook --ci';

interface Job {
  /** The lines from `on` to the job's first key. */
  head: string[];
  /** `frontdate` gives the command with these flags, for the site's own folders. */
  script(frontdate: (flags: string) => string, command: string): string[];
  env: Record<string, string>;
}

const JOBS: Record<Kind, Job> = {
  check: {
    head: ['on: [push, pull_request]', 'permissions:', '  contents: read', 'jobs:', '  check:'],
    script: (frontdate) => [
      'if [ -n "$GITHUB_BASE_REF" ]; then BASE="origin/$GITHUB_BASE_REF"; fi',
      '# A first push, or a forced one, has no commit before it that this clone knows.',
      'git merge-base "$BASE" HEAD >/dev/null 2>&1 || BASE="origin/$DEFAULT_BRANCH"',
      frontdate('--check --since "$BASE"'),
    ],
    env: { BASE: BEFORE, DEFAULT_BRANCH: expression('github.event.repository.default_branch') },
  },
  fix: {
    head: [
      'on: push',
      'permissions: {}',
      'jobs:',
      '  fix:',
      "    if: github.ref_type == 'branch' && github.ref_name == github.event.repository.default_branch",
      '    permissions:',
      '      contents: write',
    ],
    script: (frontdate, command) => [
      '# Where frontdate is missing, the job fails here. Below, that would pass for exit code 1.',
      `${command} --version`,
      '# The job dates its own push alone, also when it is run again weeks later.',
      'TIP=$(git rev-parse HEAD)',
      '# After a first push, or a forced one, there is no telling what is new.',
      'git merge-base --is-ancestor "$BASE" HEAD 2>/dev/null || exit 0',
      'remote() { git -c credential.helper="!printf \'username=x-access-token\\\\npassword=%s\\\\n\' \\"\\$TOKEN\\"; :" "$@"; }',
      'for _ in 1 2 3 4 5; do',
      '  # Exit code 1 is one post that cannot be read. The others are dated.',
      `  ${frontdate('--force --stage --landed "$BASE..$TIP"')} || [ $? = 1 ]`,
      '  if git diff --cached --quiet; then exit 0; fi',
      '  # With the time of what it dates, this commit gives a second run nothing to do.',
      '  GIT_COMMITTER_DATE=$(git log -1 --format=%cI "$TIP") git commit --quiet --no-verify -m "Date what has landed"',
      '  if remote push origin "HEAD:$GITHUB_REF"; then exit 0; fi',
      '  remote fetch origin "$GITHUB_REF"',
      '  if git merge-base --is-ancestor FETCH_HEAD HEAD; then',
      `    echo "::error::${REFUSED}"`,
      '    exit 1',
      '  fi',
      '  # Another push came first, so the dates are worked out again on top of it.',
      '  git reset --quiet --hard FETCH_HEAD',
      '  git merge-base --is-ancestor "$TIP" HEAD || exit 0',
      'done',
      'exit 1',
    ],
    env: {
      BASE: BEFORE,
      TOKEN: expression('secrets.FRONTDATE_TOKEN || github.token'),
      GIT_AUTHOR_NAME: 'github-actions[bot]',
      GIT_AUTHOR_EMAIL: BOT_EMAIL,
      GIT_COMMITTER_NAME: 'github-actions[bot]',
      GIT_COMMITTER_EMAIL: BOT_EMAIL,
    },
  },
};

/** Each site of a monorepo has workflows of its own. */
function nameOf([top = '']: readonly string[], kind: Kind): string {
  return ['frontdate', ...(top.match(/[\p{L}\p{N}_]+/gu) ?? []), ...(kind === 'fix' ? [kind] : [])].join('-');
}

function workflowText(place: Place, kind: Kind): string {
  const { pack } = place;
  const { claim } = place.site;
  const { head, script, env } = JOBS[kind];
  const [install, command] = installation(place);
  const folder = pack?.prefix ?? '';
  const steps = [
    '- uses: actions/checkout@v7',
    '  with:',
    '    fetch-depth: 0',
    '    persist-credentials: false',
    '- uses: actions/setup-node@v7',
    '  with:',
    '    node-version: 24',
    ...install,
    ...runStep(
      script((flags) => `${command} ${flags}${claimArguments(claim, folder)}`, command),
      folder,
      env,
    ),
  ];
  const lines = [
    HEADER,
    `name: ${nameOf(claim, kind)}`,
    ...head,
    '    runs-on: ubuntu-latest',
    '    steps:',
    ...steps.map((line) => `      ${line}`),
  ];
  return `${lines.join('\n')}\n`;
}

/** The first site gets the plain file name, and keeps it. */
function fileOf(place: Place, kind: Kind): string {
  const inFolder = (name: string): string => join(place.repository.root, `.github/workflows/${name}.yml`);
  const name = nameOf(place.site.claim, kind);
  const [own, plain] = [inFolder(name), inFolder(nameOf([], kind))];
  const text = readText(plain)?.text;
  if (text === undefined) return readText(own) ? own : plain;
  const isAnothers = text.startsWith(HEADER) && !text.split(/\r?\n/).includes(`name: ${name}`);
  return isAnothers ? (own === plain ? inFolder(`${name}-root`) : own) : plain;
}

function isOurs(text: string | undefined): boolean {
  return text !== undefined && (text.startsWith(HEADER) || OLD_WORKFLOW.test(text.replace(/\s+/g, ' ')));
}

/** Plans the workflow that is `wanted` in place of the other, since the check fails on what the fix mends. Else it renews them. */
export function planWorkflows(place: Place, wanted: Kind | undefined): void {
  for (const kind of KINDS) {
    const file = fileOf(place, kind);
    const isUnwanted = wanted !== undefined && kind !== wanted;
    planWrite(place.setup, file, (text) => {
      if (isOurs(text) || (kind === wanted && !text))
        return isUnwanted ? undefined : workflowText(place, kind);
      if (text && isUnwanted)
        place.setup.advice.push(
          `${basename(file)} is your own, so it stays. Delete it: the check fails on what the fix mends.`,
        );
      return text;
    });
  }
  planTarballFor(place);
}

export function planWorkflowRemoval(place: Place): void {
  for (const kind of KINDS)
    planWrite(place.setup, fileOf(place, kind), (text) => (isOurs(text) ? undefined : text));
  planTarballFor(place);
}

/** The tarball stays for as long as any workflow names it. */
function planTarballFor(place: Place): void {
  const { repository, workspace, setup } = place;
  const folder = join(repository.root, '.github/workflows');
  const present = workspace.project.files
    .folderAt('')
    .list('.github/workflows')
    .map((name) => join(folder, name));
  const files = [...present, ...KINDS.map((kind) => fileOf(place, kind))].filter((file) =>
    /\.ya?ml$/.test(file),
  );
  const needs = (file: string): boolean => plannedText(setup, file)?.includes(TARBALL) ?? false;
  const isWanted = files.some(needs);
  if (isWanted || files.some((file) => readText(file)?.text.includes(TARBALL))) planTarball(place, isWanted);
}

export function hasFixWorkflow(place: Place): boolean {
  return readText(fileOf(place, 'fix')) !== undefined;
}
