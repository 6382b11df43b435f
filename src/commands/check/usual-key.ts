import { isBefore } from '../../core/dates/moment.js';
import { tryParseDate } from '../../core/dates/parse.js';
import type { KeyPath } from '../../core/frontmatter/syntax.js';
import { findEntry, isSameKeyPath } from '../../core/frontmatter/syntax.js';
import { getPartnerKey } from '../../core/rules/keys.js';
import type { Post } from '../../core/rules/post.js';
import { isKeyUndecided } from '../../core/rules/profile.js';
import type { HistoryFacts } from '../../history/facts.js';
import type { TrackedPost } from '../../history/tracked-post.js';
import type { PresetName } from '../../site/generators/index.js';
import { DEFAULT_TRAITS, PRESETS } from '../../site/generators/index.js';

/** Returns the modified keys that frontdate writes as long as neither the settings nor a schema name one. */
function listUsualKeys({ profile, published, modified }: Post): KeyPath[] {
  const preset = PRESETS[profile.preset as PresetName];
  const partners = published ? [getPartnerKey(published.key, 'updated')] : [];
  return [...DEFAULT_TRAITS.modified, ...(preset.traits.modified ?? []), ...partners].filter(
    (key) => !isSameKeyPath(key, modified?.key ?? []),
  );
}

/**
 * Returns whether the hook dated the newest edit under another key, before the site's own key was known. `--check`
 * accepts that, because it never asks for more than the hook wrote. `--force` still fills in the site's key.
 */
export async function isDatedUnderUsualKey(
  { post, history }: TrackedPost,
  { editedIn }: HistoryFacts,
): Promise<boolean> {
  if (!editedIn || isKeyUndecided(post.profile, 'modified')) return false;
  const getText = ({ document }: Post, key: KeyPath): string => findEntry(document.block, key)?.text ?? '';
  for (const key of listUsualKeys(post)) {
    const date = tryParseDate(getText(post, key), post.profile);
    if (!date) continue;
    if (!isBefore(date, editedIn.commit.time, post.profile)) return true;
    // A squash is later than the date that it brings.
    const [after, before] = await history.readRevision(editedIn);
    if (before && getText(after, key) !== getText(before, key)) return true;
  }
  return false;
}
