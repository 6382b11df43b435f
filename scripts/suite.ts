// npm run suite -- NAME [arguments for vitest]
// Builds the project and runs one of the extra test suites. CONTRIBUTING.md says when to run which.
import { execa } from 'execa';

const install = (name: string, flags = ''): string =>
  `npm ci --prefix test/suites/${name} --ignore-scripts ${flags}`;

const SUITES: Record<string, readonly string[]> = {
  slow: ['vitest run --mode slow'],
  sites: [install('sites'), 'vitest run --mode sites'],
  astro: [install('astro'), 'vitest run --mode astro'],
  next: [install('next'), 'vitest run --mode next'],
  docusaurus: [install('docusaurus'), 'vitest run --mode docusaurus'],
  managers: [
    install('managers'),
    'npm rebuild --prefix test/suites/managers bun node pnpm',
    'vitest run --mode managers',
  ],
  windows: [install('windows', '--force'), 'vitest run --mode windows'],
  portable: ['vitest run test/integration/hooks/portable'],
  reftable: [
    'vitest run --mode reftable test/integration/git test/integration/hooks test/integration/history',
  ],
  fuzz: [
    'vitest run --mode fuzz test/unit/frontmatter/fuzz test/unit/frontmatter/property test/unit/frontmatter/quick',
  ],
  coverage: ['tsx scripts/coverage.ts'],
};

const [name = '', ...extra] = process.argv.slice(2);
const commands = Object.hasOwn(SUITES, name) ? SUITES[name] : undefined;
if (!commands) {
  console.error(`Name a suite: npm run suite -- ${Object.keys(SUITES).join('|')}`);
  process.exit(2);
}
for (const command of ['npm run --silent build', ...commands]) {
  const args = command === commands.at(-1) ? extra : [];
  const { exitCode } = await execa(command, args, { shell: true, stdio: 'inherit', reject: false });
  if (exitCode !== 0) process.exit(exitCode ?? 1);
}
