import { lineEndAt } from '../../frontmatter/lines.js';

function commandLines(script: string): string[] {
  return script.split('\n').filter((line) => !/^\s*#/.test(line));
}

/** Whether a hook script stamps posts. `frontdate --check` and the other commands do not. */
export function runsFrontdate(script: string): boolean {
  const stamps =
    /(?:frontdate|dist\/bin\.cjs)['"]?(?![\w./'"-]|\s+(?:dates|touch|list|install|--check|--force)\b)/;
  return commandLines(script).some((line) => stamps.test(line));
}

export function runsLintStaged(script: string): boolean {
  return commandLines(script).some((line) => line.includes('lint-staged'));
}

export function isShellScript(script: string): boolean {
  return !script.includes('\0') && (!script.startsWith('#!') || /^#!.*\b(ba|da|z|k)?sh\b/.test(script));
}

/** The number of a line that edits dates with `sed`, as the usual pasted hook does. */
export function sedDateLine(script: string): number | undefined {
  const lines = script.split('\n');
  const index = lines.findIndex(
    (line) => /^[^#]*\bg?sed\b/.test(line) && /date|lastmod|modified|updated/i.test(line),
  );
  return index < 0 ? undefined : index + 1;
}

/** Puts a command before the script's own, after the lines that only set the shell up. */
export function withFirstCommand(script: string, command: string): string {
  const preamble =
    /^(?:#!.*\r?\n)?(?:\s*(?:\. .*husky\.sh.*|set -.*|export PATH=.*)\r?\n)*/.exec(script)?.[0] ?? '';
  return preamble + command + lineEndAt(script, 0) + script.slice(preamble.length);
}

/** Puts a command on the line after frontdate's. */
export function withSecondCommand(script: string, command: string): string {
  const lines = script.split(/(?<=\n)/);
  lines.splice(lines.findIndex(runsFrontdate) + 1, 0, command + lineEndAt(script, 0));
  return lines.join('');
}

export const HOOK_NAMES: readonly string[] = ['pre-commit'];

/** A line as `init` writes it: the command alone, perhaps in the package's folder. */
const OWN_LINE =
  /^(?:\(cd .* && )?(?:yarn frontdate|(?:node_modules\/\.bin\/)?frontdate|node \S.*dist\/bin\.cjs'?)\)?(?: \|\| exit \$\?)?\s*$/;

/** Undefined where nothing but the first line of a script would be left. */
export function withoutOwnLines(script: string, _claim: readonly string[]): string | undefined {
  const rest = script
    .split(/(?<=\n)/)
    .filter((line) => !OWN_LINE.test(line))
    .join('');
  return rest !== script && /^(#!\/bin\/sh\r?\n)?$/.test(rest) ? undefined : rest;
}
