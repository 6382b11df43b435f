import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['**/node_modules/**', 'test/sites/**'],
    maxWorkers: '100%',
    // A guard against hangs, not a measure of speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
