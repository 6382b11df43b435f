import { getValue } from '../../../../core/frontmatter/syntax.js';
import type { HookName } from '../../../../site/hooks/call.js';
import { formatHookCall } from '../../../../site/hooks/call.js';
import type { PasteInstruction, RunnerConfig } from './paste.js';
import {
  findMissingHooks,
  formatPasteAtEnd,
  formatPasteBelowKey,
  indentLines,
  quoteForYaml,
} from './paste.js';

/** lefthook skips a command when nothing is staged, as in an amend, unless it has `{files}` of its own. */
function createLefthookEntry({ file, folders }: RunnerConfig, name: HookName): Record<string, string> {
  const call = formatHookCall(name, folders, { isCommitted: true, avoidsDoubleQuotes: true });
  return name === 'pre-commit' ? { files: `echo ${file}`, run: `true {files}; ${call}` } : { run: call };
}

export function describeLefthookSteps(config: RunnerConfig): string[] {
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
    } else if (/\.jsonc?$/.test(file)) {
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

/** Warns of the options with which lefthook works against a hook that changes files. */
export function warnOfLefthookOptions({ file, data }: RunnerConfig): string[] {
  const getOption = (name: string): string => String(getValue(data, ['pre-commit', name]));
  const warnings: string[] = [];
  if (getOption('parallel') === 'true')
    warnings.push(
      `In ${file}, take "parallel" out of pre-commit. A formatter that runs at the same time as frontdate can undo a date.`,
    );
  if (/^(true|always|non-ci|1)$/.test(getOption('fail_on_changes')))
    warnings.push(
      `In ${file}, set "fail_on_changes" to "ci", or take it out. It fails every commit in which frontdate writes a date.`,
    );
  return warnings;
}
