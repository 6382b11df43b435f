// lefthook, pre-commit, prek and simple-git-hooks write the hook scripts themselves. `init` prints what their settings need.

import { isPlainObject } from '../../../../core/frontmatter/syntax.js';
import type { Folder } from '../../../../io/disk/folder.js';
import { readHooksFolder } from '../../../../io/git/config.js';
import { readConfigData, stripJsonComments } from '../../../../site/generators/config/config.js';
import { stripComments } from '../../../../site/hooks/call.js';
import { PRE_COMMIT_FILES, RUNNER_FILES } from '../../../../site/hooks/folders.js';
import type { InitContext } from '../../context.js';
import { formatFolderArguments } from '../../package/package.js';
import { planMessageHooks } from '../scripts.js';
import { describeLefthookSteps, warnOfLefthookOptions } from './lefthook.js';
import type { RunnerConfig } from './paste.js';
import { findOutdatedLines } from './paste.js';
import { describePreCommitSteps, describePrekSteps } from './pre-commit.js';
import { describeSimpleGitHooksSteps, SIMPLE_GIT_HOOKS_FILES } from './simple-git-hooks.js';

function findRunnerConfig({ workspace, packageJson, site }: InitContext): RunnerConfig | undefined {
  const top: Folder = workspace.project.files.getFolder('');
  const folders = formatFolderArguments(site.ownFolders, '');
  const file = [...RUNNER_FILES, ...SIMPLE_GIT_HOOKS_FILES].find((name) => top.has(name));
  if (file)
    return {
      file,
      folders,
      text: file.endsWith('.jsonc') ? stripJsonComments(top.read(file) ?? '') : (top.read(file) ?? ''),
      data: /js$/.test(file) ? {} : readConfigData(top, file),
    };
  const data =
    packageJson?.block.data['simple-git-hooks'] ?? readConfigData(top, 'package.json')['simple-git-hooks'];
  return isPlainObject(data)
    ? { file: 'package.json', folders, text: JSON.stringify(data, undefined, 2), data }
    : undefined;
}

export function readRunnerConfig(context: InitContext): string {
  return stripComments(findRunnerConfig(context)?.text ?? '');
}

/** Says what the project's hook runner needs. Returns false where it has none. */
export function planForRunner(context: InitContext): boolean {
  const { repository, setup } = context;
  const config = findRunnerConfig(context);
  if (!config) return false;
  const { file } = config;
  const runner = /lefthook|pre-commit|prek/.exec(file)?.[0] ?? 'simple-git-hooks';
  const describeSteps =
    { lefthook: describeLefthookSteps, 'pre-commit': describePreCommitSteps, prek: describePrekSteps }[
      runner
    ] ?? describeSimpleGitHooksSteps;
  const steps = describeSteps(config);
  // pre-commit would run all of the project's hooks again for each message hook, so those do without it.
  if (PRE_COMMIT_FILES.includes(file))
    planMessageHooks(setup, repository, readHooksFolder(repository), false);
  const install = runner === 'simple-git-hooks' ? 'npx simple-git-hooks' : `${runner} install`;
  if (steps.length === 0) setup.advice.push(`${file} runs frontdate.`);
  else {
    const older = findOutdatedLines(config).length > 0 ? ', take out the older entries for frontdate' : '';
    setup.advice.push(`${runner} manages the hooks here.`, ...steps, `Then save${older} and run: ${install}`);
  }
  if (runner === 'lefthook') setup.advice.push(...warnOfLefthookOptions(config));
  return true;
}
