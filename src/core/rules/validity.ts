import type { Flaw } from '../../util/errors.js';
import { PostError } from '../../util/errors.js';
import { compareDates, DAY, isAfter, MINUTE, type Moment, toEpochMs } from '../dates/moment.js';
import { compilePattern } from '../dates/pattern.js';
import { toPostError } from '../frontmatter/document.js';
import { parseWithGrayMatter } from '../frontmatter/gray-matter.js';
import { findKeyLine } from '../frontmatter/splice.js';
import { type Data, getValue, isRepeated, isSameKeyPath, SyntaxFault } from '../frontmatter/syntax.js';
import { goesBack, setsModified } from './classify.js';
import { GO_LAYOUT } from './date-format.js';
import { type DateField, formatKey } from './field.js';
import { ROLES } from './keys.js';
import { getPublishedDate, type Post } from './post.js';
import { getAcceptedForm } from './profile.js';

function listDateFields(post: Post): DateField[] {
  return [post.published, post.modified].filter((field) => field !== undefined);
}

function createFlaw(post: Post, field: DateField, message: string): Flaw {
  return { line: findKeyLine(post.document, field.key), message: `${formatKey(field)} ${message}` };
}

function quoteValue(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

export function createAmbiguityError(post: Post, field: DateField): PostError {
  return new PostError(
    `${formatKey(field)} is "${field.text}", which could be day or month first. Set "format" to "DD/MM/YYYY" or "MM/DD/YYYY" in frontdate.config.json.`,
    findKeyLine(post.document, field.key),
  );
}

/** A CMS saves an empty field as `""`. Only the keys of a schema are checked by the build. */
function isEmptyText({ modified, profile, document }: Post, field: DateField): boolean {
  if (field !== modified || field.state !== 'unset' || !profile.emptyTextBreaks) return false;
  return (
    typeof getValue(document.block.data, field.key) === 'string' &&
    isSameKeyPath(field.key, profile.modified[0] ?? [])
  );
}

export function findInvalidDates(post: Post): Flaw[] {
  return listDateFields(post).flatMap((field): Flaw[] => {
    if (isRepeated(post.document.block, field.key)) {
      return [createFlaw(post, field, 'appears twice in the frontmatter. Remove one of the two.')];
    }
    if (field.state === 'ambiguous') {
      const { line, message } = createAmbiguityError(post, field);
      return [{ line, message }];
    }
    if (isEmptyText(post, field))
      return [createFlaw(post, field, `is "", which stops ${post.profile.title}'s build. Remove the line.`)];
    const form = getAcceptedForm(
      post.profile,
      field === post.published ? 'published' : 'modified',
      field.key,
    );
    if (field.date && form === 'go' && !GO_LAYOUT.test(field.text)) {
      const fix = 'Write it as 2026-01-05 or 2026-01-05T09:30:00Z, with the leading zeros.';
      return [
        createFlaw(
          post,
          field,
          `is ${quoteValue(field.text)}, which ${post.profile.title} cannot read. ${fix}`,
        ),
      ];
    }
    if (
      field.state === 'unset' ||
      field.state === 'list' ||
      field.date ||
      post.profile.keywords?.test(field.text)
    )
      return [];
    const cause = field.state === 'impossible' ? 'a date that does not exist' : 'which is not a date';
    return [
      createFlaw(
        post,
        field,
        `is ${quoteValue(field.text)}, ${cause}. Write one such as 2026-01-31T09:30:00Z.`,
      ),
    ];
  });
}

/** Returns what the site's build would reject or read as text. */
export function findMisreadDates(post: Post): Flaw[] {
  const { document, profile } = post;
  const forms = ROLES.map((role) => getAcceptedForm(profile, role));
  const needsTimestamps = forms.includes('timestamp');
  if (document.syntax.name !== 'YAML' || !(profile.readsLikeGrayMatter || needsTimestamps)) return [];
  // Every parser takes plain YAML, so only its dates could be misread.
  if (!needsTimestamps && !forms.includes('zoned-timestamp') && document.block.isPlainYaml) return [];
  let data: Data;
  try {
    data = parseWithGrayMatter(document.block.source);
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    const { line, message } = toPostError(document, error);
    return profile.readsLikeGrayMatter ? [{ line, message }] : [];
  }
  return listDateFields(post)
    .filter((field) => {
      const zoned = field === post.published && field.date?.offset !== undefined;
      const form = getAcceptedForm(profile, field === post.published ? 'published' : 'modified');
      const needsTimestamp = form === 'timestamp' || (form === 'zoned-timestamp' && zoned);
      return field.date && needsTimestamp && !(getValue(data, field.key) instanceof Date);
    })
    .map((field) =>
      createFlaw(
        post,
        field,
        `is ${quoteValue(field.text)}, which ${profile.preset} reads as text. Write it without quotes, as 2026-01-31 or 2026-01-31T09:30:00Z.`,
      ),
    );
}

export function findEmptyKeys(post: Post): Flaw[] {
  const { emptyKeyBreaks, nullable = [], preset } = post.profile;
  const roles = emptyKeyBreaks ? ROLES.filter((role) => !nullable.includes(role)) : [];
  return roles
    .flatMap((role) => post[role] ?? [])
    .filter((field) => field.present && field.state === 'unset' && !isEmptyText(post, field))
    .map((field) =>
      createFlaw(post, field, `is empty, which ${preset} rejects or reads as 1970. Remove the line.`),
    );
}

/** Returns a modified date that is earlier than the published date. A scheduled post may have one. */
export function findWrongOrder(post: Post, now: Moment): Flaw[] {
  const { modified, profile } = post;
  const published = getPublishedDate(post);
  if (!published || !modified?.date || isAfter(published, now, profile)) return [];
  if (compareDates(modified.date, published, profile) >= 0) return [];
  return [
    createFlaw(
      post,
      modified,
      `is ${quoteValue(modified.text)}, earlier than the published date. Correct one of the two.`,
    ),
  ];
}

/** A modified date more than a day ahead is a slip, which would keep every later edit from being dated. */
export function findFutureModified(post: Post, now: Moment): Flaw[] {
  const { modified, profile } = post;
  const published = getPublishedDate(post);
  if (!modified?.date || !isAfter(modified.date, { ...now, ms: now.ms + DAY }, profile)) return [];
  if (published && isAfter(published, now, profile)) return [];
  return [
    createFlaw(
      post,
      modified,
      `is ${quoteValue(modified.text)}, which lies in the future. Correct it, or remove it.`,
    ),
  ];
}

/** Returns a date without a zone that has come for the writer, but not in the zone in which the generator reads it. */
export function findHiddenAsFuture(post: Post, now: Moment): Flaw[] {
  const { published, profile, draft } = post;
  const date = getPublishedDate(post);
  if (!profile.futureDateAdvice || draft || !published || !date) return [];
  const zone = date.offset === undefined ? profile.siteZone : 'UTC';
  if (!zone || compilePattern(date.pattern).zone !== 'none') return [];
  const hasCome = date.clock <= now.ms + now.offset * MINUTE;
  if (!hasCome || toEpochMs(date, { siteZone: zone }) <= now.ms) return [];
  const effect = `${profile.title} leaves the post out for now`;
  return [
    createFlaw(
      post,
      published,
      `is still in the future in ${zone}, so ${effect}. ${profile.futureDateAdvice}`,
    ),
  ];
}

/** Returns a modified date that is earlier than the one in the last commit. */
export function findMovedBack(before: Post | undefined, post: Post): Flaw[] {
  if (!post.modified || !goesBack(before, post) || !setsModified(before, post)) return [];
  const message = `goes back from ${before?.modified?.text} to ${post.modified.text}, and is kept. If a tool wrote that, correct it.`;
  return [createFlaw(post, post.modified, message)];
}
