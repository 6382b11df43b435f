import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { FrontdateError } from '../../errors.js';
import { readConfig } from '../../git/config.js';
import { openRepository } from '../../git/repository.js';
import { skipsDates } from '../../history/message.js';
import { parseArguments } from '../../input/arguments.js';
import { printNotices } from '../../report/output.js';
import { takeStampsBack } from '../stamp/stamp.js';
import { type Cleanup, messageIn, withSkipMark } from './mark.js';

/** A message may be in any encoding. Read like this, each of its bytes is written back as it was. */
const BYTES = 'latin1';
const TOO_LATE = 'this commit is dated already. To undo that: FRONTDATE=0 git commit --amend --no-edit';

function readCleanup(): Cleanup {
  const repository = openRepository(process.cwd());
  const comment =
    readConfig(repository, 'core.commentString') ?? readConfig(repository, 'core.commentChar') ?? '#';
  return {
    comment: Buffer.from(comment).toString(BYTES),
    mode: readConfig(repository, 'commit.cleanup') ?? 'default',
    // This is how git tells its hooks that it opens no editor.
    edited: process.env.GIT_EDITOR !== ':',
  };
}

function addMark(file: string, text: string): void {
  // The prepare-commit-msg hook has saved this.
  const copy = `${file}.template`;
  const marked = withSkipMark(text, existsSync(copy) ? readFileSync(copy, BYTES) : '', readCleanup());
  if (marked === undefined) return;
  writeFileSync(file, marked, BYTES);
  rmSync(copy, { force: true });
}

/** The commit-msg hook. Under `FRONTDATE=0` it adds `[skip dates]`. Else it says where that mark comes too late. */
export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate --commit-msg', args, { 'commit-msg': 'value' });
  const file = flags['commit-msg'] ?? '';
  if (!existsSync(file)) throw new FrontdateError(`--commit-msg: ${file} does not exist.`);
  const text = readFileSync(file, BYTES);
  if (process.env.FRONTDATE === '0') addMark(file, text);
  else if (skipsDates(messageIn(text, readCleanup()))) {
    const { plans } = await takeStampsBack({ paths: positionals, dryRun: true });
    if (plans.length > 0) printNotices('stderr', [{ message: TOO_LATE }], 'yellow');
  }
  return 0;
}
