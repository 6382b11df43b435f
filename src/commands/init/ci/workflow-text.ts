// The text of the two workflows for GitHub Actions.

import { quoteForShell } from '../../../terminal/output/escape.js';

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
const REFUSED =
  'The push was refused, so this branch is probably protected. Date the site as it is built: run frontdate --force before the build, and commit nothing. Or put a token of someone who may bypass its rules in the secret FRONTDATE_TOKEN.';

/** Formats a GitHub expression. Use it only in `env`, because in a script its value would run as code. */
function formatExpression(text: string): string {
  return `\${{ ${text} }}`;
}

/** The name is not on npm, so a bare `npx frontdate` would fetch someone else's package. */
const FRONTDATE = 'PATH="$RUNNER_TEMP/node_modules/.bin:$PATH" frontdate';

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
      'if grep -qi \'\\[skip dates]\' <<<"$TITLE"; then echo "The title skips the dates."; exit 0; fi',
      'if [ -n "$QUEUE_BASE" ]; then BASE=$QUEUE_BASE; fi',
      'if [ -n "$GITHUB_BASE_REF" ]; then BASE="origin/$GITHUB_BASE_REF"; fi',
      '# A first push, or a forced one, has no commit before it that this clone knows.',
      'git merge-base "$BASE" HEAD >/dev/null 2>&1 || BASE="origin/$DEFAULT_BRANCH"',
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
    ],
    formatScript: ({ folders, path }) => [
      '# Where frontdate is missing, the job fails here. Below, that would pass for exit code 1.',
      `${FRONTDATE} --version`,
      '# Exit code 1 is one post that cannot be read. The others are dated.',
      `date_posts() { ${FRONTDATE} --force --stage "$@"${folders} || [ $? = 1 ]; }`,
      'remote() { git -c credential.helper="!printf \'username=x-access-token\\\\npassword=%s\\\\n\' \\"\\$TOKEN\\"; :" "$@"; }',
      'TIP=$(git rev-parse HEAD)',
      `ADDED=$(git log -1 --first-parent -m --no-patch --diff-filter=A --format=%H -- ${path})`,
      'for _ in 1 2 3 4 5; do',
      '  # After a first push, or a forced one, there is no telling what is new.',
      '  if git merge-base --is-ancestor "$BASE" "$TIP" 2>/dev/null; then date_posts --landed "$BASE..$TIP"; fi',
      '  # Only the newest push catches up on what has gone undated since this workflow was added.',
      '  if [ -n "$ADDED" ] && [ "$(git rev-parse HEAD)" = "$TIP" ]; then date_posts --since "$ADDED"; fi',
      '  if git diff --cached --quiet; then exit 0; fi',
      '  # With the time of what it dates, this commit gives a second run nothing to do.',
      '  GIT_COMMITTER_DATE=$(git log -1 --format=%cI "$TIP") git -c core.hooksPath=/dev/null commit --quiet -m "Date what has landed"',
      '  if remote push --no-verify origin "HEAD:$GITHUB_REF"; then exit 0; fi',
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
