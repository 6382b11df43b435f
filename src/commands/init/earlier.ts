// The hook lines that versions 0.1.0 and 0.2.0 wrote, letter for letter.

import { prefixOf } from '../../disk/folder.js';
import { needsCommand } from '../../hooks/blocks.js';
import { shellWord } from '../../report/escape.js';
import { claimArguments } from './package.js';
import type { Place } from './place.js';

/** Versions 0.3.0 and 0.4.0 wrote this hook. */
export const RETIRED_HOOK = 'prepare-commit-msg';

const MESSAGE_LINES: string = [
  `# frontdate: FRONTDATE=0 adds [skip dates] to a message that is not empty; [skip dates] alone comes too late.`,
  `frontdate_message=$(sed -e '/^. -* >8 -*$/,$d' -e '/^#[[:space:]]/d' -e '/^#$/d' "$1" | tr -d ' \\t\\r\\n' | tr A-Z a-z)`,
  `case "\${FRONTDATE-}:$frontdate_message" in 0:*'[skipdates]'*) ;; 0:?*) git interpret-trailers --in-place --trailer 'Frontdate: [skip dates]' "$1" ;; esac`,
  `case $frontdate_message in *'[skipdates]'*) ! grep -qs '"stamped":true' "$(git rev-parse --git-path frontdate-stamps.json)" || echo 'frontdate: this commit is dated already. To undo that: FRONTDATE=0 git commit --amend --no-edit' >&2 ;; esac`,
  '',
].join('\n');

/** Where frontdate was not installed, they named the script by a path of that machine. */
const BY_PATH = /^node (?:[\w./@+:-]*\/dist\/bin\.cjs|'.*\/dist\/bin\.cjs')/gm;

function stampingLines(script: string, { pack, site }: Place): string[] {
  const programs = [
    'frontdate',
    'node_modules/.bin/frontdate',
    'yarn frontdate',
    ...(script.match(BY_PATH) ?? []),
  ];
  const folders = [''];
  for (let folder = pack?.prefix ?? ''; folder; folder = prefixOf(folder)) folders.push(folder);
  return folders.flatMap((folder) => {
    // Version 0.1.0 named no folders. At the top level, that line may be another site's.
    const paths = [
      claimArguments(site.claim, folder),
      ...(site.isAlone || (folder && folder === site.top) ? [''] : []),
    ];
    return programs
      .flatMap((program) => paths.map((each) => program + each))
      .map((command) => (folder ? `(cd ${shellWord(`./${folder.slice(0, -1)}`)} && ${command})` : command))
      .flatMap((command) => [`${command}\n`, `${command} || exit $?\n`]);
  });
}

/** No `init` put its lines inside a condition, so there they are someone else's. */
function without(script: string, known: readonly string[]): string {
  for (const lines of known) {
    const at = `\n${script}`.indexOf(`\n${lines}`);
    if (at >= 0 && !needsCommand(script.slice(0, at)))
      return script.slice(0, at) + script.slice(at + lines.length);
  }
  return script;
}

export function withoutEarlierStamping(script: string, place: Place): string {
  return without(script, stampingLines(script, place));
}

export function withoutEarlierMessageLines(script: string): string {
  return without(script, [MESSAGE_LINES]);
}

/** The workflow of version 0.1.0, with each run of white space as one space. */
const OLD_WORKFLOW = new RegExp(
  [
    /^name: frontdate on: \[push, pull_request\] permissions: contents: read jobs: check: runs-on: ubuntu-latest/,
    /steps: - uses: actions\/checkout@v4 with: fetch-depth: 0 - uses: actions\/setup-node@v4 with: node-version: 22/,
    /- run: (?:(?!- run:).)* - run: \S+(?: --no --| exec)? frontdate --check(?: working-directory: "[^"]*")? $/,
  ]
    .map(({ source }) => source)
    .join(' '),
);

export function isEarlierWorkflow(text: string): boolean {
  return OLD_WORKFLOW.test(text.replace(/\s+/g, ' '));
}
