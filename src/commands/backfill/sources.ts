import { concurrently } from '../../concurrently.js';
import { withBlobs } from '../../git/blobs.js';
import type { Repository } from '../../git/repository.js';
import type { Commit } from '../../history/history.js';
import type { Step } from '../../history/steps.js';
import { samplesOf } from '../../markdown/rewording.js';
import { evenly, groupedBy } from '../../remembered.js';
import { classify } from '../../rules/change.js';
import { textsOf } from '../../rules/content.js';
import type { Edit } from '../../rules/decide.js';
import { PastPost } from '../../rules/past-post.js';
import type { Post } from '../../rules/post.js';
import type { Profile } from '../../rules/profile.js';

const SAMPLES = 3;
/** A commit that gives this many dates is worth a question. */
const MANY_DATES = 3;

/** Where one modified date comes from. */
export interface Source {
  path: string;
  profile: Profile;
  edit: Edit;
  commit: Commit;
  /** The edit. Absent for a page that has only a modified date, and gets the time at which it was added. */
  step: Step | undefined;
}

/** The dates that one commit gives. */
export interface Group {
  commit: Commit;
  sources: Source[];
  /** How many of them take the place of a date that the post had. */
  replaced: number;
}

/** Most dates first. */
export function groupsOf(sources: readonly Source[]): Group[] {
  return [...groupedBy(sources, ({ commit }) => commit)]
    .map(([commit, own]) => ({
      commit,
      sources: own,
      replaced: own.filter(({ edit }) => edit.from !== '').length,
    }))
    .sort((a, b) => b.sources.length - a.sources.length || b.commit.time.ms - a.commit.time.ms);
}

/** The commits whose edits the owner should look at. */
export function notableGroups(sources: readonly Source[]): Group[] {
  return groupsOf(sources.filter(({ step }) => step)).filter(
    (group) => group.sources.length >= MANY_DATES || group.replaced > 0,
  );
}

/** Works something out from the two versions of each source's edit. */
async function fromVersions<T>(
  repository: Repository,
  sources: readonly Source[],
  work: (before: Post, after: Post) => T,
): Promise<Map<Source, T>> {
  const results = new Map<Source, T>();
  await withBlobs(repository, (blobs) => {
    blobs.learnFilters(
      sources.flatMap(({ step }) => (step ? [step, ...step.before].map(({ path }) => path) : [])),
    );
    return concurrently(sources, async (source) => {
      const { step, profile } = source;
      const before = step?.before[0];
      if (!step || !before) return;
      const [a, b] = await Promise.all([blobs.read(before), blobs.read(step)]);
      results.set(source, work(new PastPost(before.path, a, profile), new PastPost(step.path, b, profile)));
    });
  });
  return results;
}

function changedWords(before: Post, after: Post): string[] {
  if (before.draft) return ['published again'];
  const texts = textsOf(before, after);
  return texts ? samplesOf(...texts) : ['no words'];
}

/** For each list of sources, a few of the words that changed, from as many of its posts as fit. */
export async function samplesFor(
  repository: Repository,
  lists: readonly (readonly Source[])[],
): Promise<string[]> {
  const chosen = lists.map((sources) => evenly(sources, SAMPLES));
  const changes = await fromVersions(repository, chosen.flat(), changedWords);
  return chosen.map((sources) => {
    const own = sources.map((source) => changes.get(source) ?? ['a new page']);
    const firstOfEach = [...own.flatMap((each) => each.slice(0, 1)), ...own.flat()];
    return [...new Set(firstOfEach)].slice(0, SAMPLES).join(', ');
  });
}

/** The sources that `"edits": "major"` would pass over. */
export async function minorSources(repository: Repository, sources: readonly Source[]): Promise<Source[]> {
  const asMajor = sources
    .filter(({ profile }) => profile.edits !== 'major')
    .map((source): Source => ({ ...source, profile: { ...source.profile, edits: 'major' } }));
  const changes = await fromVersions(repository, asMajor, (before, after) =>
    classify(before, after, 'in history'),
  );
  return asMajor.filter((source) => changes.get(source) === 'layout');
}
