import { run } from '../commands/stamp/run.js';
import { runToExitCode } from './exit.js';

/** What `main.ts` does with paths alone. */
export function main(args: readonly string[]): Promise<number> {
  return runToExitCode(() => run(args));
}
