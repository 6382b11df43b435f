import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SETTINGS_FILE } from '../../config/settings.js';
import { FrontdateError } from '../../errors.js';
import { askGit } from '../../git/run.js';
import { bareNotice } from '../../history/passed-over.js';
import { commonest } from '../../remembered.js';
import { counted } from '../../report/output.js';
import { keyName } from '../../rules/field.js';
import { runBackfill } from '../backfill/backfill.js';
import type { Place } from './place.js';
import type { OwnSite } from './site.js';

const PLAIN_DISPLAY = {
  place: "the post's template, in its own syntax",
  lines: ['{post.{key} && <p>Updated {new Date(post.{key}).toDateString()}</p>}'],
};

async function backfillNote({ repository, site: { claim } }: Place): Promise<string[]> {
  const paths = claim.map((folder) => join(repository.root, folder)).filter(existsSync);
  try {
    const { plans } = await runBackfill({ paths, dryRun: true });
    const dates = plans.flatMap(({ edits }) => edits).length;
    return [`A backfill would write ${counted(dates, 'date')} in ${counted(plans.length, 'post')}.`];
  } catch (error) {
    if (!(error instanceof FrontdateError)) throw error;
    return [`A backfill cannot run yet. ${error.message}`];
  }
}

/** Where none of the site's own files reads the modified date, the lines that would show it. */
function displayAdvice({ repository, workspace }: Place, { posts, claim }: OwnSite): string[] {
  const key = commonest(posts.flatMap(({ modified }) => (modified?.addable ? keyName(modified) : [])));
  const post = posts.find(({ modified }) => modified && keyName(modified) === key);
  if (!key || !post) return [];
  const site = workspace.project.siteOf(post.profile);
  const display = site.name === 'none' ? { ...PLAIN_DISPLAY, sign: undefined } : site.display;
  if (!display || site.lead) return [];
  const places = [
    ...claim.map((folder) => `:(literal)${folder || '.'}`),
    ...['*.md', '*.mdx', '*lock*', `*${SETTINGS_FILE}`].map((glob) => `:!${glob}`),
  ];
  const sign = display.sign ? ['-E', '-i', '-e', display.sign] : ['-F', '-w', '-e', key];
  if (askGit(repository, ['grep', '--untracked', '--quiet', '-I', ...sign, '--', ...places]) !== undefined)
    return [];
  return [
    `Nothing in this repository shows ${key} yet. Unless the theme does, add this to ${display.place}:`,
    ...display.lines.map((line) => `  ${line.replaceAll('{key}', key)}`),
  ];
}

/** What the owner should know before the first backfill. */
export async function adoptionNotes(
  place: Place,
  site: OwnSite,
): Promise<{ facts: string[]; advice: string[] }> {
  const isAmbiguous = site.posts.some(({ published, modified }) =>
    [published?.state, modified?.state].includes('ambiguous'),
  );
  return {
    facts: [
      ...(site.posts.length > 0 ? await backfillNote(place) : []),
      ...(site.bare.length > 0 ? [bareNotice(site.bare).message] : []),
    ],
    advice: [
      ...site.sites.flatMap(({ advice = [] }) => advice),
      ...displayAdvice(place, site),
      ...(isAmbiguous
        ? [
            `Some dates could be day or month first. Set "format" to "DD/MM/YYYY" or "MM/DD/YYYY" in ${SETTINGS_FILE}.`,
          ]
        : []),
    ],
  };
}
