import { getLineNumber } from '../../../../core/frontmatter/lines.js';
import { formatHookCall } from '../../../../site/hooks/call.js';
import { quoteForShell } from '../../../../terminal/output/escape.js';
import type { RunnerConfig } from './paste.js';
import {
  findMissingHooks,
  formatPasteAtEnd,
  formatPasteBelowKey,
  indentLines,
  quoteForYaml,
} from './paste.js';

function formatEntry(folders: string): string {
  return `sh -c ${quoteForShell(formatHookCall('pre-commit', folders, { isCommitted: true }))}`;
}

export function describePreCommitSteps(config: RunnerConfig): string[] {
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
    `      entry: ${quoteForYaml(formatEntry(folders))}`,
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

/** prek's own file lists the same things in TOML. The entry goes first, so that a formatter runs after it. */
export function describePrekSteps(config: RunnerConfig): string[] {
  const { file, text, folders } = config;
  const namesRepository =
    /\bid *= *["']frontdate["']/.test(text) && /\brepo *= *["'](?!local).*frontdate/.test(text);
  if (namesRepository || !findMissingHooks(config).includes('pre-commit')) return [];
  const entry = JSON.stringify(formatEntry(folders));
  const hooks = `hooks = [{ id = "frontdate", name = "frontdate", entry = ${entry}, language = "system", pass_filenames = false, always_run = true, verbose = true, stages = ["pre-commit"] }]`;
  const list = text.search(/^repos *= *\[/m);
  if (list >= 0)
    return [
      `Add this to ${file}, below line ${getLineNumber(text, list)} (the start of repos):\n  { repo = "local", ${hooks} },`,
    ];
  const lines = ['[[repos]]', 'repo = "local"', hooks];
  const first = text.search(/^\[\[repos\]\]/m);
  return first < 0
    ? formatPasteAtEnd(config, lines)
    : [
        [
          `Add this to ${file}, above line ${getLineNumber(text, first)} (the first [[repos]]):`,
          ...lines,
        ].join('\n'),
      ];
}
