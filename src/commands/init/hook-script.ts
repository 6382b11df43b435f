import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { prefixOf } from '../../disk/folder.js';
import type { Repository } from '../../git/repository.js';
import { HOOK_SCRIPT } from '../../hooks/call.js';
import { HOOKED_EXTENSIONS } from '../../markdown/names.js';
import { ownCommand } from '../../report/command.js';
import { shellWord } from '../../report/escape.js';
import { extraExtensions } from '../../settings/scope.js';
import { SETTINGS_FILE } from '../../settings/settings.js';
import type { Workspace } from '../workspace.js';
import { FIND_NODE, planWhereabouts, SCRIPT_KEY } from './clone.js';
import { planWrite, type Setup } from './setup.js';

/** The other extensions than Markdown's that any settings in the repository include. */
function otherExtensions({ project: { files } }: Workspace): string[] {
  const homes = files
    .paths()
    .filter((path) => [SETTINGS_FILE, 'package.json'].includes(posix.basename(path)));
  return homes.flatMap((path) => {
    try {
      return extraExtensions(files.scopeAt(prefixOf(path)));
    } catch {
      // Broken settings are reported when a post needs them. They may be a test's.
      return [];
    }
  });
}

/** The nearest `node_modules/.bin` that has frontdate, from the top level. */
function binFolder({ project, here }: Workspace): string {
  let prefix = here;
  while (prefix && !existsSync(join(project.root, prefix, 'node_modules/.bin/frontdate')))
    prefix = prefixOf(prefix);
  return `${prefix}node_modules/.bin`;
}

function scriptText(workspace: Workspace): string {
  const extensions = new Set([...HOOKED_EXTENSIONS, ...otherExtensions(workspace)]);
  const endings = [...[...extensions].map((extension) => `.${extension}`), SETTINGS_FILE];
  const wanted = endings.map((ending) => `':(top,icase)*${ending}'`).join(' ');
  const command = ownCommand();
  return `#!/bin/sh
# Every hook calls this. \`frontdate init\` and \`frontdate install\` write it anew.
hook=$1
shift
unset GIT_LITERAL_PATHSPECS GIT_GLOB_PATHSPECS GIT_NOGLOB_PATHSPECS
is_off() { [ "\${FRONTDATE-}" = 0 ]; }
is_staged() { ! git diff --cached --quiet --no-ext-diff --no-textconv --diff-filter=d -- "$@"; }
start() {
  ${FIND_NODE}
  bin=$(PATH=${shellWord(binFolder(workspace))}:$PATH; command -v frontdate || git config --default '' ${SCRIPT_KEY})
  if command -v node >/dev/null && [ -x "$bin" ]; then exec "$bin" "$@"; fi
  echo 'frontdate: cannot find Node or frontdate. Install them, and in a terminal run: ${command} install' >&2
}

case $hook in
pre-commit)
  is_off || is_staged ${wanted} || exit 0
  cd "./$(git rev-parse --show-cdup)" || exit
  if [ $# != 0 ] && ! is_off && ! is_staged "$@"; then
    [ -e "$1" ] || echo "frontdate: $1 is gone. If it has moved, run this in its new place: ${command} init" >&2
    exit 0
  fi
  start "$@"
  is_off ;;
prepare-commit-msg)
  # Git does not tell the message hook what an untouched template looks like.
  if is_off && [ "\${2-}" = template ]; then cp "$1" "$1.template"; fi ;;
commit-msg)
  if is_off || grep -Fiq '[skip dates]' "$1"; then start --commit-msg "$1"; fi ;;
esac
`;
}

/** Plans the script that every hook calls, and the git settings that tell it where Node and frontdate are. */
export function planHookScript(setup: Setup, repository: Repository, workspace: Workspace): void {
  planWrite(setup, join(repository.commonDir, HOOK_SCRIPT), () => scriptText(workspace));
  planWhereabouts(setup, repository);
}
