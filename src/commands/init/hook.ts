import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathBelow, slashPath } from '../../disk/paths.js';
import { lineEndAt } from '../../frontmatter/lines.js';
import { hooksFolder } from '../../git/config.js';
import type { Repository } from '../../git/repository.js';
import { shellWord } from '../../report/escape.js';
import type { Workspace } from '../workspace.js';
import { ownScript } from './driver.js';
import { setUpHusky } from './husky.js';
import { managerAdvice } from './managers.js';
import { claimArguments, isOnPath, localCommand, type Package } from './package.js';
import {
  isShellScript,
  MESSAGE_LINES,
  runsLintStaged,
  sedDateLine,
  stampsFolders,
  withFirstCommand,
  withSecondCommand,
} from './script.js';
import { plannedText, planWrite, readText, type Setup } from './setup.js';

export interface Hook {
  /** The script that holds the command. Absent where a person has to add it. */
  file?: string;
  /** Whether the command can be found. */
  installed: boolean;
  /** husky's folder, where each clone has to set that up. */
  husky?: string;
}

/** Where `init` works. */
export interface Place {
  repository: Repository;
  workspace: Workspace;
  pack: Package | undefined;
  setup: Setup;
  /** The folders, as prefixes, that belong to the site. */
  claim: readonly string[];
}

const BY_HAND_MESSAGE = 'With FRONTDATE=0, put [skip dates] in the message yourself.';

function usesLintStaged({ workspace, pack }: Place): boolean {
  const configured = (prefix: string): boolean =>
    workspace.project
      .folderAt(prefix)
      .list('')
      .some((name) => /^(\.lintstagedrc|lint-staged\.config\.)/.test(name));
  return (
    pack !== undefined &&
    (pack.block.data['lint-staged'] !== undefined || configured(pack.prefix) || configured(''))
  );
}

function planMessageHook(setup: Setup, file: string, kind: 'husky' | 'plain'): void {
  const old = readText(file)?.text ?? (kind === 'husky' ? '' : '#!/bin/sh\n');
  if (old.includes('frontdate_message')) return;
  if (!isShellScript(old))
    setup.advice.push(`commit-msg is no shell script, so it stays as it is. ${BY_HAND_MESSAGE}`);
  else
    planWrite(
      setup,
      file,
      () => withFirstCommand(old, MESSAGE_LINES.join(lineEndAt(old, 0))),
      kind === 'plain' || !existsSync(file),
    );
}

/** Husky stops at the first command that fails; a plain script has to say so. */
function planScript(place: Place, file: string, command: string, kind: 'husky' | 'plain'): void {
  const { pack, setup } = place;
  const line = (text: string): string => (kind === 'husky' ? text : `${text} || exit $?`);
  const edit = (old = kind === 'husky' ? '' : '#!/bin/sh\n'): string => {
    const text = old === '' || old.endsWith('\n') ? old : old + lineEndAt(old, 0);
    let script = stampsFolders(text, place.claim) ? text : withFirstCommand(text, line(command));
    if (pack && usesLintStaged(place) && !runsLintStaged(text)) {
      const lintStaged = localCommand(pack, 'lint-staged', kind === 'husky');
      if (!lintStaged && !isOnPath('lint-staged'))
        setup.advice.push(
          'The hook also runs lint-staged, which is configured but not installed. Install it.',
        );
      script = withSecondCommand(script, line(lintStaged ?? 'lint-staged'));
    }
    return script === text ? old : script;
  };
  planWrite(setup, file, edit, kind === 'plain' || !existsSync(file));
  planMessageHook(setup, join(dirname(file), 'commit-msg'), kind);
}

function planHusky(place: Place, pack: Package, active: string): Hook {
  const { repository, setup } = place;
  const { root } = repository;
  const live = /(^|\/)\.husky(\/_)?$/.test(slashPath(root, active));
  const folder = live
    ? slashPath(root, active).replace(/\/_$/, '')
    : existsSync(join(root, '.husky'))
      ? '.husky'
      : `${pack.prefix}.husky`;
  // Husky 8 has git run the script itself, and leaves the PATH alone.
  const modern = !live || active.endsWith('_');
  const command = localCommand(pack, 'frontdate', modern, place.claim);
  const file = join(root, folder, 'pre-commit');
  planScript(
    place,
    file,
    command ?? `frontdate${claimArguments(place.claim, '')}`,
    modern ? 'husky' : 'plain',
  );
  if (modern && !(live && existsSync(join(active, 'pre-commit')))) {
    setup.actions.push({
      description: `set up husky in ${folder}`,
      run: (): Promise<void> => setUpHusky(root, folder),
    });
    const displaced =
      !live && existsSync(active) ? readdirSync(active).filter((name) => !name.endsWith('.sample')) : [];
    if (displaced.length > 0)
      setup.advice.push(
        `With husky, git no longer runs ${displaced.join(', ')} in ${slashPath(root, active)}. Move what you still need to ${folder}.`,
      );
  }
  if (command === undefined && isOnPath('frontdate'))
    setup.advice.push('Teammates get the hook only once frontdate is in the devDependencies.');
  return {
    file,
    installed: command !== undefined || isOnPath('frontdate'),
    husky: modern ? folder : undefined,
  };
}

function noticeSedHooks({ repository, setup }: Place, files: readonly (string | undefined)[]): void {
  for (const file of new Set(files)) {
    const line = file && sedDateLine(plannedText(setup, file) ?? '');
    if (!file || !line) continue;
    setup.advice.push(
      `${slashPath(repository.root, file)}:${line} edits dates with sed. Remove that code and its \`git add\`: it commits unstaged work, and frontdate replaces it.`,
    );
  }
}

function chooseHook(place: Place, active: string): Hook {
  const { repository, workspace, pack, setup } = place;
  const command =
    (pack && localCommand(pack, 'frontdate', false, place.claim)) ??
    (isOnPath('frontdate') ? 'frontdate' : `node ${shellWord(ownScript())}`) +
      claimArguments(place.claim, '');
  const byHand = (advice: string): Hook => {
    setup.advice.push(advice);
    return { installed: true };
  };
  const onHusky = /[\\/]\.husky([\\/]_)?$/.test(active);
  const managed = onHusky
    ? undefined
    : managerAdvice(workspace.project.folderAt(''), pack, command, place.claim);
  if (managed) return byHand(managed);
  const usual = active === join(repository.commonDir, 'hooks');
  if (pack && (usual || onHusky)) return planHusky(place, pack, active);

  const file = join(onHusky ? active.replace(/[\\/]_$/, '') : active, 'pre-commit');
  if (!usual && pathBelow(repository.root, active) === undefined)
    return byHand(`core.hooksPath points outside this repository. Add this line to ${file}: ${command}`);
  if (!isShellScript(readText(file)?.text ?? ''))
    return byHand(`${slashPath(repository.root, file)} is no shell script. Make it run: ${command}`);
  planScript(place, file, command, 'plain');
  if (command.includes('_npx'))
    setup.advice.push(
      "The hook runs frontdate from npx's cache, which npm may clear. Install it with `npm install --global`.",
    );
  return { file, installed: true };
}

/** Plans the pre-commit hook: through husky where there is a package.json, else as a plain script. */
export function planHook(place: Place): Hook {
  const active = hooksFolder(place.repository);
  const hook = chooseHook(place, active);
  noticeSedHooks(place, [hook.file, join(active, 'pre-commit')]);
  return hook;
}
