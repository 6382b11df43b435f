import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { Mark } from '../../history/commit-message.js';
import { findTypedMark, SKIP_ALL, SKIP_SOME } from '../../history/commit-message.js';
import { type BlobReader, withBlobReader } from '../../io/git/blob-reader.js';
import { readCommitTime } from '../../io/git/commit.js';
import { readConfig } from '../../io/git/config.js';
import { readPendingCommit } from '../../io/git/head.js';
import { isInOperation } from '../../io/git/operation.js';
import { isMerging, openRepository, type Repository } from '../../io/git/repository.js';
import { COMMIT_ENCODING } from '../../io/git/rewrite-commit.js';
import { hasHook } from '../../site/hooks/folders.js';
import { parseArguments } from '../../terminal/input/arguments.js';
import { printNotices } from '../../terminal/output/print.js';
import { FrontdateError } from '../../util/errors.js';
import { findRefusals, forgetRefusals } from '../../write/refusals.js';
import { takeStampsBack } from '../stamp/stamp.js';
import type { Cleanup } from './trailer.js';
import { addTrailerToFile, cleanMessage } from './trailer.js';

const NO_POST_COMMIT: Record<Mark, string> = {
  skip: 'this commit is dated already. To undo that, delete the date from the post and amend the commit. After `frontdate init`, [skip dates] is enough.',
  update:
    '[update dates] needs the post-commit hook, which `frontdate init` sets up. To date this commit, run `frontdate --force`.',
};

function readCleanup(repository: Repository): Cleanup {
  const comment =
    readConfig(repository, 'core.commentString') ?? readConfig(repository, 'core.commentChar') ?? '#';
  return {
    comment: Buffer.from(comment).toString(COMMIT_ENCODING),
    mode: readConfig(repository, 'commit.cleanup') ?? 'default',
    // This is how git tells its hooks that it opens no editor.
    edited: process.env.GIT_EDITOR !== ':',
  };
}

async function findNeededTrailer(
  repository: Repository,
  blobs: BlobReader,
  mark: Mark | undefined,
): Promise<string | undefined> {
  if (process.env.FRONTDATE === '0') return SKIP_ALL;
  if (mark) return undefined;
  const time = readCommitTime(repository);
  const { head } = await readPendingCommit(repository, blobs, time);
  return findRefusals(repository, [head], time.ms).length > 0 ? SKIP_SOME : undefined;
}

function addMark(repository: Repository, file: string, cleanup: Cleanup, trailer: string): void {
  // Only a clone without the post-commit hook has a prepare-commit-msg hook, which saves this.
  const copy = `${file}.template`;
  const template = existsSync(copy) ? readFileSync(copy, COMMIT_ENCODING) : '';
  const marked = addTrailerToFile(
    repository,
    readFileSync(file, COMMIT_ENCODING),
    template,
    cleanup,
    trailer,
  );
  if (marked === undefined) return;
  writeFileSync(file, marked, COMMIT_ENCODING);
  rmSync(copy, { force: true });
}

/** Says why a mark will not be obeyed, where `post-commit` does not get to say so. */
async function explainIdleMark(
  repository: Repository,
  mark: Mark,
  hasPostCommit: boolean,
  paths: readonly string[],
): Promise<string | undefined> {
  if (mark === 'update' && isMerging(repository))
    return 'a merge commit changes no dates. Write [update dates] in the commit that edits the post.';
  if (hasPostCommit || process.env.FRONTDATE === '0') return undefined;
  const isIdle = mark === 'update' || (await takeStampsBack({ paths, dryRun: true })).plans.length > 0;
  return isIdle ? NO_POST_COMMIT[mark] : undefined;
}

/** The commit-msg hook. It adds `[skip dates]` where the writer has refused a date without writing that. */
export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate --commit-msg', args, { 'commit-msg': 'value' });
  const file = flags['commit-msg'] ?? '';
  if (!existsSync(file)) throw new FrontdateError(`--commit-msg: ${file} does not exist.`);
  const repository = openRepository(process.cwd());
  const cleanup = readCleanup(repository);
  const hasPostCommit = hasHook(repository, 'post-commit');
  const mark = findTypedMark(cleanMessage(readFileSync(file, COMMIT_ENCODING), cleanup));
  await withBlobReader(repository, async (blobs) => {
    const trailer = await findNeededTrailer(repository, blobs, mark);
    // Git stops a commit whose template was left untouched in the editor, and a mark would hide that.
    const waits = cleanup.edited && hasPostCommit && !(await isInOperation(repository, blobs));
    if (trailer && !waits) addMark(repository, file, cleanup, trailer);
  });
  if (!hasPostCommit) forgetRefusals(repository);
  const message = mark && (await explainIdleMark(repository, mark, hasPostCommit, positionals));
  if (message) printNotices('stderr', [{ message }], 'yellow');
  return 0;
}
