import type { Folder } from '../../config/folder.js';
import type { Package } from './package.js';

function advice(top: Folder, file: string, lines: readonly string[]): string {
  if (top.read(file)?.includes('frontdate')) return `${file} runs frontdate.`;
  return [`Another tool manages the hooks. Add this to ${file}:`, ...lines.map((line) => `  ${line}`)].join(
    '\n',
  );
}

/** What to add by hand where another tool owns the hooks. */
export function managerAdvice(top: Folder, pack: Package | undefined, command: string): string | undefined {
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
    const entry = command
      .replace(
        /^(?:\(cd (.*) && )?node_modules\/\.bin\/frontdate(.*?)\)?$/,
        (_, folder, rest) => `node ${folder ? `${folder}/` : ''}node_modules/frontdate/dist/bin.cjs${rest}`,
      )
      .replace(/^\(cd (.*) && yarn (.*)\)$/, 'yarn --cwd $1 $2');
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
