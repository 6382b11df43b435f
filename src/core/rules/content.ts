import { sameText, sameValue, without } from '../frontmatter/compare.js';
import { differOnlyInTags, haveSameTitle, TAG_KEY } from '../frontmatter/quick/wording-lines.js';
import { type Data, emptyData, entryAt, isData, valueAt } from '../frontmatter/syntax.js';
import { Body } from '../markdown/body.js';
import type { Text } from '../markdown/compare.js';
import { withoutSharedAlts } from '../markdown/images.js';
import { switchKeys } from './draft.js';
import { ownKey, twinsOf } from './field.js';
import type { Post } from './post.js';
import { reviewKeys } from './review-date.js';

/** The frontmatter without the dates, the review, the draft mark and the keys that the settings ignore. */
function readContentValues(post: Post): Data {
  const { document, profile, published, modified } = post;
  if (profile.ignoreKeys.includes('*')) return emptyData();
  const { data } = document.block;
  const keys = [
    ...[published, modified].flatMap((field) => (field ? [field.key] : [])),
    ...twinsOf(document.block, modified, profile).map(({ key }) => key),
    ...profile.published,
    ...profile.modified,
    ...reviewKeys(post),
    ...switchKeys(profile).map((key) => [key]),
    // `a.b` may be a flat key, as `ms.date` is, or a path.
    ...profile.ignoreKeys.flatMap((key) => [[key], key.split('.')]),
  ];
  return without(
    data,
    keys.map((key) => ownKey(data, key, profile)),
  );
}

function contentValues(post: Post): Data {
  post.cache.values ??= readContentValues(post);
  return post.cache.values;
}

/** Quoting is not content, so `2020` and `"2020"` are one value. */
function sameScalar(a: unknown, b: unknown): boolean {
  if (sameText(String(a ?? ''), String(b ?? ''))) return true;
  return (
    typeof a !== typeof b &&
    [a, b].some((value) => typeof value === 'number') &&
    Number.parseFloat(String(a)) === Number(b) &&
    Number(a) === Number.parseFloat(String(b))
  );
}

/** Most generators read YAML 1.1, where `yes` and `off` are booleans too. */
function isSwitch(value: unknown): boolean {
  return typeof value !== 'object' && /^(true|false|yes|no|on|off)$/i.test(String(value));
}

function withoutSwitches(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutSwitches);
  if (!isData(value)) return value;
  const rest = emptyData();
  for (const [key, inner] of Object.entries(value)) {
    const kept = withoutSwitches(inner);
    if (kept !== null && !isSwitch(kept) && !(isData(kept) && Object.keys(kept).length === 0))
      rest[key] = kept;
  }
  return rest;
}

export function sameValues(before: Post, after: Post, how?: 'without switches'): boolean {
  const [a, b] = [before, after].map(contentValues).map((data) => (how ? withoutSwitches(data) : data));
  return sameValue(a, b, sameScalar);
}

export function sameBody(before: Post, after: Post): boolean {
  return (after.bodyBytes && before.bodyBytes?.equals(after.bodyBytes)) || sameText(before.body, after.body);
}

export function sameContent(before: Post, after: Post): boolean {
  return sameBody(before, after) && sameValues(before, after);
}

/** In a legacy code page any byte beyond ASCII may be part of a letter, so each stands for one. */
function readable(text: string, { encoding }: Post): string {
  if (encoding !== 'latin1') return text;
  return text.replace(/[\x80-\xFF]/g, (byte) => String.fromCharCode(0x4e00 + byte.charCodeAt(0)));
}

/** Undoes `readable` for a text that is shown. */
export function asWritten(text: string, { encoding }: Post): string {
  if (encoding !== 'latin1') return text;
  return text.replace(/[\u4E80-\u4EFF]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x4e00));
}

function isPath(text: string): boolean {
  return text.length < 1000 && PATH.test(text);
}

const PATH = /^[.~@]*\/\S*$|^\S+\/\S+\.\w{2,5}$|^\S+\.(png|jpe?g|gif|webp|avif|svg)$/i;

/** The texts in a value, whatever the order of its keys. A list of plain values, such as tags, has none. */
function textsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.filter(isData).flatMap(textsIn);
  if (isData(value)) {
    const keys = Object.keys(value).filter((key) => !TAG_KEY.test(key));
    return keys.sort().flatMap((key) => textsIn(value[key]));
  }
  const text = String(value ?? '');
  return text === '' || isSwitch(value) || isPath(text) ? [] : [text];
}

function headOf(post: Post): string {
  return post.head ?? post.document.block.source.toLowerCase();
}

function titleOf(post: Post): string {
  if (post.profile.ignoreKeys.some((key) => key === '*' || key === 'title')) return '';
  const { block } = post.document;
  const key = ownKey(block.data, ['title'], post.profile);
  const title = valueAt(block.data, key) ?? '';
  const entry = entryAt(block, key);
  // As a number, `1.10` would lose its zero.
  if (typeof title === 'number' && entry) return block.source.slice(entry.valueStart, entry.valueEnd);
  return [title]
    .flat()
    .flatMap((part) => (isData(part) ? textsIn(part) : String(part)))
    .join('\n');
}

function isBlank(post: Post): boolean {
  return (post.bodyBytes?.length ?? 0) < 100 && post.body.trim() === '';
}

/**
 * The text of the frontmatter that is wording: the title or, on a page without a body, all of it.
 * Undefined where it is plainly the same in both versions.
 */
function leadsOf(before: Post, after: Post): { old: string; now: string } | undefined {
  if (before.head !== undefined && before.head === after.head) return undefined;
  const hasBody = !isBlank(before) || !isBlank(after);
  // Most changes to frontmatter leave its wording alone, and then it need not be parsed.
  const [old, now] = [headOf(before), headOf(after)];
  if (hasBody ? haveSameTitle(old, now) : differOnlyInTags(old, now) || sameValues(before, after))
    return undefined;
  const leadOf = (post: Post): string => (hasBody ? titleOf(post) : textsIn(contentValues(post)).join('\n'));
  return { old: leadOf(before), now: leadOf(after) };
}

const NO_BODY = new Body('', false);

function bodyOf(post: Post, other: Post): Body {
  const text = withoutSharedAlts(post.body, other.body);
  const read = (): Body => new Body(readable(text, post), /\.mdx$/i.test(post.path));
  if (text !== post.body) return read();
  post.cache.body ??= read();
  return post.cache.body;
}

/** What a reader sees of two versions, as far as it may differ. Undefined where it is the same. */
export function textsOf(
  before: Post,
  after: Post,
  hasSameBody: boolean = sameBody(before, after),
): [Text, Text] | undefined {
  const { old = '', now = '' } = leadsOf(before, after) ?? {};
  if (hasSameBody && old === now) return undefined;
  const textOf = (post: Post, other: Post, lead: string): Text => ({
    lead: readable(lead, post),
    body: hasSameBody ? NO_BODY : bodyOf(post, other),
  });
  return [textOf(before, after, old), textOf(after, before, now)];
}
