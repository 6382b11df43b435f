import { MAX_DEPTH } from './limits.js';
import { skipSpaceBack } from './lines.js';
import { readAsSite } from './site-reader.js';
import { type Block, emptyData, type Syntax, SyntaxFault, unlessFaulty } from './syntax.js';
import { insertYaml } from './yaml-insert.js';
import { readPlainYaml } from './yaml-plain.js';
import { readYaml } from './yaml-read.js';

/** Reading key by key starts the parser once for each, which only pays for frontmatter of ordinary size. */
const MOST_KEYS = 500;

/** Reads each top-level key by itself. One that does not parse keeps its source text as its value. */
function readByKey(source: string): Block {
  const block: Block = { source, data: emptyData(), entries: [] };
  const keys = [...source.matchAll(/^["']?([\p{L}\p{N}_.-]{1,100})["']?[ \t]{0,20}:(?=\s)/gmu)].slice(
    0,
    MOST_KEYS,
  );
  keys.forEach(({ index: start, 0: head, 1: key = '' }, position) => {
    const end = keys[position + 1]?.index ?? source.length;
    const part = unlessFaulty(() => readYaml(source.slice(start, end)));
    if (!part) {
      block.data[key] = source.slice(start + head.length, end);
      block.entries.push({
        path: [key],
        start,
        valueStart: start + head.length,
        valueEnd: skipSpaceBack(source, end),
      });
      return;
    }
    Object.assign(block.data, part.data);
    for (const entry of part.entries) {
      block.entries.push({
        ...entry,
        start: entry.start + start,
        valueStart: entry.valueStart + start,
        valueEnd: entry.valueEnd + start,
      });
    }
  });
  return block;
}

/**
 * Site generators accept some YAML that the standard forbids, such as a quoted title whose second line
 * is not indented. Such a block is read key by key, where that finds the keys that gray-matter finds.
 */
function readLeniently(source: string): Block | undefined {
  const bounded =
    source.length < 20_000 && !/[\s[{,]&\S/.test(source) && source.split(/[[{]|- /).length < MAX_DEPTH;
  if (!bounded) return undefined;
  const keys = Object.keys(readAsSite(source));
  const block = readByKey(source);
  return keys.length > 0 && keys.join() === Object.keys(block.data).join() ? block : undefined;
}

export const yaml: Syntax = {
  name: 'YAML',
  read(source: string): Block | undefined {
    try {
      return readPlainYaml(source) ?? readYaml(source);
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      // Without anything like a key, this is prose between two horizontal rules.
      if (!/^[ \t]*(?:\{|["'\p{L}\p{N}_][^\s:]*(?: [^\s:]+)?[ \t]*[:=])/mu.test(source)) return undefined;
      const block = unlessFaulty(() => readLeniently(source));
      if (block) return block;
      throw error;
    }
  },
  salvage: readByKey,
  insert: insertYaml,
  literal(text: string, quote: string, inline: boolean): string {
    const needsQuotes = /^[^\p{L}\p{N}]|: | #|[: ]$/u.test(text) || (inline && /[,[\]{}]/.test(text));
    const mark = quote || (needsQuotes ? '"' : '');
    return mark + text + mark;
  },
};
