import type { Traits } from '../../core/rules/traits.js';
import type { Folder } from '../../io/disk/folder.js';
import { createIncludeMatcher, normalizeGlob } from '../../io/disk/globs.js';
import { inferTraits, parseSchema, readScriptWithSchemas } from './config/schema.js';
import { findProperty, listStrings, resolveString, type Script, sliceExpression } from './config/script.js';
import { type Generator, type Preset, SCRIPT, type Snippet } from './generator.js';

const USUAL_FOLDER = 'content/docs';
const ASKS_GIT = /plugins\/last-modified|lastModified:true|lastModifiedTime:["']git/;

function createSchemaSnippet(file: string): Snippet {
  return {
    place: `the end of the docs' schema in ${file}, since Fumadocs drops a key that it lacks`,
    lines: ['.extend({ {key}: z.coerce.date().optional() })'],
  };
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
function findCollections(script: Script): { folders: string[]; traits: Partial<Traits> }[] {
  return script.flatMap((token, at) => {
    if (!/^define(Docs|Collections)$/.test(token) || script[at + 1] !== '(') return [];
    const options = sliceExpression(script, at + 2);
    if (resolveString(findProperty(options, script, 'type'), script) === 'meta') return [];
    const dir = findProperty(options, script, 'dir') ?? [];
    const folders = dir[0] === '[' ? listStrings(dir) : [resolveString(dir, script) ?? USUAL_FOLDER];
    const schema = findProperty(findProperty(options, script, 'docs') ?? options, script, 'schema') ?? [];
    return { folders: folders.map(normalizeGlob), traits: inferTraits(parseSchema(schema, script)) ?? {} };
  });
}

export const fumadocs: Generator = {
  title: 'Fumadocs',
  markers: ['package.json', 'source.config.*'],
  detect: (folder: Folder): boolean =>
    /"fumadocs-mdx"\s*:/.test(folder.read('package.json') ?? '') ||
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
            snippets: [createSchemaSnippet(folder.prefix + (file ?? 'source.config.ts')), IN_PAGE],
            onlyBySign: true,
          },
      gitPlugin: ASKS_GIT.test(script.join('')) ? message : undefined,
    };
  },
};
