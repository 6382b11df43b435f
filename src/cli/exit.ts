import { inspect } from 'node:util';
import manifest from '../../package.json' with { type: 'json' };
import { flush, printLines, printNotices } from '../terminal/output/print.js';
import { FrontdateError, getErrorCode, getErrorMessage, PostError } from '../util/errors.js';

/** An error of the system, such as ENOSPC, is no bug. Node's own codes for a wrong call start with `ERR_`. */
function isBug(error: unknown): boolean {
  return !(
    error instanceof FrontdateError ||
    error instanceof PostError ||
    /^E[A-Z\d]+$/.test(getErrorCode(error) ?? '')
  );
}

function printBug(error: unknown): void {
  const versions = `frontdate ${manifest.version}, Node ${process.versions.node}, ${process.platform}`;
  const message = `this is a bug in frontdate, and not your mistake. Please report it with these lines (${versions}):`;
  printNotices('stderr', [{ message }], 'red');
  // This shows the stack, and those of the error's causes.
  printLines('stderr', inspect(error).split('\n'));
}

/** Runs a command to its exit code, with all of its output written. `hint` adds to the message of an error. */
export async function runToExitCode(
  run: () => Promise<number>,
  getHint: () => string = (): string => '',
): Promise<number> {
  // A stream's listener throws past every caller.
  const thrownElsewhere = new Promise<never>((_, reject) => process.once('uncaughtException', reject));
  try {
    return await Promise.race([run(), thrownElsewhere]);
  } catch (error) {
    if (isBug(error)) printBug(error);
    else printNotices('stderr', [{ message: getErrorMessage(error) + getHint() }], 'red');
    return 2;
  } finally {
    await flush();
  }
}
