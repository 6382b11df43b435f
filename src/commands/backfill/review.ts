import { FrontdateError } from '../../errors.js';
import type { Answers } from '../../history/tracked.js';
import { ask } from '../../input/prompts.js';
import { evenly } from '../../remembered.js';
import { printable } from '../../report/escape.js';
import { counted, printLines, printNotices, say } from '../../report/output.js';
import { withProgress } from '../../report/progress.js';
import { cut } from '../../report/width.js';
import { writeAnswers } from './answers.js';
import { type BackfillOptions, type BackfillOutcome, runBackfill } from './backfill.js';
import { type Group, minorSources, notableGroups, type Source, samplesFor } from './sources.js';
import { headline } from './summary.js';

const EXAMPLES = 5;
/** The room that the prompt library keeps beside an option. It counts its colour codes as columns. */
const MARGIN = 16;

function fitted(text: string): string {
  return cut(printable(text).replaceAll('\t', ' '), Math.max(20, (process.stdout.columns || 80) - MARGIN));
}

async function confirmWarnings({ warnings }: BackfillOutcome): Promise<void> {
  const aboutSite = warnings.filter(({ code }) => code);
  if (aboutSite.length === 0) return;
  printNotices('stdout', aboutSite, 'yellow');
  if (!(await ask(({ confirm }) => confirm({ message: 'Go on?' }))))
    throw new FrontdateError('Cancelled. Nothing was written.');
}

/** Returns the commits that the owner unticks. */
async function askAboutCommits(
  { repository }: BackfillOutcome,
  groups: readonly Group[],
  isFirst: boolean,
): Promise<Group[]> {
  const samples = await samplesFor(
    repository,
    groups.map(({ sources }) => sources),
  );
  const message = `${isFirst ? 'Untick each commit that was not a real update.' : 'Older commits take their place. Untick any that were not real updates.'}`;
  if (isFirst)
    printLines(
      'stdout',
      ['Unticked commits go into .git-blame-ignore-revs, so git blame can pass over them too.'],
      'dim',
    );
  const ticked = await ask(({ multiselect }) =>
    multiselect({
      message,
      options: groups.map((group, value) => ({
        value,
        label: `${fitted(headline(group))}\n${fitted(`  ${samples[value]}`)}`,
      })),
      initialValues: [...groups.keys()],
      required: false,
    }),
  );
  return groups.filter((_, position) => !ticked.includes(position));
}

async function askAboutTypos(
  { repository, sources }: BackfillOutcome,
  minor: readonly Source[],
): Promise<boolean> {
  const shown = evenly(minor, EXAMPLES);
  const samples = await samplesFor(
    repository,
    shown.map((source) => [source]),
  );
  say(
    `${minor.length} of ${counted(sources.length, 'modified date')} come from a change of five words or fewer, such as:`,
  );
  printLines(
    'stdout',
    shown.flatMap(({ path }, position) => [fitted(`  ${path}`), fitted(`    ${samples[position]}`)]),
  );
  const message = 'Pass over such changes, now and in future commits? This sets "edits": "major".';
  return ask(({ confirm }) => confirm({ message, initialValue: false }));
}

/** Asks the owner what history cannot tell, and then backfills. Nothing is written before the last answer. */
export async function reviewBackfill(options: BackfillOptions): Promise<BackfillOutcome> {
  const skipped = new Map<string, string>();
  let major = false;
  const answers = (): Answers => ({ skipped: new Set(skipped.keys()), major });
  const preview = (): Promise<BackfillOutcome> =>
    withProgress(false, (progress) => runBackfill({ ...options, dryRun: true }, progress, answers()));
  let outcome = await preview();
  const asked = new Set<string>();
  const settleCommits = async (): Promise<void> => {
    const groups = notableGroups(outcome.sources).filter(({ commit }) => !asked.has(commit.id));
    if (groups.length === 0) return;
    const unticked = await askAboutCommits(outcome, groups, asked.size === 0);
    for (const { commit } of groups) asked.add(commit.id);
    for (const { commit } of unticked) skipped.set(commit.id, commit.subject);
    if (unticked.length === 0) return;
    outcome = await preview();
    await settleCommits();
  };

  await confirmWarnings(outcome);
  await settleCommits();
  const minor = await minorSources(outcome.repository, outcome.sources);
  major = minor.length > 0 && (await askAboutTypos(outcome, minor));
  if (major) {
    outcome = await preview();
    await settleCommits();
  }
  if (!options.dryRun) {
    const files = writeAnswers(outcome.project, skipped, major ? minor.map(({ path }) => path) : []);
    outcome = await withProgress(false, (progress) => runBackfill(options, progress));
    if (files.length > 0)
      outcome.notes.push({
        message: `your answers are in ${files.join(' and ')}. Commit that with the dates.`,
      });
  }
  return { ...outcome, warnings: outcome.warnings.filter(({ code }) => !code) };
}
