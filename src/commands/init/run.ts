import { accessSync, chmodSync, constants, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArguments, refuseExtra } from '../../cli/arguments.js';
import { ask, canAsk } from '../../cli/prompts.js';
import { pathBelow, realPath, slashPath } from '../../disk/paths.js';
import { replaceFile } from '../../disk/replace.js';
import { FrontdateError } from '../../errors.js';
import { encode } from '../../frontmatter/encoding.js';
import { hooksFolder } from '../../git/config.js';
import { openRepository, type Repository } from '../../git/repository.js';
import { printDiffs } from '../../report/diff.js';
import { printLines, say } from '../../report/output.js';
import { openWorkspace } from '../workspace.js';
import { planAttributes, planRegistration } from './driver.js';
import { type Hook, planHook } from './hook.js';
import { findPackage, planPrepare } from './package.js';
import { runsFrontdate } from './script.js';
import { readText, type Setup } from './setup.js';
import { surveySite } from './survey.js';
import { planWorkflow } from './workflow.js';

function apply({ root, commonDir }: Repository, { writes, actions }: Setup): void {
  const outside = writes.find(({ file }) =>
    [root, commonDir].every((folder) => pathBelow(folder, realPath(file)) === undefined),
  );
  if (outside)
    throw new FrontdateError(
      `${slashPath(root, outside.file)} is a link to a place outside the repository, so nothing was written. Replace the link with a file.`,
    );
  for (const { file, before, after, executable } of writes) {
    // A hook is often a link to a script in the repository, and stays one.
    const target = realPath(file);
    replaceFile(target, encode({ text: after, encoding: before?.encoding ?? 'utf8' }));
    if (executable) chmodSync(target, statSync(target).mode | 0o111);
  }
  for (const action of actions) action.run();
}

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

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate init', args, {
    yes: 'switch',
    ci: 'switch',
    'dry-run': 'switch',
  });
  refuseExtra('frontdate init', positionals);
  const repository = openRepository(process.cwd());
  const { root } = repository;
  const workspace = openWorkspace(process.cwd(), repository);
  const pack = findPackage(workspace);
  const setup: Setup = { writes: [], actions: [], advice: [] };
  printLines('stdout', surveySite(workspace, setup));
  const hook = planHook({ repository, workspace, pack, setup });
  const husky: [RegExp, string][] = hook.prepare ? [[/\bhusky\b/, hook.prepare]] : [];
  if (pack) planPrepare(setup, pack, [...husky, [/\bfrontdate install\b/, 'frontdate install']]);
  planAttributes(setup, repository);
  planRegistration(setup, repository);
  if (flags.ci) planWorkflow(setup, root, pack);

  const steps = [
    ...setup.writes.map(({ file, before }) => `${before ? 'change' : 'create'} ${slashPath(root, file)}`),
    ...setup.actions.map(({ description }) => description),
  ];
  printLines(
    'stdout',
    steps.length > 0
      ? [flags['dry-run'] ? 'init would:' : 'init will:', ...steps.map((step) => `  ${step}`)]
      : ['Nothing to change.'],
  );
  if (flags['dry-run'])
    printDiffs(
      setup.writes.map(({ file, before, after }) => ({
        path: slashPath(root, file),
        before: before?.text,
        after,
      })),
    );
  else if (
    steps.length === 0 ||
    flags.yes ||
    !canAsk() ||
    (await ask(({ confirm }) => confirm({ message: 'Go ahead?' })))
  )
    apply(repository, setup);
  else {
    say('Nothing was written.');
    return 0;
  }
  printLines(
    'stdout',
    setup.advice.flatMap((advice) => advice.split('\n')),
    'yellow',
  );
  return flags['dry-run'] ? 0 : confirmLive(repository, hook);
}
