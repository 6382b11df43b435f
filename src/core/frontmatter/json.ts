import { getErrorMessage } from '../../util/errors.js';
import { UNIX_TIME } from '../dates/infer.js';
import { formatNestedPair, insertInBraces } from './braces.js';
import {
  type Block,
  findNearestParent,
  getValue,
  type Insertion,
  type Splice,
  type Syntax,
  SyntaxFault,
} from './syntax.js';
import { readYaml } from './yaml-read.js';

function formatPair(key: string, value: string): string {
  return `${JSON.stringify(key)}: ${value}`;
}

/** Throws a `SyntaxFault` with the place of the mistake, where the engine names one. */
export function parseJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    const message = getErrorMessage(error);
    const position = /position (\d+)/.exec(message)?.[1];
    // For an unexpected token the engine quotes the ten characters before it instead.
    const excerpt = /, (\.\.\.)?"([\s\S]*)"(?:\.\.\.)? is not valid JSON$/.exec(message);
    const near = excerpt?.[1] ? source.indexOf(excerpt[2] ?? '') + 10 : 0;
    throw new SyntaxFault(
      message.replace(/( in JSON)? at position[\s\S]*|, (\.\.\.)?"[\s\S]*/, ''),
      Number(position ?? near),
      { cause: error },
    );
  }
}

/** Returns whether a text is an object of JSON with at least one key. */
export function isJson(source: string): boolean {
  try {
    return /^\s*\{\s*"/.test(source) && JSON.parse(source) !== undefined;
  } catch {
    return false;
  }
}

/** JSON is YAML, so the YAML reader finds the ranges once `JSON.parse` has accepted the text. */
export const json: Syntax = {
  name: 'JSON',
  read(source: string): Block | undefined {
    if (source.trim() === '') return undefined;
    parseJson(source);
    return readYaml(source);
  },
  insert(block: Block, insertion: Insertion): Splice {
    const parent = findNearestParent(block, insertion.path);
    if (parent && getValue(block.data, parent.path) === null) {
      const text = `{ ${formatNestedPair(insertion.path.slice(parent.path.length), insertion.value, formatPair)} }`;
      return { start: parent.valueStart, end: parent.valueEnd, text };
    }
    return insertInBraces(block, parent?.path ?? [], insertion, formatPair);
  },
  formatLiteral: (text: string, quote: string): string =>
    !quote && UNIX_TIME.test(text) ? text : JSON.stringify(text),
};
