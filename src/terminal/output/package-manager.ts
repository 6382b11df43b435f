import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export type Manager = 'npm' | 'pnpm' | 'yarn' | 'yarn@berry' | 'bun';

/** A file that names the package manager, and what it then holds. Both Yarns call their lockfile yarn.lock. */
const SIGNS: readonly [file: string, text: RegExp | undefined, Manager][] = [
  ['package.json', /"packageManager"\s*:\s*"pnpm@/, 'pnpm'],
  ['package.json', /"packageManager"\s*:\s*"yarn@1\./, 'yarn'],
  ['package.json', /"packageManager"\s*:\s*"yarn@/, 'yarn@berry'],
  ['package.json', /"packageManager"\s*:\s*"bun@/, 'bun'],
  ['bun.lock', undefined, 'bun'],
  ['bun.lockb', undefined, 'bun'],
  ['pnpm-lock.yaml', undefined, 'pnpm'],
  ['pnpm-workspace.yaml', undefined, 'pnpm'],
  ['yarn.lock', /^__metadata:/m, 'yarn@berry'],
  ['yarn.lock', undefined, 'yarn'],
  ['package-lock.json', undefined, 'npm'],
  ['npm-shrinkwrap.json', undefined, 'npm'],
  ['node_modules/.package-lock.json', undefined, 'npm'],
];

const RUNNERS: Record<Manager, string> = {
  npm: 'npx',
  pnpm: 'pnpm exec',
  yarn: 'yarn',
  'yarn@berry': 'yarn',
  bun: 'bun run',
};

/** Returns a folder and those above it, up to the top of its repository. */
function listFoldersToRoot(folder: string): string[] {
  const isTop = existsSync(join(folder, '.git')) || dirname(folder) === folder;
  return isTop ? [folder] : [folder, ...listFoldersToRoot(dirname(folder))];
}

/**
 * Returns the manager that installed frontdate, whose lockfile names it. A site may ship another manager's
 * lockfile.
 */
export function detectPackageManager(folder: string): Manager {
  const found = listFoldersToRoot(folder).flatMap((each) =>
    SIGNS.flatMap(([name, sign, manager]) => {
      const file = join(each, name);
      const text = existsSync(file) ? readFileSync(file, 'latin1') : undefined;
      if (text === undefined || sign?.test(text) === false) return [];
      return { manager, hasFrontdate: name.includes('lock') && text.includes('frontdate') };
    }),
  );
  return (found.find(({ hasFrontdate }) => hasFrontdate) ?? found[0])?.manager ?? 'npm';
}

/** Returns what to type in the current folder to run frontdate. */
export function detectOwnCommand(): string {
  const folder = process.cwd();
  const isPackage = listFoldersToRoot(folder).some((each) => existsSync(join(each, 'package.json')));
  return isPackage ? `${RUNNERS[detectPackageManager(folder)]} frontdate` : 'frontdate';
}
