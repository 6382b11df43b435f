// Tools that declare the fields of posts, with any generator or with none.

import { getPartnerKey } from '../../../core/rules/keys.js';
import type { Traits } from '../../../core/rules/traits.js';
import type { Folder } from '../../../io/disk/folder.js';
import { createPathMatcher, getGlobBase, type Matcher, normalizeGlob } from '../../../io/disk/globs.js';
import { getOrCompute } from '../../../util/cache.js';
import { SCRIPT } from '../generator.js';
import { inferTraits, parseSchema, readScriptWithSchemas, type Schema } from './schema.js';
import {
  findProperty,
  listEntries,
  listStrings,
  resolveString,
  type Script,
  sliceExpression,
  unquote,
} from './script.js';

interface Tool {
  config: string;
  /** The keys of a collection that hold its files and its fields. */
  files: string;
  fields: string;
  /** The key that names the folder of all collections, and its value where that cannot be read. */
  root?: [key: string, usual: string];
  refusesUnknownKeys?: boolean;
  /** Another file that has to lie beside the configuration. */
  companion?: string;
  /** Its schema says which keys a post has, but makes no further file a post and no further date required. */
  namesKeysOnly?: boolean;
}

/** A later tool outranks an earlier one. */
const TOOLS: readonly Tool[] = [
  {
    config: 'contentlayer.config',
    files: 'filePathPattern',
    fields: 'fields',
    root: ['contentDirPath', '**'],
  },
  { config: 'velite.config', files: 'pattern', fields: 'schema', root: ['root', 'content'] },
  { config: 'content-collections', files: 'directory', fields: 'schema' },
  // Nuxt Content. Astro has a configuration of the same name.
  {
    config: 'content.config',
    companion: 'package.json',
    files: 'source',
    fields: 'schema',
    root: ['cwd', 'content'],
    namesKeysOnly: true,
  },
  { config: 'keystatic.config', files: 'path', fields: 'schema', refusesUnknownKeys: true },
];

/** One collection's say about its posts. */
export interface ToolCollection {
  id: string;
  tool: Tool;
  matchesPath: Matcher;
  traits: Partial<Traits>;
}

function getStrictTraits(schema: Schema, file: string): Partial<Traits> {
  // Where the fields cannot be read, the keys that a post has are the only safe ones.
  if (schema.fields.size === 0) return { isCopy: true };
  const traits = inferTraits({ ...schema, strict: true }) ?? {};
  const [published] = traits.published ?? [];
  if (!published || traits.modified?.length) return traits;
  const field = `${JSON.stringify(getPartnerKey(published, 'updated')[0]).replace(/^"(\w+)"$/, '$1')}: fields.date({ label: 'Updated' }),`;
  const undeclaredKeyAdvice = `Keystatic refuses a key that its schema lacks, so no modified date is written.\nAdd this to the collection's schema in ${file}:\n  ${field}`;
  return { ...traits, undeclaredKeyAdvice };
}

function findGlobs(tool: Tool, script: Script, at: number, files: Script | undefined): string[] {
  // A collection of Keystatic's without a path lies in the folder of its name.
  if (!files)
    return tool.refusesUnknownKeys && script[at - 2] === 'collection' && script[at - 3] === ':'
      ? [unquote(script[at - 4] ?? '')]
      : [];
  const [rootKey, usual = ''] = tool.root ?? [];
  const place = script.findIndex((token, position) => token === rootKey && script[position + 1] === ':');
  const root = (place >= 0 ? resolveString(sliceExpression(script, place + 2), script) : undefined) ?? usual;
  const pattern = (files[0] === '{' && findProperty(files, script, 'include')) || files;
  const texts = pattern[0] === '[' ? listStrings(pattern) : [resolveString(pattern, script) ?? []].flat();
  const globs = texts
    .filter((text) => text[0] !== '!')
    .map((text) => normalizeGlob(`${normalizeGlob(root)}/${normalizeGlob(text)}`));
  // Keystatic's paths leave the extension out.
  return tool.refusesUnknownKeys ? globs.flatMap((glob) => [glob, `${glob}.*`]) : globs;
}

function readDeclaredCollections(tool: Tool, folder: Folder): ToolCollection[] {
  const file = folder.find(tool.config, [...SCRIPT, 'tsx', 'jsx']);
  const script = file && folder.has(tool.companion ?? file) ? readScriptWithSchemas(folder, file, 'src') : [];
  const found = script.flatMap((token, at) => {
    const entries = new Map(token === '{' ? listEntries(script, at) : []);
    const fields = entries.get(tool.fields);
    const globs = fields ? findGlobs(tool, script, at, entries.get(tool.files)) : [];
    if (!fields || globs.length === 0) return [];
    const schema = parseSchema(fields, script);
    const traits = tool.refusesUnknownKeys
      ? getStrictTraits(schema, folder.prefix + file)
      : inferTraits(schema);
    const depth = getGlobBase(globs[0]?.replace(/^\*\*\//, '') ?? '').length;
    return [
      {
        id: `${folder.prefix}${file} ${at}`,
        tool,
        matchesPath: createPathMatcher(globs),
        traits: { ...traits, ...(tool.namesKeysOnly && { isPublishedOptional: true }) },
        depth,
      },
    ];
  });
  return found.sort((a, b) => b.depth - a.depth);
}

const declaredByFolder = new WeakMap<Folder, ToolCollection[]>();

/** Returns the narrowest collection that holds a path, for each tool that is configured in or above a folder. */
export function findDeclaredCollections(folder: Folder | undefined, path: string): ToolCollection[] {
  if (!folder) return [];
  const all = getOrCompute(declaredByFolder, folder, () =>
    TOOLS.flatMap((tool) => readDeclaredCollections(tool, folder)),
  );
  if (all.length === 0) return findDeclaredCollections(folder.parent, path);
  const own = path.slice(folder.prefix.length);
  return TOOLS.flatMap((tool) => all.find((each) => each.tool === tool && each.matchesPath(own)) ?? []);
}
