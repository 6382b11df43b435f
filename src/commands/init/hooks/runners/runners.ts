// lefthook, pre-commit and simple-git-hooks write the hook scripts themselves. `init` prints what their settings need.

import { findLineStart, getLineNumber } from '../../../core/frontmatter/lines.js';
import {
  type Block,
  type Data,
  findEntry,
  getValue,
  isPlainObject,
} from '../../../core/frontmatter/syntax.js';
import { readYaml } from '../../../core/frontmatter/yaml-read.js';
import type { Folder } from '../../../io/disk/folder.js';
import { readHooksFolder } from '../../../io/git/config.js';
import { readConfigData } from '../../../site/generators/config/config.js';
import {
  formatHookCall,
  HOOK_NAMES,
  HOOK_SCRIPT,
  type HookName,
  hasCall,
  stripComments,
} from '../../../site/hooks/call.js';
import { RUNNER_FILES } from '../../../site/hooks/folders.js';
import { quoteForShell } from '../../../terminal/output/escape.js';
import type { InitContext } from '../context.js';
import { formatFolderArguments } from '../package/package.js';
import { planMessageHooks } from './scripts.js';

/** A runner's settings file, and the arguments that name this site's folders. */
interface Config {
  file: string;
  text: string;
  data: Data;
  folders: string;
}

/** Returns the lines of a runner's settings that call frontdate, and are to be replaced. */
function findOutdatedLines({ file, text }: Config): string[] {
  const lines = stripComments(text).match(/.*frontdate.*/g) ?? [];
  if (!text.includes(HOOK_SCRIPT)) return lines;
  // lefthook cannot run a double quote on Windows.
  return file.includes('lefthook') ? lines.filter((line) => /sh \\?"\$f/.test(line)) : [];
}

function findMissingHooks(config: Config): HookName[] {
  const text = findOutdatedLines(config).reduce((rest, line) => rest.replace(line, ''), config.text);
  return HOOK_NAMES.filter((name) => !hasCall(text, name, config.folders));
}

function quoteForYaml(text: string): string {
  return /: | #/.test(text) ? JSON.stringify(text) : text;
}

/** Something to add to a settings file, and the line that it goes below. */
interface PasteInstruction {
  line: number;
  text: string;
}

/** Returns lines to paste as the first entries of a map or list in YAML, indented like the ones that are there. */
function formatPasteBelowKey(
  { file, text, data }: Config,
  path: readonly string[],
  lines: readonly string[],
): PasteInstruction {
  const entry = Object.keys(data).length > 0 ? findEntry(readYaml(text) as Block, path) : undefined;
  const value = text.slice(entry?.valueStart, entry?.valueEnd);
  const getColumn = (offset = 0): number => offset - findLineStart(text, offset);
  const indent = /^[^[{]/.test(value) ? getColumn(entry?.valueStart) : getColumn(entry?.start) + 2;
  const line = getLineNumber(text, entry?.start ?? 0);
  const context = `below line ${line} (${path.join(' → ')})`;
  const hint = /^[[{]/.test(value) ? ', and write its other entries in the same way' : '';
  const pasted = lines.map((each) => ' '.repeat(indent) + each);
  return { line, text: [`Add this to ${file}, ${context}${hint}:`, ...pasted].join('\n') };
}

function formatPasteAtEnd({ file }: Config, lines: readonly string[]): string[] {
  return lines.length > 0 ? [[`Add this to the end of ${file}:`, ...lines].join('\n')] : [];
}

function indentLines(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** lefthook skips a command when nothing is staged, as in an amend, unless it has `{files}` of its own. */
function createLefthookEntry({ file, folders }: Config, name: HookName): Record<string, string> {
  const call = formatHookCall(name, folders, { isCommitted: true, avoidsDoubleQuotes: true });
  return name === 'pre-commit' ? { files: `echo ${file}`, run: `true {files}; ${call}` } : { run: call };
}

function describeLefthookSteps(config: Config): string[] {
  const { file, data, folders } = config;
  const pastes: PasteInstruction[] = [];
  const sections: string[] = [];
  for (const name of findMissingHooks(config)) {
    const id = ['frontdate', ...(name === 'pre-commit' ? (folders.match(/\w+/g) ?? []) : [])].join('-');
    const entry = createLefthookEntry(config, name);
    const lines = Object.entries(entry).map(([key, value]) => `  ${key}: ${quoteForYaml(value)}`);
    const command = [`${id}:`, '  priority: 1', ...lines];
    const has = (...path: string[]): boolean => getValue(data, [name, ...path]) !== undefined;
    if (file.endsWith('.toml')) {
      const pairs = Object.entries(entry).map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
      sections.push(`[${name}.commands.${id}]`, 'priority = 1', ...pairs);
    } else if (file.endsWith('.json')) {
      const json = JSON.stringify({ priority: 1, ...entry });
      pastes.push({ line: 0, text: `Add this to ${file}, under "${name}" → "commands":\n"${id}": ${json}` });
    } else if (has('jobs'))
      pastes.push(formatPasteBelowKey(config, [name, 'jobs'], [`- name: ${id}`, ...lines]));
    else if (has('commands')) pastes.push(formatPasteBelowKey(config, [name, 'commands'], command));
    else if (has()) pastes.push(formatPasteBelowKey(config, [name], ['commands:', ...indentLines(command)]));
    else sections.push(`${name}:`, '  commands:', ...indentLines(indentLines(command)));
  }
  // From the bottom up, so that each line's number still holds when its turn comes.
  pastes.sort((a, b) => b.line - a.line);
  return [...formatPasteAtEnd(config, sections), ...pastes.map(({ text }) => text)];
}

function describePreCommitSteps(config: Config): string[] {
  const { text, data, folders } = config;
  const namesRepository =
    /^[ -]*repo: *(?!local\b)\S.*\n(?:(?![ -]*repo:).*\n)*?[ -]*id: *frontdate\s*$/m.test(text);
  if (namesRepository || !findMissingHooks(config).includes('pre-commit')) return [];
  // Without `stages` it would run in each kind of hook that is installed. Before 3.2 this stage was called `commit`.
  const stage = /[[,-] *pre-(commit|push)\b/.test(text.match(/stages:.*(\n *- [\w-]+$)*/gm)?.join() ?? '')
    ? 'pre-commit'
    : 'commit';
  const lines = [
    '- repo: local',
    '  hooks:',
    '    - id: frontdate',
    '      name: frontdate',
    `      entry: ${quoteForYaml(`sh -c ${quoteForShell(formatHookCall('pre-commit', folders, { isCommitted: true }))}`)}`,
    '      language: system',
    '      pass_filenames: false',
    '      always_run: true',
    '      verbose: true',
    ...(/stages:|hook_types:/.test(text) ? [`      stages: [${stage}]`] : []),
  ];
  return 'repos' in data
    ? [formatPasteBelowKey(config, ['repos'], lines).text]
    : formatPasteAtEnd(config, ['repos:', ...indentLines(lines)]);
}

/** Each hook is one line of shell there, so the call goes in front of what it has. */
function describeSimpleGitHooksSteps(config: Config): string[] {
  const { file, data, folders } = config;
  const hooks = { ...data };
  const missing = findMissingHooks(config);
  for (const name of missing) {
    const call = formatHookCall(name, folders, { isCommitted: true });
    hooks[name] = hooks[name] ? `${call} || exit; ${hooks[name]}` : call;
  }
  if (missing.length === 0) return [];
  const json = JSON.stringify(hooks, undefined, 2);
  if (file === 'package.json')
    return [`Replace "simple-git-hooks" in package.json with this:\n"simple-git-hooks": ${json}`];
  if (file.endsWith('.json')) return [`Replace the text of ${file} with this:\n${json}`];
  return [
    `Add these hooks to ${file}. If it has one already, put its command after "|| exit; " at the end:\n${json}`,
  ];
}

const SIMPLE_GIT_HOOKS_FILES: readonly string[] = ['.simple-git-hooks', 'simple-git-hooks'].flatMap((stem) =>
  ['json', 'js', 'cjs', 'mjs'].map((extension) => `${stem}.${extension}`),
);

function findRunnerConfig({ workspace, packageJson, site }: InitContext): Config | undefined {
  const top: Folder = workspace.project.files.getFolder('');
  const folders = formatFolderArguments(site.ownFolders, '');
  const file = [...RUNNER_FILES, ...SIMPLE_GIT_HOOKS_FILES].find((name) => top.has(name));
  if (file)
    return {
      file,
      folders,
      text: top.read(file) ?? '',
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
  const { file, data } = config;
  const runner = /lefthook|pre-commit/.exec(file)?.[0] ?? 'simple-git-hooks';
  const describeSteps =
    { lefthook: describeLefthookSteps, 'pre-commit': describePreCommitSteps }[runner] ??
    describeSimpleGitHooksSteps;
  const steps = describeSteps(config);
  // pre-commit would run all of the project's hooks again for each message hook, so those do without it.
  if (runner === 'pre-commit') planMessageHooks(setup, repository, readHooksFolder(repository), false);
  const install = runner === 'simple-git-hooks' ? 'npx simple-git-hooks' : `${runner} install`;
  if (steps.length === 0) setup.advice.push(`${file} runs frontdate.`);
  else {
    const older = findOutdatedLines(config).length > 0 ? ', take out the older entries for frontdate' : '';
    setup.advice.push(`${runner} manages the hooks here.`, ...steps, `Then save${older} and run: ${install}`);
  }
  if (getValue(data, ['pre-commit', 'parallel']) === true) {
    setup.advice.push(
      `In ${file}, take "parallel" out of pre-commit. A formatter that runs at the same time as frontdate can undo a date.`,
    );
  }
  return true;
}
