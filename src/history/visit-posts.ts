import { isRegular, readChangesSince } from '../io/git/changes.js';
import { type IndexEntry, listFiles } from '../io/git/files.js';
import { isTreeless } from '../io/git/partial-clone.js';
import { explainNoPosts } from '../site/discovery/no-posts.js';
import { Project } from '../site/discovery/project.js';
import { visitWithHistories } from './load-histories.js';
import { describeMissingFrontmatter, describeTreelessClone, listSkippedFiles } from './skipped-files.js';
import type { PostQuery, Visit } from './tracked-post.js';
import { readWorkingCopies, type SelectedFile, type WorkingCopies } from './working-copies.js';

export interface VisitSummary extends Omit<WorkingCopies, 'posts'> {
  project: Project;
  /** How many posts were looked at, the broken ones included. */
  count: number;
}

function select(query: PostQuery, project: Project, tracked: readonly IndexEntry[]): SelectedFile[] {
  const { repository, selection, base } = query;
  const changed =
    base === undefined ? undefined : new Set(readChangesSince(repository, base).map((change) => change.path));
  return tracked.flatMap((entry): SelectedFile[] => {
    const { path, mode } = entry;
    const wanted = isRegular(mode) && (changed?.has(path) ?? true) && selection.has(path);
    const profile = wanted && (query.findProfile ? query.findProfile(path) : project.findProfile(path));
    return profile ? [{ entry, profile }] : [];
  });
}

export async function visitPosts(query: PostQuery, visit: Visit): Promise<VisitSummary> {
  const { repository, selection, base } = query;
  const listing = listFiles(repository, { untracked: true });
  const paths = listing.tracked.map((entry) => entry.path);
  selection.assertAllExist(paths);
  const chosen = [selection.start, ...selection.paths];
  const project = query.project ?? new Project(repository.root, { listPaths: (): string[] => paths, chosen });
  const selected = select(query, project, listing.tracked);
  const warnings = [
    ...project.findBrokenConfigs(),
    ...(base === undefined ? listSkippedFiles(project, selection, listing) : []),
    ...(selected.length > 0 && isTreeless(repository) ? [describeTreelessClone()] : []),
  ];

  const reading = readWorkingCopies(query, selected);
  const copies = reading.then(({ posts }) => posts);
  const failures =
    selected.length > 0 ? await visitWithHistories({ ...query, project }, selected, copies, visit) : [];
  const { posts, seen, pagesWithoutFrontmatter, problems, warnings: skipped } = await reading;

  const count = posts.length + problems.length;
  const isQuietRange = base !== undefined && count === 0 && paths.some((path) => project.findProfile(path));
  warnings.push(...skipped);
  if (pagesWithoutFrontmatter.length > 0)
    warnings.push(describeMissingFrontmatter(project, pagesWithoutFrontmatter));
  if (count === 0 && !isQuietRange)
    warnings.push(
      explainNoPosts(
        project,
        paths.filter((path) => selection.has(path)),
      ),
    );
  return { project, count, seen, pagesWithoutFrontmatter, problems: [...problems, ...failures], warnings };
}
