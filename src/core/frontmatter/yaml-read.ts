import type { CST, Node, Pair, ParsedNode, YAMLMap } from 'yaml';
import { loadYamlParser } from '../../util/lazy-packages.js';
import { createTooDeepError, LimitError, MAX_ALIASED_VALUES, MAX_DEPTH } from './limits.js';
import { skipSpaceBack } from './lines.js';
import {
  type Block,
  createData,
  type Data,
  type Entry,
  isPlainObject,
  type KeyPath,
  SyntaxFault,
} from './syntax.js';

type ParsedPair = Pair<ParsedNode | null, ParsedNode | null>;

/** Feeds the parser token by token, to stop at the nesting limit before a deep tree is built. */
function parse(source: string): ParsedNode | null {
  const { Composer, Lexer, Parser } = loadYamlParser();
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(source)) {
    for (const token of parser.next(lexeme)) {
      if (token.type === 'error') throw new SyntaxFault(token.message, token.offset);
      tokens.push(token);
    }
    if (parser.stack.length > MAX_DEPTH + 3) throw createTooDeepError();
  }
  tokens.push(...parser.end());
  const composer = new Composer({ uniqueKeys: false, resolveKnownTags: false, logLevel: 'silent' });
  // The composer would collect an Error for each of a million faults; the first is enough.
  let first: SyntaxFault | undefined;
  Object.assign(composer, {
    onError(
      at: number | number[] | { offset: number },
      _code: string,
      message: string,
      warning?: boolean,
    ): void {
      if (warning) return;
      first ??= new SyntaxFault(
        message,
        typeof at === 'number' ? at : Array.isArray(at) ? (at[0] ?? 0) : at.offset,
      );
      throw first;
    },
  });
  const [document, second] = composer.compose(tokens, true, source.length);
  const [error] = document?.errors ?? [];
  if (error) throw new SyntaxFault(error.message, error.pos[0]);
  if (second) throw new SyntaxFault('a second document starts here', second.range[0]);
  return document?.contents ?? null;
}

/** A value with what it would amount to if its aliases were written out. */
interface Measured {
  value: unknown;
  size: number;
  depth: number;
}

/** Turns nodes into plain values and entries in one walk, and counts what aliases expand to. */
class YamlWalker {
  readonly entries: Entry[] = [];
  private readonly anchors = new Map<string, Measured>();
  private readonly source: string;
  private aliased = 0;

  constructor(source: string) {
    this.source = source;
  }

  /** `path` is undefined inside a list, where keys get no entry. */
  visit(node: ParsedNode | ParsedPair | null, path?: KeyPath): Measured {
    const { isAlias, isMap, isPair, isSeq } = loadYamlParser();
    if (node === null) return { value: null, size: 1, depth: 0 };
    if (isPair(node)) return this.visitMap([node], undefined);
    if (isAlias(node)) return this.resolveAlias(node.source, node.range[0]);
    let measured: Measured;
    if (isMap(node)) measured = this.visitMap(node.items, path);
    else if (isSeq(node)) {
      const items = node.items.map((item) => this.visit(item));
      measured = this.collect(
        items.map((item) => item.value),
        items,
      );
    } else measured = { value: node.value, size: 1 + (node.source.length >> 6), depth: 0 };
    if (node.anchor) this.anchors.set(node.anchor, measured);
    return measured;
  }

  private resolveAlias(name: string, offset: number): Measured {
    const target = this.anchors.get(name);
    if (!target) throw new SyntaxFault(`*${name} refers to no anchor; quote text that starts with *`, offset);
    this.aliased += target.size;
    if (this.aliased <= MAX_ALIASED_VALUES) return target;
    throw new LimitError(
      `the frontmatter's aliases expand to over ${MAX_ALIASED_VALUES} values. Remove them, or exclude the file.`,
    );
  }

  private collect(value: unknown, children: Measured[]): Measured {
    const measured: Measured = { value, size: 1, depth: 1 };
    for (const child of children) {
      measured.size += child.size;
      measured.depth = Math.max(measured.depth, child.depth + 1);
    }
    if (measured.depth > MAX_DEPTH) throw createTooDeepError();
    return measured;
  }

  private visitMap(pairs: ParsedPair[], path: KeyPath | undefined): Measured {
    const data = createData();
    const merged: Data[] = [];
    const children = pairs.map((pair) => {
      const { value: name } = this.visit(pair.key);
      const key =
        typeof name === 'object' && pair.key
          ? this.source.slice(pair.key.range[0], pair.key.range[1])
          : String(name);
      const own = path && [...path, key];
      if (own && pair.key) this.entries.push(this.createEntry(own, pair.key, pair.value));
      const entry = own && this.entries.at(-1);
      const child = this.visit(pair.value, own);
      // The parser's range may go on over comments that follow the map's last key.
      if (entry?.map === 'block')
        entry.valueEnd =
          this.entries.findLast((inner) => inner.path.length === entry.path.length + 1)?.valueEnd ??
          entry.valueEnd;
      if (key === '<<') merged.push(...[child.value].flat().filter(isPlainObject));
      else data[key] = child.value;
      return child;
    });
    return this.collect(
      merged.length > 0 ? Object.assign(createData(), ...merged.reverse(), data) : data,
      children,
    );
  }

  private createEntry(path: KeyPath, key: ParsedNode, value: ParsedNode | null): Entry {
    const { isMap, isScalar } = loadYamlParser();
    const [valueStart, end] = value?.range ?? [key.range[1], key.range[1]];
    const valueEnd = Math.max(valueStart, skipSpaceBack(this.source, end));
    const entry: Entry = { path, start: key.range[0], valueStart, valueEnd };
    if (isMap(value)) entry.map = (value as YAMLMap).flow ? 'inline' : 'block';
    if (!isScalar(value)) return entry;
    entry.text = value.source.trim();
    if (valueStart === valueEnd) {
      // An empty value goes after the colon's first space, and leaves a comment the space that it needs.
      const at = skipSpaceBack(this.source, valueStart);
      entry.valueStart = entry.valueEnd = /^[ \t][ \t]*(?![ \t#])/.test(this.source.slice(at, at + 200))
        ? at + 1
        : at;
    } else if (value.type?.startsWith('BLOCK')) {
      // A date replaces the text below a `>` or `|`; where there is none, the mark without its comment.
      if (entry.text === '')
        entry.valueEnd = valueStart + (/^\S*/.exec(this.source.slice(valueStart, valueEnd))?.[0].length ?? 0);
      else if (this.source.endsWith(entry.text, valueEnd)) entry.valueStart = valueEnd - entry.text.length;
    }
    return entry;
  }
}

/** Parses a YAML block and finds the source range of each value. */
export function readYaml(source: string): Block | undefined {
  // The parser does not know a lone CR as a line end. Swapping it moves no offset.
  const text = source.replace(/\r(?!\n)/g, '\n');
  const root = parse(text);
  const walk = new YamlWalker(text);
  const { value } = walk.visit(root, []);
  if (value === null && root?.range[0] === root?.range[1]) return { source, data: createData(), entries: [] };
  if (!root || !isPlainObject(value)) return undefined;
  const block: Block = { source, data: value, entries: walk.entries };
  if ((root as Node & { flow?: boolean }).flow) block.brace = root.range[0];
  return block;
}
