import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describeMissingFrontmatter } from '../../../history/skipped-files.js';
import { describeSitemapCures, pointToSitemapRecipe } from '../../../site/advice/sitemap.js';
import { collectSiteWarnings } from '../../../site/advice/warnings.js';
import { explainNoPosts } from '../../../site/discovery/no-posts.js';
import { SETTINGS_FILE } from '../../../site/settings/settings.js';
import { Cancelled } from '../../../terminal/input/prompts.js';
import { detectOwnCommand } from '../../../terminal/output/package-manager.js';
import { formatCount, printLine, printNotices } from '../../../terminal/output/print.js';
import { withProgress } from '../../../terminal/output/progress.js';
import { FrontdateError } from '../../../util/errors.js';
import { planBackfill } from '../../backfill/backfill.js';
import { askOwner, writeReview } from '../../backfill/review.js';
import { findSuggestions } from '../../backfill/suggestions.js';
import { describeSettingsChange, formatHeadline } from '../../backfill/summary.js';
import type { InitContext } from '../context.js';
import { describePagesLeftOut } from './left-out.js';

/** Returns the site's folders, as arguments for a backfill. */
function listOwnPaths({ repository, site }: InitContext): string[] {
  return site.ownFolders.map((folder) => join(repository.root, folder)).filter(existsSync);
}

/** Returns what the owner should know about the site's pages before any are dated. */
export function collectSiteNotes({
  repository,
  site: { posts, pagesWithoutFrontmatter, sites, ownKeys, top },
  workspace: { project },
}: InitContext): string[] {
  const notes = project.findBrokenConfigs().map(({ file, line, message }) => `${file}:${line}: ${message}`);
  if (pagesWithoutFrontmatter.length > 0)
    notes.push(describeMissingFrontmatter(project, pagesWithoutFrontmatter).message);
  else if (posts.length === 0)
    notes.push(`So far ${explainNoPosts(project, project.files.listPaths()).message}`);
  if (posts.some(({ published, modified }) => [published?.state, modified?.state].includes('ambiguous')))
    notes.push(
      `Some dates could be day or month first. Set "format" to "DD/MM/YYYY" or "MM/DD/YYYY" in ${SETTINGS_FILE}.`,
    );
  return [
    ...(ownKeys?.notes ?? []),
    ...describePagesLeftOut(project),
    ...notes,
    ...describeSitemapCures(repository, project, sites, posts),
    ...pointToSitemapRecipe(project.files.getFolder(top)),
  ];
}

/** Ends `init` with the review. Where it cannot ask, it says how to start one, if that would write anything. */
export async function reviewOlderPosts(context: InitContext, isAsking: boolean): Promise<void> {
  const { repository, workspace, site } = context;
  const options = { paths: listOwnPaths(context) };
  const command = `${detectOwnCommand()} --force --review`;
  let hasWarned = false;
  try {
    if (site.posts.length > 0 && isAsking) {
      const suggestions = await withProgress(false, (reportProgress) =>
        findSuggestions(options, reportProgress),
      );
      hasWarned = true;
      const settings = await writeReview(suggestions, await askOwner(suggestions), options);
      printNotices('stderr', suggestions.backfill.problems, 'red');
      if (settings.length > 0)
        printNotices(
          'stdout',
          [formatHeadline(suggestions.backfill, false), ...describeSettingsChange(settings, false)].map(
            (message) => ({
              message,
            }),
          ),
        );
    } else if (site.posts.length > 0) {
      const { plans } = await planBackfill({ ...options, dryRun: true });
      const dates = formatCount(plans.flatMap(({ edits }) => edits).length, 'date');
      if (plans.length > 0)
        printLine(
          `A backfill would write ${dates} in ${formatCount(plans.length, 'post')}. To choose among them, run: ${command}`,
        );
    }
  } catch (error) {
    if (!(error instanceof FrontdateError)) throw error;
    // `init` has done its work by now, so none of this is a failure.
    printLine(
      error instanceof Cancelled
        ? `No post was dated. To come back to this, run: ${command}`
        : `Older posts cannot be dated yet. ${error.message}`,
    );
  }
  // These come last, because the next commit would do the harm.
  if (!hasWarned)
    printNotices(
      'stdout',
      collectSiteWarnings(repository, workspace.project, site.posts, site.sites),
      'yellow',
    );
}
