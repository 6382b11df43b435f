import type { Traits } from '../../../core/rules/profile.js';
import { normalizeGlob } from '../../../io/disk/globs.js';
import { schemaOf, traitsOf } from './schema.js';
import { declarationOf, entriesAt, entryOf, expressionAt, type Script, textOf } from './script.js';

/** One `defineCollection` whose schema could be read. */
export interface DeclaredCollection {
  /** Undefined where the configuration does not say it plainly. */
  folder: string | undefined;
  traits: Partial<Traits>;
}

/** The name under which the collection that is defined at `at` is exported. */
function nameOf(script: Script, at: number): string | undefined {
  if (script[at - 1] === ':') return script[at - 2]?.replace(/["']/g, '');
  const variable = script[script.lastIndexOf('const', at) + 1];
  const exported = entriesAt(declarationOf(script, 'collections') ?? [], 0);
  return script[at - 1] === '='
    ? (exported.find(([, value]) => value[0] === variable)?.[0] ?? variable)
    : undefined;
}

function folderOf(
  definition: Script,
  script: Script,
  name: string | undefined,
  source: string,
): string | undefined {
  const loader = entryOf(definition, script, 'loader');
  if (!loader) return name && `${source}/content/${name}`;
  const base = textOf(entryOf(loader, script, 'base'), script);
  const inner = textOf(entryOf(loader, script, 'pattern'), script)?.match(/^([\w.-]+\/)*/)?.[0] ?? '';
  return base === undefined
    ? undefined
    : normalizeGlob(`${base.replace(/\/$/, '')}/${inner.replace(/^\.\//, '')}`);
}

/** `source` is the site's `srcDir`. */
export function collectionsIn(script: Script, source: string): DeclaredCollection[] {
  return script.flatMap((token, at): DeclaredCollection[] => {
    if (token !== 'defineCollection' || script[at + 1] !== '(') return [];
    const definition = expressionAt(script, at + 2);
    const schema = entriesAt(definition, 0).find(([key]) => key === 'schema')?.[1] ?? [];
    const traits = traitsOf(schemaOf(schema, script));
    const isElsewhere = /^(?!glob$)/.test(entryOf(definition, script, 'loader')?.[0] ?? 'glob');
    const folder = folderOf(definition, script, nameOf(script, at), source);
    // A schema without dates says nothing about posts that may be another collection's.
    return traits && !isElsewhere && (traits.stated || folder !== undefined) ? [{ folder, traits }] : [];
  });
}
