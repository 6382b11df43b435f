// The shell script of the job that dates what lands on the main branch.

/** The name is not on npm, so a bare `npx frontdate` would fetch someone else's package. */
export const FRONTDATE = 'PATH="$RUNNER_TEMP/node_modules/.bin:$PATH" frontdate';

interface FixJob {
  /** The workflow's name and its own file. */
  name: string;
  path: string;
  /** The site's folders, as arguments. */
  folders: string;
}

const SUBJECT = 'Date what has landed';
const BODY =
  'These dates belong to changes that are already merged. Later runs add theirs to this pull request.';
const REFUSED =
  'Both the push and the branch for a pull request were refused. If all branches are protected, put a token that may push in the secret FRONTDATE_TOKEN. Or run frontdate --force before each build, and commit nothing.';
const CANNOT_OPEN = 'The dates are on a branch, but Actions may not open a pull request here. Open it at';

function formatFunctions({ name, folders }: FixJob): string[] {
  return [
    `BRANCH=${name.replace(/-fix$/, '')}-dates`,
    '# Exit code 1 is one post that cannot be read. The others are dated.',
    `date_posts() { ${FRONTDATE} --force --stage "$@"${folders} || [ $? = 1 ]; }`,
    'remote() { git -c credential.helper="!printf \'username=x-access-token\\\\npassword=%s\\\\n\' \\"\\$TOKEN\\"; :" "$@"; }',
    'read_branch() {',
    '  remote fetch --quiet --prune origin "+refs/heads/$BRANCH*:refs/remotes/origin/$BRANCH*"',
    '  git rev-parse --quiet --verify "refs/remotes/origin/$BRANCH" || true',
    '}',
    '# The commit names each push that gave it a date, so that a later run can work those dates out again.',
    'date_push() {',
    '  # After a first push, or a forced one, there is no telling what is new.',
    '  git merge-base --is-ancestor "$1" "$2" 2>/dev/null && git merge-base --is-ancestor "$2" HEAD || return 0',
    '  TREE=$(git write-tree)',
    '  date_posts --landed "$1..$2"',
    '  if [ "$(git write-tree)" != "$TREE" ]; then PUSHES+="Landed: $1..$2"$\'\\n\'; fi',
    '}',
    '# What a reviewer has committed to the branch stays on it.',
    'keep_corrections() {',
    `  for commit in $(git rev-list --reverse --no-merges --invert-grep --grep='^${SUBJECT}' "HEAD..$1"); do`,
    '    git -c core.hooksPath=/dev/null cherry-pick -X theirs "$commit" || git cherry-pick --abort',
    '  done',
    '}',
    'open_pull_request() {',
    '  export GH_TOKEN=$TOKEN',
    `  MAIN=\${GITHUB_REF#refs/heads/}`,
    '  if [ -n "$(gh pr list --head "$BRANCH" --base "$MAIN" --json number --jq \'.[].number\')" ]; then return; fi',
    `  gh pr create --head "$BRANCH" --base "$MAIN" --title '${SUBJECT}' --body '${BODY}' ||`,
    `    echo "::warning::${CANNOT_OPEN} $GITHUB_SERVER_URL/$GITHUB_REPOSITORY/compare/$MAIN...$BRANCH?expand=1"`,
    '}',
  ];
}

export function formatFixScript(job: FixJob): string[] {
  return [
    '# Where frontdate is missing, the job fails here. Below, that would pass for exit code 1.',
    `${FRONTDATE} --version`,
    ...formatFunctions(job),
    'TIP=$(git rev-parse HEAD)',
    `ADDED=$(git log -1 --first-parent -m --no-patch --diff-filter=A --format=%H -- ${job.path})`,
    'for _ in 1 2 3 4 5; do',
    '  PENDING=$(read_branch)',
    '  PUSHES=',
    '  if [ -n "$PENDING" ]; then',
    '    for range in $(git log --reverse --format=%B "HEAD..$PENDING" | sed -n \'s/^Landed: \\([0-9a-f.]*\\)$/\\1/p\'); do',
    `      date_push "\${range%..*}" "\${range#*..}"`,
    '    done',
    '  fi',
    '  date_push "$BASE" "$TIP"',
    '  # This catches up on what has gone undated since the workflow was added. A newer push has a job of its own.',
    '  if [ -n "$ADDED" ] && { [ "$(git rev-parse HEAD)" = "$TIP" ] || [ -n "$PENDING" ]; }; then date_posts --since "$ADDED"; fi',
    '  if git diff --cached --quiet; then exit 0; fi',
    '  # With the time of what it dates, this commit gives a second run nothing to do.',
    `  GIT_COMMITTER_DATE=$(git log -1 --format=%cI "$TIP") git -c core.hooksPath=/dev/null commit --quiet -m '${SUBJECT}' -m "$PUSHES"`,
    '  if remote push --no-verify origin "HEAD:$GITHUB_REF"; then exit 0; fi',
    '  remote fetch origin "$GITHUB_REF"',
    '  NEWEST=$(git rev-parse FETCH_HEAD)',
    '  if git merge-base --is-ancestor "$NEWEST" HEAD; then',
    '    # No other push came first, so the main branch is protected.',
    '    if [ -n "$PENDING" ]; then keep_corrections "$PENDING"; fi',
    '    if { [ -n "$PENDING" ] && git diff --quiet "$PENDING" HEAD; } ||',
    '      remote push --no-verify --force-with-lease="$BRANCH:$PENDING" origin "HEAD:refs/heads/$BRANCH"; then',
    '      open_pull_request',
    '      exit 0',
    '    fi',
    `    if [ "$(read_branch)" = "$PENDING" ]; then echo "::error::${REFUSED}"; exit 1; fi`,
    '  fi',
    '  # Another push came first, so the dates are worked out again on top of it.',
    '  git reset --quiet --hard "$NEWEST"',
    '  git merge-base --is-ancestor "$TIP" HEAD || exit 0',
    'done',
    'exit 1',
  ];
}
