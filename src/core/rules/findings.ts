import { type Notice, PostError } from '../../util/errors.js';
import { type Moment, toWrittenDate } from '../dates/moment.js';
import { formatDate } from '../dates/write.js';
import { findKeyLine } from '../frontmatter/splice.js';
import { applyEdits } from './apply.js';
import type { DateEdit, Decision } from './decide.js';
import { type DateField, findTwinKeys, formatKey, isFillable } from './field.js';
import { ROLES, type Role } from './keys.js';
import type { Post } from './post.js';
import { writeStamps } from './stamp.js';

export interface Finding {
  /** Relative to the repository root, with forward slashes. */
  file: string;
  line: number;
  rule: 'stale' | 'missing' | 'invalid' | 'order';
  message: string;
  /** The value that `--force` would write, where it is known. */
  expected?: string;
  /** For `stale`, the full id of the commit that outdated the date. */
  commit?: string;
}

export interface CheckResult {
  findings: Finding[];
  /** How many posts were judged. */
  checked: number;
  /** What was skipped, and why. */
  warnings: Notice[];
}

/** @internal */
export interface ShownFinding extends Finding {
  /** The lines of frontmatter that fix it. */
  toType?: string[];
  /** The page has no frontmatter, so those lines are a whole block with its fences. */
  needsBlock?: boolean;
}

/** Most dates are one plain line. Splicing each to find that out would add a tenth to a run with many findings. */
function formatPlainLine(
  { document, modified, profile }: Post,
  field: DateField,
  edit: DateEdit,
): string | undefined {
  const { block, syntax } = document;
  const line = `${edit.key}: ${field.quote}${field.text}${field.quote}`;
  const isPlain = !field.present || block.source.split(/\r?\n/).includes(line);
  const isTopLevel = syntax.name === 'YAML' && block.brace === undefined && field.key.length === 1;
  if (!isPlain || !isTopLevel || findTwinKeys(block, modified, profile).length > 0) return undefined;
  return `${edit.key}: ${syntax.formatLiteral(edit.text, edit.quote, false)}`;
}

function formatLinesToType(post: Post, field: DateField, edit: DateEdit, all: readonly DateEdit[]): string[] {
  if (post.document.addedFences) {
    const { text, bodyStart } = applyEdits(post, all).document;
    return text.slice(0, bodyStart).match(/.*\S/g) ?? [];
  }
  const line = formatPlainLine(post, field, edit);
  if (line) return [line];
  try {
    const [, [written]] = writeStamps(post, [edit]);
    return written?.is.match(/.*\S/g) ?? [];
  } catch (error) {
    // `--force` says why the key cannot be written.
    if (error instanceof PostError) return [];
    throw error;
  }
}

/** @internal The dates that `--check` asks for. Backfill may write more, such as a draft's published date. */
export function listOwedRoles(post: Post, { edits, stale, withheld }: Decision): Role[] {
  const { published, profile, nameDate, draft } = post;
  const missing = !withheld && isFillable(published, profile) && (!nameDate || profile.copiesNameDate);
  const isPlaceholder = edits.some(({ role, from }) => role === 'published' && from !== '');
  const isOwed = { published: missing || isPlaceholder, modified: stale };
  return draft ? [] : ROLES.filter((role) => isOwed[role] && !post[role]?.optional);
}

/** @internal A finding for each date that is owed. `commits` are those that give the dates. `isShown`: a person will read it. */
export function listOwedFindings(
  post: Post,
  decision: Decision,
  commits: Record<Role, { id: string; time: Moment } | undefined>,
  isShown: boolean,
): ShownFinding[] {
  return listOwedRoles(post, decision).map((role): ShownFinding => {
    const [field, commit] = [post[role] as DateField, commits[role]];
    const edit = decision.edits.find((each) => each.role === role);
    const expected = edit && {
      expected: edit.text,
      ...(isShown && {
        toType: formatLinesToType(post, field, edit, decision.edits),
        needsBlock: Boolean(post.document.addedFences),
      }),
    };
    const place = {
      file: post.path,
      line: findKeyLine(post.document, field.present ? field.key : (post.published ?? field).key),
    };
    if (!commit || (role === 'published' && !field.date))
      return { ...place, rule: 'missing', message: `${formatKey(field)} is not set.`, ...expected };
    const event = `${role === 'published' ? 'published' : 'edited'} on ${formatDate(toWrittenDate(commit.time))} in ${commit.id.slice(0, 7)}`;
    const message = `${event}, but ${formatKey(field)} is ${field.date ? `still ${field.text}` : 'not set'}.`;
    return { ...place, rule: 'stale', message, ...expected, commit: commit.id };
  });
}
