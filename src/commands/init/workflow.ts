import { join } from 'node:path';
import type { Place } from './hook.js';
import { claimArguments, type Manager, type Package } from './package.js';
import { planWrite } from './setup.js';

const HEADER = '# Written by `frontdate init`. Delete this line to keep your changes when init runs again.';
/** What version 0.1.0 wrote. */
const OLD_WORKFLOW =
  /^name: frontdate\r?\non: \[push, pull_request\]\r?\n(?:.*\r?\n){11}(?:.*\r?\n){1,3}.*frontdate --check\r?\n(?: +working-directory: .*\r?\n)?$/;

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
function installation(pack: Package | undefined): [steps: string[], command: string] {
  if (pack) {
    const [install, run] = COMMANDS[pack.manager];
    return [
      runStep([pack.locked ? install : install.replace('npm ci', 'npm install')], pack.prefix, {
        HUSKY: '0',
      }),
      run,
    ];
  }
  // The name is not on npm, so a bare `npx frontdate` would fetch someone else's package.
  const install = `npm install --prefix "$RUNNER_TEMP" "\${FRONTDATE_PACKAGE:?set this repository variable to the path or URL of a tarball}"`;
  return [
    runStep([install], '', { FRONTDATE_PACKAGE: expression('vars.FRONTDATE_PACKAGE') }),
    'PATH="$RUNNER_TEMP/node_modules/.bin:$PATH" frontdate',
  ];
}

/** A first push, or a forced one, has no commit before it that this clone knows. */
const BASE_OF_CHANGE: readonly string[] = [
  'if [ -n "$GITHUB_BASE_REF" ]; then BASE="origin/$GITHUB_BASE_REF"; fi',
  'git merge-base "$BASE" HEAD >/dev/null 2>&1 || BASE="origin/$DEFAULT_BRANCH"',
];

function workflowText({ pack, claim }: Place): string {
  const [install, command] = installation(pack);
  const folder = pack?.prefix ?? '';
  const env = {
    BASE: expression('github.event.before'),
    DEFAULT_BRANCH: expression('github.event.repository.default_branch'),
  };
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
      [...BASE_OF_CHANGE, `${command} --check --since "$BASE"${claimArguments(claim, folder)}`],
      folder,
      env,
    ),
  ];
  const head = [
    'name: frontdate',
    'on: [push, pull_request]',
    'permissions:',
    '  contents: read',
    'jobs:',
    '  check:',
    '    runs-on: ubuntu-latest',
    '    steps:',
  ];
  return `${[HEADER, ...head, ...steps.map((line) => `      ${line}`)].join('\n')}\n`;
}

/** Each site of a monorepo has a workflow of its own. */
function fileOf({ repository, claim: [top = ''] }: Place): string {
  const name = ['frontdate', ...(top.match(/[\p{L}\p{N}_]+/gu) ?? [])].join('-');
  return join(repository.root, `.github/workflows/${name}.yml`);
}

function isOurs(text: string | undefined): boolean {
  return text !== undefined && (text.startsWith(HEADER) || OLD_WORKFLOW.test(text));
}

/** Plans a GitHub Actions workflow where one is `wanted`, and renews one that `init` wrote. */
export function planWorkflow(place: Place, wanted: boolean): void {
  planWrite(place.setup, fileOf(place), (text) =>
    isOurs(text) || (wanted && !text) ? workflowText(place) : text,
  );
  if (wanted && !place.pack)
    place.setup.advice.push(
      "For the workflow, set the repository variable FRONTDATE_PACKAGE to the path or URL of frontdate's tarball.",
    );
}

export function planWorkflowRemoval(place: Place): void {
  planWrite(place.setup, fileOf(place), (text) => (isOurs(text) ? undefined : text));
}
