import type { AST } from 'toml-eslint-parser';
import { getErrorMessage } from '../../util/errors.js';
import { loadTomlParser } from '../../util/lazy-packages.js';
import { UNIX_TIME } from '../dates/infer.js';
import { insertInBraces } from './braces.js';
import { createTooDeepError, MAX_DEPTH } from './limits.js';
import { findLineEnd, findLineStart } from './lines.js';
import {
  type Block,
  createData,
  type Data,
  type Entry,
  findNearestParent,
  type Insertion,
  isSameKeyPath,
  type KeyPath,
  type Splice,
  type Syntax,
  SyntaxFault,
} from './syntax.js';

function getKeyNames(key: AST.TOMLKey): string[] {
  return key.keys.map((part) => (part.type === 'TOMLBare' ? part.name : part.value));
}

/** Returns the table at `keys`, made where it is missing. */
function ensureTable(root: Data, keys: readonly (string | number)[]): Data {
  let table = root;
  keys.forEach((key, index) => {
    table[key] ??= typeof keys[index + 1] === 'number' ? [] : createData();
    table = table[key] as Data;
  });
  return table;
}

function readValue(block: Block, node: AST.TOMLContentNode, depth: number, path?: KeyPath): unknown {
  if (node.type === 'TOMLValue') return 'datetime' in node ? node.datetime : node.value;
  if (depth >= MAX_DEPTH) throw createTooDeepError();
  if (node.type === 'TOMLArray') return node.elements.map((element) => readValue(block, element, depth + 1));
  const table = createData();
  for (const pair of node.body) readPair(block, table, pair, depth + 1, path);
  return table;
}

/** `parent` is undefined inside an array, where keys get no entry. */
function readPair(
  block: Block,
  table: Data,
  { key, value }: AST.TOMLKeyValue,
  depth: number,
  parent?: KeyPath,
): void {
  const keys = getKeyNames(key);
  if (depth + keys.length > MAX_DEPTH + 1) throw createTooDeepError();
  const path = parent && [...parent, ...keys];
  const read = readValue(block, value, depth + keys.length - 1, path);
  ensureTable(table, keys.slice(0, -1))[keys.at(-1) ?? ''] = read;
  if (!path) return;
  const entry: Entry = { path, start: key.range[0], valueStart: value.range[0], valueEnd: value.range[1] };
  if (value.type === 'TOMLValue') entry.text = String(read).trim();
  if (value.type === 'TOMLInlineTable') entry.map = 'inline';
  block.entries.push(entry);
}

function parse(source: string): AST.TOMLProgram {
  // The parser builds the whole tree first, so runs of openers and long dotted keys are stopped here.
  const bare = source.replace(
    /"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)|"(?:[^"\\\n]|\\.){0,5000}"?|'[^'\n]*'?|#.*/g,
    'x',
  );
  let depth = 0;
  let dots = 0;
  for (const [mark] of bare.matchAll(/[[\]{}.,=\n]/g)) {
    depth = Math.max(0, depth + Number('[{'.includes(mark)) - Number(']}'.includes(mark)));
    dots = mark === '.' ? dots + 1 : 0;
    if (depth + dots > 2 * MAX_DEPTH) throw createTooDeepError();
  }
  try {
    return loadTomlParser().parseTOML(source.replace(/\r(?!\n)/g, '\n'), { tomlVersion: 'latest' });
  } catch (error) {
    if (error instanceof RangeError) throw createTooDeepError({ cause: error });
    throw new SyntaxFault(getErrorMessage(error), (error as { index?: number }).index ?? 0, { cause: error });
  }
}

function read(source: string): Block {
  const block: Block = { source, data: createData(), entries: [] };
  for (const node of parse(source).body[0].body) {
    if (node.type === 'TOMLKeyValue') {
      readPair(block, block.data, node, 1, []);
      continue;
    }
    const keys = node.resolvedKey;
    if (keys.length >= MAX_DEPTH) throw createTooDeepError();
    const path = keys.map(String);
    block.entries.push({
      path,
      start: node.range[0],
      valueStart: node.key.range[1],
      valueEnd: node.key.range[1],
      map: 'block',
    });
    const table = ensureTable(block.data, keys);
    const inArray = keys.some((key) => typeof key === 'number');
    for (const pair of node.body) readPair(block, table, pair, keys.length + 1, inArray ? undefined : path);
  }
  return block;
}

function formatTomlKey(key: string): string {
  return /^[\w-]+$/.test(key) ? key : JSON.stringify(key);
}

/** Returns the keys between a table's header (or the top of the block) and the next header. */
function listSectionEntries(block: Block, header: Entry | undefined): Entry[] {
  const rest = block.entries.slice(header ? block.entries.indexOf(header) + 1 : 0);
  const next = rest.findIndex((entry) => entry.map === 'block');
  return next < 0 ? rest : rest.slice(0, next);
}

function insert(block: Block, insertion: Insertion): Splice {
  const { source } = block;
  const parent = findNearestParent(block, insertion.path);
  if (parent?.map === 'inline') {
    return insertInBraces(block, parent.path, insertion, (key, value) => `${formatTomlKey(key)} = ${value}`);
  }
  const header = parent?.map === 'block' ? parent : undefined;
  const section = listSectionEntries(block, header);
  const neighbour =
    section.find((entry) => isSameKeyPath(entry.path, insertion.after ?? [])) ?? section.at(-1);
  const spacing = neighbour
    ? /[ \t]?=[ \t]?$/.exec(source.slice(neighbour.start, neighbour.valueStart))?.[0]
    : undefined;
  const line = `${insertion.path
    .slice(header?.path.length ?? 0)
    .map(formatTomlKey)
    .join('.')}${spacing ?? ' = '}${insertion.value}`;
  const anchor = neighbour ?? header;
  if (!anchor) return { start: 0, end: 0, text: line + insertion.lineEnd };
  const at = findLineEnd(source, anchor.valueEnd);
  const indent = source.slice(findLineStart(source, anchor.start), anchor.start);
  return { start: at, end: at, text: `${insertion.lineEnd}${indent}${line}` };
}

export const toml: Syntax = {
  name: 'TOML',
  read,
  salvage(source: string): Block {
    const block: Block = { source, data: createData(), entries: [] };
    for (const [, key = '', value = ''] of source.matchAll(/^([\w-]{1,100}) {0,20}=(.*)/gm)) {
      const text = value.trim().replace(/^(["'])(.*)\1$/, '$2');
      block.data[key] = text;
    }
    return block;
  },
  insert,
  formatLiteral(text: string, quote: string): string {
    const native = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?)?$/i.test(text);
    const mark = quote || (native || UNIX_TIME.test(text) ? '' : '"');
    return mark + text + mark;
  },
};
