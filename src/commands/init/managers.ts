import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Folder } from '../../disk/folder.js';
import { shellWord } from '../../report/escape.js';
import { claimArguments, type Package } from './package.js';

function advice(top: Folder, file: string, lines: readonly string[]): string {
  if (top.read(file)?.includes('frontdate')) return `${file} runs frontdate.`;
  return [`Another tool manages the hooks. Add this to ${file}:`, ...lines.map((line) => `  ${line}`)].join(
    '\n',
  );
}

/** The installed frontdate, as a program that needs no shell. */
function programOf({ root, prefix }: Package): string | undefined {
  const script = [prefix, '']
    .map((folder) => `${folder}node_modules/frontdate/dist/bin.cjs`)
    .find((path) => existsSync(join(root, path)));
  return script ? `node ${shellWord(script)}` : undefined;
}

/** What to add by hand where another tool owns the hooks. */
export function managerAdvice(
  top: Folder,
  pack: Package | undefined,
  command: string,
  claim: readonly string[],
): string | undefined {
  const lefthook = top.find('lefthook', ['yml', 'yaml']) ?? top.find('.lefthook', ['yml', 'yaml']);
  if (lefthook)
    return advice(top, lefthook, [
      'pre-commit:',
      '  commands:',
      '    frontdate:',
      '      priority: 1',
      `      run: ${command}`,
    ]);
  const other = top.find('lefthook', ['toml', 'json']) ?? top.find('.lefthook', ['toml', 'json']);
  if (other) return advice(top, other, [`a pre-commit command that runs: ${command}`]);
  if (top.has('.pre-commit-config.yaml')) {
    // pre-commit starts its entry without a shell, and on Windows cannot start a script in node_modules/.bin.
    const program = pack && programOf(pack);
    const inShell = command.startsWith('(') ? `sh -c ${shellWord(command)}` : command;
    const entry = program ? program + claimArguments(claim, '') : inShell;
    return advice(top, '.pre-commit-config.yaml', [
      '- repo: local',
      '  hooks:',
      '    - id: frontdate',
      '      name: frontdate',
      `      entry: ${entry}`,
      '      language: system',
      '      pass_filenames: false',
    ]);
  }
  if (!pack?.block.data['simple-git-hooks']) return undefined;
  return advice(top, '"simple-git-hooks" in package.json', [`"pre-commit": ${JSON.stringify(command)}`]);
}
