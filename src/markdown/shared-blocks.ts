/** A blank line before one that is not indented. What is indented belongs with the block above it. */
const BOUNDARY = /\n\n(?=\S)/;
/** What bears on how other blocks are read: the ends of comments and of code, and definitions of links. */
const REACHES_OUT = /<!--|-->|\{\/\*|\*\/\}|<\/?(?:pre|code|script|style|textarea)\b|highlight|codeblock|\]:/;
/** Prose, a heading, a list or code. Another block may be a mere tag, which can move without changing the wording. */
const HAS_WORDS = /^(?:[#>*-]+ )?(?!import |https?:|www\.)[A-Za-z]|^```/;

function standsAlone(block: string): boolean {
  const fences = block.match(/```|~~~/g)?.length ?? 0;
  const isWholeFence = fences === 2 && /^```\w/.test(block) && block.endsWith('\n```');
  return (fences === 0 || isWholeFence) && !REACHES_OUT.test(block);
}

function sharedAtStart(a: readonly string[], b: readonly string[]): number {
  const first = a.findIndex((block, position) => block !== b[position]);
  return first < 0 ? a.length : first;
}

/**
 * Two bodies with a made-up word in place of each block that they share. Their wording then differs
 * just where it did, and there is far less to parse.
 */
export function withoutSharedBlocks(before: string, after: string): [string, string] {
  const [a, b] = [before.split(BOUNDARY), after.split(BOUNDARY)];
  const atStart = sharedAtStart(a, b);
  const atEnd = sharedAtStart(a.slice(atStart).reverse(), b.slice(atStart).reverse());
  const tally = new Map<string, { word: string; balance: number }>();
  for (const [side, blocks] of [a, b].entries()) {
    for (const block of blocks) {
      const entry = tally.get(block) ?? { word: `block${tally.size}`, balance: 0 };
      entry.balance += side === 0 ? 1 : -1;
      tally.set(block, entry);
    }
  }
  const shortened = (blocks: readonly string[]): string => {
    let text = '';
    for (const [position, block] of blocks.entries()) {
      const entry = tally.get(block);
      const staysPut = position < atStart || position >= blocks.length - atEnd;
      const isShared = entry?.balance === 0 && (staysPut || HAS_WORDS.test(block));
      text += isShared && standsAlone(block) ? `${entry.word} ` : `\n\n${block}\n\n`;
    }
    return text;
  };
  return [shortened(a), shortened(b)];
}
