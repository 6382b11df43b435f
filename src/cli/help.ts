const MAIN = `frontdate keeps the dates in Markdown frontmatter true.

Usage
  frontdate [files…]           stamp the staged posts (the pre-commit hook)
  frontdate --force [paths…]   backfill dates from git history
  frontdate --check [paths…]   fail on stale, missing, invalid or reversed dates

More commands
  init              set up the hook and the merge driver for this site

Stamping
  --unstaged        also stamp changed and untracked posts, without staging them
  --pre-commit      the default mode, spelled out

Backfill
  --stage           also stage the date changes, and nothing else
  --overwrite       also replace dates that are set

Check
  --since REF       judge only the posts changed since the merge base with REF
  --format FORMAT   text, json or github (the default under GitHub Actions)

Common
  --dry-run         print a diff and write nothing (stamping, backfill)
  --verbose         say why each file was or was not dated (stamping, backfill)
  -q, --quiet       print only errors and findings
  -h, --help        this text; after a command, that command's
  --version

Examples
  frontdate --force --dry-run             see what history says
  frontdate --check --since origin/main   judge a pull request
  FRONTDATE=0 git commit -m "Fix a typo [skip dates]"

Exit codes: 0 done or clean, 1 findings or a post that cannot be handled, 2 could not run.
`;

const COMMANDS: Record<string, string> = {
  init: `Usage: frontdate init [--yes] [--dry-run] [--ci]

Detects the site, then sets up the pre-commit hook and the merge driver.

  -y, --yes    do not ask first
  --dry-run    print the changes and write nothing
  --ci         also write a GitHub Actions workflow that runs --check
`,
  install: `Usage: frontdate install

Registers the merge driver in this clone. \`init\` puts it in the prepare script.
`,
  'merge-driver': `Usage: frontdate merge-driver %O %A %B %P

Run by git. Keeps the later modified date, and merges the rest as git would.
`,
};

export function helpFor(command: string): string {
  return (Object.hasOwn(COMMANDS, command) && COMMANDS[command]) || MAIN;
}
