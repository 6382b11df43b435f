import { lstatSync, lutimesSync } from 'node:fs';
import { relative } from 'node:path';
import { addDuration, parseDuration } from '../../core/dates/duration.js';
import { SECOND } from '../../core/dates/moment.js';
import { resolveParentLinks, resolveRealPath } from '../../io/disk/paths.js';
import { type FolderTree, flattenTree, walk } from '../../io/disk/walk.js';
import { findRepository, openRepository, type Repository } from '../../io/git/repository.js';
import { createUsageError, type GivenFlags, parseArguments } from '../../terminal/input/arguments.js';
import { formatCount, printNotices } from '../../terminal/output/print.js';
import { FrontdateError, getErrorCode, type Notice } from '../../util/errors.js';
import { readState, writeState } from './state.js';
import {
  addFolderTimes,
  parseDateFlag,
  readReferenceTime,
  readTimesFromHistory,
  restoreSavedTimes,
  type Times,
} from './times.js';

const FLAGS = {
  date: 'value',
  reference: 'value',
  offset: 'value',
  dirs: 'switch',
  state: 'value',
  'dry-run': 'switch',
} as const;

function omitFile(tree: FolderTree, file: string | undefined): FolderTree {
  return {
    ...tree,
    files: tree.files.filter((other) => other !== file),
    folders: tree.folders.map((folder) => omitFile(folder, file)),
  };
}

function resolveTargets(
  names: readonly string[],
  stateFile: string | undefined,
): { files: string[]; trees: FolderTree[] } {
  const files: string[] = [];
  const trees: FolderTree[] = [];
  for (const name of names) {
    const path = resolveParentLinks(name);
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats)
      throw new FrontdateError(`${name}: no such file or folder. frontdate touch creates no files.`);
    if (stats.isDirectory()) trees.push(omitFile(walk(path), stateFile));
    else if (stats.isFile() && path !== stateFile) files.push(path);
  }
  return { files: [...new Set([...files, ...trees.flatMap(flattenTree)])], trees };
}

async function readBaseTimes(
  flags: GivenFlags<typeof FLAGS>,
  repository: Repository | undefined,
  files: readonly string[],
): Promise<Times> {
  const given =
    flags.date !== undefined
      ? parseDateFlag(flags.date)
      : flags.reference !== undefined
        ? readReferenceTime(flags.reference)
        : undefined;
  if (given !== undefined) return new Map(files.map((file) => [file, given]));
  if (repository || !(flags.offset ?? flags.state ?? flags.dirs))
    return readTimesFromHistory(repository ?? openRepository(process.cwd()), files);
  // Without history, --offset shifts each file's own time.
  return new Map(flags.offset ? files.map((file) => [file, lstatSync(file).mtimeMs]) : []);
}

function setTimes(times: Times): Notice[] {
  return [...times].flatMap(([file, time]) => {
    try {
      // Seconds as a number keep the fractions of a millisecond, but Node reads a negative one as now.
      lutimesSync(file, lstatSync(file).atime, time < 0 ? new Date(time) : time / SECOND);
      return [];
    } catch (error) {
      return [
        {
          file: relative('', file),
          message: `its time cannot be set (${getErrorCode(error)}). Only a file's owner may do that.`,
        },
      ];
    }
  });
}

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate touch', args, FLAGS);
  if (flags.date !== undefined && flags.reference !== undefined)
    throw createUsageError('Give --date or --reference, not both.');
  const offset = flags.offset === undefined ? undefined : parseDuration(flags.offset, '--offset');
  const stateFile = flags.state === undefined ? undefined : resolveParentLinks(flags.state);
  const state = stateFile && readState(stateFile);
  const repository = findRepository(process.cwd());
  const { files, trees } = resolveTargets(positionals.length > 0 ? positionals : ['.'], stateFile);

  const times = await readBaseTimes(flags, repository, files);
  if (offset) for (const [file, time] of times) times.set(file, addDuration(time, offset));
  const next =
    state && restoreSavedTimes(state, repository?.root ?? resolveRealPath(process.cwd()), files, times);
  // Writing the state changes its folder's time, so it goes first.
  if (stateFile && next && !flags['dry-run']) writeState(stateFile, next);
  if (flags.dirs) for (const tree of trees) addFolderTimes(tree, times);
  const changes: Times = new Map(
    [...times].filter(
      ([file, time]) => Math.abs((lstatSync(file, { throwIfNoEntry: false })?.mtimeMs ?? time) - time) > 0.01,
    ),
  );

  if (flags['dry-run']) {
    printNotices(
      'stdout',
      [...changes].map(([file, time]) => ({
        file: relative('', file) || '.',
        message: `would get ${new Date(time).toISOString()}`,
      })),
    );
    return 0;
  }
  const problems = setTimes(changes);
  printNotices('stderr', problems, 'red');
  printNotices('stdout', [
    { message: `set ${formatCount(changes.size - problems.length, 'modification time')}.` },
  ]);
  return problems.length > 0 ? 1 : 0;
}
