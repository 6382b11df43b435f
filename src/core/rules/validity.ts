import type { Flaw } from '../../util/errors.js';
import { PostError } from '../../util/errors.js';
import { compareDates, DAY, instantOf, isAfter, MINUTE, type Moment } from '../dates/moment.js';
import { compilePattern } from '../dates/pattern.js';
import { faultAsError } from '../frontmatter/document.js';
import { readAsSite } from '../frontmatter/gray-matter.js';
import { lineOfKey } from '../frontmatter/splice.js';
import { type Data, isRepeated, SyntaxFault, samePath, valueAt } from '../frontmatter/syntax.js';
import { goesBack, setsModified } from './classify.js';
import { GO_LAYOUT } from './date-format.js';
import { type DateField, keyName } from './field.js';
import { ROLES } from './keys.js';
import { type Post, publishedDate } from './post.js';
import { formOf } from './profile.js';

function fieldsOf(post: Post): DateField[] {
  return [post.published, post.modified].filter((field) => field !== undefined);
}

function flawAt(post: Post, field: DateField, message: string): Flaw {
  return { line: lineOfKey(post.document, field.key), message: `${keyName(field)} ${message}` };
}

function shown(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

export function ambiguity(post: Post, field: DateField): PostError {
  return new PostError(
    `${keyName(field)} is "${field.text}", which could be day or month first. Set "format" to "DD/MM/YYYY" or "MM/DD/YYYY" in frontdate.config.json.`,
    lineOfKey(post.document, field.key),
  );
}

/** A CMS saves an empty field as `""`. Only the keys of a schema are checked by the build. */
function isEmptyText({ modified, profile, document }: Post, field: DateField): boolean {
  if (field !== modified || field.state !== 'unset' || !profile.emptyTextBreaks) return false;
  return (
    typeof valueAt(document.block.data, field.key) === 'string' &&
    samePath(field.key, profile.modified[0] ?? [])
  );
}

/** Values that are not dates. */
export function invalidDates(post: Post): Flaw[] {
  return fieldsOf(post).flatMap((field): Flaw[] => {
    if (isRepeated(post.document.block, field.key)) {
      return [flawAt(post, field, 'stands twice in the frontmatter. Remove one of the two.')];
    }
    if (field.state === 'ambiguous') {
      const { line, message } = ambiguity(post, field);
      return [{ line, message }];
    }
    if (isEmptyText(post, field))
      return [flawAt(post, field, `is "", which stops ${post.profile.title}'s build. Remove the line.`)];
    const form = formOf(post.profile, field === post.published ? 'published' : 'modified', field.key);
    if (field.date && form === 'go' && !GO_LAYOUT.test(field.text)) {
      const fix = 'Write it as 2026-01-05 or 2026-01-05T09:30:00Z, with every zero.';
      return [
        flawAt(post, field, `is ${shown(field.text)}, which ${post.profile.title} cannot read. ${fix}`),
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
      flawAt(post, field, `is ${shown(field.text)}, ${cause}. Write one such as 2026-01-31T09:30:00Z.`),
    ];
  });
}

/** What the site's build would reject or read as text. */
export function misreadBySite(post: Post): Flaw[] {
  const { document, profile } = post;
  const forms = ROLES.map((role) => formOf(profile, role));
  const needsTimestamps = forms.includes('timestamp');
  if (document.syntax.name !== 'YAML' || !(profile.readsLikeGrayMatter || needsTimestamps)) return [];
  // Every parser takes plain YAML, so only its dates could be misread.
  if (!needsTimestamps && !forms.includes('zoned-timestamp') && document.block.isPlainYaml) return [];
  let data: Data;
  try {
    data = readAsSite(document.block.source);
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    const { line, message } = faultAsError(document, error);
    return profile.readsLikeGrayMatter ? [{ line, message }] : [];
  }
  return fieldsOf(post)
    .filter((field) => {
      const zoned = field === post.published && field.date?.offset !== undefined;
      const form = formOf(profile, field === post.published ? 'published' : 'modified');
      const needsTimestamp = form === 'timestamp' || (form === 'zoned-timestamp' && zoned);
      return field.date && needsTimestamp && !(valueAt(data, field.key) instanceof Date);
    })
    .map((field) =>
      flawAt(
        post,
        field,
        `is ${shown(field.text)}, which ${profile.preset} reads as text. Write it without quotes, as 2026-01-31 or 2026-01-31T09:30:00Z.`,
      ),
    );
}

export function emptyKeys(post: Post): Flaw[] {
  const { emptyKeyBreaks, nullable = [], preset } = post.profile;
  const roles = emptyKeyBreaks ? ROLES.filter((role) => !nullable.includes(role)) : [];
  return roles
    .flatMap((role) => post[role] ?? [])
    .filter((field) => field.present && field.state === 'unset' && !isEmptyText(post, field))
    .map((field) =>
      flawAt(post, field, `is empty, which ${preset} rejects or reads as 1970. Remove the line.`),
    );
}

/** A modified date that is earlier than the published date. A scheduled post may have one. */
export function wrongOrder(post: Post, now: Moment): Flaw[] {
  const { modified, profile } = post;
  const published = publishedDate(post);
  if (!published || !modified?.date || isAfter(published, now, profile)) return [];
  if (compareDates(modified.date, published, profile) >= 0) return [];
  return [
    flawAt(
      post,
      modified,
      `is ${shown(modified.text)}, earlier than the published date. Correct one of the two.`,
    ),
  ];
}

/** A modified date more than a day ahead is a slip, which would keep every later edit from being dated. */
export function futureModified(post: Post, now: Moment): Flaw[] {
  const { modified, profile } = post;
  const published = publishedDate(post);
  if (!modified?.date || !isAfter(modified.date, { ...now, ms: now.ms + DAY }, profile)) return [];
  if (published && isAfter(published, now, profile)) return [];
  return [
    flawAt(post, modified, `is ${shown(modified.text)}, which lies in the future. Correct it, or remove it.`),
  ];
}

/** A date without a zone that has come for the writer, but not in the zone in which the generator reads it. */
export function hiddenAsFuture(post: Post, now: Moment): Flaw[] {
  const { published, profile, draft } = post;
  const date = publishedDate(post);
  if (!profile.cureForFuture || draft || !published || !date) return [];
  const zone = date.offset === undefined ? profile.siteZone : 'UTC';
  if (!zone || compilePattern(date.pattern).zone !== 'none') return [];
  const hasCome = date.clock <= now.ms + now.offset * MINUTE;
  if (!hasCome || instantOf(date, { siteZone: zone }) <= now.ms) return [];
  const effect = `${profile.title} leaves the post out for now`;
  return [flawAt(post, published, `is still to come in ${zone}, so ${effect}. ${profile.cureForFuture}`)];
}

/** A modified date that is earlier than the one in the last commit. */
export function movedBack(before: Post | undefined, post: Post): Flaw[] {
  if (!post.modified || !goesBack(before, post) || !setsModified(before, post)) return [];
  const message = `goes back from ${before?.modified?.text} to ${post.modified.text}, and is kept. If a tool wrote that, correct it.`;
  return [flawAt(post, post.modified, message)];
}
