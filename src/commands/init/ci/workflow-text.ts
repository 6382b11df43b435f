// The text of the two workflows for GitHub Actions.

import { quoteForShell } from '../../../terminal/output/escape.js';
import { FRONTDATE, formatFixScript } from './fix-script.js';

export const WORKFLOW_KINDS = ['check', 'fix'] as const;
export type WorkflowKind = (typeof WORKFLOW_KINDS)[number];

export const WORKFLOW_HEADER =
  '# Written by `frontdate init`. Delete this line to keep your changes when init runs again.';

export interface Workflow {
  kind: WorkflowKind;
  name: string;
  /** The workflow's own file and frontdate's tarball, from the top level. */
  path: string;
  tarball: string;
  /** The site's folders, as arguments. */
  folders: string;
}

const BOT_EMAIL = '41898282+github-actions[bot]@users.noreply.github.com';
const IS_MAIN_BRANCH =
  "github.ref_type == 'branch' && github.ref_name == github.event.repository.default_branch";
const BY_TITLE_ALONE =
  'This passes only because the title says [skip dates]. A rebase merge, or a squash of one commit, drops the title. Put the mark in the commit message too.';

/** Formats a GitHub expression. Use it only in `env`, because in a script its value would run as code. */
function formatExpression(text: string): string {
  return `\${{ ${text} }}`;
}

interface Job {
  /** The lines from `on` to the job's first keys. */
  head: string[];
  formatScript(workflow: Workflow): string[];
  env: Record<string, string>;
}

const JOBS: Record<WorkflowKind, Job> = {
  check: {
    head: [
      'on:',
      '  push:',
      '  pull_request:',
      '    types: [opened, synchronize, reopened, edited]',
      '  merge_group:',
      'permissions:',
      '  contents: read',
      'jobs:',
      '  check:',
      '    # Other branches are checked in their pull requests, whose titles can say [skip dates].',
      `    if: github.event_name != 'push' || (${IS_MAIN_BRANCH})`,
    ],
    formatScript: ({ folders }) => [
      'if [ -n "$QUEUE_BASE" ]; then BASE=$QUEUE_BASE; fi',
      'if [ -n "$GITHUB_BASE_REF" ]; then BASE="origin/$GITHUB_BASE_REF"; fi',
      '# A first push, or a forced one, has no commit before it that this clone knows.',
      'git merge-base "$BASE" HEAD >/dev/null 2>&1 || BASE="origin/$DEFAULT_BRANCH"',
      'if grep -qi \'\\[skip dates]\' <<<"$TITLE"; then',
      `  ${FRONTDATE} --check --format text --since "$BASE"${folders} || echo '::warning::${BY_TITLE_ALONE}'`,
      '  exit 0',
      'fi',
      `${FRONTDATE} --check --since "$BASE"${folders}`,
    ],
    env: {
      BASE: formatExpression('github.event.before'),
      QUEUE_BASE: formatExpression('github.event.merge_group.base_sha'),
      DEFAULT_BRANCH: formatExpression('github.event.repository.default_branch'),
      TITLE: formatExpression('github.event.pull_request.title'),
    },
  },
  fix: {
    head: [
      'on: push',
      'permissions: {}',
      'jobs:',
      '  fix:',
      `    if: ${IS_MAIN_BRANCH}`,
      '    permissions:',
      '      contents: write',
      '      pull-requests: write',
    ],
    formatScript: formatFixScript,
    env: {
      BASE: formatExpression('github.event.before'),
      TOKEN: formatExpression('secrets.FRONTDATE_TOKEN || github.token'),
      GIT_AUTHOR_NAME: 'github-actions[bot]',
      GIT_AUTHOR_EMAIL: BOT_EMAIL,
      GIT_COMMITTER_NAME: 'github-actions[bot]',
      GIT_COMMITTER_EMAIL: BOT_EMAIL,
    },
  },
};

function formatRunStep(script: readonly string[], env: Record<string, string>): string[] {
  // A folder's name stands between single quotes, and must not become an expression of GitHub's.
  const lines = script.map((line) => `    ${line.replace(/\$(?=\{\{)/g, () => "$''")}`);
  return [
    '- run: |',
    ...lines,
    '  env:',
    ...Object.entries(env).map(([name, value]) => `    ${name}: ${value}`),
  ];
}

export function formatWorkflow(workflow: Workflow): string {
  const { head, formatScript, env } = JOBS[workflow.kind];
  const install = [
    `if [ -z "$FRONTDATE_PACKAGE" ]; then FRONTDATE_PACKAGE="$PWD"/${quoteForShell(workflow.tarball)}; fi`,
    '# npm would take a relative path for a repository on GitHub.',
    'if [ -e "./$FRONTDATE_PACKAGE" ]; then FRONTDATE_PACKAGE="$PWD/$FRONTDATE_PACKAGE"; fi',
    'npm install --prefix "$RUNNER_TEMP" --ignore-scripts --no-audit --no-fund "$FRONTDATE_PACKAGE"',
  ];
  const steps = [
    '- uses: actions/checkout@v7',
    '  with:',
    '    fetch-depth: 0',
    '    persist-credentials: false',
    '- uses: actions/setup-node@v7',
    '  with:',
    '    node-version: 24',
    '    package-manager-cache: false',
    ...formatRunStep(install, { FRONTDATE_PACKAGE: formatExpression('vars.FRONTDATE_PACKAGE') }),
    ...formatRunStep(formatScript(workflow), env),
  ];
  const lines = [
    WORKFLOW_HEADER,
    `name: ${workflow.name}`,
    ...head,
    '    runs-on: ubuntu-latest',
    '    steps:',
    ...steps.map((line) => `      ${line}`),
  ];
  return `${lines.join('\n')}\n`;
}
