import { run } from '../commands/stamp/run.js';
import { preferOffsets } from '../dates/moment.js';
import { exitCodeOf } from './exit.js';
import { offsetByClock } from './zones.js';

/** What `main.ts` does with paths alone. */
export function main(args: readonly string[]): Promise<number> {
  preferOffsets(offsetByClock);
  return exitCodeOf(() => run(args));
}
