import { json, parseJson } from '../../../core/frontmatter/json.js';
import { getLineNumber, skipSpaceBack } from '../../../core/frontmatter/lines.js';
import { type Data, isPlainObject, SyntaxFault } from '../../../core/frontmatter/syntax.js';
import { toml } from '../../../core/frontmatter/toml.js';
import { yaml } from '../../../core/frontmatter/yaml.js';
import type { Traits } from '../../../core/rules/traits.js';
import type { Folder } from '../../../io/disk/folder.js';
import { normalizeGlob } from '../../../io/disk/globs.js';
import { getOrCompute } from '../../../util/cache.js';
import { getErrorMessage } from '../../../util/errors.js';
import { tokenizeScript } from './script.js';

/** Returns JSON without its comments and trailing commas. */
export function stripJsonComments(text: string): string {
  const tokens = tokenizeScript(text);
  return tokens.filter((token, at) => token !== ',' || !/^[\]}]$/.test(tokens[at + 1] ?? '')).join('');
}

function parseConfig(folder: Folder, file: string, text: string): Data {
  const syntax = /\.jsonc?$/.test(file) ? json : file.endsWith('.toml') ? toml : yaml;
  try {
    // No key's place is needed, so JSON does without the YAML parser.
    const data =
      syntax === json
        ? parseJson(file.endsWith('c') ? stripJsonComments(text) : text)
        : syntax.read(text)?.data;
    return isPlainObject(data) ? data : {};
  } catch (error) {
    const cause = getErrorMessage(error).split('\n')[0]?.slice(0, 200);
    folder.faults.set(file, {
      file: folder.prefix + file,
      line: error instanceof SyntaxFault ? getLineNumber(text, skipSpaceBack(text, error.offset)) : 1,
      message: `this is not valid ${syntax.name} (${cause}), so the generator's usual folders and keys are used. Correct it.`,
    });
    return {};
  }
}

/**
 * Reads a TOML, YAML or JSON file. It is parsed only if it matches `words`, which spares most commits the parser.
 * A broken file is noted in the folder's faults, and the generator's defaults apply.
 */
export function readConfigData(folder: Folder, file: string | undefined, words: RegExp = /\S/): Data {
  const text = folder.read(file) ?? '';
  if (!file || !words.test(text)) return {};
  return getOrCompute(folder.configs, file, () => parseConfig(folder, file, text));
}

/** Returns the value at a path of keys, in any letter case. */
export function getSetting(data: unknown, ...path: readonly string[]): unknown {
  const [name, ...rest] = path;
  if (name === undefined) return data;
  const entry = Object.entries(isPlainObject(data) ? data : {}).find(
    ([key]) => key.toLowerCase() === name.toLowerCase(),
  );
  return entry && getSetting(entry[1], ...rest);
}

export function getTextSetting(data: unknown, ...path: readonly string[]): string | undefined {
  const value = getSetting(data, ...path);
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** Turns the lines of a file like `.gitignore` into globs. */
export function parseIgnoreFile(text = ''): string[] {
  const lines = text.replace(/(^|[ \t])#.*/gm, '').match(/\S.*/g) ?? [];
  return lines
    .filter((line) => line[0] !== '!')
    .map((line) => (/\/./.test(line.trim()) ? line : `**/${line}`));
}

export function getSiteZoneTraits(config: Data): Partial<Traits> {
  const zone = getTextSetting(config, 'timezone');
  return zone ? { siteZone: zone } : {};
}

export function toFolderList(folder: string | undefined): string[] | undefined {
  return folder === undefined ? undefined : [normalizeGlob(folder)];
}
