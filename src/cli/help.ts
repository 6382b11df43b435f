const MAIN = `frontdate keeps the dates in Markdown frontmatter true.

Three main uses
  git commit                   dates new and edited posts, after \`frontdate init\`
  frontdate --force [paths…]   dates older posts from git history
  frontdate --check [paths…]   fails in CI if a date is stale, missing or wrong

In a commit message
  [skip dates]      the edited posts keep the modified date that they had
  [update dates]    the edited posts are dated, however small the edit

Commands
  [files…]          date the staged posts, as the hook does
  init              set frontdate up for this site
  install           set up this clone again, if the hook cannot find frontdate
  new [title]       start a post
  why [paths…]      show where each date comes from
  list              show the posts, or the pages that are due for a review
  dates [paths…]    print when files were created and changed, as JSON
  touch [paths…]    set files' modification times

Dating staged posts
  --unstaged        also date changed and untracked posts, without staging them
  --pre-commit      does nothing extra; for scripts that want to name the mode
  --post-commit     obey the commit message; for a post-commit hook of your own

With --force
  --review          suggest only real updates, and let you go through them
  -y, --yes         with --review: take the suggestions without asking
  --stage           also stage the dates, and nothing else
  --since REF       fix only what --check --since REF finds
  --landed A..B     date one push by when it reached this branch
  --overwrite       also replace dates that are set
  --format FORMAT   text or json

With --check
  --since REF       check only the posts that changed since this branch left REF
  --format FORMAT   text, json or github (the default under GitHub Actions)

Common
  --dry-run         show a diff and write nothing (not with --check)
  --verbose         also name the files that need nothing, and say why
  -q, --quiet       leave out progress and warnings
  -h, --help        show this text, or a command's own
  --version

Examples
  frontdate --force --review               date an existing site
  frontdate --check --since origin/main    check a pull request
  git commit -m "Fix a typo [skip dates]"  commit without dating it

Exit codes
  0  all is well
  1  --check found something, or a post could not be handled
  2  frontdate could not run
`;

const COMMANDS: Record<string, string> = {
  init: `Usage: frontdate init [options]

Finds your posts, sets up the git hooks, and offers to date older posts.

  -y, --yes           do not ask first
  --dry-run           print the changes and write nothing
  --ci                also write a GitHub Actions workflow that runs --check
  --ci=fix            or one that dates what lands on the main branch, and pushes
  --no-hook           write no hook, for a team that dates only at merge time
  --hook              undo --no-hook, which init remembers
  --no-merge-driver   leave merges to git alone
  --remove            take out what init put in; the dates stay
`,
  new: `Usage: frontdate new [title] [options]

Starts a draft in the site's folder, with its keys and date spelling.

  --title, --description, --author TEXT
  --tags a,b
  --slug NAME        the file's name, instead of one made from the title
  --featured
  --published        do not mark it as a draft
  --type NAME        post, note, or a content type from the settings
  --set key=value    any other field; may be repeated
  --from FILE        many posts from an outline: ## type, ### title, text
  --dry-run          print the posts and write nothing

Example: frontdate new "Rye bread" --tags baking,rye
`,
  list: `Usage: frontdate list [options]

Shows the posts with their dates and state, newest first.

  --tag TAG
  --state STATE       draft, scheduled, published or stale
  --newer-than TIME   such as 30d, 12mo or 1y; goes by the later of the two dates
  --older-than TIME
  --related FILE      other published posts that share a tag with it
  --overdue           pages that are due for a review, the longest overdue first
  --exit-code         exit with 1 if anything is listed
  --limit N
  --format FORMAT     text or json

Example: frontdate list --overdue --exit-code
`,
  why: `Usage: frontdate why [paths…] [--format text|json]

Shows each post's dates and its commits, newest first, and what each commit did:
added, draft, published, edit, early edit, small edit, same text, bulk change,
skipped or moved. Only "edit" moves the modified date.

Example: frontdate why blog/rye.md
`,
  dates: `Usage: frontdate dates [paths…] [options]

Prints {"path": {"created": seconds, "modified": seconds}} for tracked files.

  --exclude GLOB   may be repeated
  --out FILE       write the manifest there
  --stage          in a hook: count staged changes, and stage the manifest
  --dry-run        print the manifest and write nothing

Example: frontdate dates docs --out dates.json --stage
`,
  touch: `Usage: frontdate touch [paths…] [options]

Sets modification times: from history, unless a time is given.

  --date DATE        such as 2026-01-31T09:30:00Z, @seconds or now
  --reference FILE   that file's time
  --offset TIME      shift by such as -1h or 2d
  --dirs             also give each folder the time of its newest file
  --state FILE       give a rebuilt but identical file its old time back
  --dry-run          print the times and set none

Example: frontdate touch dist --state .cache/times.json
`,
  install: `Usage: frontdate install [--husky FOLDER] [--no-merge-driver]

Sets up this clone: writes the script that the hooks call, notes where Node and
frontdate are, and registers the merge driver. It also starts husky, in the
folder that --husky names or that has frontdate's hook.
\`init\` has it run after each package install.
`,
  'merge-driver': `Usage: frontdate merge-driver %O %A %B %P [%L %S %X %Y]

Run by git. Keeps the later modified date, and merges the rest as git would.
`,
};

export function getHelp(command: string): string {
  return (Object.hasOwn(COMMANDS, command) && COMMANDS[command]) || MAIN;
}
