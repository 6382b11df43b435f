import { toPrintable } from '../output/escape.js';
import { colorize } from '../output/print.js';
import { measureWidth, truncate } from '../output/width.js';
import { Cancelled } from './prompts.js';

export interface Item<T> {
  value: T;
  ticked: boolean;
  /** Each line is a list of fields. Those that do not fit beside the others go below them. */
  lines: string[][];
}

/** The columns before an item's text: the cursor, the indent and the box. */
const MARGIN = 7;
/** The lines around the items: the title, the keys, and one that keeps the screen from scrolling. */
const FRAME = 4;

function fitToWidth(text: string, width: number): string {
  return truncate(toPrintable(text).replaceAll('\t', ' '), width);
}

function wrapFields(fields: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const field of fields.map((text) => fitToWidth(text, width))) {
    const joined = `${lines.at(-1)}  ${field}`;
    if (lines.length > 0 && measureWidth(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(field);
  }
  return lines;
}

/** Lets a person tick items, singly or by group, and returns the ticked ones. It draws only what fits the window. */
export async function showChecklist<T>(
  title: string,
  groups: ReadonlyMap<string, readonly Item<T>[]>,
): Promise<T[]> {
  const { GroupMultiSelectPrompt, isCancel } = await import('@clack/core');
  const items = [...groups.values()].flat();
  let top = 0;
  const prompt = new GroupMultiSelectPrompt<Item<T>>({
    options: Object.fromEntries([...groups].map(([name, own]) => [name, [...own]])),
    initialValues: items.filter(({ ticked }) => ticked).map(({ value }) => value),
    render(): string {
      const width = Math.max(20, (process.stdout.columns || 80) - 1);
      const height = Math.max(6, (process.stdout.rows || 24) - FRAME);
      const ticked = new Set(this.value);
      const head = `${fitToWidth(`${ticked.size} of ${items.length} ticked. ${title}`, width)}\n`;
      if (this.state === 'submit' || this.state === 'cancel') return '';

      const renderOption = (position: number): string[] => {
        const option = this.options[position];
        if (!option) return [];
        const members = option.group === true ? groups.get(String(option.value)) : undefined;
        const isTicked = (members ?? [option]).every(({ value }) => ticked.has(value));
        const texts = members ? [[String(option.value)]] : option.lines;
        const [first, ...rest] = texts.flatMap((fields) => wrapFields(fields, width - MARGIN));
        const isCurrent = position === this.cursor;
        const line = `${isCurrent ? '>' : ' '}${members ? '' : '  '}${isTicked ? '[x]' : '[ ]'} ${first}`;
        return [
          colorize('stdout', isCurrent ? 'cyan' : undefined, line),
          ...rest.map((text) => ' '.repeat(MARGIN) + text),
        ];
      };
      const renderOptionsUpTo = (last: number): string[] =>
        Array.from({ length: last + 1 - top }, (_, n) => renderOption(top + n)).flat();
      top = Math.max(Math.min(top, this.cursor), this.cursor - height);
      while (top < this.cursor && renderOptionsUpTo(this.cursor).length > height) top++;
      const keys = fitToWidth('↑↓ move, space ticks, Enter writes, Esc cancels', width);
      return `${head}${renderOptionsUpTo(top + height)
        .slice(0, height)
        .join('\n')}\n${colorize('stdout', 'dim', keys)}`;
    },
  });
  const answer = await prompt.prompt();
  if (isCancel(answer)) throw new Cancelled();
  return (answer ?? []) as T[];
}
