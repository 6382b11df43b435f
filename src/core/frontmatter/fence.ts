import { PostError } from '../../util/errors.js';
import { bomLength } from './encoding.js';
import { isJson, json } from './json.js';
import { LimitError, MAX_FRONTMATTER_BYTES } from './limits.js';
import { endOfLine, lineNumber, nextLine, startOfLine } from './lines.js';
import { isPlainName, type Syntax } from './syntax.js';
import { titleBlock } from './title-block.js';
import { toml } from './toml.js';
import { yaml, yamlWithTabs } from './yaml.js';

/** Forms that only one generator knows, and that would be prose anywhere else. */
export interface Dialect {
  /** Hexo: YAML that has only its closing fence. */
  optionalFence?: boolean | undefined;
  /** Hexo: YAML that is indented with tabs. */
  allowsTabs?: boolean | undefined;
  /** Pandoc: leading `%` lines. */
  titleBlock?: boolean | undefined;
}

/** Where a block lies in a file's text. */
export interface Fenced {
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

function withinLimit(text: string, start: number, end: number): void {
  const size = end - start;
  if (size * 3 <= MAX_FRONTMATTER_BYTES) return;
  if (size <= MAX_FRONTMATTER_BYTES && Buffer.byteLength(text.slice(start, end)) <= MAX_FRONTMATTER_BYTES)
    return;
  throw new LimitError(
    'the frontmatter is larger than 1 MiB. Move the data to a file of its own, or exclude the post.',
  );
}

function closedBy(text: string, start: number, syntax: Syntax, closer: RegExp): Fenced | undefined {
  closer.lastIndex = start;
  const end = closer.exec(text)?.index;
  if (end === undefined) return undefined;
  withinLimit(text, start, end);
  return { syntax, start, end, bodyStart: nextLine(text, end) };
}

// `^` and `$` would also match at U+2028, which ends no line in a post.
const DASHES = /(?:---(?<![^\r\n]---)-{0,77}|\.\.\.(?<![^\r\n]\.\.\.))[ \t]*(?![^\r\n])/g;
const PLUSES = /(?<![^\r\n])\+\+\+[ \t]*(?![^\r\n])/g;

function fenced(text: string, open: number): Fenced | undefined {
  const line = text.slice(open, endOfLine(text, open)).trimEnd();
  const language = line.slice(3).trim().toLowerCase();
  if (line[0] === '-' && /^(js|javascript|node|coffee|coffeescript|cson)$/.test(language)) {
    throw new ScriptFrontmatter(
      `${line} frontmatter is never evaluated, so the file is passed over.`,
      lineNumber(text, open),
    );
  }
  const syntax = line === '+++' ? toml : line[0] === '-' ? LANGUAGES.get(language) : undefined;
  if (!syntax) return undefined;
  const start = nextLine(text, open);
  const found = closedBy(text, start, syntax, line === '+++' ? PLUSES : DASHES);
  if (found || !startsWithKey(text.slice(start))) return found;
  withinLimit(text, start, text.length);
  throw new PostError(
    `the frontmatter is never closed. Add a line with ${line.slice(0, 3)} after its last key.`,
    lineNumber(text, open),
  );
}

function jsonObject(text: string, start: number): Fenced {
  let depth = 0;
  let inString = false;
  for (let at = start; at < text.length && at - start <= MAX_FRONTMATTER_BYTES; at++) {
    const char = text[at];
    if (char === '"') inString = !inString;
    else if (inString) at += char === '\\' ? 1 : 0;
    else if (char === '{') depth++;
    else if (char === '}' && --depth === 0) return { syntax: json, start, end: at + 1, bodyStart: at + 1 };
  }
  withinLimit(text, start, text.length);
  throw new PostError(
    'the JSON frontmatter is never closed. Add the missing } or quote.',
    lineNumber(text, start),
  );
}

function percentLines(text: string, start: number): Fenced {
  let end = start;
  for (let fields = 0; end < text.length; end = nextLine(text, end)) {
    const continues = /^[ \t]+\S/.test(text.slice(end, end + 100)) && fields < 3;
    if (!continues && (text[end] !== '%' || ++fields > 3)) break;
    withinLimit(text, start, endOfLine(text, end));
  }
  return { syntax: titleBlock, start, end, bodyStart: end };
}

function locate(text: string, dialect: Dialect): Fenced | undefined {
  const top = bomLength(text);
  const blank = /[ \t\r\n]*/y;
  blank.lastIndex = top;
  const first = top + (blank.exec(text)?.[0].length ?? 0);
  if (first !== Math.max(top, startOfLine(text, first))) return undefined;
  const head = text.slice(first, first + 200);
  if (/^(---|\+\+\+)/.test(head)) return fenced(text, first);
  // `{{< shortcode >}}`, `{% tag %}` and MDX expressions also start with a brace.
  if (/^\{\s*(?:"[^"\r\n]*"\s*:|\}[ \t]*[\r\n])/.test(head)) return jsonObject(text, first);
  if (dialect.titleBlock && text[top] === '%') return percentLines(text, top);
  if (dialect.optionalFence && startsWithKey(head)) return closedBy(text, first, yaml, DASHES);
  return undefined;
}

/** Finds the frontmatter, after a byte-order mark and blank lines. Undefined where there is none. */
export function findFrontmatter(text: string, dialect: Dialect): Fenced | undefined {
  const found = locate(text, dialect);
  if (found?.syntax !== yaml) return found;
  // JSON is YAML too, but the site may read it as JSON.
  if (isJson(text.slice(found.start, found.end))) return { ...found, syntax: json };
  return dialect.allowsTabs ? { ...found, syntax: yamlWithTabs } : found;
}
