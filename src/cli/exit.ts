import { messageOf } from '../errors.js';
import { flush, printNotices } from '../report/output.js';

/** Runs a command to its exit code, with all of its output written. `hint` adds to the message of an error. */
export async function exitCodeOf(
  run: () => Promise<number>,
  hint: () => string = (): string => '',
): Promise<number> {
  try {
    return await run();
  } catch (error) {
    printNotices('stderr', [{ message: messageOf(error) + hint() }], 'red');
    return 2;
  } finally {
    await flush();
  }
}
