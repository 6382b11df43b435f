import { join } from 'node:path';
import { toPosixRelative } from '../../io/disk/paths.js';
import { openRepository, type Repository } from '../../io/git/repository.js';
import {
  createUsageError,
  type GivenFlags,
  parseArguments,
  parseChoice,
  refuseExtra,
} from '../../terminal/input/arguments.js';
import { ask, canAsk } from '../../terminal/input/prompts.js';
import { printDiffs } from '../../terminal/output/diff.js';
import { printLine, printLines } from '../../terminal/output/print.js';
import { openWorkspace } from '../workspace.js';
import { hasFixWorkflow, planWorkflows } from './ci/workflow.js';
import { WORKFLOW_KINDS } from './ci/workflow-text.js';
import type { InitContext } from './context.js';
import { planExecutableBits } from './hooks/executable-bit.js';
import { planDriver, planNoHook, readSitesWithoutHook } from './hooks/git-config.js';
import { explainInactiveHook, type Hooks, planHooks } from './hooks/hook.js';
import { warnOfDockerfiles } from './package/docker.js';
import { planIgnoreModules } from './package/ignore-modules.js';
import { findPackage, warnOfLocalPath, warnOfSecondLockfile } from './package/package.js';
import { planPrepare } from './package/prepare.js';
import {
  findInnerSites,
  listScriptsWithBlocks,
  planHookRemoval,
  planRemoval,
  readPreCommitScripts,
} from './remove.js';
import { applySetup, createSetup, type FileWrite, readText } from './setup.js';
import { planAttributes } from './site/gitattributes.js';
import { findDriverPaths } from './site/merge-driver-paths.js';
import { collectSiteNotes, reviewOlderPosts } from './site/older-posts.js';
import { askAboutTypos, offerBlocks } from './site/questions.js';
import { describeSite, findSite, planSettings } from './site/site.js';

const FLAGS = {
  yes: 'switch',
  ci: 'choice',
  'dry-run': 'switch',
  hook: 'switch',
  'no-hook': 'switch',
  'no-merge-driver': 'switch',
  remove: 'switch',
} as const;

type Flags = GivenFlags<typeof FLAGS>;

function reportHookStatus(repository: Repository, script: string): number {
  const fault = explainInactiveHook(repository, script);
  if (fault) printLines('stderr', [`The hook is not live: ${fault}.`], 'red');
  else printLines('stdout', [`The hook is live in ${toPosixRelative(repository.root, script)}.`], 'green');
  return fault ? 1 : 0;
}

/**
 * Returns whether to set up the hook. This clone remembers `--no-hook`. In another clone, a fix workflow without
 * any hook shows that choice.
 */
function wantsHook(context: InitContext, flags: Flags): boolean {
  if (flags.hook || flags['no-hook']) return flags.hook === true;
  const { repository, packageJson, site, setup } = context;
  const others = [packageJson?.block.source, readText(join(repository.root, '.gitattributes'))?.text].join();
  const hasTrace =
    readPreCommitScripts(context).includes('frontdate') || /frontdate install|merge=frontdate/.test(others);
  if (!readSitesWithoutHook(repository).includes(site.top) && (hasTrace || !hasFixWorkflow(context)))
    return true;
  setup.advice.push('This site was set up with --no-hook. To get the hook, run init with --hook.');
  return false;
}

function isAsking(flags: Flags): boolean {
  return !flags.yes && !flags['dry-run'] && canAsk();
}

async function planSetup(context: InitContext, flags: Flags): Promise<Hooks> {
  const { repository, workspace, packageJson, setup, site } = context;
  const withHook = wantsHook(context, flags);
  // Without the hook no branch changes a date, so the driver has nothing to settle.
  const mergeDriver = withHook && !flags['no-merge-driver'];
  const blocks = isAsking(flags) ? await offerBlocks(context) : undefined;
  const typos = isAsking(flags) && withHook ? await askAboutTypos(context) : undefined;
  planSettings(workspace, site, setup, { ...blocks, ...typos });
  const hooks = withHook ? planHooks(context) : {};
  if (!withHook) planHookRemoval(context);
  if (flags.hook || flags['no-hook']) planNoHook(setup, repository, site.top, !withHook);
  if (packageJson) {
    planPrepare(setup, packageJson, withHook ? { husky: hooks.husky, mergeDriver } : undefined);
    planIgnoreModules(context);
    setup.advice.push(
      ...warnOfLocalPath(repository, packageJson),
      ...warnOfSecondLockfile(repository, packageJson),
      ...warnOfDockerfiles(context),
    );
  }
  planExecutableBits(context, listScriptsWithBlocks(context));
  const coverage = mergeDriver ? findDriverPaths(workspace, site, blocks !== undefined) : undefined;
  planDriver(
    setup,
    repository,
    planAttributes(context, listScriptsWithBlocks(context), findInnerSites(context), coverage),
  );
  planWorkflows(
    context,
    flags.ci === undefined
      ? undefined
      : parseChoice('--ci', flags.ci === true ? 'check' : flags.ci, WORKFLOW_KINDS),
  );
  return hooks;
}

function getVerb({ before, after }: FileWrite): string {
  if (after === undefined) return 'delete';
  return before ? 'change' : 'create';
}

/** Shows the plan and, unless it is a dry run or the user declines, carries it out. */
async function showAndApply({ repository, setup }: InitContext, flags: Flags): Promise<boolean> {
  const getName = ({ file }: FileWrite): string => toPosixRelative(repository.root, file);
  const steps = [
    ...setup.writes.map((write) => `${getVerb(write)} ${getName(write)}`),
    ...setup.actions.map(({ description }) => description),
  ];
  if (steps.length === 0) printLine('Nothing to change.');
  else
    printLines('stdout', [
      flags['dry-run'] ? 'init would:' : 'init will:',
      ...steps.map((step) => `  ${step}`),
    ]);

  if (flags['dry-run']) {
    printDiffs(
      setup.writes.map((write) => ({ path: getName(write), before: write.before?.text, after: write.after })),
    );
  } else {
    const asking = steps.length > 0 && isAsking(flags);
    if (asking && !(await ask(({ confirm }) => confirm({ message: 'Go ahead?' })))) {
      printLine('Nothing was written.');
      return false;
    }
    await applySetup(repository, setup);
  }
  printLines(
    'stdout',
    setup.advice.flatMap((advice) => advice.split('\n')),
    'yellow',
  );
  return !flags['dry-run'];
}

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate init', args, FLAGS);
  refuseExtra('frontdate init', positionals);
  if (flags.remove && (flags.ci || flags.hook || flags['no-hook'] || flags['no-merge-driver']))
    throw createUsageError('--remove takes only --dry-run and --yes.');
  if (flags.hook && flags['no-hook']) throw createUsageError('Give only one of --hook and --no-hook.');
  const repository = openRepository(process.cwd());
  const workspace = openWorkspace(process.cwd(), repository);
  const packageJson = findPackage(workspace);
  const context: InitContext = {
    repository,
    packageJson,
    ...findSite(workspace, packageJson),
    setup: createSetup(),
  };
  if (flags.remove) {
    const isUnused = planRemoval(context);
    if (await showAndApply(context, flags))
      printLine(`The dates stay as they are.${isUnused ? ' frontdate can now be uninstalled.' : ''}`);
    return 0;
  }
  printLines('stdout', [...describeSite(context.site), ...collectSiteNotes(context)]);
  const { script } = await planSetup(context, flags);
  const isDone = await showAndApply(context, flags);
  const code = isDone && script ? reportHookStatus(repository, script) : 0;
  await reviewOlderPosts(context, isDone && code === 0 && isAsking(flags));
  return code;
}
