export type KeyPath = readonly string[];
export type Data = Record<string, unknown>;

/** Where one key stands. Offsets count from the start of the block. */
export interface Entry {
  path: KeyPath;
  start: number;
  /** The value with its quotes; an empty range where the key has no value. */
  valueStart: number;
  valueEnd: number;
  /** A scalar's text, without quotes. */
  text?: string;
  /** It is set if the value holds keys: one to a line, or between braces. */
  map?: 'block' | 'inline';
}

/** A parsed frontmatter block. `entries` covers maps within maps, not maps within lists. */
export interface Block {
  /** It is so simple that every YAML parser reads it alike. */
  isPlainYaml?: boolean;
  source: string;
  data: Data;
  entries: Entry[];
  /** Where the opening brace stands, in a block that is one `{…}`. */
  brace?: number;
}

export interface Splice {
  start: number;
  end: number;
  text: string;
}

export interface Insertion {
  path: KeyPath;
  /** The value as it is to stand in the source. */
  value: string;
  /** The key to follow, where it is a sibling. */
  after: KeyPath | undefined;
  lineEnd: string;
}

export interface Syntax {
  name: 'YAML' | 'TOML' | 'JSON' | 'title block';
  /** Returns undefined if the text is well formed but holds no keys, as prose between two rules does. */
  read(source: string): Block | undefined;
  /** What can still be read from a block that does not parse. */
  salvage?(source: string): Block;
  insert(block: Block, insertion: Insertion): Splice;
  /** Returns the source text for a date, in the wanted quotes where the syntax leaves the choice. */
  formatLiteral(text: string, quote: string, inline: boolean): string;
}

export class SyntaxFault extends Error {
  /** Counts from the start of the block. */
  readonly offset: number;

  constructor(message: string, offset: number, options?: ErrorOptions) {
    super(message, options);
    this.offset = offset;
  }
}

/** Returns undefined if `read` meets a syntax fault. Any other error goes through. */
export function tryParse(read: () => Block | undefined): Block | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof SyntaxFault) return undefined;
    throw error;
  }
}

/** Returns whether a key needs no quotes. The letters of all scripts are slow to load, and the first test spares most commits that. */
export function isPlainName(name: string): boolean {
  return /^[A-Za-z_][\w.-]*$/.test(name) || /^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(name);
}

export function isSameKeyPath(a: KeyPath, b: KeyPath): boolean {
  return a.length === b.length && a.every((key, index) => key === b[index]);
}

export function findEntry(block: Block, path: KeyPath | undefined): Entry | undefined {
  return path && block.entries.findLast((entry) => isSameKeyPath(entry.path, path));
}

export function isRepeated(block: Block, path: KeyPath): boolean {
  return block.entries.filter((entry) => isSameKeyPath(entry.path, path)).length > 1;
}

export function listChildren(block: Block, parent: KeyPath): Entry[] {
  return block.entries.filter((entry) => isSameKeyPath(entry.path.slice(0, -1), parent));
}

/** Returns the deepest key that exists on the way to `path`. */
export function findNearestParent(block: Block, path: KeyPath): Entry | undefined {
  if (path.length < 2) return undefined;
  return findEntry(block, path.slice(0, -1)) ?? findNearestParent(block, path.slice(0, -1));
}

export function isPlainObject(value: unknown): value is Data {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function getValue(data: Data, path: KeyPath): unknown {
  let value: unknown = data;
  for (const key of path) value = isPlainObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  return value;
}

/** Returns an object without a prototype, so that `__proto__` is a key like any other. */
export function createData(): Data {
  return Object.create(null);
}
