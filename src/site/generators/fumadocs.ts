import type { Traits } from '../../core/rules/traits.js';
import type { Folder } from '../../io/disk/folder.js';
import { createIncludeMatcher, normalizeGlob } from '../../io/disk/globs.js';
import { inferTraits, parseSchema, readScriptWithSchemas } from './config/schema.js';
import {
  findProperty,
  listStrings,
  resolveString,
  type Script,
  sliceExpression,
  tokenizeScript,
} from './config/script.js';
import { type Generator, namesPackage, type Preset, SCRIPT, type Snippet } from './generator.js';

const USUAL_FOLDER = 'content/docs';
const ASKS_GIT = /plugins\/last-modified|lastModified:true|lastModifiedTime:["']git/;

const EXTEND = '.extend({ {key}: z.coerce.date().optional() })';

/** The line that declares the key, and where it goes. That depends on the options that the collection has. */
interface SchemaAdvice {
  place: string;
  line: string;
}

const EXTEND_SCHEMA: SchemaAdvice = { place: "the end of the docs' schema", line: EXTEND };
const ADD_SCHEMA: SchemaAdvice = { place: "the docs' options", line: `schema: pageSchema${EXTEND},` };
const ADD_DOCS_OPTION: SchemaAdvice = {
  place: 'the options of defineDocs',
  line: `docs: { schema: pageSchema${EXTEND} },`,
};

interface Collection {
  folders: string[];
  traits: Partial<Traits>;
  schemaAdvice: SchemaAdvice;
}

/** Returns the line that declares the key, after the imports that it needs and the file lacks. */
function createSchemaSnippets(folder: Folder, file: string, advice: SchemaAdvice): Snippet[] {
  const { place, line } = advice;
  const path = folder.prefix + file;
  const names = tokenizeScript(folder.read(file));
  const imports = [
    ...(advice === EXTEND_SCHEMA || names.includes('pageSchema')
      ? []
      : ["import { pageSchema } from 'fumadocs-core/source/schema';"]),
    ...(names.includes('z') ? [] : ["import { z } from 'zod';"]),
  ];
  const install = namesPackage(folder, 'zod') ? '' : ', after installing zod';
  return [
    ...(imports.length > 0 ? [{ place: `the imports of ${path}${install}`, lines: imports }] : []),
    { place: `${place} in ${path}, since Fumadocs drops a key that it lacks`, lines: [line] },
  ];
}

const IN_PAGE: Snippet = {
  place: "the docs' page",
  files: ['app/docs/[[...slug]]/page.tsx', 'src/app/docs/[[...slug]]/page.tsx'],
  lines: ['{page.data.{key} && <p>Updated {new Date(page.data.{key}).toDateString()}</p>}'],
};

/** A site that uses `fumadocs-mdx/macro` defines its collections where it loads them. */
function findConfigFile(folder: Folder): string | undefined {
  const sources = ['lib', 'src/lib', 'app/lib', 'app', 'src'].map((parent) => `${parent}/source`);
  const usesMacro = (file: string | undefined): boolean =>
    /fumadocs-mdx\/macro/.test(folder.read(file) ?? '');
  const files = sources.map((stem) => folder.find(stem, [...SCRIPT, 'tsx']));
  return files.find(usesMacro) ?? folder.find('source.config', SCRIPT);
}

/** Returns each `defineDocs(…)`, and each `defineCollections(…)` of pages. */
function findCollections(script: Script): Collection[] {
  return script.flatMap((token, at) => {
    if (!/^define(Docs|Collections)$/.test(token) || script[at + 1] !== '(') return [];
    const options = sliceExpression(script, at + 2);
    if (resolveString(findProperty(options, script, 'type'), script) === 'meta') return [];
    const dir = findProperty(options, script, 'dir') ?? [];
    const folders = dir[0] === '[' ? listStrings(dir) : [resolveString(dir, script) ?? USUAL_FOLDER];
    const docs = findProperty(options, script, 'docs');
    const schema = findProperty(docs ?? options, script, 'schema');
    const withoutSchema = docs || token === 'defineCollections' ? ADD_SCHEMA : ADD_DOCS_OPTION;
    return {
      folders: folders.map(normalizeGlob),
      traits: inferTraits(parseSchema(schema ?? [], script)) ?? {},
      schemaAdvice: schema ? EXTEND_SCHEMA : withoutSchema,
    };
  });
}

export const fumadocs: Generator = {
  title: 'Fumadocs',
  markers: ['package.json', 'source.config.*'],
  detect: (folder: Folder): boolean =>
    namesPackage(folder, 'fumadocs-mdx') ||
    /fumadocs-mdx|defineDocs/.test(folder.read(folder.find('source.config', SCRIPT)) ?? ''),
  folders: [USUAL_FOLDER],
  acceptsOtherFolders: true,
  // Fumadocs reads no date from frontmatter by itself, and keeps the name `lastModified` for git's.
  traits: { published: [], modified: [['lastUpdated']], showsDrafts: true },
  starter: { fileName: '{slug}.mdx', required: ['title'] },
  read(folder: Folder): Partial<Preset> {
    const file = findConfigFile(folder);
    const script = readScriptWithSchemas(folder, file, 'src');
    const collections = findCollections(script);
    const isDeclared = collections.some(({ traits }) => traits.modified?.length);
    // The macro's folders add no posts, because their older edits would turn a passing `--check` red.
    const namesKeysOnly = file?.startsWith('source.config.') === false;
    const message = `${folder.prefix}${file} has Fumadocs take lastModified from git, so committing a backfill would turn every date into today. Take that out, and show the frontmatter's date in its place.`;
    return {
      ...(collections.length > 0 &&
        !namesKeysOnly && { folders: collections.flatMap(({ folders }) => folders) }),
      pathTraits: collections.map(({ folders, traits }) => ({
        matchesPath: createIncludeMatcher(folders),
        traits: { ...traits, isPublishedOptional: namesKeysOnly },
      })),
      display: isDeclared
        ? { snippets: [IN_PAGE] }
        : {
            snippets: [
              ...createSchemaSnippets(
                folder,
                file ?? 'source.config.ts',
                collections[0]?.schemaAdvice ?? EXTEND_SCHEMA,
              ),
              IN_PAGE,
            ],
            onlyBySign: true,
          },
      gitPlugin: ASKS_GIT.test(script.join('')) ? message : undefined,
    };
  },
};
