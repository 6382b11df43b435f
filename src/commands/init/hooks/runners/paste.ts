import { findLineStart, getLineNumber } from '../../../../core/frontmatter/lines.js';
import type { Block, Data } from '../../../../core/frontmatter/syntax.js';
import { findEntry } from '../../../../core/frontmatter/syntax.js';
import { readYaml } from '../../../../core/frontmatter/yaml-read.js';
import type { HookName } from '../../../../site/hooks/call.js';
import { HOOK_NAMES, HOOK_SCRIPT, hasCall, stripComments } from '../../../../site/hooks/call.js';

/** A runner's settings file, and the arguments that name this site's folders. */
export interface RunnerConfig {
  file: string;
  text: string;
  data: Data;
  folders: string;
}

/** Returns the lines of a runner's settings that call frontdate, and are to be replaced. */
export function findOutdatedLines({ file, text }: RunnerConfig): string[] {
  const lines = stripComments(text).match(/.*frontdate.*/g) ?? [];
  if (!text.includes(HOOK_SCRIPT)) return lines;
  // lefthook cannot run a double quote on Windows.
  return file.includes('lefthook') ? lines.filter((line) => /sh \\?"\$f/.test(line)) : [];
}

export function findMissingHooks(config: RunnerConfig): HookName[] {
  const text = findOutdatedLines(config).reduce((rest, line) => rest.replace(line, ''), config.text);
  return HOOK_NAMES.filter((name) => !hasCall(text, name, config.folders));
}

export function quoteForYaml(text: string): string {
  return /: | #/.test(text) ? JSON.stringify(text) : text;
}

/** Something to add to a settings file, and the line that it goes below. */
export interface PasteInstruction {
  line: number;
  text: string;
}

/** Returns lines to paste as the first entries of a map or list in YAML, indented like the ones that are there. */
export function formatPasteBelowKey(
  { file, text, data }: RunnerConfig,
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

export function formatPasteAtEnd({ file }: RunnerConfig, lines: readonly string[]): string[] {
  return lines.length > 0 ? [[`Add this to the end of ${file}:`, ...lines].join('\n')] : [];
}

export function indentLines(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
