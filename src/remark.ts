import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { toEpochMs } from './core/dates/moment.js';
import { getPublishedDate, parsePostLeniently } from './core/rules/post.js';
import { type PageDates, readPageDates } from './history/page-dates.js';
import { findPathBelow, resolveRealPath } from './io/disk/paths.js';
import { readWorkingCopy } from './io/disk/read-working-copy.js';
import { UNSHALLOW_ADVICE } from './io/git/commit.js';
import { listTrackedPaths } from './io/git/files.js';
import { findRepository, type Repository } from './io/git/repository.js';
import { readIndexState } from './io/git/staging.js';
import { Project } from './site/discovery/project.js';

/** The part of a VFile that the plugin uses. */
export interface RemarkFile {
  path?: string | undefined;
  cwd?: string | undefined;
  data: object;
}

/** What is known of one repository for as long as its index stays as it is, which in a build it does. */
interface Build {
  state: string;
  project: Project;
  pages?: Promise<Map<string, PageDates>>;
  warned?: boolean;
}

/** Shared, because a site makes one processor for Markdown and another for MDX. */
const builds = new Map<string, Build>();

function getBuild(root: string, repository: Repository | undefined, cwd: string): Build {
  const state = repository ? readIndexState(repository) : '';
  const known = builds.get(root);
  const listPaths = (): string[] => (repository ? listTrackedPaths(repository) : []);
  const chosen = [findPathBelow(root, cwd) ?? ''];
  const build =
    known?.state === state
      ? known
      : { state, project: new Project(root, { listPaths: listPaths, chosen }), warned: known?.warned };
  builds.set(root, build);
  return build;
}

function warnOnce(build: Build, message: string): void {
  if (!build.warned) console.warn(`frontdate: ${message}`);
  build.warned = true;
}

async function readPageTimes(
  file: string,
  cwd: string,
): Promise<Record<'created' | 'lastModified', number | undefined>> {
  const repository = findRepository(dirname(file));
  const root = repository?.root ?? (findPathBelow(cwd, file) === undefined ? dirname(file) : cwd);
  const path = findPathBelow(root, file) ?? '';
  const build = getBuild(root, repository, cwd);
  // Astro hands over the text without its frontmatter, so that is read from disk.
  const post = parsePostLeniently(
    path,
    readWorkingCopy(root, path) ?? { bytes: Buffer.alloc(0) },
    build.project.loadProfile(path),
  );
  const [published, modified] = [getPublishedDate(post), post.modified?.date].map(
    (date) => date && toEpochMs(date, post.profile),
  );
  if (published !== undefined && modified !== undefined)
    return { created: published, lastModified: modified };

  if (repository) build.pages ??= readPageDates(repository, build.project);
  else warnOnce(build, "this is not a git repository, so pages without dates get their files' times.");
  const past = (await build.pages)?.get(path);
  if (past === 'cut off') {
    warnOnce(
      build,
      `this clone is shallow, so pages get only the dates in their frontmatter. ${UNSHALLOW_ADVICE}`,
    );
    return { created: published, lastModified: modified };
  }
  const { mtimeMs } = statSync(file);
  const created = published ?? past?.created ?? Math.min(mtimeMs, modified ?? mtimeMs);
  return { created, lastModified: modified ?? Math.max(created, past ? (past.edited ?? created) : mtimeMs) };
}

/**
 * A remark plugin that gives each page `created` and `lastModified` as ISO 8601 text: on `file.data`,
 * and in Astro's `remarkPluginFrontmatter`.
 */
export default function remarkFrontdate(): (tree: unknown, file: RemarkFile) => Promise<void> {
  return async (_tree: unknown, file: RemarkFile): Promise<void> => {
    const cwd = resolveRealPath(file.cwd ?? process.cwd());
    const location = file.path && resolveRealPath(resolve(cwd, file.path));
    if (!location || !statSync(location, { throwIfNoEntry: false })?.isFile()) return;
    const data = file.data as Record<string, unknown> & { astro?: { frontmatter?: Record<string, unknown> } };
    const frontmatter = data.astro?.frontmatter ?? {};
    for (const [key, time] of Object.entries(await readPageTimes(location, cwd))) {
      if (time === undefined) continue;
      data[key] = new Date(time).toISOString();
      // A key that the page sets itself is left as it is.
      frontmatter[key] ??= data[key];
    }
  };
}
