import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { prefixOf } from '../../disk/folder.js';
import { pathBelow, slashPath } from '../../disk/paths.js';
import { hooksFolder } from '../../git/config.js';
import { blockOf, findBlock, outsideBlocks, withReplaced, withTextFirst } from '../../hooks/blocks.js';
import { isShellScript, stampsByItself } from '../../hooks/script.js';
import { ownCommand } from '../../report/command.js';
import { shellWord } from '../../report/escape.js';
import { extraExtensions } from '../../settings/scope.js';
import { isHuskys, noticeDisplacedHooks, ownScript, planHusky } from './clone.js';
import { findEarlierLines } from './earlier.js';
import { HOOK_NAMES, type HookFacts, type HookName, hookLines } from './hook-lines.js';
import { managerAdvice } from './managers.js';
import { claimArguments, folderOnPath, localCommand, type Package } from './package.js';
import type { Place } from './place.js';
import { planWrite, readText } from './setup.js';

export interface Hooks {
  /** The folder of the scripts. Absent where a person has to add the command. */
  folder?: string;
  /** husky's folder, where each clone has to set that up. */
  husky?: string;
}

/** A script as `init` looks at it: with the line ends that a shell needs, also after its last line. */
export function tidyScript(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(/[^\n]$/, '$&\n');
}

function factsOf({ repository, workspace, pack, site }: Place): HookFacts {
  const hasBin = (prefix: string): boolean =>
    existsSync(join(repository.root, prefix, 'node_modules/.bin/frontdate'));
  let prefix = pack?.prefix ?? '';
  while (prefix && !hasBin(prefix)) prefix = prefixOf(prefix);
  const scopes = new Set(
    [site.top, ...site.posts.map(({ path }) => prefixOf(path))].map((each) =>
      workspace.project.files.scopeAt(each),
    ),
  );
  return {
    claim: site.claim,
    bins: `${hasBin(prefix) ? prefix : (pack?.prefix ?? '')}node_modules/.bin`,
    extensions: [...new Set([...scopes].flatMap(extraExtensions))],
    command: ownCommand(),
  };
}

function usesLintStaged({ workspace }: Place, pack: Package): boolean {
  const names = [pack.prefix, ''].flatMap((prefix) => workspace.project.files.folderAt(prefix).list(''));
  return (
    pack.block.data['lint-staged'] !== undefined ||
    names.some((name) => /^(\.lintstagedrc|lint-staged\.config\.)/.test(name))
  );
}

/** The line for a lint-staged that is configured and that nothing runs. It then belongs to the project. */
function lintStagedLine(place: Place, script: string, isHusky: boolean): string {
  const { pack, setup } = place;
  if (!pack || !usesLintStaged(place, pack) || /^[^#\n]*lint-staged/m.test(script)) return '';
  const command = localCommand(pack, 'lint-staged', isHusky);
  if (!command && !folderOnPath('lint-staged'))
    setup.advice.push('The hook also runs lint-staged, which is configured but not installed. Install it.');
  // Husky stops at the first command that fails. A plain script has to say so.
  return `${command ?? 'lint-staged'}${isHusky ? '' : ' || exit $?'}\n`;
}

function withOwnBlock(place: Place, name: HookName, script: string, isHusky: boolean): string {
  const { site, setup } = place;
  const block = blockOf(site.top, hookLines(name, factsOf(place)));
  const old = findBlock(script, site.top) ?? findEarlierLines(name, script, place);
  if (old) return withReplaced(script, old, block);
  if (name !== 'pre-commit') return withTextFirst(script, block);
  if (!stampsByItself(outsideBlocks(script), site.claim))
    return withTextFirst(script, block + lintStagedLine(place, script, isHusky));
  setup.advice.push(
    'The pre-commit hook runs frontdate in a line that init did not write for this site, so it stays. For a hook that also works in desktop clients, delete that line and run init again.',
  );
  return script;
}

function planScripts(place: Place, folder: string, isHusky: boolean): void {
  for (const name of HOOK_NAMES) {
    const file = join(folder, name);
    const old = readText(file)?.text ?? (isHusky ? '' : '#!/bin/sh\n');
    if (isShellScript(old))
      planWrite(
        place.setup,
        file,
        () => withOwnBlock(place, name, tidyScript(old), isHusky),
        !isHusky || !existsSync(file),
      );
    else if (name === 'commit-msg')
      place.setup.advice.push(
        'commit-msg is not a shell script, so it stays. With FRONTDATE=0, write [skip dates] in the message yourself.',
      );
  }
}

function planWithHusky(place: Place, pack: Package, active: string): Hooks {
  const { repository, setup } = place;
  const { root } = repository;
  const unset = existsSync(join(root, '.husky')) ? '.husky' : `${pack.prefix}.husky`;
  const husky = isHuskys(active) ? slashPath(root, active).replace(/\/_$/, '') : unset;
  const folder = join(root, husky);
  // Husky 8 has git run the scripts themselves.
  const isModern = active !== folder;
  planScripts(place, folder, isModern);
  if (!localCommand(pack, 'frontdate', true))
    setup.advice.push('Teammates get the hook only once frontdate is in the devDependencies.');
  if (!isModern) return { folder };
  if (!isHuskys(active) || !existsSync(join(active, 'pre-commit'))) planHusky(setup, repository, husky);
  noticeDisplacedHooks(setup, repository, husky);
  return { folder, husky };
}

/** Plans the hooks: through husky where there is a package.json, else as plain scripts. */
export function planHooks(place: Place): Hooks {
  const { repository, workspace, pack, setup, site } = place;
  const active = hooksFolder(repository);
  const global = folderOnPath('frontdate') ? 'frontdate' : `node ${shellWord(ownScript())}`;
  const command =
    (pack && localCommand(pack, 'frontdate', false, site.claim)) ?? global + claimArguments(site.claim, '');
  const byHand = (advice: string): Hooks => {
    setup.advice.push(advice);
    return {};
  };
  const managed =
    !isHuskys(active) && managerAdvice(workspace.project.files.folderAt(''), pack, command, site.claim);
  if (managed) return byHand(managed);
  const isUsual = active === join(repository.commonDir, 'hooks');
  if (pack && (isUsual || isHuskys(active))) return planWithHusky(place, pack, active);

  const folder = isHuskys(active) ? active.replace(/[\\/]_$/, '') : active;
  const file = join(folder, 'pre-commit');
  if (!isUsual && pathBelow(repository.root, active) === undefined)
    return byHand(`core.hooksPath points outside this repository. Add this line to ${file}: ${command}`);
  if (!isShellScript(readText(file)?.text ?? ''))
    return byHand(`${slashPath(repository.root, file)} is not a shell script. Make it run: ${command}`);
  planScripts(place, folder, false);
  if (ownScript().includes('_npx'))
    setup.advice.push(
      "The hook runs frontdate from npx's cache, which npm may clear. Install it with `npm install --global`.",
    );
  return { folder };
}
