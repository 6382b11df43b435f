import { commonEnd, commonStart } from '../frontmatter/compare.js';
import { sameRendering } from './layout.js';
import { type Part, partsOf } from './parse.js';
import { withoutSharedBlocks } from './shared-blocks.js';
import { sameWording, wordsOf } from './wording.js';

// Each question is first put to the paragraphs that differ, and most are settled there. The parser is
// loaded only for the rest. Where it cannot tell either, the answer is that something changed.

interface Difference {
  /** The paragraphs before the first that differs. */
  lead: string;
  before: string;
  after: string;
}

function differenceOf(before: string, after: string): Difference {
  const same = commonStart(before, after);
  const start = Math.max(0, before.lastIndexOf('\n\n', same - 1));
  const tail = commonEnd(before.slice(same), after.slice(same));
  const blank = before.indexOf('\n\n', before.length - tail);
  const rest = blank < 0 ? 0 : before.length - blank;
  return {
    lead: before.slice(0, start),
    before: before.slice(start, before.length - rest),
    after: after.slice(start, after.length - rest),
  };
}

function parsedDiffer(
  before: string,
  after: string,
  isMdx: boolean,
  same: (a: Part[], b: Part[]) => boolean,
): boolean {
  const [a, b] = [partsOf(before, isMdx), partsOf(after, isMdx)];
  return !a || !b || !same(a, b);
}

/** Ways to write the same thing with other letters: entities, links by reference, and addresses in angle brackets. */
const RESPELLABLE = /&#?\w+;|\]\[|\]:|<\w+:/;
const NUMBERED_ITEM = /^[ \t>*+-]*\d+[.)]/m;

/** Whether a change to a body is more than layout. */
export function changesRendering(before: string, after: string, isMdx: boolean): boolean {
  const difference = differenceOf(before, after);
  const both = `${difference.before}\n${difference.after}`;
  const marks = NUMBERED_ITEM.test(both) ? /[\0-@[-`{-\x7F]+/g : /[\0-/:-@[-`{-\x7F]+/g;
  const hasOtherLetters = difference.before.replace(marks, '') !== difference.after.replace(marks, '');
  if (hasOtherLetters && (!RESPELLABLE.test(both) || changesWording(before, after, isMdx))) return true;
  return parsedDiffer(before, after, isMdx, sameRendering);
}

/** What sweeps change most: a tag of Liquid on one line, unless it opens code, and a link's target without spaces. */
const SIMPLE_TAG = /\{%(?![- ]*(?:end)?(?:highlight|codeblock))[^%\n`]*%\}|\{\{[^{}\n`<]*\}\}/g;
/** An HTML tag on one line, unless it opens code or a script. */
const SIMPLE_HTML = /<\/?(?!pre|code|script|style|textarea)[a-z][a-z0-9]*(?: [a-z-]+="[^"<>`\n]*")* ?\/?>/g;
/** Below a tag, indentation starts no code. */
const RUN_OF_TAGS = /\0(?:\n?[ \t]*\0)+/g;
const SIMPLE_LINK = /\[([^[\]\n]*)\]\([^\s()<`[]*\)/g;
const MAY_HOLD_MARKUP = /[`~<>{}[\]&$\t\\]|:[/:]|www\.|!!!|\?\?\?| {4}|[^\s*]\*{1,3}[^\s*.,:;]|^import\b/m;
const MAY_OPEN_BLOCK = /```|~~~|[<{]|\$\$/;

function withoutSimpleTags(text: string): string {
  return text.replace(SIMPLE_TAG, '\0').replace(SIMPLE_HTML, '\0');
}

/** An image may stand inside a link, so there are two rounds. */
function withoutSimpleMarkup(text: string): string {
  return withoutSimpleTags(text)
    .replace(RUN_OF_TAGS, '\0')
    .replace(SIMPLE_LINK, '$1')
    .replace(SIMPLE_LINK, '$1');
}

/** Whether a change to a body changes its wording. */
export function changesWording(before: string, after: string, isMdx: boolean): boolean {
  const difference = differenceOf(before, after);
  const [a, b] = [withoutSimpleMarkup(difference.before), withoutSimpleMarkup(difference.after)];
  const both = `${a}\n${b}`;
  if (
    MAY_HOLD_MARKUP.test(both) ||
    NUMBERED_ITEM.test(both) ||
    MAY_OPEN_BLOCK.test(withoutSimpleTags(difference.lead))
  )
    return parsedDiffer(...withoutSharedBlocks(before, after), isMdx, sameWording);
  return a !== b && wordsOf(a).join(' ') !== wordsOf(b).join(' ');
}
