import { HOOKED_EXTENSIONS } from '../../markdown/names.js';
import { shellWord } from '../../report/escape.js';
import { SETTINGS_FILE } from '../../settings/settings.js';
import { FIND_NODE, SCRIPT_KEY } from './clone.js';
import { claimArguments } from './package.js';

export const HOOK_NAMES = ['pre-commit', 'prepare-commit-msg', 'commit-msg'] as const;
export type HookName = (typeof HOOK_NAMES)[number];

/** All that the lines depend on. Nothing in it belongs to one machine. */
export interface HookFacts {
  claim: readonly string[];
  /** The `node_modules/.bin` that has frontdate, or would, from the top level. */
  bins: string;
  /** Other extensions than Markdown's that the settings include. */
  extensions: readonly string[];
  /** What to type to run frontdate. */
  command: string;
}

const IS_OFF = `[ "\${FRONTDATE-}" = 0 ]`;

function runLines({ bins, claim, command }: HookFacts, flags: string, ifMissing: string): string[] {
  const advice = `frontdate: cannot find Node or frontdate. Install them, and in a terminal run: ${command} install`;
  return [
    `frontdate_bin=$(PATH=${shellWord(bins)}:$PATH; command -v frontdate || git config --default '' ${SCRIPT_KEY})`,
    `if command -v node >/dev/null && [ -x "$frontdate_bin" ]; then "$frontdate_bin"${flags}${claimArguments(claim, '')} || exit`,
    `else echo ${shellWord(advice)} >&2; ${ifMissing}fi`,
  ].map((line) => `  ${line}`);
}

/** The lines between the markers. They start Node only for a commit in which there is something to do. */
export function hookLines(name: HookName, facts: HookFacts): string[] {
  // Git does not tell the message hook what an untouched template looks like.
  if (name === 'prepare-commit-msg')
    return [`if ${IS_OFF} && [ "\${2-}" = template ]; then cp "$1" "$1.template"; fi`];
  if (name === 'commit-msg')
    return [
      `if ${IS_OFF} || grep -Fiq '[skip dates]' "$1"; then`,
      `  ${FIND_NODE}`,
      ...runLines(facts, ' --commit-msg "$1"', ''),
      'fi',
    ];
  const extensions = [...HOOKED_EXTENSIONS, ...facts.extensions].join('|');
  const staged = `git diff --cached --name-only${facts.claim.includes('') ? '' : ` --${claimArguments(facts.claim, '')}`}`;
  return [
    FIND_NODE,
    `if ${IS_OFF} || ${staged} | grep -Ei '(\\.(${extensions})|${SETTINGS_FILE})"?$' >/dev/null; then`,
    ...runLines(facts, '', `${IS_OFF} || exit 1; `),
    'fi',
  ];
}
