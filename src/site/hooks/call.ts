// Every hook is one call to a script in the clone's git folder, which `commands/init/hooks/hook-script.ts` writes.

export const HOOK_NAMES = ['pre-commit', 'commit-msg', 'post-commit'] as const;
export type HookName = (typeof HOOK_NAMES)[number];

/** Below the git folder. */
export const HOOK_SCRIPT = 'frontdate/hook';

/** The script's notes from one hook to the next, in each worktree's own git folder. */
export const FOLDERS_FILE = 'frontdate-folders';
export const VERIFIED_FILE = 'frontdate-verified';

const NOT_SET_UP =
  'frontdate is not set up in this clone, so no post is dated. Once it is installed, run frontdate install';

export interface CallOptions {
  /** The line is committed, so it reaches clones that lack the script. There it says so. */
  isCommitted?: boolean;
  /** lefthook up to 2.2.0 does not escape a double quote on Windows. */
  avoidsDoubleQuotes?: boolean;
}

/**
 * It runs in a subshell, so it sets nothing for the lines below it. Git is asked for its folder only in a
 * worktree or a submodule, which saves other commits a quarter of the hook's time.
 */
export function formatCall(args: string, { isCommitted, avoidsDoubleQuotes }: CallOptions = {}): string {
  const find = `f=.git/${HOOK_SCRIPT}; [ -d .git ] || f="$(git rev-parse --git-common-dir)/${HOOK_SCRIPT}"`;
  const start = `${find}; [ ! -f "$f" ] || exec sh "$f"`;
  // With no separators and no wildcards, a path stays one word without quotes.
  const own = avoidsDoubleQuotes ? start.replaceAll('"', '').replace('; ', '; IFS=; set -f; ') : start;
  return `(${own} ${args}${isCommitted ? `; echo ${NOT_SET_UP} >&2` : ''})`;
}

/** Returns the same call as a few short lines, for a hook's script that teammates will read. */
export function formatCallLines(args: string, comments: readonly string[], isCommitted = false): string {
  const [cause, cure] = NOT_SET_UP.split(/(?<=\.) /);
  const lines = [
    ...comments.map((comment) => `# ${comment}`),
    `frontdate=.git/${HOOK_SCRIPT}`,
    `[ -d .git ] || frontdate="$(git rev-parse --git-common-dir)/${HOOK_SCRIPT}"`,
    `if [ -f "$frontdate" ]; then exec sh "$frontdate" ${args}; fi`,
    ...(isCommitted ? [`echo '${cause}' \\`, `  '${cure}' >&2`] : []),
  ];
  return ['(', ...lines.map((line) => `  ${line}`), ')'].join('\n');
}

/** Returns the usual call: the site's folders before a commit, and git's own arguments in the other hooks. */
export function formatHookCall(name: HookName, folders: string, options: CallOptions = {}): string {
  if (name === 'pre-commit') return formatCall(name + folders, options);
  // Without an argument, the script finds the message by itself.
  const args = name === 'commit-msg' && !options.avoidsDoubleQuotes ? `${name} "$@"` : name;
  return formatCall(args, { ...options, isCommitted: false });
}

export function stripComments(script: string): string {
  return script.replace(/(^|[ \t])#.*/gm, '');
}

/** Returns whether a script or a hook runner's configuration has the call for a hook, with these folders or with none. */
export function hasCall(text: string, name: HookName, folders = ''): boolean {
  const calls = stripComments(text).matchAll(
    /(?:frontdate\/hook.*?sh \\?"?\$f|sh "\$frontdate)\\?"? ([\w-]+)(?=(.*))/g,
  );
  const stripQuotes = (args: string): string => args.replace(/["'\\]/g, '').trim();
  const hasFolders = (rest: string): boolean =>
    ['', stripQuotes(folders)].some((own) =>
      [')', ';'].some((end) => stripQuotes(rest).startsWith(own + end)),
    );
  return [...calls].some(
    ([, called, rest = '']) => called === name && (name !== 'pre-commit' || hasFolders(rest)),
  );
}
