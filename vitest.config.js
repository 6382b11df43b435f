import { defineConfig } from 'vitest/config';

/** Suites that are slow or have packages of their own, each in the folder of its name. */
const SUITES = ['slow', 'sites', 'docusaurus', 'managers', 'windows'];

export default defineConfig(({ mode }) => ({
  test: {
    include: [SUITES.includes(mode) ? `test/${mode}/*.test.js` : 'test/**/*.test.js'],
    exclude: [
      '**/node_modules/**',
      ...SUITES.filter((name) => name !== mode).map((name) => `test/${name}/**`),
    ],
    env: mode === 'fuzz' ? { FUZZ_ROUNDS: process.env.FUZZ_ROUNDS ?? '500000' } : {},
    maxWorkers: '100%',
    // Guards against hangs, not measures of speed.
    testTimeout: mode === 'fuzz' ? 0 : 900_000,
    hookTimeout: 900_000,
  },
}));
