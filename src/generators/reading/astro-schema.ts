import { tidyGlob } from '../../disk/globs.js';
import { ROLES, type Role, rankOf } from '../../rules/keys.js';
import type { Form, Traits } from '../../rules/profile.js';
import { declarationOf, entriesAt, entryOf, expressionAt, type Script, textOf } from './script.js';

/** One `defineCollection` that has a date in its schema. */
export interface Collection {
  /** Undefined where the configuration does not say it plainly. */
  folder: string | undefined;
  traits: Partial<Traits>;
}

interface Schema {
  fields: Map<string, Script>;
  strict: boolean;
}

/** Gathers the top-level fields of a Zod schema, through the constants that it builds on. */
function gather(value: Script, script: Script, schema: Schema, seen: Set<string>): Schema {
  for (let at = 0; at < value.length; at++) {
    const token = value[at] ?? '';
    const opensFields =
      token === '{' &&
      (at === 0 || (value[at - 1] === '(' && /^(\w*[oO]bject|extend)$/.test(value[at - 2] ?? '')));
    if (token === 'strict' || token === 'strictObject') schema.strict = true;
    if (opensFields) {
      for (const [key, field] of entriesAt(value, at)) {
        if (key === '...') gather(field, script, schema, seen);
        else
          schema.fields.set(
            key,
            field.length === 1 ? (declarationOf(script, field[0] ?? '') ?? field) : field,
          );
      }
      at += expressionAt(value, at).length - 1;
    } else if (/^[\w$]+$/.test(token) && value[at - 1] !== '.' && !seen.has(token)) {
      gather(declarationOf(script, token) ?? [], script, schema, seen.add(token));
    }
  }
  return schema;
}

function formOf(field: Script): Form {
  const [type = ''] = field.join('').split(/\.(?:transform|refine|default)\(/, 1);
  const [takesTimestamp, takesText] = [/\bz\.date\(/.test(type), /\bz\.(string|iso)\b/.test(type)];
  if (takesTimestamp === takesText || /coerce|preprocess/.test(type)) return 'any';
  if (takesTimestamp) return 'timestamp';
  if (type.includes('.datetime(')) return 'text-time';
  return type.includes('.date(') ? 'text-day' : 'text';
}

function traitsOf({ fields, strict }: Schema): Partial<Traits> | undefined {
  const keysOf = (role: Role): string[] =>
    [...fields]
      .filter(([key, field]) => rankOf([key], role) !== undefined && !field.includes('boolean'))
      .map(([key]) => key)
      .sort((a, b) => (rankOf([a], role) ?? 0) - (rankOf([b], role) ?? 0));
  const keys = { published: keysOf('published'), modified: keysOf('modified') };
  if (keys.published.length + keys.modified.length === 0)
    return strict ? { stated: ROLES, published: [], modified: [] } : undefined;
  // Zod drops a key that it does not know, but a strict schema fails the build over it.
  const stated = ROLES.filter((role) => strict || keys[role].length > 0);
  return {
    stated,
    ...Object.fromEntries(stated.map((role) => [role, keys[role].map((key) => [key])])),
    forms: Object.fromEntries(ROLES.map((role) => [role, formOf(fields.get(keys[role][0] ?? '') ?? [])])),
    showsDrafts: !fields.has('draft'),
  };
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
  const below = textOf(entryOf(loader, script, 'pattern'), script)?.match(/^([\w.-]+\/)*/)?.[0] ?? '';
  return base === undefined
    ? undefined
    : tidyGlob(`${base.replace(/\/$/, '')}/${below.replace(/^\.\//, '')}`);
}

/** `source` is the site's `srcDir`. */
export function collectionsIn(script: Script, source: string): Collection[] {
  return script.flatMap((token, at): Collection[] => {
    if (token !== 'defineCollection' || script[at + 1] !== '(') return [];
    const definition = expressionAt(script, at + 2);
    const schema = entriesAt(definition, 0).find(([key]) => key === 'schema')?.[1] ?? [];
    const traits = traitsOf(gather(schema, script, { fields: new Map(), strict: false }, new Set()));
    const isElsewhere = /^(?!glob$)/.test(entryOf(definition, script, 'loader')?.[0] ?? 'glob');
    return traits && !isElsewhere
      ? [{ folder: folderOf(definition, script, nameOf(script, at), source), traits }]
      : [];
  });
}
