// In a hook script `init` owns the lines between its two markers, and no others.

const BLOCK =
  /^[ \t]*# frontdate: begin(?: in (.*))?\. `frontdate init` rewrites.*\n(?:(?![ \t]*# frontdate: ).*\n)*[ \t]*# frontdate: end\n?/gm;

/** A line that is not complete without a command after it. */
const NEEDS_COMMAND = /(\b(then|do|else)|[{(\\|]|&&)\s*$/;

/** `site` is the site's folder as a prefix. Each site of a repository has a block of its own. */
export function formatLabel(site: string): string {
  return site.replace(/\p{Cc}/gu, '?');
}

export function formatBlock(site: string, line: string): string {
  const begin = `# frontdate: begin${site && ` in ${formatLabel(site)}`}. \`frontdate init\` rewrites these lines.`;
  return `${begin}\n${line}\n# frontdate: end\n`;
}

/** Returns the blocks of a script, by their sites' labels. */
export function parseBlocks(script: string): Map<string, string> {
  return new Map([...script.matchAll(BLOCK)].map(([block, label = '']) => [label, block]));
}

/** Returns the script with its blocks blanked out, so that its other lines keep their numbers. */
export function blankOutBlocks(script: string): string {
  return script.replace(BLOCK, (block) => block.replace(/.+/g, ''));
}

export function needsCommand(linesAbove: string): boolean {
  return NEEDS_COMMAND.test(linesAbove.split('\n').findLast((line) => !/^\s*(#|$)/.test(line)) ?? '');
}

/** Puts these blocks straight after the `#!` line, in place of all that the script has. `below` follows them. */
export function replaceBlocks(script: string, blocks: ReadonlyMap<string, string>, below = ''): string {
  // Where someone has put a block inside a condition, `:` keeps the script valid.
  const rest = script.replace(BLOCK, (_block, _label, at) =>
    needsCommand(script.slice(0, at)) ? ':\n' : '',
  );
  const [top = ''] = /^#!.*\n/.exec(rest) ?? [];
  const sorted = [...blocks.keys()].sort().map((label) => blocks.get(label));
  return top + sorted.join('') + below + rest.slice(top.length);
}
