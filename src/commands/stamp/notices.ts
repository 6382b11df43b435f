// What the hook says about a post, besides the dates that it writes.

import type { Moment } from '../../core/dates/moment.js';
import { DAY, isBefore, isSameTime, toLocalMoment } from '../../core/dates/moment.js';
import { isMinor } from '../../core/rules/commit.js';
import type { Post } from '../../core/rules/post.js';
import type { Restamped } from '../../core/rules/stamp.js';
import {
  findEmptyKeys,
  findFutureModified,
  findHiddenAsFuture,
  findInvalidDates,
  findMovedBack,
  findWrongOrder,
} from '../../core/rules/validity.js';
import {
  describeKept,
  describeKeptPublished,
  describeWithheld,
  listKeyNotices,
} from '../../terminal/output/reasons.js';
import type { Flaw } from '../../util/errors.js';
import type { Outcome } from '../../write/plan.js';
import type { HookDecision } from './date-decider.js';
import type { ChangedPostFile } from './read-posts.js';

function findFlaws(post: Post, time: Moment): Flaw[] {
  const now = toLocalMoment(Math.max(Date.now(), time.ms));
  return [
    ...findInvalidDates(post),
    ...findEmptyKeys(post),
    ...findFutureModified(post, now),
    ...findWrongOrder(post, time),
    ...findHiddenAsFuture(post, time),
  ];
}

export function collectNotices(
  pending: ChangedPostFile,
  decision: HookDecision,
  { post, edits, undo }: Restamped,
  { reason, time }: { reason: string; time: Moment },
): Pick<Outcome, 'notes' | 'warnings' | 'details'> {
  const { change, kept, withheld } = decision;
  const { path: file, profile } = post;
  const { notes, warnings, details }: Pick<Outcome, 'notes' | 'warnings' | 'details'> = {
    notes: [],
    warnings: [],
    details: [],
  };
  if (withheld) warnings.push({ file, message: describeWithheld(withheld, post) });
  const keepsModified = post.modified?.text === pending.post.modified?.text;
  const flaws = [
    ...(isMinor(change) ? [] : findFlaws(post, time)),
    ...(keepsModified ? findMovedBack(pending.committed, post) : []),
  ];
  warnings.push(...flaws.map((flaw) => ({ file, ...flaw })));

  if (kept === 'list') notes.push({ file, message: `${describeKept(kept, post)}.` });
  if (change === 'edit' && profile.undeclaredKeyAdvice)
    notes.push({ file, code: 'undeclared-key', message: profile.undeclaredKeyAdvice });
  const given = change === 'added' && decision.edits.length === 0 ? post.published?.date : undefined;
  if (given && !isSameTime(given, time, profile)) {
    const isOld = isBefore(given, { ...time, ms: time.ms - DAY }, profile);
    notes.push({ file, message: describeKeptPublished(post, isOld) });
  } else if (edits.length + undo.length === 0) details.push({ file, message: reason });
  return { notes, warnings, details: [...details, ...listKeyNotices(pending.post)] };
}
