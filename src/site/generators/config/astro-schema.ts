import type { Traits } from '../../../core/rules/traits.js';
import { normalizeGlob } from '../../../io/disk/globs.js';
import { inferTraits, parseSchema } from './schema.js';
import {
  findDeclaration,
  findProperty,
  listEntries,
  resolveString,
  type Script,
  sliceExpression,
} from './script.js';

/** One `defineCollection` whose schema could be read. */
export interface DeclaredCollection {
  /** It is undefined if the configuration does not say it plainly. */
  folder: string | undefined;
  traits: Partial<Traits>;
}

/** Returns the name under which the collection that is defined at `at` is exported. */
function findCollectionName(script: Script, at: number): string | undefined {
  if (script[at - 1] === ':') return script[at - 2]?.replace(/["']/g, '');
  const variable = script[script.lastIndexOf('const', at) + 1];
  const exported = listEntries(findDeclaration(script, 'collections') ?? [], 0);
  return script[at - 1] === '='
    ? (exported.find(([, value]) => value[0] === variable)?.[0] ?? variable)
    : undefined;
}

function findCollectionFolder(
  definition: Script,
  script: Script,
  name: string | undefined,
  source: string,
): string | undefined {
  const loader = findProperty(definition, script, 'loader');
  if (!loader) return name && `${source}/content/${name}`;
  const base = resolveString(findProperty(loader, script, 'base'), script);
  const inner =
    resolveString(findProperty(loader, script, 'pattern'), script)?.match(/^([\w.-]+\/)*/)?.[0] ?? '';
  return base === undefined
    ? undefined
    : normalizeGlob(`${base.replace(/\/$/, '')}/${inner.replace(/^\.\//, '')}`);
}

/** `source` is the site's `srcDir`. */
export function findCollections(script: Script, source: string): DeclaredCollection[] {
  return script.flatMap((token, at): DeclaredCollection[] => {
    if (token !== 'defineCollection' || script[at + 1] !== '(') return [];
    const definition = sliceExpression(script, at + 2);
    const schema = listEntries(definition, 0).find(([key]) => key === 'schema')?.[1] ?? [];
    const traits = inferTraits(parseSchema(schema, script));
    const isElsewhere = /^(?!glob$)/.test(findProperty(definition, script, 'loader')?.[0] ?? 'glob');
    const folder = findCollectionFolder(definition, script, findCollectionName(script, at), source);
    // A schema without dates says nothing about posts that may be another collection's.
    return traits && !isElsewhere && (traits.declaredRoles || folder !== undefined)
      ? [{ folder, traits }]
      : [];
  });
}
