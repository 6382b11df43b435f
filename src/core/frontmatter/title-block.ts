import { getLineBreak, skipSpaceBack } from './lines.js';
import { type Block, createData, type Insertion, type Splice, type Syntax } from './syntax.js';

const FIELDS: readonly string[] = ['title', 'author', 'date'];

/** Pandoc's three leading `%` lines. A field goes on in lines that start with a space. */
export const titleBlock: Syntax = {
  name: 'title block',
  read(source: string): Block {
    const block: Block = { source, data: createData(), entries: [] };
    const marks = [...source.matchAll(/^%[ \t]?/gm)];
    marks.forEach(({ index: start, 0: mark }, position) => {
      const key = FIELDS[position] ?? '';
      const valueStart = start + mark.length;
      const valueEnd = Math.max(
        valueStart,
        skipSpaceBack(source, marks[position + 1]?.index ?? source.length),
      );
      const text = source.slice(valueStart, valueEnd).trim();
      if (text) block.data[key] = text;
      block.entries.push({ path: [key], start, valueStart: valueEnd - text.length, valueEnd, text });
    });
    return block;
  },
  insert({ source, entries }: Block, { value, lineEnd }: Insertion): Splice {
    const at = skipSpaceBack(source, source.length);
    const end = at + (/^[ \t]*/.exec(source.slice(at))?.[0].length ?? 0);
    return {
      start: end,
      end,
      text: `${`${lineEnd}%`.repeat(Math.max(1, FIELDS.length - entries.length))} ${value}`,
    };
  },
  formatLiteral: (text: string): string => text,
};

/** Returns a title block for a file that has no metadata. The title stays empty: none is invented. */
export function formatTitleBlock(body: string, author: string, date: string): string {
  const name = author
    .replace(/\p{Cc}/gu, ' ')
    .replace(/[\\`*_[\]<>$^~@&;]/g, (mark) => (mark === ';' ? '&#59;' : `\\${mark}`));
  return ['%', `% ${name}`, `% ${date}`, '', ''].join(getLineBreak(body, 0));
}
