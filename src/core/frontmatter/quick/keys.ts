// A few of a block's keys, without parsing the others.

import type { Fenced } from '../fence.js';
import { type Block, type KeyPath, unlessFaulty, valueAt } from '../syntax.js';
import { sectionsOfKeys } from './sections.js';
import { simpleTomlLines } from './toml-lines.js';

export interface SeenKey {
  key: KeyPath;
  /** As it is written, with its quotes. `''` where it is unset, and for a list. */
  value: string;
  isList: boolean;
}

type IsWanted = (name: string) => boolean;

/** The keys in and below the wanted ones that hold a value or a list. */
export function keysIn({ source, data, entries }: Block, isWanted: IsWanted): SeenKey[] {
  return entries.flatMap(({ path: key, valueStart, valueEnd, map }) => {
    if (map || !isWanted(key[0] ?? '')) return [];
    const value = valueAt(data, key);
    const isList = Array.isArray(value);
    return {
      key,
      isList,
      value: isList || value === null || value === '' ? '' : source.slice(valueStart, valueEnd),
    };
  });
}

function tomlKeys(source: string, isWanted: IsWanted): SeenKey[] | undefined {
  let table: string[] = [];
  return simpleTomlLines(source)?.flatMap((line) => {
    const [, header, name, written = ''] =
      /^\s*(?:\[([\w-]+)\]|([\w-]+)\s*=\s*("[^"]*"|'[^']*'|[^#]*[^#\s]))/.exec(line) ?? [];
    if (header) table = [header];
    if (!name || !isWanted(table[0] ?? name)) return [];
    const isList = written[0] === '[';
    return { key: [...table, name], isList, value: isList || /^(""|'')$/.test(written) ? '' : written };
  });
}

const NAME = /^["']?([^:"']*[^:"' ])/;
/** How nearly every date is written: on its key's line, in figures or in quotes, with nothing after it. */
const ONE_LINE = /^([A-Za-z][\w-]*): +(\d(?:[\w.+/ -]|:\d)*\w|"[^"\\\r\n]+"|'[^'\r\n]+')\r?\n$/;

function oneLineKey(section: string): SeenKey | undefined {
  const [, name, value] = ONE_LINE.exec(section) ?? [];
  return name && value ? { key: [name], isList: false, value } : undefined;
}

function yamlKeys(source: string, syntax: Fenced['syntax'], isWanted: IsWanted): SeenKey[] | undefined {
  const sections = sectionsOfKeys(source, (section) => isWanted(NAME.exec(section)?.[1] ?? ''));
  if (!sections) return undefined;
  const keys = sections.map(oneLineKey);
  if (keys.every((key) => key !== undefined)) return keys;
  const block = unlessFaulty(() => syntax.read(sections.join('')));
  return block && keysIn(block, isWanted);
}

/** What `keysIn` would give for the parsed block. Undefined where only the parser can tell. */
export function quickKeys(
  source: string,
  syntax: Fenced['syntax'],
  isWanted: IsWanted,
): SeenKey[] | undefined {
  if (syntax.name === 'TOML') return tomlKeys(source, isWanted);
  return syntax.name === 'YAML' ? yamlKeys(source, syntax, isWanted) : undefined;
}
