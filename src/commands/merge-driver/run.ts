import { readFileSync, writeFileSync } from 'node:fs';
import { takesDateBack } from '../../core/rules/classify.js';
import { isPost, type Post, parsePost } from '../../core/rules/post.js';
import { findInvalidDates } from '../../core/rules/validity.js';
import { resolveArgument } from '../../io/disk/paths.js';
import { hashBlob, listTrackedPaths } from '../../io/git/files.js';
import { type ConflictMarkers, type Merged, mergeFile, type Sides } from '../../io/git/merge.js';
import { findRepository, type Repository, resolveFolder } from '../../io/git/repository.js';
import type { GitContext } from '../../io/git/run.js';
import { Project } from '../../site/discovery/project.js';
import { createUsageError } from '../../terminal/input/arguments.js';
import { printNotices } from '../../terminal/output/print.js';
import { FrontdateError, PostError } from '../../util/errors.js';
import { chooseMergedDate, setModified } from './resolve-date-conflict.js';
import { findDateAfterRevert } from './reverted.js';

function hashSides(repository: Repository, sides: Sides<Buffer>): Sides<string> {
  const { base, ours, theirs } = sides;
  return {
    base: hashBlob(repository, base),
    ours: hashBlob(repository, ours),
    theirs: hashBlob(repository, theirs),
  };
}

/** Returns undefined if the file is no post, or its dates are not what differs. */
async function mergePost(
  context: GitContext,
  name: string,
  sides: Sides<Buffer>,
  markers: ConflictMarkers,
): Promise<Merged | undefined> {
  const path = resolveArgument(context.root, process.cwd(), name);
  const repository = findRepository(context.root);
  const project = new Project(context.root, {
    listPaths: (): string[] => (repository ? listTrackedPaths(context) : []),
  });
  const profile = project.findProfile(path);
  const read = (bytes: Buffer): Post | undefined => {
    const post = profile && parsePost(path, { bytes }, profile);
    return isPost(post) ? post : undefined;
  };
  const [base, ours, theirs] = [sides.base, sides.ours, sides.theirs].map(read);
  const losesDate =
    repository && theirs && takesDateBack(base, theirs) && ours?.modified?.text === base?.modified?.text;
  const kept = losesDate
    ? await findDateAfterRevert(repository, project, hashSides(repository, sides), theirs)
    : undefined;
  const winner = kept ?? chooseMergedDate({ base, ours, theirs });
  if (!winner || !ours || !theirs) return undefined;
  const merged = mergeFile(
    context,
    {
      base: base ? setModified(base, winner) : sides.base,
      ours: setModified(ours, winner),
      theirs: setModified(theirs, winner),
    },
    markers,
  );
  if (!merged?.clean) return merged;
  // Where the sides hold the key in different places, a clean merge would have it twice.
  const result = read(merged.bytes);
  return result?.modified?.text === winner.text &&
    findInvalidDates(result).length <= findInvalidDates(ours).length
    ? merged
    : undefined;
}

/** Git before 2.44 hands the labels' placeholders on as they are, but `git merge` names the branch in a variable. */
function parseConflictMarkers([size, ...labels]: readonly string[]): ConflictMarkers {
  const [base, ours, theirs] = labels.map((label) => (/^%[SXY]$/.test(label) ? undefined : label));
  const branch = Object.entries(process.env).find(([name]) => name.startsWith('GITHEAD_'))?.[1];
  return {
    size: Number(size) || 7,
    labels: { base: base ?? 'base', ours: ours ?? 'HEAD', theirs: theirs ?? branch ?? 'theirs' },
  };
}

export async function run(args: readonly string[]): Promise<number> {
  const [base, ours, theirs, name, ...rest] = args;
  if (!base || !ours || !theirs || !name || (rest.length !== 0 && rest.length !== 4))
    throw createUsageError('merge-driver takes the arguments %O %A %B %P, and then perhaps %L %S %X %Y.');
  const markers = parseConflictMarkers(rest);
  const context = findRepository(process.cwd()) ?? { root: resolveFolder(process.cwd()), env: process.env };
  const sides = { base: readFileSync(base), ours: readFileSync(ours), theirs: readFileSync(theirs) };
  let merged: Merged | undefined;
  try {
    merged = await mergePost(context, name, sides, markers);
  } catch (error) {
    // A broken post, or settings that are in conflict themselves, must not get in the way of git's merge.
    if (!(error instanceof PostError || error instanceof FrontdateError)) throw error;
  }
  merged ??= mergeFile(context, sides, markers);
  if (merged) writeFileSync(ours, merged.bytes);
  else
    printNotices('stderr', [
      {
        file: name,
        message: 'git cannot merge binary or UTF-16 files. Our side is left in place; merge theirs by hand.',
      },
    ]);
  return merged?.clean ? 0 : 1;
}
