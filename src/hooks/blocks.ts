// In a hook script `init` owns the lines between its two markers, and no others.

const BLOCK =
  /^[ \t]*# frontdate: begin(?: in (.*))?\. `frontdate init` rewrites.*\n(?:(?![ \t]*# frontdate: ).*\n)*[ \t]*# frontdate: end\n?/gm;

/** Lines that the commands below them may need: the PATH, a version manager, and shell options. */
const SETS_UP = /^#!|\bPATH=|^\s*(\.|source|set) |^[^#]*\b(nvm|fnm|asdf|volta|mise|nodenv|NVM_DIR)\b/;
/** After these the script is in another folder, or has ended. */
const LEAVES = /^(cd|exit|exec)\b/;
const OPENS = /(?:^|[;&|])\s*(?:if|case|for|while|until)\s|[{(]\s*$/g;
const CLOSES = /(?:^|;)\s*(?:fi|esac|done)\b|^\s*[})]/g;
const GOES_ON = /(\\|&&|\|)\s*$/;
/** A line that is not complete without a command after it. */
const NEEDS_COMMAND = /(\b(then|do|else)|[{(\\|]|&&)\s*$/;

function linesOf(script: string): string[] {
  return script.match(/.*\n|.+/g) ?? [];
}

/** `site` is the site's folder as a prefix. Each site of a repository has a block of its own. */
function labelOf(site: string): string {
  return site.replace(/\p{Cc}/gu, '?');
}

export function blockOf(site: string, lines: readonly string[]): string {
  const begin = `# frontdate: begin${site && ` in ${labelOf(site)}`}. \`frontdate init\` rewrites these lines.`;
  return [begin, ...lines, '# frontdate: end', ''].join('\n');
}

export function hasBlocks(script: string): boolean {
  return script.search(BLOCK) >= 0;
}

/** The script with its blocks blanked out, so that its other lines keep their numbers. */
export function outsideBlocks(script: string): string {
  return script.replace(BLOCK, (block) => block.replace(/.+/g, ''));
}

export function findBlock(script: string, site: string): string | undefined {
  return [...script.matchAll(BLOCK)].find(([, label = '']) => label === labelOf(site))?.[0];
}

/** Puts text before the script's own commands, but after all that sets the shell up for them. */
export function withTextFirst(script: string, text: string): string {
  const lines = linesOf(script);
  let [position, depth, isOwed] = [0, 0, false];
  for (const [at, line] of outsideBlocks(script).split('\n').entries()) {
    if (depth === 0 && LEAVES.test(line)) break;
    const code = line.replace(/(^|\s)#.*/, '');
    depth += (code.match(OPENS)?.length ?? 0) - (code.match(CLOSES)?.length ?? 0);
    isOwed ||= SETS_UP.test(at === 0 ? line : code);
    if (isOwed && depth <= 0 && !GOES_ON.test(code)) [position, isOwed] = [at + 1, false];
  }
  return lines.toSpliced(position, 0, text).join('');
}

/** Replaces whole lines. Where nothing takes their place and the shell needs a command there, `:` stands in. */
export function withReplaced(script: string, lines: string, text: string): string {
  const at = `\n${script}`.indexOf(`\n${lines}`);
  const above = linesOf(script.slice(0, at)).findLast((line) => !/^\s*(#|$)/.test(line)) ?? '';
  const filler = text === '' && NEEDS_COMMAND.test(above) ? ':\n' : text;
  return script.slice(0, at) + filler + script.slice(at + lines.length);
}
