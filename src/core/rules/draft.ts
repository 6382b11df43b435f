import { getOrCompute } from '../../util/cache.js';
import { type Data, getValue } from '../frontmatter/syntax.js';
import { matchKeyCase } from './field.js';
import type { Profile } from './profile.js';
import type { DraftMark } from './traits.js';

/** What people write where the generator has no mark of its own. */
export const COMMON_MARKS: readonly DraftMark[] = [
  ['draft', true],
  ['published', false],
  ['publish', false],
  ['isPublished', false],
  ['isDraft', true],
  ['status', 'draft'],
];

export const DRAFT_TRUE: readonly DraftMark[] = [['draft', true]];

/** Most generators read YAML 1.1, where `yes` and `off` are booleans. */
function normalizeDraftValue(value: unknown): string {
  const word = typeof value === 'object' ? '' : String(value).trim().toLowerCase();
  return word.replace(/^(yes|on)$/, 'true').replace(/^(no|off)$/, 'false');
}

export function isDraft(data: Data, profile: Profile): boolean {
  return profile.drafts.some(([key, mark]) => {
    const value = getValue(data, matchKeyCase(data, [key], profile));
    return (
      value !== undefined &&
      [value].flat().some((item) => normalizeDraftValue(item) === normalizeDraftValue(mark))
    );
  });
}

/** Returns the keys that say nothing but whether a post is a draft. */
export function listBooleanDraftKeys({ drafts }: Profile): string[] {
  return drafts.filter(([, mark]) => typeof mark === 'boolean').map(([key]) => key);
}

const patterns = new WeakMap<readonly DraftMark[], RegExp>();

/** Returns false if unparsed frontmatter plainly has no draft mark. */
export function mayBeDraft(head: string, { drafts }: Profile): boolean {
  const listKeyPatterns = (): string[] => drafts.map(([key]) => key.replace(/\W+/g, '.+'));
  return getOrCompute(
    patterns,
    drafts,
    () => new RegExp(`(?:${listKeyPatterns().join('|')})["']? *[:=]`, 'i'),
  ).test(head);
}
