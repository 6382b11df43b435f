import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { MINUTE } from '../../core/dates/moment.js';
import { getLineNumber } from '../../core/frontmatter/lines.js';
import { flattenTree, walk } from '../../io/disk/walk.js';
import { hashWorkingCopies } from '../../io/git/files.js';
import type { Repository } from '../../io/git/repository.js';
import { detectOwnCommand } from '../../terminal/output/package-manager.js';
import type { Notice } from '../../util/errors.js';
import type { Plan } from '../../write/plan.js';

/** A hook runner that takes a partly staged file's other changes out of it, and keeps them as a patch. */
interface Runner {
  name: string;
  listPatches(repository: Repository): string[];
  /** The default is to run frontdate by hand first. */
  fix?: string;
}

/** One file in a patch. */
interface PatchedFile {
  /** The ids of its staged and of its whole content, perhaps shortened. */
  staged: string;
  whole: string;
  /** Where its first hunk starts. */
  line: number;
  hasContext: boolean;
}

function countLines(text: string): number {
  return getLineNumber(text, text.length);
}

/** Returns how a plan would spoil a patch, if it would. */
function describeHarm(
  { line, hasContext }: PatchedFile,
  { preview }: Plan,
  runner: string,
): string | undefined {
  const lines = countLines(preview.before);
  if (hasContext)
    return line <= lines
      ? `the post has unstaged changes next to its dates, which ${runner} could not put back.`
      : undefined;
  // A patch without context lines goes back by line number, and reports success even where that has moved.
  return lines === countLines(preview.after)
    ? undefined
    : `the post is partly staged and needs a new line, after which ${runner} would put the unstaged changes back one line off.`;
}

/** Version 16 keeps one file in the git folder, and version 17 a folder for each run. */
function listLintStagedPatches({ gitDir }: Repository): string[] {
  const entries = readdirSync(gitDir, { withFileTypes: true }).filter(({ name }) =>
    name.startsWith('lint-staged'),
  );
  return entries
    .flatMap((entry) => {
      const path = join(gitDir, entry.name);
      return entry.isDirectory() ? flattenTree(walk(path)) : [path];
    })
    .filter((file) => file.endsWith('.patch'));
}

/** In a linked worktree, newer versions put its name into the file's. */
function listLefthookPatches({ commonDir, gitDir }: Repository): string[] {
  return [...new Set([commonDir, gitDir])]
    .map((folder) => join(folder, 'info'))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => /^lefthook-unstaged(\..+)?\.patch$/.test(name))
        .map((name) => join(folder, name)),
    );
}

/** Both runners keep the patches of all repositories in one folder, and leave them there. */
function listRecentPatches({ env }: Repository, folders: readonly string[]): string[] {
  return (env.PRE_COMMIT ? folders : [])
    .flatMap((folder) =>
      (existsSync(folder) ? readdirSync(folder) : [])
        .filter((name) => name.includes('patch'))
        .map((name) => join(folder, name)),
    )
    .filter((file) => Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) < 30 * MINUTE);
}

function getHome({ env }: Repository): string {
  return env.HOME ?? env.USERPROFILE ?? '';
}

function getCacheFolder(repository: Repository): string {
  return repository.env.XDG_CACHE_HOME || join(getHome(repository), '.cache');
}

function listPreCommitPatches(repository: Repository): string[] {
  return listRecentPatches(repository, [
    repository.env.PRE_COMMIT_HOME || join(getCacheFolder(repository), 'pre-commit'),
  ]);
}

function listPrekPatches(repository: Repository): string[] {
  const { PREK_HOME, LOCALAPPDATA } = repository.env;
  const homes = PREK_HOME
    ? [PREK_HOME.replace(/^~(?=[\\/])/, () => getHome(repository))]
    : [getCacheFolder(repository), LOCALAPPDATA ?? []].flat().map((cache) => join(cache, 'prek'));
  return listRecentPatches(
    repository,
    homes.map((home) => resolve(repository.root, home, 'patches')),
  );
}

const RUNNERS: readonly Runner[] = [
  {
    name: 'lint-staged',
    listPatches: listLintStagedPatches,
    fix: 'Run `frontdate` before `lint-staged` in the pre-commit hook, not as one of its tasks.',
  },
  { name: 'lefthook', listPatches: listLefthookPatches },
  { name: 'pre-commit', listPatches: listPreCommitPatches },
  { name: 'prek', listPatches: listPrekPatches },
];

function readPatch(patch: string): PatchedFile[] {
  const text = existsSync(patch) ? readFileSync(patch, 'latin1') : '';
  return text.split(/^diff --git /m).flatMap((file) => {
    const [, staged, whole = ''] = /^index ([0-9a-f]+)\.\.([0-9a-f]+)/m.exec(file) ?? [];
    const line = Number(/^@@ -(\d+)/m.exec(file)?.[1] ?? 0);
    return staged ? [{ staged, whole, line, hasContext: !/^@@/m.test(file) || /^ /m.test(file) }] : [];
  });
}

/** Returns the plans that would make a hook runner lose or misplace unstaged work. */
export function findHiddenChangeConflicts(repository: Repository, plans: readonly Plan[]): Notice[] {
  const staging = plans.filter((plan) => plan.staged);
  const suspects = (staging.length > 0 ? RUNNERS : []).flatMap(({ name, listPatches, fix }) =>
    listPatches(repository)
      .flatMap(readPatch)
      .flatMap((hidden) =>
        staging.flatMap((plan) => {
          const harm = plan.staged?.oid.startsWith(hidden.staged) && describeHarm(hidden, plan, name);
          return harm && existsSync(join(repository.root, plan.path))
            ? [
                {
                  path: plan.path,
                  whole: hidden.whole,
                  message: `${harm} ${fix ?? `Run \`${detectOwnCommand()}\` by hand, then commit again.`}`,
                },
              ]
            : [];
        }),
      ),
  );
  if (suspects.length === 0) return [];
  // Patches are left behind after a run. The changes are then back in the file.
  const oids = hashWorkingCopies(
    repository,
    suspects.map(({ path }) => path),
  );
  const hidden = suspects.filter(({ whole }, position) => !oids[position]?.startsWith(whole));
  return [...new Map(hidden.map(({ path, message }) => [path, { file: path, message }])).values()];
}
