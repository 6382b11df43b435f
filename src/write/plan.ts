import type { Content } from '../core/frontmatter/document.js';
import { canEncode, decode, encode, getBomLength } from '../core/frontmatter/encoding.js';
import { formatTitleBlock } from '../core/frontmatter/title-block.js';
import { applyEdits, encodePost, filterApplicableEdits } from '../core/rules/apply.js';
import type { DateEdit } from '../core/rules/decide.js';
import { isPost, parsePost } from '../core/rules/post.js';
import type { Profile } from '../core/rules/profile.js';
import { type Stamp, takeBack } from '../core/rules/stamp.js';
import { type Notice, PostError } from '../util/errors.js';
import type { Refusal } from './refusals.js';
import type { StampStoreChange } from './stamp-store.js';

/** What is to be written to one post. */
export interface Plan {
  path: string;
  profile: Profile;
  edits: DateEdit[];
  /** Earlier stamps to take back first. */
  undo?: Stamp[] | undefined;
  reason: string;
  /** The beginning of the file before and after, for a diff. */
  preview: { before: string; after: string };
  /** The index entry to replace. Without it, only the working copy is written. */
  staged?: { mode: string; oid: string; from: Buffer; to: Buffer; filtered: boolean };
  /** It is set if a Pandoc file without metadata gets a title block. */
  author?: string;
  stampStoreChange?: StampStoreChange;
  /** It only updates pending stamps or takes them back. The post would have a date even without this plan. */
  addsNoDate?: boolean;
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
  /** Posts that stay undated, so that the commit needs our trailer. */
  refusals: Refusal[];
  /** A staged post has a modified date from frontdate. */
  stamped: boolean;
}

export function createOutcome(): Outcome {
  return mergeOutcomes([]);
}

export function mergeOutcomes(steps: readonly Partial<Outcome>[]): Outcome {
  return {
    plans: steps.flatMap(({ plans = [] }) => plans),
    notes: steps.flatMap(({ notes = [] }) => notes),
    details: steps.flatMap(({ details = [] }) => details),
    warnings: steps.flatMap(({ warnings = [] }) => warnings),
    problems: steps.flatMap(({ problems = [] }) => problems),
    refusals: steps.flatMap(({ refusals = [] }) => refusals),
    stamped: steps.some(({ stamped }) => stamped),
  };
}

export function prependTitleBlock(text: string, author: string, date: string): string {
  const top = getBomLength(text);
  return text.slice(0, top) + formatTitleBlock(text, author, date) + text.slice(top);
}

function addTitleBlock(content: Content, author: string, date: string): Buffer {
  const { text, encoding } = decode(content.bytes);
  if (!canEncode(formatTitleBlock('', author, date), encoding)) {
    throw new PostError(
      "the author's name cannot be written in this file's encoding. Save the file as UTF-8.",
    );
  }
  return encode({ text: prependTitleBlock(text, author, date), encoding });
}

/**
 * Makes a plan's edits in another copy of the post. Returns undefined if that copy is to be left alone:
 * it no longer parses, or has dates of its own.
 */
export function applyPlanToCopy(
  plan: Pick<Plan, 'path' | 'profile' | 'edits' | 'undo' | 'staged' | 'author'>,
  content: Content,
): Buffer | undefined {
  if (plan.staged?.from.equals(content.bytes)) return plan.staged.to;
  try {
    const post = parsePost(plan.path, content, plan.profile);
    if (isPost(post)) {
      const { plain, text, found } = takeBack(post, plan.undo ?? []);
      const edits = filterApplicableEdits(plain, plan.edits);
      if (edits.length > 0) return encodePost(applyEdits(plain, edits));
      return found.length > 0 ? encode({ text, encoding: post.encoding }) : undefined;
    }
  } catch (error) {
    if (error instanceof PostError) return undefined;
    throw error;
  }
  return plan.author === undefined || content.truncated
    ? undefined
    : addTitleBlock(content, plan.author, plan.edits[0]?.text ?? '');
}
