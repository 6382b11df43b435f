import schema from '../../../schema.json' with { type: 'json' };
import { isPlainObject } from '../../core/frontmatter/syntax.js';
import { formatSuggestion } from '../../terminal/input/suggest.js';

/** The part of JSON Schema that `schema.json` uses. */
interface JsonSchema {
  $ref?: string;
  description?: string;
  type?: string;
  enum?: readonly unknown[];
  anyOf?: readonly JsonSchema[];
  minLength?: number;
  minItems?: number;
  items?: JsonSchema;
  required?: readonly string[];
  properties?: Readonly<Record<string, JsonSchema>>;
  additionalProperties?: boolean | JsonSchema;
}

export interface Violation {
  /** The keys that lead to the value at fault. */
  path: string[];
  message: string;
}

const definitions: Readonly<Record<string, JsonSchema>> = schema.definitions;

function getJsonType(value: unknown): string {
  return Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
}

function checkObject(
  value: Record<string, unknown>,
  rule: JsonSchema,
  path: string[],
): Violation | undefined {
  const { properties = {}, additionalProperties: others } = rule;
  for (const [key, child] of Object.entries(value)) {
    const childRule = Object.hasOwn(properties, key) ? properties[key] : others;
    const violation =
      typeof childRule === 'object'
        ? check(child, childRule, [...path, key])
        : {
            path: [...path, key],
            message: `is not a setting. ${formatSuggestion(key, Object.keys(properties))}`,
          };
    if (violation) return violation;
  }
  const missing = rule.required?.find((key) => !(key in value));
  return missing ? { path, message: `needs "${missing}".` } : undefined;
}

function check(value: unknown, given: JsonSchema, path: string[]): Violation | undefined {
  const rule = given.$ref ? (definitions[given.$ref.split('/').at(-1) ?? ''] ?? {}) : given;
  if (rule.enum && !rule.enum.includes(value)) {
    return {
      path,
      message: `cannot be ${JSON.stringify(value).slice(0, 40)}. ${formatSuggestion(String(value), rule.enum.map(String))}`,
    };
  }
  const length = typeof value === 'string' || Array.isArray(value) ? value.length : 0;
  const fits =
    (rule.type === undefined || rule.type === getJsonType(value)) &&
    length >= (rule.minLength ?? rule.minItems ?? 0) &&
    (rule.anyOf?.some((option) => !check(value, option, path)) ?? true);
  if (!fits) return { path, message: `must be ${rule.description ?? 'an object'}.` };
  if (rule.items && Array.isArray(value)) {
    return value.map((item, index) => check(item, rule.items ?? {}, [...path, String(index)])).find(Boolean);
  }
  return rule.type === 'object' && isPlainObject(value) ? checkObject(value, rule, path) : undefined;
}

export function findViolation(settings: unknown): Violation | undefined {
  return check(settings, schema, []);
}
