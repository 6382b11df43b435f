import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { FrontdateError } from '../../errors.js';
import { type Blobs, withBlobs } from '../../git/blobs.js';
import { commitTime } from '../../git/commit.js';
import { readConfig } from '../../git/config.js';
import { commitUnderway } from '../../git/head.js';
import { isInOperation } from '../../git/operation.js';
import { openRepository, type Repository } from '../../git/repository.js';
import { refusesAllDates, SKIP_ALL, SKIP_SOME } from '../../history/message.js';
import { hasHook } from '../../hooks/folders.js';
import { parseArguments } from '../../input/arguments.js';
import { forgetRefusals, hasRefusal } from '../../plan/refusals.js';
import { printNotices } from '../../report/output.js';
import { takeStampsBack } from '../stamp/stamp.js';
import { type Cleanup, messageIn, withSkipMark } from './mark.js';

/** A message may be in any encoding. Read like this, each of its bytes is written back as it was. */
const BYTES = 'latin1';
const TOO_LATE =
  'this commit is dated already. To undo that, delete the date from the post and amend the commit. After `frontdate init`, [skip dates] is enough.';

function readCleanup(repository: Repository): Cleanup {
  const comment =
    readConfig(repository, 'core.commentString') ?? readConfig(repository, 'core.commentChar') ?? '#';
  return {
    comment: Buffer.from(comment).toString(BYTES),
    mode: readConfig(repository, 'commit.cleanup') ?? 'default',
    // This is how git tells its hooks that it opens no editor.
    edited: process.env.GIT_EDITOR !== ':',
  };
}

/** The trailer that the commit needs, if any. */
async function neededTrailer(repository: Repository, blobs: Blobs): Promise<string | undefined> {
  if (process.env.FRONTDATE === '0') return SKIP_ALL;
  const time = commitTime(repository);
  const { head } = await commitUnderway(repository, blobs, time);
  return hasRefusal(repository, head, time.ms) ? SKIP_SOME : undefined;
}

function addMark(file: string, cleanup: Cleanup, trailer: string): void {
  // Only a clone without the post-commit hook has a prepare-commit-msg hook, which saves this.
  const copy = `${file}.template`;
  const template = existsSync(copy) ? readFileSync(copy, BYTES) : '';
  const marked = withSkipMark(readFileSync(file, BYTES), template, cleanup, trailer);
  if (marked === undefined) return;
  writeFileSync(file, marked, BYTES);
  rmSync(copy, { force: true });
}

/** The commit-msg hook. It adds `[skip dates]` where the writer has refused a date without writing that. */
export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate --commit-msg', args, { 'commit-msg': 'value' });
  const file = flags['commit-msg'] ?? '';
  if (!existsSync(file)) throw new FrontdateError(`--commit-msg: ${file} does not exist.`);
  const repository = openRepository(process.cwd());
  const cleanup = readCleanup(repository);
  const hasPostCommit = hasHook(repository, 'post-commit');
  await withBlobs(repository, async (blobs) => {
    const trailer = await neededTrailer(repository, blobs);
    // Git stops a commit whose template was left untouched in the editor, and a mark would hide that.
    const waits = cleanup.edited && hasPostCommit && !(await isInOperation(repository, blobs));
    if (trailer && !waits) addMark(file, cleanup, trailer);
  });
  if (hasPostCommit) return 0;
  forgetRefusals(repository);
  if (process.env.FRONTDATE !== '0' && refusesAllDates(messageIn(readFileSync(file, BYTES), cleanup))) {
    const { plans } = await takeStampsBack({ paths: positionals, dryRun: true });
    if (plans.length > 0) printNotices('stderr', [{ message: TOO_LATE }], 'yellow');
  }
  return 0;
}
