import type { Moment } from '../../core/dates/moment.js';
import { parseDate } from '../../core/dates/parse.js';
import { type Document, parseDocument } from '../../core/frontmatter/document.js';
import { setLiteral } from '../../core/frontmatter/splice.js';
import {
  getValue,
  isPlainObject,
  isSameKeyPath,
  type KeyPath,
  type Syntax,
} from '../../core/frontmatter/syntax.js';
import { decide } from '../../core/rules/decide.js';
import { ROLES, rankKey } from '../../core/rules/keys.js';
import { createPost, ignoreFileNameDate } from '../../core/rules/post.js';
import type { Profile } from '../../core/rules/profile.js';
import { type Stamp, writeStamps } from '../../core/rules/stamp.js';
import { escapeCharacter } from '../../terminal/output/escape.js';
import { FrontdateError, PostError } from '../../util/errors.js';
import type { FieldValues } from './fields.js';
import type { PostType } from './post-type.js';

export interface PostDraft {
  path: string;
  profile: Profile;
  values: FieldValues;
  /** What `{{name}}` stands for, besides the fields: `slug`, `date`, `timestamp` and `body`. */
  extras: FieldValues;
  published: boolean;
  time: Moment;
}

export interface ComposedPost {
  text: string;
  /** The dates in it, which its first commit renews. */
  stamps: Stamp[];
}

const PLACEHOLDER = /\{\{ *([\w.-]+) *\}\}/g;
/** Stands in for a placeholder while the template's frontmatter is parsed. */
const TOKEN = /FRONTDATE(\d+)FIELD/g;

/** Returns whether every YAML parser, of version 1.1 or 1.2, reads this as a string without quotes. */
function isPlain(text: string): boolean {
  return (
    /^\p{L}[\p{L}\p{N}\p{M} _.-]*$/u.test(text) &&
    !/ $|^(y|n|yes|no|on|off|true|false|null|e\d+)$/i.test(text)
  );
}

/** JSON's string is also YAML's and TOML's, once the characters that those forbid are escaped. */
function formatLiteral(value: unknown, syntax: Syntax): string {
  if (Array.isArray(value)) return `[${value.map((item) => formatLiteral(item, syntax)).join(', ')}]`;
  if (isPlainObject(value)) {
    const mark = syntax.name === 'TOML' ? ' =' : ':';
    return `{ ${Object.entries(value)
      .map(([key, inner]) => `${JSON.stringify(key)}${mark} ${formatLiteral(inner, syntax)}`)
      .join(', ')} }`;
  }
  if (typeof value === 'string' && syntax.name === 'YAML' && isPlain(value)) return value;
  return JSON.stringify(value).replace(/[\u007F-\u009F\u2028\u2029\uFEFF\uFFFE\uFFFF]/g, escapeCharacter);
}

function setField(document: Document, path: KeyPath, value: unknown, profile: Profile): Document {
  const isDateKey = ROLES.some(
    (role) => profile[role].some((key) => isSameKeyPath(key, path)) || rankKey(path, role) !== undefined,
  );
  const isDate = isDateKey && typeof value === 'string' && typeof parseDate(value, profile) !== 'string';
  return setLiteral(
    document,
    path,
    isDate ? document.syntax.formatLiteral(value, '', false) : formatLiteral(value, document.syntax),
  );
}

function toText(value: unknown): string {
  return [value ?? ''].flat().join(', ');
}

/** Fills the placeholders in a parsed value. One that stands alone keeps its type, so a list stays a list. */
function fillTokens(value: unknown, known: readonly unknown[]): unknown {
  if (Array.isArray(value))
    return value.flatMap((item) =>
      typeof item === 'string' ? fillTokens(item, known) : [fillTokens(item, known)],
    );
  if (isPlainObject(value))
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, fillTokens(inner, known)]));
  if (typeof value !== 'string') return value;
  const [alone] = [...value.matchAll(TOKEN)].filter(([token]) => token === value);
  return alone ? known[Number(alone[1])] : value.replace(TOKEN, (_, index) => toText(known[Number(index)]));
}

function renderTemplate(postType: PostType, { values, extras, profile }: PostDraft): Document {
  const blanks: FieldValues = new Map(
    [...Object.keys(postType.fields), 'description', 'author'].map((key) => [
      key,
      postType.fields[key]?.type === 'list' ? [] : '',
    ]),
  );
  const all: FieldValues = new Map([...blanks, ['tags', []], ['featured', false], ...extras, ...values]);
  const known: unknown[] = [];
  // Any other `{{…}}` belongs to the site's own template language.
  let text = (postType.template?.text ?? '').replace(PLACEHOLDER, (whole, name) =>
    all.has(name) ? `FRONTDATE${known.push(all.get(name)) - 1}FIELD` : whole,
  );
  const body = toText(extras.get('body'));
  if (body && !/\{\{ *body *\}\}/.test(postType.template?.text ?? ''))
    text += `${text ? '\n' : ''}FRONTDATE${known.push(body) - 1}FIELD`;

  const read = (source: string): Document | undefined => parseDocument({ bytes: Buffer.from(source) }, {});
  const fence = postType.starter.toml ? '+++\n' : '---\n';
  // TOML has no bare text, so there a placeholder that is a whole value needs quotes to parse.
  const quoted = text.replace(/^\+\+\+[\s\S]*?^\+\+\+/m, (block) =>
    block.replace(/(= *)(FRONTDATE\d+FIELD)/g, '$1"$2"'),
  );
  let document =
    read(text.startsWith('+++') ? quoted : text) ?? (read(`${fence}${fence}\n${text}`) as Document);
  const { source, entries, data } = document.block;
  for (const { path, valueStart, valueEnd, map } of entries) {
    if (map || !/FRONTDATE\d+FIELD/.test(source.slice(valueStart, valueEnd))) continue;
    document = setField(document, path, fillTokens(getValue(data, path), known), profile);
  }
  const rest = document.text
    .slice(document.bodyStart)
    .replace(TOKEN, (_, index) => toText(known[Number(index)]));
  return { ...document, text: document.text.slice(0, document.bodyStart) + rest };
}

function composePost(postType: PostType, draft: PostDraft): ComposedPost {
  const { profile, values, extras } = draft;
  let document = renderTemplate(postType, draft);
  const isInTemplate = (key: string): boolean =>
    new RegExp(`\\{\\{ *${key.replace(/\W/g, '.')} *\\}\\}`).test(postType.template?.text ?? '') &&
    key in document.block.data;
  for (const [key, value] of values) {
    if (!isInTemplate(key))
      document = setField(document, postType.starter.keys?.[key] ?? [key], value, profile);
  }
  for (const key of postType.starter.required ?? []) {
    if (!(key in document.block.data))
      document = setField(document, [key], key === 'title' ? extras.get('slug') : '', profile);
  }
  const [[draftKey, mark] = ['draft', true]] = profile.drafts;
  const isSwitchedOff = typeof mark === 'boolean' && draftKey in document.block.data;
  if (!values.has(draftKey) && (!draft.published || isSwitchedOff))
    document = setField(document, [draftKey], draft.published ? !mark : mark, profile);
  const post = createPost(draft.path, document, { ...profile, insert: true });
  const { edits } = decide(ignoreFileNameDate(post), { published: draft.time });
  const [dated, stamps] = writeStamps(post, edits);
  return { text: dated.document.text, stamps };
}

/** The text of a new post. Values go in as literals of the frontmatter's syntax, never as raw text. */
export function compose(postType: PostType, draft: PostDraft): ComposedPost {
  try {
    return composePost(postType, draft);
  } catch (error) {
    if (!(error instanceof PostError)) throw error;
    throw new FrontdateError(`${postType.template?.file ?? draft.path}:${error.line}: ${error.message}`, {
      cause: error,
    });
  }
}
