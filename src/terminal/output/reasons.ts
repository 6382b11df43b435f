import type { Change } from '../../core/rules/classify.js';
import type { KeepReason, WithholdReason } from '../../core/rules/decide.js';
import { formatKey } from '../../core/rules/field.js';
import { isDefaultKey } from '../../core/rules/keys.js';
import type { Post } from '../../core/rules/post.js';
import type { KeyOrigin } from '../../core/rules/profile.js';
import type { Notice } from '../../util/errors.js';
import { quoteForShell } from './escape.js';
import { detectOwnCommand } from './package-manager.js';
import { formatCount } from './print.js';

const CHANGES: Record<Change, string> = {
  added: 'new post',
  draft: 'draft',
  undrafted: 'published for the first time',
  republished: 'published again',
  migrated: 'moved into the site with its history',
  edit: 'edited',
  small: 'a small edit, and "edits" is "major"',
  layout: 'nothing changed that counts as an edit',
  sweep: 'one of many changed posts, and its wording is the same',
  none: 'no change of content',
};

export function describeKept(kept: KeepReason, { modified }: Post): string {
  const key = modified ? formatKey(modified) : 'modified date';
  const sentences: Record<KeepReason, string> = {
    'no-key': `it has no ${key}, and none is added here`,
    'no-date': `${key} holds something other than a date`,
    list: `${key} is a list of dates, so it is left for you to add to`,
    'set-with-edit': `${key} was set with the edit`,
    'needs-published': `${key} needs a published date beside it`,
    'not-yet-out': 'its published date is later than the edit',
    'same-as-published': `${key} would only repeat the published date`,
    'grace-period': 'the edit lies within "gracePeriod"',
    'up-to-date': `${key} is up to date`,
  };
  return sentences[kept];
}

export function describeDecision(change: Change, kept: KeepReason | undefined, post: Post): string {
  return kept ? `${CHANGES[change]}, but ${describeKept(kept, post)}` : CHANGES[change];
}

/** Returns one notice for all the posts that keep their own list of modified dates. */
export function describeDateLists(posts: readonly Post[]): Notice[] {
  const [first, ...others] = posts.filter(({ modified }) => modified?.state === 'list');
  const more = others.length > 0 ? ` The same goes for ${formatCount(others.length, 'other post')}.` : '';
  return first ? [{ file: first.path, message: `${describeKept('list', first)}.${more}` }] : [];
}

export function describeShallowClone(): string {
  return `this clone is shallow and does not show when the post was first published, so that date is left as it is. Run \`git fetch --unshallow\`, then \`${detectOwnCommand()} --force\`.`;
}

export function describeWithheld(withheld: WithholdReason, { published, modified }: Post): string {
  const [first, last] = [published, modified].map((field) => field && formatKey(field));
  if (withheld === 'settled')
    return `${first} is left unset, because the post has not been edited since "ignoreBefore" or the start of the range.`;
  if (withheld === 'moves-url')
    return `${first} is left unset, because it is part of the page's URL. Type it, and list the old URL under aliases.`;
  return `${first} is left unset, because it would be later than ${last}. Type it, or remove ${last}.`;
}

export function describeBulkChange(count: number): string {
  return `${formatCount(count, 'post')} not dated: this bulk change leaves the text as it was.`;
}

/** The pre-commit hook cannot see the message, so this is true under either mark. */
export function formatSmallEdits(count: number): string {
  return `${formatCount(count, 'post')} with a small edit. Small edits are dated only with [update dates] in the commit message.`;
}

const ORIGINS: Record<KeyOrigin, string> = {
  settings: 'the settings',
  site: "the site's configuration",
  post: 'the post itself',
  collection: 'the other posts',
  preset: 'the preset',
  partner: 'the usual partner of the published key',
  default: 'the default',
};

export function describeKeys({ published, modified, profile }: Post): string {
  const parts = [published, modified].flatMap((field) => {
    if (!field) return [];
    const origin = field.origin === 'preset' ? `the ${profile.preset} preset` : ORIGINS[field.origin];
    return `${formatKey(field)} from ${origin}${field.addable ? '' : ', but not added here'}`;
  });
  return `keys: ${parts.join('; ') || 'none'}`;
}

/** Says under `--verbose` where the keys come from, unless they are the default ones. */
export function listKeyNotices(post: Post): Notice[] {
  const isDefault = [post.published, post.modified].every((field) => isDefaultKey(field?.key));
  return isDefault && post.profile.preset === 'none'
    ? []
    : [{ file: post.path, message: describeKeys(post) }];
}

/** Says that a new post's date was kept. An old date may have come with the post that it was copied from. */
export function describeKeptPublished({ path, published, nameDate, profile }: Post, isOld: boolean): string {
  const kept = `kept ${published && formatKey(published)} ${published?.text}`;
  if (!isOld || nameDate || profile.dateInUrl) return kept;
  return `${kept}. If that came with a copy, redate it after this commit: ${detectOwnCommand()} --force --overwrite ${quoteForShell(path)}`;
}
