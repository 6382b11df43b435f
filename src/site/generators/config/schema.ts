// Reads the date fields out of a schema in a site's JavaScript.

import { posix } from 'node:path';
import { ROLES, type Role, rankKey } from '../../../core/rules/keys.js';
import type { AcceptedForm, Traits } from '../../../core/rules/traits.js';
import type { Folder } from '../../../io/disk/folder.js';
import { SCRIPT } from '../generator.js';
import {
  findDeclaration,
  listEntries,
  type Script,
  sliceExpression,
  tokenizeScript,
  unquote,
} from './script.js';

/** Returns the site's own modules that a script imports. `@/` and `~/` usually lead to its sources. */
function findImports(script: Script, file: string, folder: Folder, source: string): string[] {
  const names = script.filter((_, at) => script[at - 1] === 'from').map(unquote);
  return names.flatMap((name) => {
    if (!/^(\.\.?|[@~])\//.test(name)) return [];
    const path = name[0] === '.' ? posix.join(file, '..', name) : posix.join(source, name.slice(2));
    const stem = path.replace(/\.[cm]?[jt]s$/, '');
    return folder.find(stem, SCRIPT) ?? folder.find(`${stem}/index`, SCRIPT) ?? [];
  });
}

/** Returns a configuration, followed by those of its imports that hold a schema. */
export function readScriptWithSchemas(folder: Folder, file: string | undefined, source: string): Script {
  const own = tokenizeScript(folder.read(file));
  const imported = [...new Set(findImports(own, file ?? '', folder, source))]
    .map((path) => folder.read(path) ?? '')
    .filter((text) => /\b(z|s|fields)\s*\.|define(Collection|DocumentType)/.test(text))
    .map(tokenizeScript);
  return [own, ...imported].flatMap((tokens) => [...tokens, ';']);
}

export interface Schema {
  fields: Map<string, Script>;
  strict: boolean;
}

/** Gathers the top-level fields of a schema, through the constants that it builds on. */
function gather(value: Script, script: Script, schema: Schema, seen: Set<string>): Schema {
  for (let at = 0; at < value.length; at++) {
    const token = value[at] ?? '';
    const caller = value[at - 1] === '(' ? (value[at - 2] ?? '') : '';
    // A later arrow function is a transform, whose fields are not in the frontmatter.
    const isFirstResult = caller === '=>' && schema.fields.size === 0;
    const opensFields =
      token === '{' && (at === 0 || isFirstResult || /^(\w*[oO]bject|extend)$/.test(caller));
    if (token === 'strict' || token === 'strictObject') schema.strict = true;
    if (opensFields) {
      for (const [key, field] of listEntries(value, at)) {
        if (key === '...') gather(field, script, schema, seen);
        else
          schema.fields.set(
            key,
            field.length === 1 ? (findDeclaration(script, field[0] ?? '') ?? field) : field,
          );
      }
      at += sliceExpression(value, at).length - 1;
    } else if (/^[\w$]+$/.test(token) && value[at - 1] !== '.' && !seen.has(token)) {
      gather(findDeclaration(script, token) ?? [], script, schema, seen.add(token));
    }
  }
  return schema;
}

function inferForm(field: Script): AcceptedForm {
  const [type = ''] = field.join('').split(/\.(?:transform|refine|default|pipe)\(/, 1);
  if (/^fields\.date/.test(type)) return 'unquoted';
  const [takesTimestamp, takesText] = [/\bz\.date\(/.test(type), /\bz\.(string|iso)\b/.test(type)];
  if (takesTimestamp === takesText || /coerce|preprocess/.test(type)) return 'any';
  if (takesTimestamp) return 'timestamp';
  if (type.includes('.datetime(')) return type.includes('offset:true') ? 'text-time' : 'text-utc';
  return type.includes('.date(') ? 'text-day' : 'text';
}

/** Returns undefined if no field of the schema could be read. */
export function inferTraits({ fields, strict }: Schema): Partial<Traits> | undefined {
  const listKeys = (role: Role): string[] =>
    [...fields]
      .filter(
        ([key, field]) =>
          rankKey([key], role) !== undefined &&
          !field.some((token) => /^['"]?(boolean|checkbox)\b/.test(token)),
      )
      .map(([key]) => key)
      .sort((a, b) => (rankKey([a], role) ?? 0) - (rankKey([b], role) ?? 0));
  const keys = { published: listKeys('published'), modified: listKeys('modified') };
  const getField = (role: Role): Script => fields.get(keys[role][0] ?? '') ?? [];
  if (keys.published.length + keys.modified.length === 0) {
    if (strict) return { declaredRoles: ROLES, published: [], modified: [] };
    return fields.size > 0 ? { schemaLacksPublished: true } : undefined;
  }
  const draft = fields.get('draft');
  // Zod drops a key that it does not know, but a strict schema fails the build over it.
  const declaredRoles = ROLES.filter((role) => strict || keys[role].length > 0);
  return {
    declaredRoles,
    ...Object.fromEntries(declaredRoles.map((role) => [role, keys[role].map((key) => [key])])),
    schemaLacksPublished: keys.published.length === 0,
    forms: Object.fromEntries(ROLES.map((role) => [role, inferForm(getField(role))])),
    nullable: ROLES.filter((role) => getField(role).some((token) => /^null(able|ish)?$/.test(token))),
    showsDrafts: !draft,
    ...(draft && { draftFirst: draft.some((token) => /^['"]?(boolean|checkbox)\b/.test(token)) }),
    emptyTextBreaks: /^z\.(coerce\.)?date\((?!.*(string|literal|catch))/.test(getField('modified').join('')),
  };
}

export function parseSchema(value: Script, script: Script): Schema {
  return gather(value, script, { fields: new Map(), strict: false }, new Set());
}
