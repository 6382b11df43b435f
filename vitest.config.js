import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'sites' ? 'test/sites/*.test.js' : 'test/**/*.test.js'],
    exclude: ['**/node_modules/**', ...(mode === 'sites' ? [] : ['test/sites/**'])],
    env: mode === 'fuzz' ? { FUZZ_ROUNDS: process.env.FUZZ_ROUNDS ?? '500000' } : {},
    maxWorkers: '100%',
    // A guard against hangs, not a measure of speed.
    testTimeout: mode === 'fuzz' ? 0 : 900_000,
  },
}));
