import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { FrontdateError } from '../../errors.js';
import { bareNotice } from '../../history/passed-over.js';
import { counted } from '../../report/output.js';
import { SETTINGS_FILE } from '../../settings/settings.js';
import { noPostsNotice } from '../../survey/no-posts.js';
import { runBackfill } from '../backfill/backfill.js';
import type { Place } from './place.js';

/** The site's folders, as arguments for a backfill. */
export function ownPaths({ repository, site }: Place): string[] {
  return site.claim.map((folder) => join(repository.root, folder)).filter(existsSync);
}

/** What the owner should know before the first backfill, and whether there is one to do. */
export async function adoptionNotes(place: Place): Promise<{ notes: string[]; hasWork: boolean }> {
  const { posts, bare } = place.site;
  const isAmbiguous = posts.some(({ published, modified }) =>
    [published?.state, modified?.state].includes('ambiguous'),
  );
  const { project } = place.workspace;
  const notes = [
    ...project.brokenConfigs().map(({ file, line, message }) => `${file}:${line}: ${message}`),
    ...(posts.length === 0 && bare.length === 0
      ? [`So far ${noPostsNotice(project, project.files.paths()).message}`]
      : []),
    ...(bare.length > 0 ? [bareNotice(bare).message] : []),
    ...(isAmbiguous
      ? [
          `Some dates could be day or month first. Set "format" to "DD/MM/YYYY" or "MM/DD/YYYY" in ${SETTINGS_FILE}.`,
        ]
      : []),
  ];
  if (posts.length === 0) return { notes, hasWork: false };
  try {
    const { plans } = await runBackfill({ paths: ownPaths(place), dryRun: true });
    const dates = plans.flatMap(({ edits }) => edits).length;
    return {
      notes: [
        `A backfill would write ${counted(dates, 'date')} in ${counted(plans.length, 'post')}.`,
        ...notes,
      ],
      hasWork: dates > 0,
    };
  } catch (error) {
    if (!(error instanceof FrontdateError)) throw error;
    return { notes: [`A backfill cannot run yet. ${error.message}`, ...notes], hasWork: false };
  }
}
