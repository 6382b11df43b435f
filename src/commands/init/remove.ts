import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findPathBelow, toPosixRelative } from '../../io/disk/paths.js';
import { readHooksFolder, unsetConfig } from '../../io/git/config.js';
import { searchCode } from '../../site/advice/search-code.js';
import { formatLabel, parseBlocks, replaceBlocks } from '../../site/hooks/blocks.js';
import { HOOK_NAMES, HOOK_SCRIPT, stripComments } from '../../site/hooks/call.js';
import { getScriptsFolder } from '../../site/hooks/folders.js';
import { planWorkflowRemoval } from './ci/workflow.js';
import type { InitContext } from './context.js';
import { planCloneRemoval, planDriver, planNoHook } from './hooks/git-config.js';
import { readRunnerConfig } from './hooks/runners/runners.js';
import { normalizeScript, planStripped } from './hooks/scripts.js';
import { hasLegacyHookLine, RETIRED_HOOK, removeLegacyHookLine, removeLegacyMessageLines } from './legacy.js';
import { dependsOn } from './package/package.js';
import { planPrepare } from './package/prepare.js';
import { planWrite, readPlannedText, removeWithFolders } from './setup.js';
import { planAttributes } from './site/gitattributes.js';
import { planSettingsRemoval } from './site/site.js';

/** Files of other tools, to which a person adds frontdate. */
const BY_HAND =
  /(^|\/)(\.?lefthook\.\w+|\.pre-commit-config\.ya?ml|prek\.toml|\.lintstagedrc.*|lint-staged\.config\..*|\.gitlab-ci\.yml|Makefile|package\.json)$|^\.github\/workflows\//;
/** As a command, and not as part of another name. */
const RUNS_FRONTDATE = /(?<![\w.-])frontdate(?:\/hook|(?![\w./@:-]))/;
/** In a package.json, the dependency itself and its settings. */
const OWN_ENTRY = /"frontdate"\s*:\s*("[^"]*")?/g;

/** Returns every folder of the repository in which `init` may have written hooks. */
function listHookFolders({ repository, packageJson }: InitContext): string[] {
  const { root, commonDir } = repository;
  const candidates = [
    getScriptsFolder(readHooksFolder(repository)),
    join(root, '.husky'),
    join(root, packageJson?.prefix ?? '', '.husky'),
    join(commonDir, 'hooks'),
  ];
  return [...new Set(candidates)].filter((folder) =>
    [root, commonDir].some((top) => findPathBelow(top, folder) !== undefined),
  );
}

export function listScriptsWithBlocks(context: InitContext): string[] {
  return listHookFolders(context)
    .flatMap((folder) => HOOK_NAMES.map((name) => join(folder, name)))
    .filter((file) => parseBlocks(normalizeScript(readPlannedText(context.setup, file) ?? '')).size > 0);
}

/** Returns what the pre-commit hooks will run, as far as this repository says. */
export function readPreCommitScripts(context: InitContext): string {
  const scripts = listHookFolders(context).map(
    (folder) => readPlannedText(context.setup, join(folder, 'pre-commit')) ?? '',
  );
  return [...scripts, readRunnerConfig(context)].join('\n');
}

/** Returns the folders within this site that another site's hook names. */
export function findInnerSites(context: InitContext): string[] {
  const calls =
    readPreCommitScripts(context)
      .match(/frontdate.*/g)
      ?.join('\n') ?? '';
  const folders = [...calls.matchAll(/ (?:'\.\/([^']+)'|\.\/([^\s);"\\]+))/g)].map(
    ([, quoted, plain]) => `${quoted ?? plain}/`,
  );
  return folders.filter((folder) => !context.site.ownFolders.includes(folder));
}

function planBlockRemoval(context: InitContext, folder: string): void {
  const { repository, setup, site } = context;
  const strip = (file: string, edit: (script: string) => string): void =>
    planStripped(setup, repository, file, edit);
  const preCommit = join(folder, 'pre-commit');
  strip(preCommit, (script) => {
    const blocks = parseBlocks(script);
    return blocks.delete(formatLabel(site.top))
      ? replaceBlocks(script, blocks)
      : removeLegacyHookLine(script, context);
  });
  // The other hooks serve all sites.
  const left = readPlannedText(setup, preCommit) ?? '';
  if (left.includes('frontdate: begin') || hasLegacyHookLine(left)) return;
  for (const name of [...HOOK_NAMES.slice(1), RETIRED_HOOK].flatMap((each) => [each, `${each}.legacy`]))
    strip(join(folder, name), (script) => replaceBlocks(removeLegacyMessageLines(script), new Map()));
}

/** Without hooks of the project's own, husky is of no more use, and git goes back to `.git/hooks`. */
function planHuskyRemoval({ repository, setup, packageJson }: InitContext, folder: string): void {
  const isDeleted = (file: string): boolean =>
    setup.writes.some((write) => write.file === file && write.after === undefined);
  const left = readdirSync(folder).filter((name) => name !== '_' && !isDeleted(join(folder, name)));
  const name = toPosixRelative(repository.root, folder);
  if (packageJson && dependsOn(packageJson, 'husky')) return;
  if (left.length > 0) {
    setup.advice.push(
      `${name} still holds ${left.join(', ')}. For new clones to run that, install husky and add it to the prepare script.`,
    );
    return;
  }
  setup.actions.push({
    description: `take husky out of ${name}`,
    run: (): void => {
      unsetConfig(repository, 'core.hooksPath');
      removeWithFolders(folder);
    },
  });
}

/** Takes this site's lines out of the hooks. */
export function planHookRemoval(context: InitContext): void {
  const { repository, setup } = context;
  for (const folder of listHookFolders(context)) planBlockRemoval(context, folder);
  const active = readHooksFolder(repository);
  const isLive =
    /[\\/]\.husky[\\/]_$/.test(active) && setup.writes.some(({ file }) => dirname(file) === dirname(active));
  if (listScriptsWithBlocks(context).length > 0) return;
  if (isLive) planHuskyRemoval(context, dirname(active));
  // Without the script, a call that a person has added does nothing.
  if (findInnerSites(context).length === 0)
    planWrite(setup, join(repository.commonDir, HOOK_SCRIPT), () => undefined);
}

/** Returns the files that would fail once frontdate is uninstalled. */
function findLeftovers(context: InitContext): string[] {
  const { repository, workspace, setup } = context;
  const hooks = listHookFolders(context)
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      readdirSync(folder, { withFileTypes: true })
        .filter((entry) => !entry.isDirectory())
        .map(({ name }) => join(folder, name)),
    );
  const others = workspace.project.files
    .listPaths()
    .filter((path) => BY_HAND.test(path) && !path.includes('node_modules/'));
  return [...hooks, ...others.map((path) => join(repository.root, path))]
    .filter((file) =>
      RUNS_FRONTDATE.test(stripComments(readPlannedText(setup, file) ?? '').replace(OWN_ENTRY, '')),
    )
    .map((file) => toPosixRelative(repository.root, file));
}

function findImporters({ repository }: InitContext): string[] {
  return searchCode(repository, '', ['frontdate'])
    .filter(({ text }) => /\b(from|import|require) *\(? *["'`]frontdate(\/\w+)?["'`]/.test(text))
    .map(({ path }) => path);
}

/** Plans to take out what `init` put in for this site; the dates stay. Returns whether nothing needs frontdate then. */
export function planRemoval(context: InitContext): boolean {
  const { repository, workspace, packageJson, setup, site } = context;
  planHookRemoval(context);
  const hooks = listScriptsWithBlocks(context);
  // A package above this site may set up the hooks of another one too.
  if (packageJson && (packageJson.prefix === site.top || site.isAlone || hooks.length === 0))
    planPrepare(setup, packageJson);
  planNoHook(setup, repository, site.top, false);
  const hasDriver = planAttributes(context, hooks, findInnerSites(context));
  if (!hasDriver) planDriver(setup, repository, false);
  if (!hasDriver && hooks.length === 0) planCloneRemoval(setup, repository);
  planWorkflowRemoval(context);
  planSettingsRemoval(workspace, packageJson, setup);
  const left = findLeftovers(context);
  for (const name of left)
    setup.advice.push(`${name} still runs frontdate. Take that out before you uninstall it.`);
  const importers = findImporters(context);
  for (const name of importers)
    setup.advice.push(`${name} still imports frontdate. Take that out before you uninstall it.`);
  return left.length + importers.length === 0;
}
