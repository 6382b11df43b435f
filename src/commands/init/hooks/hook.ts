import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { getValue } from '../../../core/frontmatter/syntax.js';
import { isExecutable, toPosixRelative } from '../../../io/disk/paths.js';
import { readHooksFolder } from '../../../io/git/config.js';
import { isOnAnotherBranch } from '../../../io/git/files.js';
import type { Repository } from '../../../io/git/repository.js';
import {
  blankOutBlocks,
  formatBlock,
  formatLabel,
  parseBlocks,
  replaceBlocks,
} from '../../../site/hooks/blocks.js';
import { hasCall, stripComments } from '../../../site/hooks/call.js';
import { getScriptsFolder, isGeneratedFolder, isHuskyFolder } from '../../../site/hooks/folders.js';
import { quoteForShell } from '../../../terminal/output/escape.js';
import type { InitContext } from '../context.js';
import { removeLegacyHookLine } from '../legacy.js';
import {
  dependsOn,
  findLocalCommand,
  findOnPath,
  formatFolderArguments,
  type Package,
} from '../package/package.js';
import { liesOutside, readText } from '../setup.js';
import { resolveOwnScript } from './git-config.js';
import { planHookScript } from './hook-script.js';
import { chooseNewHuskyFolder, findHuskyFolders, planHusky } from './husky.js';
import { planForRunner } from './runners/runners.js';
import {
  findReasonToLeaveAlone,
  formatHookLine,
  formatHookLines,
  planMessageHooks,
  planScript,
} from './scripts.js';

export interface Hooks {
  /** The pre-commit script that has this site's block. It is absent if a person adds the call. */
  script?: string | undefined;
  /** husky's folder, where each clone has to set that up. */
  husky?: string;
}

function usesLintStaged({ workspace }: InitContext, packageJson: Package): boolean {
  const names = [packageJson.prefix, ''].flatMap((prefix) =>
    workspace.project.files.getFolder(prefix).list(''),
  );
  return (
    packageJson.block.data['lint-staged'] !== undefined ||
    names.some((name) => /^(\.lintstagedrc|lint-staged\.config\.)/.test(name))
  );
}

/** Returns the line for a lint-staged that is configured and that nothing runs. It then belongs to the project. */
function formatLintStagedLine(context: InitContext, script: string, byHusky: boolean): string {
  const { packageJson, setup } = context;
  if (!packageJson || !usesLintStaged(context, packageJson) || /frontdate|^[^#\n]*lint-staged/m.test(script))
    return '';
  const command = findLocalCommand(packageJson, 'lint-staged', byHusky);
  if (!command && !findOnPath('lint-staged'))
    setup.advice.push('The hook also runs lint-staged, which is configured but not installed. Install it.');
  // Husky stops at the first command that fails. A plain script has to say so.
  return `${command ?? 'lint-staged'}${byHusky ? '' : ' || exit $?'}\n`;
}

/** The block of a site that is gone is dropped. If another branch has that site, it stays, and waits for the folder. */
function keepOtherSitesBlocks(
  { repository, workspace, site }: InitContext,
  script: string,
): Map<string, string> {
  const blocks = parseBlocks(script);
  blocks.delete(formatLabel(site.top));
  for (const [label, block] of blocks) {
    if (workspace.project.files.listPaths().some((path) => formatLabel(path).startsWith(label))) continue;
    if (isOnAnotherBranch(repository, label))
      blocks.set(
        label,
        block.replace(/^\(/m, () => `[ ! -d ${quoteForShell(`./${label}`)} ] || (`),
      );
    else if (!existsSync(join(repository.root, label))) blocks.delete(label);
  }
  return blocks;
}

/** Returns whether the script has this site's block afterwards. */
function planPreCommit(context: InitContext, file: string, byHusky: boolean): boolean {
  const { repository, site, setup } = context;
  const name = toPosixRelative(repository.root, file);
  const reason = findReasonToLeaveAlone(repository, file, byHusky);
  // A script outside may serve other repositories, whose folders differ.
  const folders = liesOutside(repository, file) ? '' : formatFolderArguments(site.ownFolders, '');
  const line = formatHookLine(repository, file, 'pre-commit', folders);
  const isByHand = hasCall(blankOutBlocks(readText(file)?.text ?? ''), 'pre-commit', folders);
  if (isByHand)
    setup.advice.push(
      `${name} calls frontdate in a line of your own. Posts are dated if that line is reached.`,
    );
  else if (reason)
    setup.advice.push(
      `No post is dated yet: ${name} ${reason}, so init leaves it alone. Make it run this first:\n${line}`,
    );
  if (reason) return false;

  planScript(setup, file, byHusky, (old) => {
    const blocks = keepOtherSitesBlocks(context, old);
    if (isByHand) return replaceBlocks(old, blocks);
    blocks.set(
      formatLabel(site.top),
      formatBlock(site.top, formatHookLines(repository, file, 'pre-commit', folders)),
    );
    const script = replaceBlocks(
      removeLegacyHookLine(old, context),
      blocks,
      formatLintStagedLine(context, old, byHusky),
    );
    if (
      /\bfrontdate(?![\w./-]| +(--)?(check|dates|why|list|touch))/.test(stripComments(blankOutBlocks(script)))
    )
      setup.advice.push(
        `${name} also runs frontdate in a line that init did not write. Delete it, or move the call there without its "# frontdate:" comments.`,
      );
    return script;
  });
  return !isByHand;
}

function planScripts(context: InitContext, folder: string, byHusky: boolean): string | undefined {
  const file = join(folder, 'pre-commit');
  const hasBlock = planPreCommit(context, file, byHusky);
  planMessageHooks(context.setup, context.repository, folder, byHusky);
  return hasBlock ? file : undefined;
}

function planWithHusky(context: InitContext, packageJson: Package, active: string): Hooks {
  const { repository, setup } = context;
  const { root } = repository;
  const [husky = chooseNewHuskyFolder(packageJson.prefix)] = findHuskyFolders(repository, packageJson.prefix);
  const folder = join(root, husky);
  // Husky 8 has git run the scripts themselves.
  const isModern = active !== folder;
  const script = planScripts(context, folder, isModern);
  if (!dependsOn(packageJson, 'frontdate') && !findLocalCommand(packageJson, 'frontdate', true))
    setup.advice.push('Teammates get the hook only once frontdate is in the devDependencies.');
  if (!isModern) return { script };
  planHusky(setup, repository, husky, false);
  return { script, husky };
}

/** Returns the folder of hook scripts that the next install will switch git to, unless that is husky's usual one. */
function findHooksFolderInPrepare({ root, prefix, block }: Package): string | undefined {
  const prepare = String(getValue(block.data, ['scripts', 'prepare']));
  const viteCommand = /\bvp config\b(?:[^&|;]*--hooks-dir[ =]([\w./-]+))?/.exec(prepare);
  const name = viteCommand
    ? (viteCommand[1] ?? '.vite-hooks')
    : /\bhusky +(?!install|init)([\w.][\w./-]*)/.exec(prepare)?.[1];
  const folder = name && join(root, prefix, name);
  return folder && !isHuskyFolder(folder) && existsSync(folder) ? folder : undefined;
}

/** Git LFS refuses to add its lines to a hook that it did not write, and then uploads nothing. */
function warnOfGitLfs({ workspace }: InitContext, active: string): string[] {
  const usesLfs = workspace.project.files.getFolder('').read('.gitattributes')?.includes('filter=lfs');
  const folders = [active, getScriptsFolder(active), join(workspace.project.root, '.git/hooks')];
  const isSetUp = folders.some((folder) => /git[ -]lfs/.test(readText(join(folder, 'pre-push'))?.text ?? ''));
  return usesLfs && !isSetUp
    ? [
        'Git LFS has no hooks here yet, and `git lfs install` will refuse to change ours. Run `git lfs update --manual`, and add the lines that it prints to the end of each hook.',
      ]
    : [];
}

/** Plans the hooks: for the project's hook runner, else through husky where there is a package.json, else as plain scripts. */
export function planHooks(context: InitContext): Hooks {
  const { repository, workspace, packageJson, setup } = context;
  const active = readHooksFolder(repository);
  planHookScript(setup, repository, workspace);
  if (resolveOwnScript().includes('_npx'))
    setup.advice.push("The hook runs frontdate from npx's cache, which npm may clear. Install it properly.");
  setup.advice.push(...warnOfGitLfs(context, active));
  if (!isHuskyFolder(active) && !isGeneratedFolder(active) && planForRunner(context)) return {};
  const isUsual = active === join(repository.commonDir, 'hooks');
  const named = isUsual && packageJson ? findHooksFolderInPrepare(packageJson) : undefined;
  if (named) {
    planScripts(context, named, true);
    setup.advice.push(
      `The hooks in ${toPosixRelative(repository.root, named)} start to run after your next install.`,
    );
    return {};
  }
  if (packageJson && (isUsual || isHuskyFolder(active))) return planWithHusky(context, packageJson, active);
  const folder = getScriptsFolder(active);
  return { script: planScripts(context, folder, folder !== active) };
}

/** Returns why git would not run a pre-commit script on the next commit, if it would not. */
export function explainInactiveHook(repository: Repository, script: string): string | undefined {
  const active = readHooksFolder(repository);
  if (join(getScriptsFolder(active), 'pre-commit') !== script)
    return 'husky did not set itself up. Unset HUSKY=0 and run init again';
  const file = join(active, 'pre-commit');
  if (!isExecutable(file))
    return `git cannot run ${toPosixRelative(repository.root, file)}. Make it executable`;
  return file !== script && process.env.HUSKY === '0' ? 'HUSKY=0 switches it off. Unset that' : undefined;
}
