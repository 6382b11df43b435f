import { PostError } from '../../util/errors.js';
import { getBomLength } from './encoding.js';
import { isJson, json } from './json.js';
import { LimitError, MAX_FRONTMATTER_BYTES } from './limits.js';
import { findLineEnd, findLineStart, findNextLine, getLineNumber } from './lines.js';
import { isPlainName, type Syntax } from './syntax.js';
import { titleBlock } from './title-block.js';
import { toml } from './toml.js';
import { yaml, yamlWithTabs } from './yaml.js';

/** Forms that only one generator knows, and that would be prose anywhere else. */
export interface FenceDialect {
  /** Hexo: YAML that has only its closing fence. */
  optionalFence?: boolean | undefined;
  /** Hexo: YAML that is indented with tabs. */
  allowsTabs?: boolean | undefined;
  /** Pandoc: leading `%` lines. */
  titleBlock?: boolean | undefined;
}

/** Where a block lies in a file's text. */
export interface BlockLocation {
  syntax: Syntax;
  start: number;
  end: number;
  bodyStart: number;
}

/** Frontmatter that is a program (`---js`). It is never run, so its dates cannot be read. */
export class ScriptFrontmatter extends PostError {}

const LANGUAGES = new Map<string, Syntax>([
  ['', yaml],
  ['yaml', yaml],
  ['yml', yaml],
  ['toml', toml],
  ['json', json],
]);
const FIRST_KEY = /^\s*["']?([^\s"':=]+)["']?[ \t]*(?::\s|=)/;

export function startsWithKey(text: string): boolean {
  const name = FIRST_KEY.exec(text.slice(0, 200))?.[1];
  return name !== undefined && isPlainName(name);
}

function assertWithinLimit(text: string, start: number, end: number): void {
  const size = end - start;
  if (size * 3 <= MAX_FRONTMATTER_BYTES) return;
  if (size <= MAX_FRONTMATTER_BYTES && Buffer.byteLength(text.slice(start, end)) <= MAX_FRONTMATTER_BYTES)
    return;
  throw new LimitError(
    'the frontmatter is larger than 1 MiB. Move the data to a file of its own, or exclude the post.',
  );
}

function findClosingFence(
  text: string,
  start: number,
  syntax: Syntax,
  closer: RegExp,
): BlockLocation | undefined {
  closer.lastIndex = start;
  const end = closer.exec(text)?.index;
  if (end === undefined) return undefined;
  assertWithinLimit(text, start, end);
  return { syntax, start, end, bodyStart: findNextLine(text, end) };
}

// `^` and `$` would also match at U+2028, which ends no line in a post.
const DASHES = /(?:---(?<![^\r\n]---)-{0,77}|\.\.\.(?<![^\r\n]\.\.\.))[ \t]*(?![^\r\n])/g;
const PLUSES = /(?<![^\r\n])\+\+\+[ \t]*(?![^\r\n])/g;

function findFencedBlock(text: string, open: number): BlockLocation | undefined {
  const line = text.slice(open, findLineEnd(text, open)).trimEnd();
  const language = line.slice(3).trim().toLowerCase();
  if (line[0] === '-' && /^(js|javascript|node|coffee|coffeescript|cson)$/.test(language)) {
    throw new ScriptFrontmatter(
      `${line} frontmatter is never evaluated, so the file is skipped.`,
      getLineNumber(text, open),
    );
  }
  const syntax = line === '+++' ? toml : line[0] === '-' ? LANGUAGES.get(language) : undefined;
  if (!syntax) return undefined;
  const start = findNextLine(text, open);
  const found = findClosingFence(text, start, syntax, line === '+++' ? PLUSES : DASHES);
  if (found || !startsWithKey(text.slice(start))) return found;
  assertWithinLimit(text, start, text.length);
  throw new PostError(
    `the frontmatter is never closed. Add a line with ${line.slice(0, 3)} after its last key.`,
    getLineNumber(text, open),
  );
}

function findJsonObject(text: string, start: number): BlockLocation {
  let depth = 0;
  let inString = false;
  for (let at = start; at < text.length && at - start <= MAX_FRONTMATTER_BYTES; at++) {
    const char = text[at];
    if (char === '"') inString = !inString;
    else if (inString) at += char === '\\' ? 1 : 0;
    else if (char === '{') depth++;
    else if (char === '}' && --depth === 0) return { syntax: json, start, end: at + 1, bodyStart: at + 1 };
  }
  assertWithinLimit(text, start, text.length);
  throw new PostError(
    'the JSON frontmatter is never closed. Add the missing } or quote.',
    getLineNumber(text, start),
  );
}

function findTitleBlock(text: string, start: number): BlockLocation {
  let end = start;
  for (let fields = 0; end < text.length; end = findNextLine(text, end)) {
    const continues = /^[ \t]+\S/.test(text.slice(end, end + 100)) && fields < 3;
    if (!continues && (text[end] !== '%' || ++fields > 3)) break;
    assertWithinLimit(text, start, findLineEnd(text, end));
  }
  return { syntax: titleBlock, start, end, bodyStart: end };
}

function locateFrontmatter(text: string, dialect: FenceDialect): BlockLocation | undefined {
  const top = getBomLength(text);
  const blank = /[ \t\r\n]*/y;
  blank.lastIndex = top;
  const first = top + (blank.exec(text)?.[0].length ?? 0);
  if (first !== Math.max(top, findLineStart(text, first))) return undefined;
  const head = text.slice(first, first + 200);
  if (/^(---|\+\+\+)/.test(head)) return findFencedBlock(text, first);
  // `{{< shortcode >}}`, `{% tag %}` and MDX expressions also start with a brace.
  if (/^\{\s*(?:"[^"\r\n]*"\s*:|\}[ \t]*[\r\n])/.test(head)) return findJsonObject(text, first);
  if (dialect.titleBlock && text[top] === '%') return findTitleBlock(text, top);
  if (dialect.optionalFence && startsWithKey(head)) return findClosingFence(text, first, yaml, DASHES);
  return undefined;
}

/** Finds the frontmatter, after a byte-order mark and blank lines. Returns undefined if there is none. */
export function findFrontmatter(text: string, dialect: FenceDialect): BlockLocation | undefined {
  const found = locateFrontmatter(text, dialect);
  if (found?.syntax !== yaml) return found;
  // JSON is YAML too, but the site may read it as JSON.
  if (isJson(text.slice(found.start, found.end))) return { ...found, syntax: json };
  return dialect.allowsTabs ? { ...found, syntax: yamlWithTabs } : found;
}
