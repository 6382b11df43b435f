import { isMarkdown } from '../core/markdown/file-types.js';
import { Selection } from '../io/disk/paths.js';
import type { Repository } from '../io/git/repository.js';
import type { Project } from '../site/discovery/project.js';
import { findNewestEditToDate } from './facts.js';
import { visitPosts } from './visit-posts.js';

/** In milliseconds, or `cut off` where a shallow clone does not show them. */
export type PageDates = { created: number; edited: number | undefined } | 'cut off';

/** Returns what history says of every committed Markdown file, by the same rules as backfill. */
export async function readPageDates(
  repository: Repository,
  project: Project,
): Promise<Map<string, PageDates>> {
  const pages = new Map<string, PageDates>();
  await visitPosts(
    {
      repository,
      project,
      selection: new Selection(repository.root, repository.root),
      acceptsMissingFrontmatter: () => true,
      findProfile: (path) =>
        project.findProfile(path) ?? (isMarkdown(path) ? project.loadProfile(path) : undefined),
    },
    async (tracked) => {
      const { post, history, isIgnored } = tracked;
      const [birth] = history.revisions;
      if (history.isCutOff) pages.set(post.path, 'cut off');
      else if (birth) {
        const published = (await history.findFirstPublished()) ?? birth;
        const edit = await findNewestEditToDate(tracked, ({ commit }) => !isIgnored?.(commit));
        const edited = edit && !(await history.findDateRemovalSince(edit)) ? edit.commit.time.ms : undefined;
        pages.set(post.path, { created: published.commit.time.ms, edited });
      }
    },
  );
  return pages;
}
