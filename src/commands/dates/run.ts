import { resolve } from 'node:path';
import { SECOND } from '../../core/dates/moment.js';
import { readFileDates } from '../../history/file-dates.js';
import { createPathMatcher, normalizeGlob } from '../../io/disk/globs.js';
import { withLock } from '../../io/disk/lock.js';
import { findPathBelow, resolveArgument, resolveRealPath, Selection } from '../../io/disk/paths.js';
import { updateFile } from '../../io/disk/replace-file.js';
import { readCommitTime } from '../../io/git/commit.js';
import { hasUnreadableName, listFiles } from '../../io/git/files.js';
import { openRepository, type Repository } from '../../io/git/repository.js';
import { refreshIndex, updateIndex, writeBlobs } from '../../io/git/staging.js';
import { createUsageError, parseArguments } from '../../terminal/input/arguments.js';
import { toPrintableJson } from '../../terminal/output/escape.js';
import { write } from '../../terminal/output/print.js';
import { retryOnIndexChange } from '../../write/write-plans.js';
import { openWorkspace } from '../workspace.js';

interface ManifestQuery {
  selection: Selection;
  isLeftOut: (path: string) => boolean;
  staged: boolean;
}

async function buildManifest(
  repository: Repository,
  { selection, isLeftOut, staged }: ManifestQuery,
): Promise<string> {
  const { tracked } = listFiles(repository);
  selection.assertAllExist(tracked.map(({ path }) => path));
  const files = tracked.filter(
    ({ path }) => selection.has(path) && !isLeftOut(path) && !hasUnreadableName(path),
  );
  const dates = await readFileDates(repository, files, staged ? readCommitTime(repository) : undefined);
  const entries = [...dates].map(([path, { created, modified }]) => [
    path,
    { created: created / SECOND, modified: modified / SECOND },
  ]);
  return `${toPrintableJson(Object.fromEntries(entries))}\n`;
}

function stageFile(
  repository: Repository,
  path: string,
  text: string,
  isIndexUnchanged: () => boolean,
): boolean {
  return withLock(repository.gitDir, (getTempFile) => {
    const [oid = ''] = writeBlobs(repository, [{ path, bytes: Buffer.from(text), filtered: true }]);
    return isIndexUnchanged() && updateIndex(repository, [{ path, oid, mode: '100644' }], getTempFile());
  });
}

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate dates', args, {
    exclude: 'values',
    out: 'value',
    stage: 'switch',
    'dry-run': 'switch',
  });
  const { out, stage = false } = flags;
  if (stage && out === undefined) throw createUsageError('--stage needs --out FILE, the manifest to stage.');
  const cwd = process.cwd();
  const repository = openRepository(cwd);
  const { here } = openWorkspace(cwd, repository);
  // The manifest leaves itself out, or it would change with every commit.
  const own =
    out === undefined
      ? undefined
      : stage
        ? resolveArgument(repository.root, cwd, out)
        : findPathBelow(repository.root, resolveRealPath(resolve(out)));
  // As in .gitignore, a pattern without a slash holds at any depth.
  const isExcluded = createPathMatcher(
    (flags.exclude ?? []).map((glob) =>
      /\/./.test(glob) ? normalizeGlob(glob) : `**/${normalizeGlob(glob)}`,
    ),
  );
  const query: ManifestQuery = {
    selection: new Selection(repository.root, cwd, positionals),
    isLeftOut: (path) => path === own || (path.startsWith(here) && isExcluded(path.slice(here.length))),
    staged: stage,
  };
  const plan = (): Promise<string> => buildManifest(repository, query);
  if (out === undefined || flags['dry-run']) {
    write('stdout', await plan());
    return 0;
  }
  const text = await retryOnIndexChange(
    repository,
    plan,
    (planned, isIndexUnchanged) => !stage || stageFile(repository, own ?? '', planned, isIndexUnchanged),
  );
  updateFile(resolve(out), text);
  if (stage) refreshIndex(repository, [own ?? '']);
  return 0;
}
