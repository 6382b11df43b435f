import { type Block, createData, type Data, type Entry, type KeyPath } from './syntax.js';

// Most frontmatter is one-line keys with simple values. Reading that directly, without the YAML parser,
// saves a fifth of the hook's time for 1,000 posts. Anything else gives `undefined` and goes to the parser.
// A fuzz test holds the two to the same values and ranges.

const MAX_LENGTH = 8192;
const MAX_NESTING = 8;
const ODD_CHARACTER =
  /[^\n\r -~\u00A1-\u167F\u1681-\u1FFF\u2010-\u2027\u2030-\u205E\u2060-\u2FFF\u3001-\uFEFE\uFF00-\uFFFD]|\r(?!\n)/;
const LINE = /^( *)(?:([A-Za-z_][\w.-]{0,99}):|-)(?: +|$)/;
const MAP_IN_LIST = /^ *- +(?=[A-Za-z_][\w.-]{0,99}:(?: |$))/;
/** Only a scalar's: an alias of a list or a map could stand for a great many values. */
const ANCHOR = /^&([\w-]+) +(?=[^ *[])/;
const LIST_ITEM = / *("[^"]*"|'[^']*'|[^ ,[\]{}:'"][^,[\]{}:]*)([,\]])/y;
const NOT_TEXT = /^(?:[-+]?\.?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?|0[ox][\da-fA-F]+|null|true|false)$/i;

/** Returns undefined for anything but text, a small integer, `true` and `false`. */
function parseScalar(source: string): string | number | boolean | undefined {
  if (source[0] === '"') return /^"[^"\\]*"$/.test(source) ? source.slice(1, -1) : undefined;
  if (source[0] === "'")
    return /^'(?:[^']|'')*'$/.test(source) ? source.slice(1, -1).replaceAll("''", "'") : undefined;
  if (!/^[\w/(\u00A1-\uFFFD]/.test(source) || /: | #|:$/.test(source)) return undefined;
  if (source === 'true' || source === 'false') return source === 'true';
  if (/^(?:0|[1-9]\d{0,8})$/.test(source)) return Number(source);
  return NOT_TEXT.test(source) ? undefined : source;
}

function parseFlowList(source: string): unknown[] | undefined {
  if (source === '[]') return [];
  const items: unknown[] = [];
  LIST_ITEM.lastIndex = 1;
  for (let match = LIST_ITEM.exec(source); match; match = LIST_ITEM.exec(source)) {
    const item = parseScalar(match[1]?.trimEnd() ?? '');
    if (item === undefined) return undefined;
    items.push(item);
    if (match[2] === ']') return LIST_ITEM.lastIndex === source.length ? items : undefined;
  }
  return undefined;
}

/** A map or list that is being filled. */
interface Level {
  indent: number;
  path: KeyPath;
  value: Data | unknown[];
  /** The entry that it is the value of; none at the top. */
  entry?: Entry;
}

class PlainReader {
  readonly block: Block;
  private readonly anchors = new Map<string, unknown>();
  private readonly levels: Level[];
  /** The key on the line before, where that line had no value. */
  private open: Entry | undefined;

  constructor(source: string) {
    this.block = { source, data: createData(), entries: [], isPlainYaml: true };
    this.levels = [{ indent: 0, path: [], value: this.block.data }];
  }

  /** Returns false if the line is not plain. */
  read(line: string, offset: number): boolean {
    const dash = MAP_IN_LIST.exec(line)?.[0];
    if (dash)
      return (
        this.startItem(dash.indexOf('-'), dash.length, offset) && this.read(line.replace('-', ' '), offset)
      );
    const match = LINE.exec(line);
    if (!match) return false;
    const { length: indent } = match[1] ?? '';
    const key = match[2];
    const anchor = ANCHOR.exec(line.slice(match[0].length));
    const lead = match[0].length + (anchor?.[0].length ?? 0);
    const source = line.slice(lead).trimEnd();
    const level = this.findLevel(indent, key === undefined, offset + indent);
    const value = this.readValue(source);
    if (!level || value === undefined) return false;
    if (anchor?.[1]) this.anchors.set(anchor[1], value);
    const end = offset + line.trimEnd().length;
    const valueStart = value === null ? Math.min(end + 1, offset + line.length) : offset + lead;
    const valueEnd = Math.max(valueStart, end);
    const isInList = this.levels.some((outer) => Array.isArray(outer.value));
    if (isInList && value === null) return false;
    for (const { entry } of this.levels) if (entry) entry.valueEnd = valueEnd;
    if (Array.isArray(level.value)) return level.value.push(value) > 0;
    if (key === undefined || NOT_TEXT.test(key) || key in level.value) return false;

    level.value[key] = value;
    const entry: Entry = { path: [...level.path, key], start: offset + indent, valueStart, valueEnd };
    if (!Array.isArray(value) && source[0] !== '*') entry.text = String(value ?? '').trim();
    if (!isInList) this.block.entries.push(entry);
    if (value === null) this.open = entry;
    return true;
  }

  /** Starts a list item that is a map, whose keys are in column `inner`. */
  private startItem(indent: number, inner: number, offset: number): boolean {
    const list = this.findLevel(indent, true, offset + indent)?.value;
    if (!Array.isArray(list)) return false;
    const value = createData();
    list.push(value);
    return this.levels.push({ indent: inner, path: [], value }) <= MAX_NESTING;
  }

  private readValue(source: string): unknown {
    if (source === '') return null;
    if (source[0] === '*') return this.anchors.get(source.slice(1));
    return source[0] === '[' ? parseFlowList(source) : parseScalar(source);
  }

  private findLevel(indent: number, isItem: boolean, start: number): Level | undefined {
    const { open, levels } = this;
    const parent = levels.at(-1) as Level;
    this.open = undefined;
    // A list may stand at its key's own indent.
    if (open && (indent > parent.indent || (isItem && indent === parent.indent))) {
      const value = isItem ? [] : createData();
      (parent.value as Data)[open.path.at(-1) ?? ''] = value;
      open.valueStart = start;
      delete open.text;
      if (!isItem) open.map = 'block';
      return levels.push({ indent, path: open.path, value, entry: open }) > MAX_NESTING
        ? undefined
        : levels.at(-1);
    }
    for (let level = levels.at(-1); level && level.indent >= indent; level = levels.at(-1)) {
      if (level.indent === indent && Array.isArray(level.value) === isItem) return level;
      levels.pop();
    }
    return undefined;
  }
}

export function readPlainYaml(source: string): Block | undefined {
  if (source.length > MAX_LENGTH || ODD_CHARACTER.test(source)) return undefined;
  const reader = new PlainReader(source);
  let offset = 0;
  for (const raw of source.split('\n')) {
    const line = raw.at(-1) === '\r' ? raw.slice(0, -1) : raw;
    // The parser gives an indented comment to the collection above it, or not, by rules of its own.
    if (!/^(?:#| *$)/.test(line) && !reader.read(line, offset)) return undefined;
    offset += raw.length + 1;
  }
  return reader.block;
}
