import { parseWithGrayMatter } from './gray-matter.js';
import { MAX_DEPTH } from './limits.js';
import { skipSpaceBack } from './lines.js';
import { type Block, createData, type Syntax, SyntaxFault, tryParse } from './syntax.js';
import { insertYaml } from './yaml-insert.js';
import { readPlainYaml } from './yaml-plain.js';
import { readYaml } from './yaml-read.js';

/** Reading key by key starts the parser once for each, which only pays for frontmatter of ordinary size. */
const MAX_KEYS = 500;
const LONGEST_LENIENT = 20_000;

/** Reads each top-level key by itself. One that does not parse keeps its source text as its value. */
function readByKey(source: string): Block {
  const block: Block = { source, data: createData(), entries: [] };
  const keys = [...source.matchAll(/^["']?([\p{L}\p{N}_.-]{1,100})["']?[ \t]{0,20}:(?=\s)/gmu)].slice(
    0,
    MAX_KEYS,
  );
  keys.forEach(({ index: start, 0: head, 1: key = '' }, position) => {
    const end = keys[position + 1]?.index ?? source.length;
    const part = tryParse(() => readYaml(source.slice(start, end)));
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
 * Site generators accept more YAML that the standard forbids, such as a list in brackets whose second line
 * is not indented. Such a block is read key by key, where that finds the keys that gray-matter finds.
 */
function readLeniently(source: string): Block | undefined {
  const bounded =
    source.length < LONGEST_LENIENT &&
    !/[\s[{,]&\S/.test(source) &&
    source.split(/[[{]|- /).length < MAX_DEPTH;
  if (!bounded) return undefined;
  const keys = Object.keys(parseWithGrayMatter(source));
  const block = readByKey(source);
  return keys.length > 0 && keys.join() === Object.keys(block.data).join() ? block : undefined;
}

const QUOTED_VALUE = /(?<=(?::|^[ \t]*-)[ \t]{1,20})(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')/gms;

/** Reads `text`, in which no character has moved, as if it were `source`. */
function readAsSource(source: string, text: string, read: Syntax['read']): Block | undefined {
  const block = read(text);
  return block && { ...block, source, isPlainYaml: text === source && block.isPlainYaml };
}

/** Every generator's parser takes a quoted text whose later lines are not indented. The standard does not. */
function readWithJoinedQuotes(source: string): Block | undefined {
  if (source.length > LONGEST_LENIENT) return undefined;
  const joined = source.replace(QUOTED_VALUE, (text) => text.replace(/[\r\n]/g, ' '));
  return joined === source ? undefined : tryParse(() => readAsSource(source, joined, readYaml));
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
      const block = readWithJoinedQuotes(source) ?? tryParse(() => readLeniently(source));
      if (block) return block;
      throw error;
    }
  },
  salvage: readByKey,
  insert: insertYaml,
  formatLiteral(text: string, quote: string, inline: boolean): string {
    const startsWithMark = !/^\d/.test(text) && /^[^\p{L}\p{N}]/u.test(text);
    const needsQuotes = startsWithMark || /: | #|[: ]$/.test(text) || (inline && /[,[\]{}]/.test(text));
    const mark = quote || (needsQuotes ? '"' : '');
    return mark + text + mark;
  },
};

/** YAML whose lines may be indented with tabs. */
export const yamlWithTabs: Syntax = {
  ...yaml,
  read(source: string): Block | undefined {
    const spaced = source.replace(/^\t+/gm, (tabs) => ' '.repeat(tabs.length));
    return readAsSource(source, spaced, yaml.read);
  },
};
