// Every hook is one call to a script in the clone's git folder, which `commands/init/hook-script.ts` writes.

export const HOOK_NAMES = ['pre-commit', 'prepare-commit-msg', 'commit-msg'] as const;
export type HookName = (typeof HOOK_NAMES)[number];

/** Below the git folder. */
export const HOOK_SCRIPT = 'frontdate/hook';

/**
 * Does nothing in a clone without the script. It runs in a subshell, so it sets nothing for the lines below it.
 * Git is asked for its folder only in a worktree or a submodule, which saves other commits a quarter of the hook's time.
 */
export function callOf(args: string): string {
  const find = `f=.git/${HOOK_SCRIPT}; [ -d .git ] || f="$(git rev-parse --git-common-dir)/${HOOK_SCRIPT}"`;
  return `(${find}; [ ! -f "$f" ] || exec sh "$f" ${args})`;
}

/** The usual call: the site's folders before a commit, and git's own arguments in a message hook. */
export function callFor(name: HookName, folders: string): string {
  return callOf(name === 'pre-commit' ? name + folders : `${name} "$@"`);
}

export function withoutComments(script: string): string {
  return script.replace(/(^|[ \t])#.*/gm, '');
}

/** Whether a script or a hook runner's configuration has the call for a hook, with these folders or with none. */
export function hasCall(text: string, name: HookName, folders = ''): boolean {
  const calls = withoutComments(text).matchAll(/frontdate\/hook.*?\$f\\?" ([\w-]+)([^)\n]*)/g);
  const plain = (args: string): string => args.replace(/["'\\]/g, '').trim();
  return [...calls].some(
    ([, called, args = '']) =>
      called === name && (name !== 'pre-commit' || ['', plain(folders)].includes(plain(args))),
  );
}
