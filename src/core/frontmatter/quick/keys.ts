// A few of a block's keys, without parsing the others.

import type { BlockLocation } from '../fence.js';
import { type Block, getValue, type KeyPath, tryParse } from '../syntax.js';
import { selectSections } from './sections.js';
import { splitSimpleToml } from './toml-lines.js';

export interface SeenKey {
  key: KeyPath;
  /** As it is written, with its quotes. `''` where it is unset, and for a list. */
  value: string;
  isList: boolean;
}

type IsWanted = (name: string) => boolean;

/** Returns the keys in and below the wanted ones that hold a value or a list. */
export function listKeys({ source, data, entries }: Block, isWanted: IsWanted): SeenKey[] {
  return entries.flatMap(({ path: key, valueStart, valueEnd, map }) => {
    if (map || !isWanted(key[0] ?? '')) return [];
    const value = getValue(data, key);
    const isList = Array.isArray(value);
    return {
      key,
      isList,
      value: isList || value === null || value === '' ? '' : source.slice(valueStart, valueEnd),
    };
  });
}

function scanTomlKeys(source: string, isWanted: IsWanted): SeenKey[] | undefined {
  let table: string[] = [];
  return splitSimpleToml(source)?.flatMap((line) => {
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

function scanOneLineKey(section: string): SeenKey | undefined {
  const [, name, value] = ONE_LINE.exec(section) ?? [];
  return name && value ? { key: [name], isList: false, value } : undefined;
}

function scanYamlKeys(
  source: string,
  syntax: BlockLocation['syntax'],
  isWanted: IsWanted,
): SeenKey[] | undefined {
  const sections = selectSections(source, (section) => isWanted(NAME.exec(section)?.[1] ?? ''));
  if (!sections) return undefined;
  const keys = sections.map(scanOneLineKey);
  if (keys.every((key) => key !== undefined)) return keys;
  const block = tryParse(() => syntax.read(sections.join('')));
  return block && listKeys(block, isWanted);
}

/** Returns what `listKeys` would give for the parsed block. Returns undefined if only the parser can tell. */
export function scanKeys(
  source: string,
  syntax: BlockLocation['syntax'],
  isWanted: IsWanted,
): SeenKey[] | undefined {
  if (syntax.name === 'TOML') return scanTomlKeys(source, isWanted);
  return syntax.name === 'YAML' ? scanYamlKeys(source, syntax, isWanted) : undefined;
}
