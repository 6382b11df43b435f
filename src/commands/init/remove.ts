import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathBelow, slashPath } from '../../disk/paths.js';
import { valueAt } from '../../frontmatter/syntax.js';
import { hooksFolder, unsetConfig } from '../../git/config.js';
import { planAttributes } from './attributes.js';
import { planDeregistration } from './driver.js';
import type { Place } from './hook.js';
import { dependsOn } from './package.js';
import { planPrepare } from './prepare.js';
import { HOOK_NAMES, runsFrontdate, withoutMessageLines, withoutOwnLines } from './script.js';
import { plannedText, planWrite, removeWithFolders } from './setup.js';
import { planWorkflowRemoval } from './workflow.js';

/** Files of other tools, to which a person adds frontdate. */
const BY_HAND = /^(\.?lefthook\.\w+|\.pre-commit-config\.yaml|\.lintstagedrc.*|lint-staged\.config\..*)$/;

function planHookRemoval({ setup, claim }: Place, folder: string): void {
  const file = join(folder, 'pre-commit');
  planWrite(setup, file, (text) => text && withoutOwnLines(text, claim));
  // Another site of the repository may still be stamped.
  if (!runsFrontdate(plannedText(setup, file) ?? ''))
    planWrite(setup, join(folder, 'commit-msg'), (text) => text && withoutMessageLines(text));
}

/** Without hooks of the project's own, husky is of no more use, and git goes back to `.git/hooks`. */
function planHuskyRemoval({ repository, setup, pack }: Place, folder: string): void {
  const isDeleted = (file: string): boolean =>
    setup.writes.some((write) => write.file === file && write.after === undefined);
  const left = readdirSync(folder).filter((name) => name !== '_' && !isDeleted(join(folder, name)));
  const name = slashPath(repository.root, folder);
  if (pack && dependsOn(pack, 'husky')) return;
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

/** Names what would fail once frontdate is uninstalled. */
function noticeLeftovers({ repository, workspace, setup, pack }: Place, folders: readonly string[]): void {
  const { root } = repository;
  const tools = workspace.project
    .folderAt('')
    .list('')
    .filter((name) => BY_HAND.test(name));
  const files = [
    ...folders.flatMap((folder) => HOOK_NAMES.map((name) => join(folder, name))),
    ...tools.map((name) => join(root, name)),
  ];
  const left = files
    .filter((file) => /^[^#\n]*\bfrontdate\b/m.test(plannedText(setup, file) ?? ''))
    .map((file) => slashPath(root, file));
  for (const key of ['lint-staged', 'simple-git-hooks']) {
    if (pack && JSON.stringify(valueAt(pack.block.data, [key]) ?? '').includes('frontdate'))
      left.push(`"${key}" in package.json`);
  }
  for (const name of left)
    setup.advice.push(`${name} still runs frontdate. Take that out before you uninstall it.`);
}

/** Plans to take out what `init` put in. The dates stay. */
export function planRemoval(place: Place): void {
  const { repository, pack, setup, claim } = place;
  const { root, commonDir } = repository;
  const active = hooksFolder(repository);
  const liveHusky = /[\\/]\.husky[\\/]_$/.test(active) ? dirname(active) : undefined;
  const candidates = [
    liveHusky ?? active,
    join(root, '.husky'),
    join(root, pack?.prefix ?? '', '.husky'),
    join(commonDir, 'hooks'),
  ];
  const folders = [...new Set(candidates)].filter(
    (folder) => existsSync(folder) && [root, commonDir].some((top) => pathBelow(top, folder) !== undefined),
  );
  for (const folder of folders) planHookRemoval(place, folder);
  if (liveHusky && setup.writes.some(({ file }) => dirname(file) === liveHusky))
    planHuskyRemoval(place, liveHusky);
  if (pack) planPrepare(setup, pack);
  planAttributes(setup, root, claim);
  const text = plannedText(setup, join(root, '.gitattributes'));
  // Another site of the repository may still use the driver.
  if (!text?.includes('# frontdate: end')) planDeregistration(setup, repository);
  planWorkflowRemoval(place);
  noticeLeftovers(place, folders);
}
