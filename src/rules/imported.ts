import { DAY, type Moment } from '../dates/moment.js';
import { isDefaultKey } from './keys.js';
import type { Post } from './post.js';

const DATED_NAME = /(?:^|\/)(\d{4}-\d\d-\d\d)(?!\d)[^/]*(?:\/index\.[^/]+)?$/;
const LONG_BEFORE: number = 31 * DAY;

/**
 * Noon of the day in an undated post's name, where git first saw the post long after it. It was then
 * imported, and its name knows better, also where the generator does not read it.
 */
export function dateBeforeImport(post: Post, added: Moment): Moment | undefined {
  const { path, published, profile } = post;
  if (post.ignoresName) return undefined;
  if (published?.state !== 'unset' || isDefaultKey(published.key) || profile.named?.includes('published'))
    return undefined;
  const [, day] = DATED_NAME.exec(path) ?? [];
  const ms = day === undefined ? 0 : Date.parse(`${day}T12:00:00Z`);
  return ms > 0 && ms < added.ms - LONG_BEFORE ? { ms, offset: 0 } : undefined;
}
