import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { HOOKED_EXTENSIONS } from '../../../core/markdown/file-types.js';
import { getParentFolder, listFoldersUpwards } from '../../../io/disk/folder.js';
import type { Repository } from '../../../io/git/repository.js';
import { FOLDERS_FILE, HOOK_SCRIPT, VERIFIED_FILE } from '../../../site/hooks/call.js';
import { listExtraExtensions } from '../../../site/settings/scope.js';
import { SETTINGS_FILE } from '../../../site/settings/settings.js';
import { quoteForShell } from '../../../terminal/output/escape.js';
import { detectOwnCommand } from '../../../terminal/output/package-manager.js';
import { REFUSALS_FILE } from '../../../write/refusals.js';
import type { Workspace } from '../../workspace.js';
import { RETIRED_CASE } from '../legacy.js';
import { planWrite, type Setup } from '../setup.js';
import { FIND_NODE, planExecutablePaths, SCRIPT_KEY } from './git-config.js';

/** Returns the other extensions than Markdown's that any settings in the repository include. */
function listOtherExtensions({ project: { files } }: Workspace): string[] {
  const homes = files
    .listPaths()
    .filter((path) => [SETTINGS_FILE, 'package.json'].includes(posix.basename(path)));
  return homes.flatMap((path) => {
    try {
      return listExtraExtensions(files.loadScope(getParentFolder(path)));
    } catch {
      // Broken settings are reported when a post needs them. They may be a test's.
      return [];
    }
  });
}

/** Returns the folders, from the top level, that have frontdate installed. The current folder's comes first. */
function findInstallFolders({ project, here }: Workspace): string[] {
  const packages = project.files.listPaths().filter((path) => posix.basename(path) === 'package.json');
  const folders = new Set([...listFoldersUpwards(here), ...packages.map(getParentFolder)]);
  return [...folders]
    .filter((prefix) => existsSync(join(project.root, prefix, 'node_modules/.bin/frontdate')))
    .map((prefix) => `./${prefix}`.slice(0, -1));
}

/**
 * Returns the pathspecs of the files that start frontdate. Those of the old script are kept, because another
 * branch may need them.
 */
function formatPathspecs(workspace: Workspace, oldScript: string): string {
  const extensions = [...HOOKED_EXTENSIONS, ...listOtherExtensions(workspace)].map(
    (extension) => `.${extension}`,
  );
  const endings = new Set([
    ...extensions,
    SETTINGS_FILE,
    ...(oldScript.match(/(?<=':\(top,icase\)\*)\.\w+/g) ?? []),
  ]);
  return [...endings]
    .sort()
    .map((ending) => `':(top,icase)*${ending}'`)
    .join(' ');
}

function formatHookScript(workspace: Workspace, oldScript = ''): string {
  const installs = findInstallFolders(workspace).map(quoteForShell).join(' ');
  const command = detectOwnCommand();
  return `#!/bin/sh
# Every hook calls this. \`frontdate init\` and \`frontdate install\` write it anew.
hook=$1
shift
unset GIT_LITERAL_PATHSPECS GIT_GLOB_PATHSPECS GIT_NOGLOB_PATHSPECS
is_off() { [ "\${FRONTDATE-}" = 0 ]; }
is_staged() { ! git diff --cached --quiet --no-ext-diff --no-textconv --diff-filter=d -- "$@"; }
is_staged_in() (for folder; do ! is_staged ":(literal,icase)$folder" || exit 0; done; exit 1)
find_marked() { git rev-list --no-walk -i -F --grep='[skip dates]' --grep='[update dates]' "$@" -- 2>/dev/null; }
is_marked() { [ -n "$(find_marked --ignore-missing "$1")" ]; }
may_be_marked() { found=$(find_marked HEAD 'HEAD@{1}') || return 0; [ -n "$found" ]; }
is_amend() { case $(git log -g -1 --no-show-signature --format=%gs 2>/dev/null) in 'commit (amend)'* | 'rebase (reword)'*) ;; *) false ;; esac; }
# These two files tell post-commit which folders pre-commit dates, and that the commit was made without --no-verify.
own=.git
[ -d .git ] || own=$(git rev-parse --absolute-git-dir)
folders=$own/${FOLDERS_FILE}
verified=$own/${VERIFIED_FILE}

# The nearest install at or above one of these folders, so that each site runs its own version.
find_in() {
  for folder; do
    while :; do
      bin=$folder/node_modules/.bin/frontdate
      [ ! -x "$bin" ] || return 0
      case $folder in */*) folder=\${folder%/*} ;; *) break ;; esac
    done
  done
  return 1
}
find_frontdate() {
  find_in "$@" . && return
  bin=$(command -v frontdate || git config --default '' ${SCRIPT_KEY})
  [ -x "$bin" ] || find_in ${installs}
}
start() {
  ${FIND_NODE}
  if command -v node >/dev/null && [ -x "$bin" ]; then exec "$bin" "$@"; fi
  echo 'frontdate: cannot find Node or frontdate. Install them, and in a terminal run: ${command} install' >&2
}

case $hook in
pre-commit)
  printf '%s\\n' "\${@:-.}" >>"$folders"
  is_off || is_staged ${formatPathspecs(workspace, oldScript)} || exit 0
  cd "./$(git rev-parse --show-cdup)" || exit
  if [ $# != 0 ] && ! is_off && ! is_staged_in "$@"; then
    # A branch that never had the site has nothing to miss.
    [ -e "$1" ] || [ -z "$(git rev-list -1 --ignore-missing HEAD -- "$1")" ] ||
      printf 'frontdate: %s is gone. If it has moved, run this in its new place: ${command} init\\n' "$1" >&2
    exit 0
  fi
  find_frontdate "$@"
  start "$@"
  is_off ;;
${RETIRED_CASE}
commit-msg)
  echo >"$verified"
  # lefthook passes no file. Git keeps the message of a merge in another file than that of a commit.
  case \${GIT_REFLOG_ACTION-} in merge* | pull*) message=MERGE_MSG ;; *) message=COMMIT_EDITMSG ;; esac
  [ -f "$own/$message" ] || message=COMMIT_EDITMSG
  message=\${1:-$own/$message}
  [ -f "$message" ] || exit 0
  # Git for Windows' grep can crash with -F and -i.
  is_off || [ -f "$own/${REFUSALS_FILE}" ] || grep -Eqs '\\[([Ss][Kk][Ii][Pp]|[Uu][Pp][Dd][Aa][Tt][Ee]) [Dd][Aa][Tt][Ee][Ss]]' "$message" || exit 0
  find_frontdate ${installs}
  start --commit-msg "$message" ;;
post-commit)
  set --
  if [ -s "$folders" ]; then
    while IFS= read -r folder; do set -- "$@" "$folder"; done <"$folders"
    : >"$folders"
  fi
  if [ -s "$verified" ]; then : >"$verified"; elif [ -f "$verified" ]; then export FRONTDATE_NO_VERIFY=1; fi
  is_off || [ -f "$own/${REFUSALS_FILE}" ] ||
    { may_be_marked && { is_marked HEAD || { is_amend && is_marked 'HEAD@{1}'; }; }; } || exit 0
  find_frontdate ${installs}
  # A failure must not stop the project's own lines in this hook.
  (start --post-commit "$@") || true ;;
esac
`;
}

/** Plans the script that every hook calls, and the git settings that tell it where Node and frontdate are. */
export function planHookScript(setup: Setup, repository: Repository, workspace: Workspace): void {
  planWrite(setup, join(repository.commonDir, HOOK_SCRIPT), (old) => formatHookScript(workspace, old));
  planExecutablePaths(setup, repository);
}
