import { compareDates, isAfter, type Moment } from '../../dates/moment.js';
import { changesSince, type FileChange, isRegular, isTouched } from '../../git/changes.js';
import { committerTime } from '../../git/commit.js';
import type { Repository } from '../../git/repository.js';
import type { TrackedPost } from '../../history/tracked.js';
import { applyEdits } from '../../rules/apply.js';
import { classify } from '../../rules/change.js';
import { decide, type Edit } from '../../rules/decide.js';
import { keyName } from '../../rules/field.js';
import type { Post } from '../../rules/post.js';

/** Everything that came since a commit, taken as one commit that was made when HEAD was. */
export interface Landing {
  time: Moment;
  changes: Map<string, FileChange>;
  touched: FileChange[];
  added: FileChange[];
}

export function landingSince(repository: Repository, base: string): Landing {
  const changes = changesSince(repository, base);
  return {
    time: committerTime(repository),
    changes: new Map(changes.map((change) => [change.path, change])),
    touched: changes.filter(isTouched),
    added: changes.filter(({ mode, sources }) => isRegular(mode) && sources.length === 0),
  };
}

function asPublishedAt(post: Post, time: Moment): Edit[] {
  const { published, modified, nameDate, profile } = post;
  if (!published) return decide(post, { edit: time }).edits;
  if (nameDate || (published.date && profile.dateInUrl)) return [];
  // Corrections during review are part of publishing, so their date goes before the published date is decided.
  const isEarlier = modified?.date && !isAfter(modified.date, time, profile);
  const removal: Edit[] = isEarlier
    ? [{ role: 'modified', key: keyName(modified), from: modified.text, text: '', quote: '' }]
    : [];
  const { edits } = decide(applyEdits(post, removal), { published: time }, { replacePublishedUpTo: time });
  const date = applyEdits(post, edits).published?.date;
  const isOvertaken =
    modified?.date && date && !isAfter(date, time, profile) && compareDates(modified.date, date, profile) < 0;
  return isOvertaken ? [...edits, ...removal] : edits;
}

/** The dates that a post gets for having landed. What these leave open is for plain backfill. */
export async function landedEdits({ post, past, range }: TrackedPost, landing: Landing): Promise<Edit[]> {
  const change = landing.changes.get(post.path);
  const first = await past.firstPublished();
  if (!change || !first || post.draft) return [];
  const [source] = change.sources;
  if (range?.has(first.commit.id)) {
    const isImport = !source && (await past.isAmongMany(landing.added, post.path));
    return isImport || first.commit.skipped ? [] : asPublishedAt(post, landing.time);
  }
  if (!(await past.newestEdit(({ commit }) => range?.has(commit.id) ?? false))) return [];
  const inSweep = await past.isAmongMany(landing.touched, post.path);
  const whole = source ? classify(await past.read(source), await past.read(change), inSweep) : 'edit';
  return whole === 'edit' || whole === 'undrafted' ? decide(post, { edit: landing.time }).edits : [];
}
