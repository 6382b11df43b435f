import { type Notice, PostError } from '../errors.js';
import type { Content } from '../frontmatter/document.js';
import { bomLength, canEncode, decode, encode } from '../frontmatter/encoding.js';
import { newTitleBlock } from '../frontmatter/title-block.js';
import { applyEdits, bytesOf, editsFor } from '../rules/apply.js';
import type { Edit } from '../rules/decide.js';
import { readPost } from '../rules/post.js';
import type { Profile } from '../rules/profile.js';
import { type Stamp, takeBack } from '../rules/stamp.js';
import type { Remembered } from './memory.js';

/** What is to be written to one post. */
export interface Plan {
  path: string;
  profile: Profile;
  edits: Edit[];
  /** Earlier stamps to take back first. */
  undo?: Stamp[] | undefined;
  reason: string;
  /** The beginning of the file before and after, for a diff. */
  preview: { before: string; after: string };
  /** The index entry to replace. Without it, only the working copy is written. */
  staged?: { mode: string; oid: string; from: Buffer; to: Buffer; filtered: boolean };
  /** Set where a Pandoc file without metadata gets a title block. */
  author?: string;
}

/** Everything that a run has to write and to say. */
export interface Outcome {
  plans: Plan[];
  /** Dates that were kept where one might expect a stamp. */
  notes: Notice[];
  /** For `--verbose`: why a file needs nothing, and where its keys come from. */
  details: Notice[];
  warnings: Notice[];
  /** Posts that cannot be handled. */
  problems: Notice[];
  /** What the memory of stamps is to hold for a path, or to forget. */
  remembered: Map<string, Remembered | undefined>;
  /** A staged post has a modified date from frontdate. */
  stamped: boolean;
}

export function emptyOutcome(): Outcome {
  return {
    plans: [],
    notes: [],
    details: [],
    warnings: [],
    problems: [],
    remembered: new Map(),
    stamped: false,
  };
}

export function withTitleBlock(text: string, author: string, date: string): string {
  const top = bomLength(text);
  return text.slice(0, top) + newTitleBlock(text, author, date) + text.slice(top);
}

function addTitleBlock(content: Content, author: string, date: string): Buffer {
  const { text, encoding } = decode(content.bytes);
  if (!canEncode(newTitleBlock('', author, date), encoding)) {
    throw new PostError(
      "the author's name cannot be written in this file's encoding. Save the file as UTF-8.",
    );
  }
  return encode({ text: withTitleBlock(text, author, date), encoding });
}

/** Undefined where the copy has none of the stamps that the plan takes back. */
function withoutStamps(
  { path, profile, undo = [] }: Pick<Plan, 'path' | 'profile' | 'undo'>,
  content: Content,
): Buffer | undefined {
  const post = undo.length > 0 ? readPost(path, content, profile) : undefined;
  const { text = '', standing = [] } = post ? takeBack(post, undo) : {};
  return post && standing.length > 0 ? encode({ text, encoding: post.encoding }) : undefined;
}

/**
 * Makes a plan's edits in another copy of the post. Undefined where that copy is to be left alone:
 * it no longer parses, or has dates of its own.
 */
export function rewritten(
  plan: Pick<Plan, 'path' | 'profile' | 'edits' | 'undo' | 'staged' | 'author'>,
  content: Content,
): Buffer | undefined {
  if (plan.staged?.from.equals(content.bytes)) return plan.staged.to;
  try {
    const undone = withoutStamps(plan, content);
    const post = readPost(plan.path, undone ? { bytes: undone } : content, plan.profile);
    const edits = post ? editsFor(post, plan.edits) : [];
    if (post || undone) return post && edits.length > 0 ? bytesOf(applyEdits(post, edits)) : undone;
  } catch (error) {
    if (error instanceof PostError) return undefined;
    throw error;
  }
  return plan.author === undefined || content.truncated
    ? undefined
    : addTitleBlock(content, plan.author, plan.edits[0]?.text ?? '');
}
