// The hook lines that versions 0.1.0 and 0.2.0 wrote, letter for letter.

import { prefixOf } from '../../disk/folder.js';
import { shellWord } from '../../report/escape.js';
import type { HookName } from './hook-lines.js';
import { claimArguments } from './package.js';
import type { Place } from './place.js';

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

/** The lines in a script that an earlier `init` wrote for this site. */
export function findEarlierLines(name: HookName, script: string, place: Place): string | undefined {
  const known = name === 'pre-commit' ? stampingLines(script, place) : [MESSAGE_LINES];
  return known.find((lines) => `\n${script}`.includes(`\n${lines}`));
}
