import { isMarkdown } from '../config/globs.js';
import type { Project } from '../config/project.js';
import { Selection } from '../disk/paths.js';
import type { Repository } from '../git/repository.js';
import { surveyPosts } from './survey.js';

/** In milliseconds, or `cut off` where a shallow clone does not show them. */
export type PageDates = { created: number; edited: number | undefined } | 'cut off';

/** What history says of every committed Markdown file, by the same rules as backfill. */
export async function readPageDates(
  repository: Repository,
  project: Project,
): Promise<Map<string, PageDates>> {
  const pages = new Map<string, PageDates>();
  await surveyPosts(
    {
      repository,
      project,
      selection: new Selection(repository.root, repository.root),
      takesBare: () => true,
      profileOf: (path) =>
        project.profileOf(path) ?? (isMarkdown(path) ? project.profileNear(path) : undefined),
    },
    async ({ post, life }) => {
      const [birth] = life.lineage.steps;
      if (life.lineage.cutOff) pages.set(post.path, 'cut off');
      else if (birth) {
        const published = (await life.firstPublished()) ?? birth;
        const edit = await life.newestEdit(() => true);
        pages.set(post.path, { created: published.commit.time.ms, edited: edit?.commit.time.ms });
      }
    },
  );
  return pages;
}
