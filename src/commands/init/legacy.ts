// What earlier versions wrote into a project, so that `init` can replace or remove it. Only this file knows those forms.

import { getParentFolder } from '../../io/disk/folder.js';
import { needsCommand } from '../../site/hooks/blocks.js';
import { quoteForShell } from '../../terminal/output/escape.js';
import type { InitContext } from './context.js';
import { formatFolderArguments } from './package/package.js';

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

function listLegacyHookLines(script: string, { packageJson, site }: InitContext): string[] {
  const programs = [
    'frontdate',
    'node_modules/.bin/frontdate',
    'yarn frontdate',
    ...(script.match(BY_PATH) ?? []),
  ];
  const folders = [''];
  for (let folder = packageJson?.prefix ?? ''; folder; folder = getParentFolder(folder)) folders.push(folder);
  return folders.flatMap((folder) => {
    // Version 0.1.0 named no folders. At the top level, that line may be another site's.
    const paths = [
      formatFolderArguments(site.ownFolders, folder),
      ...(site.isAlone || (folder && folder === site.top) ? [''] : []),
    ];
    return programs
      .flatMap((program) => paths.map((each) => program + each))
      .map((command) =>
        folder ? `(cd ${quoteForShell(`./${folder.slice(0, -1)}`)} && ${command})` : command,
      )
      .flatMap((command) => [`${command}\n`, `${command} || exit $?\n`]);
  });
}

/**
 * Removes the first of the `known` texts that the script has. Inside a condition it stays, because `init` never
 * wrote it there.
 */
function removeKnownLines(script: string, known: readonly string[]): string {
  for (const lines of known) {
    const at = `\n${script}`.indexOf(`\n${lines}`);
    if (at >= 0 && !needsCommand(script.slice(0, at)))
      return script.slice(0, at) + script.slice(at + lines.length);
  }
  return script;
}

export function removeLegacyHookLine(script: string, context: InitContext): string {
  return removeKnownLines(script, listLegacyHookLines(script, context));
}

export function removeLegacyMessageLines(script: string): string {
  return removeKnownLines(script, [MESSAGE_LINES]);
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

export function isLegacyWorkflow(text: string): boolean {
  return OLD_WORKFLOW.test(text.replace(/\s+/g, ' '));
}

/** Version 0.2.0's hook lines have no markers. */
export function hasLegacyHookLine(script: string): boolean {
  return /frontdate( \.\S*)*(\)| \|\||$)/m.test(script);
}

/** Version 0.1.0 gave the merge driver to all Markdown. */
const ALL_MARKDOWN =
  /(?<=^\uFEFF?)\*\.md merge=frontdate\r?\n\*\.mdx merge=frontdate\r?\n\*\.markdown merge=frontdate\r?\n/m;

/** Returns `.gitattributes` without version 0.1.0's lines, and with today's marker in place of version 0.2.0's. */
export function migrateAttributes(text: string): string {
  return text.replace(ALL_MARKDOWN, '').replace(/(?<=^\uFEFF?# frontdate: )the merge driver/m, 'begin');
}

/**
 * Returns the `prepare` script of version 0.2.0, then that of 0.1.0. `command` finds `frontdate install` with its
 * flags.
 */
export function listLegacyPrepareForms(command: string): string[] {
  return [` && \\(${command} \\|\\| exit 0\\)(?= && |$)`, '(?:^| && )frontdate install$'];
}

/** Version 0.1.0 put husky before its own command, both with a guard or both without. */
const HUSKY = /(?:cd [./]+ && )?husky(?: "?[^"&|]*\.husky"?)?/.source;
const UNGUARDED_HUSKY = new RegExp(`(^| && )(${HUSKY})(?= && frontdate install$)`);
const GUARDED_HUSKY = new RegExp(
  `(^| && )\\(${HUSKY} \\|\\| exit 0\\)(?= && \\(frontdate install \\|\\| exit 0\\)$)`,
);

export function removeLegacyHusky(prepare: string): string {
  return prepare.replace(UNGUARDED_HUSKY, '').replace(GUARDED_HUSKY, '');
}

/** Guards the husky command that version 0.1.0 wrote, which would fail in a production install. */
export function guardLegacyHusky(prepare: string): string {
  return prepare.replace(UNGUARDED_HUSKY, '$1($2 || exit 0)');
}

/** The hook script's case for the retired hook. Without a post-commit hook, the message hook has to know an untouched template. */
export const RETIRED_CASE: string = `${RETIRED_HOOK})
  if is_off && [ "\${2-}" = template ]; then cp "$1" "$1.template"; fi ;;`;
