import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Package } from './package.js';
import { planWrite, type Setup } from './setup.js';

const INSTALLS: readonly [lockfile: string, install: string, run: string][] = [
  ['pnpm-lock.yaml', 'corepack enable && pnpm install --frozen-lockfile', 'pnpm exec'],
  ['yarn.lock', 'corepack enable && yarn install', 'yarn'],
  ['package-lock.json', 'npm ci', 'npx --no --'],
];

function steps(pack: Package | undefined): string[] {
  // The name is not on npm, so a bare `npx frontdate` would fetch someone else's package.
  if (!pack) {
    return [
      `      - run: npm install --prefix "$RUNNER_TEMP" "\${FRONTDATE_PACKAGE:?set this repository variable to a git or tarball URL}"`,
      '        env:',
      `          FRONTDATE_PACKAGE: \${{ vars.FRONTDATE_PACKAGE }}`,
      '      - run: PATH="$RUNNER_TEMP/node_modules/.bin:$PATH" frontdate --check',
    ];
  }
  const has = (lockfile: string): boolean =>
    [pack.prefix, ''].some((folder) => existsSync(join(pack.root, folder, lockfile)));
  const [, install = 'npm install', run = 'npx --no --'] = INSTALLS.find(([lockfile]) => has(lockfile)) ?? [];
  const folder = pack.prefix
    ? [`        working-directory: ${JSON.stringify(pack.prefix.slice(0, -1))}`]
    : [];
  return [`      - run: ${install}`, ...folder, `      - run: ${run} frontdate --check`, ...folder];
}

/** Plans a GitHub Actions workflow, unless the file exists. */
export function planWorkflow(setup: Setup, root: string, pack: Package | undefined): void {
  const file = join(root, '.github/workflows/frontdate.yml');
  if (existsSync(file)) return;
  const lines = [
    'name: frontdate',
    'on: [push, pull_request]',
    'permissions:',
    '  contents: read',
    'jobs:',
    '  check:',
    '    runs-on: ubuntu-latest',
    '    steps:',
    '      - uses: actions/checkout@v4',
    '        with:',
    '          fetch-depth: 0',
    '      - uses: actions/setup-node@v4',
    '        with:',
    '          node-version: 22',
    ...steps(pack),
  ];
  planWrite(setup, file, () => `${lines.join('\n')}\n`);
  if (!pack)
    setup.advice.push(
      "For the workflow, set the repository variable FRONTDATE_PACKAGE to frontdate's git or tarball URL.",
    );
}
