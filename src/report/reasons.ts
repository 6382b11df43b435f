import type { Occasion } from '../rules/commit.js';
import type { Kept } from '../rules/decide.js';
import { keyName, type Post } from '../rules/post.js';
import { counted } from './output.js';

const OCCASIONS: Record<Occasion, string> = {
  added: 'new post',
  draft: 'draft',
  undrafted: 'published for the first time',
  republished: 'published again',
  migrated: 'moved in with its past',
  edit: 'edited',
  layout: 'no change but of layout',
  sweep: 'a sweep that changes no wording here',
  none: 'no change of content',
};

export function keptText(kept: Kept, { modified }: Post): string {
  const key = modified ? keyName(modified) : 'modified date';
  const sentences: Record<Kept, string> = {
    'no-key': `it has no ${key}, and "insert" is off`,
    'no-date': `${key} holds something other than a date`,
    'set-with-edit': `${key} was set with the edit`,
    'needs-published': `${key} needs a published date beside it`,
    'not-yet-out': 'its published date is later than the edit',
    'up-to-date': `${key} is up to date`,
  };
  return sentences[kept];
}

/** Why the hook did or did not stamp a post. */
export function stampReason(occasion: Occasion, kept: Kept | undefined, post: Post): string {
  return kept ? `${OCCASIONS[occasion]}, but ${keptText(kept, post)}` : OCCASIONS[occasion];
}

export const SHALLOW_STAMP =
  'this clone is shallow and does not show when the post was first published, so that date is left as it is. Run `git fetch --unshallow`, then `frontdate --force`.';

export function withheldText({ published, modified }: Post): string {
  const [first, last] = [published, modified].map((field) => field && keyName(field));
  return `${first} is left unset, because it would be later than ${last}. Type it, or remove ${last}.`;
}

export function sweepText(count: number): string {
  return `passed over ${counted(count, 'post')} whose wording this sweep does not change.`;
}
