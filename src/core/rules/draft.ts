import { getOrCompute } from '../../util/cache.js';
import { type Data, valueAt } from '../frontmatter/syntax.js';
import { ownKey } from './field.js';
import type { DraftMark, Profile } from './profile.js';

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
function wordOf(value: unknown): string {
  const word = typeof value === 'object' ? '' : String(value).trim().toLowerCase();
  return word.replace(/^(yes|on)$/, 'true').replace(/^(no|off)$/, 'false');
}

export function isDraft(data: Data, profile: Profile): boolean {
  return profile.drafts.some(([key, mark]) => {
    const value = valueAt(data, ownKey(data, [key], profile));
    return value !== undefined && [value].flat().some((item) => wordOf(item) === wordOf(mark));
  });
}

/** The keys that say nothing but whether a post is a draft. */
export function switchKeys({ drafts }: Profile): string[] {
  return drafts.filter(([, mark]) => typeof mark === 'boolean').map(([key]) => key);
}

const patterns = new WeakMap<readonly DraftMark[], RegExp>();

/** A quick look at frontmatter that has not been parsed or decoded. */
export function mayBeDraft(head: string, { drafts }: Profile): boolean {
  const keys = (): string[] => drafts.map(([key]) => key.replace(/\W+/g, '.+'));
  return getOrCompute(patterns, drafts, () => new RegExp(`(?:${keys().join('|')})["']? *[:=]`, 'i')).test(
    head,
  );
}
