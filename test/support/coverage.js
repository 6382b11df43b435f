import { afterAll } from 'vitest';

// vitest ends its workers without an exit event.
afterAll(() => globalThis.saveCoverage?.());
