import { defineConfig } from 'vitest/config';

/** Suites that are slow or have packages of their own, each in the folder of its name. */
const SUITES = ['slow', 'sites', 'astro', 'next', 'docusaurus', 'managers', 'windows'];

const ENVIRONMENTS = {
  fuzz: { FUZZ_ROUNDS: process.env.FUZZ_ROUNDS ?? '500000' },
  reftable: { GIT_DEFAULT_REF_FORMAT: 'reftable' },
};

/** For the coverage suite. */
const counting = {
  name: 'counting',
  enforce: 'pre',
  async transform(source, path) {
    return /\/src\/.*\.ts$/.test(path)
      ? (await import('./scripts/instrument.ts')).instrument(source, path)
      : undefined;
  },
};

export default defineConfig(({ mode }) => ({
  plugins: process.env.COVERAGE ? [counting] : [],
  test: {
    setupFiles: process.env.COVERAGE ? ['test/support/coverage.js'] : [],
    include: [SUITES.includes(mode) ? `test/suites/${mode}/*.test.js` : 'test/**/*.test.js'],
    exclude: [
      '**/node_modules/**',
      ...SUITES.filter((name) => name !== mode).map((name) => `test/suites/${name}/**`),
    ],
    env: ENVIRONMENTS[mode] ?? {},
    maxWorkers: '100%',
    // Guards against hangs, not measures of speed.
    testTimeout: mode === 'fuzz' ? 0 : 900_000,
    hookTimeout: 900_000,
  },
}));
