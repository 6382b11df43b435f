import { accessSync, constants } from 'node:fs';
import { dirname, join } from 'node:path';
import { oneOf, parseArguments, refuseExtra, usageError, type Values } from '../../cli/arguments.js';
import { ask, canAsk } from '../../cli/prompts.js';
import type { Settings } from '../../config/settings.js';
import { slashPath } from '../../disk/paths.js';
import { hooksFolder } from '../../git/config.js';
import { openRepository, type Repository } from '../../git/repository.js';
import { printDiffs } from '../../report/diff.js';
import { printLines, say } from '../../report/output.js';
import { openWorkspace } from '../workspace.js';
import { adoptionNotes } from './adoption.js';
import { planAttributes } from './attributes.js';
import { planDeregistration, planRegistration } from './driver.js';
import { type Hook, type Place, planHook } from './hook.js';
import { findPackage } from './package.js';
import { planPrepare } from './prepare.js';
import { planRemoval } from './remove.js';
import { runsFrontdate } from './script.js';
import { applySetup, emptySetup, type FileWrite, readText } from './setup.js';
import {
  coverageOf,
  describeSite,
  type OwnSite,
  ownSite,
  planSettings,
  planSettingsRemoval,
} from './site.js';
import { KINDS, planWorkflows } from './workflow.js';

const FLAGS = {
  yes: 'switch',
  ci: 'choice',
  'dry-run': 'switch',
  'no-merge-driver': 'switch',
  remove: 'switch',
} as const;

type Flags = Values<typeof FLAGS>;

/** Why git would not run frontdate on the next commit, if it would not. */
function whyNotLive(repository: Repository, file: string, installed: boolean): string | undefined {
  const active = hooksFolder(repository);
  if (![active, dirname(active)].includes(dirname(file)))
    return 'husky did not set itself up. Unset HUSKY=0 and run init again';
  try {
    accessSync(join(active, 'pre-commit'), constants.X_OK);
  } catch {
    return `git cannot run ${slashPath(repository.root, join(active, 'pre-commit'))}. Make it executable`;
  }
  if (!runsFrontdate(readText(file)?.text ?? '')) return 'its script does not run frontdate';
  return installed
    ? undefined
    : 'frontdate is not installed in this project, so commits would fail. Add it to the devDependencies';
}

function confirmLive(repository: Repository, { file, installed }: Hook): number {
  if (!file) return 0;
  const fault = whyNotLive(repository, file, installed);
  if (fault) printLines('stderr', [`The hook is not live: ${fault}.`], 'red');
  else
    printLines(
      'stdout',
      [
        `The hook is live in ${slashPath(repository.root, file)}. To date older posts, run: frontdate --force`,
      ],
      'green',
    );
  return fault ? 1 : 0;
}

function isAsking(flags: Flags): boolean {
  return !flags.yes && !flags['dry-run'] && canAsk();
}

/** The offer stands only where `init` may write the settings. Elsewhere the count of pages names the setting. */
async function offerBlocks(
  { workspace, claim }: Place,
  { bare }: OwnSite,
  flags: Flags,
): Promise<Settings | undefined> {
  if (bare.length === 0 || !isAsking(flags) || workspace.project.scopeAt(claim[0] ?? '').exists)
    return undefined;
  const message = 'Give pages without frontmatter a block for their date?';
  return (await ask(({ confirm }) => confirm({ message, initialValue: false })))
    ? { insert: 'block' }
    : undefined;
}

async function planSetup(place: Place, site: OwnSite, flags: Flags): Promise<Hook> {
  const { repository, workspace, pack, setup, claim } = place;
  const mergeDriver = !flags['no-merge-driver'];
  const { facts, advice } = await adoptionNotes(place, site);
  printLines('stdout', [...describeSite(site), ...facts]);
  setup.advice.push(...advice);
  planSettings(workspace, site, setup, await offerBlocks(place, site, flags));
  const hook = planHook(place);
  if (pack) planPrepare(setup, pack, { husky: hook.husky, mergeDriver });
  planAttributes(setup, repository.root, claim, mergeDriver ? coverageOf(workspace, site) : undefined);
  if (mergeDriver) planRegistration(setup, repository);
  else planDeregistration(setup, repository);
  planWorkflows(
    place,
    flags.ci === undefined ? undefined : oneOf('--ci', flags.ci === true ? 'check' : flags.ci, KINDS),
  );
  return hook;
}

function verbFor({ before, after }: FileWrite): string {
  if (after === undefined) return 'delete';
  return before ? 'change' : 'create';
}

/** Shows the plan and, unless it is a dry run or the user declines, carries it out. */
async function carryOut({ repository, setup }: Place, flags: Flags): Promise<boolean> {
  const nameOf = ({ file }: FileWrite): string => slashPath(repository.root, file);
  const steps = [
    ...setup.writes.map((write) => `${verbFor(write)} ${nameOf(write)}`),
    ...setup.actions.map(({ description }) => description),
  ];
  if (steps.length === 0) say('Nothing to change.');
  else
    printLines('stdout', [
      flags['dry-run'] ? 'init would:' : 'init will:',
      ...steps.map((step) => `  ${step}`),
    ]);

  if (flags['dry-run']) {
    printDiffs(
      setup.writes.map((write) => ({ path: nameOf(write), before: write.before?.text, after: write.after })),
    );
  } else {
    const asking = steps.length > 0 && isAsking(flags);
    if (asking && !(await ask(({ confirm }) => confirm({ message: 'Go ahead?' })))) {
      say('Nothing was written.');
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
  if (flags.remove && (flags.ci || flags['no-merge-driver']))
    throw usageError('--remove takes only --dry-run and --yes.');
  const repository = openRepository(process.cwd());
  const workspace = openWorkspace(process.cwd(), repository);
  const pack = await findPackage(workspace);
  const site = ownSite(workspace, pack);
  const place: Place = { repository, workspace, pack, setup: emptySetup(), claim: site.claim };
  if (flags.remove) {
    planRemoval(place);
    planSettingsRemoval(workspace, pack, place.setup);
    if (await carryOut(place, flags)) say('The dates stay as they are. frontdate can now be uninstalled.');
    return 0;
  }
  const hook = await planSetup(place, site, flags);
  return (await carryOut(place, flags)) ? confirmLive(repository, hook) : 0;
}
