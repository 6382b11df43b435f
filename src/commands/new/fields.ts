import type { Field, FieldValue } from '../../site/settings/settings.js';
import { ask } from '../../terminal/input/prompts.js';
import { formatSuggestion } from '../../terminal/input/suggest.js';
import { FrontdateError } from '../../util/errors.js';
import type { PostType } from './post-type.js';

export type FieldValues = Map<string, FieldValue | number>;

/** The fields that have a flag of their own. */
const STANDARD: Record<string, Field> = {
  title: { type: 'text' },
  description: { type: 'text' },
  author: { type: 'text' },
  tags: { type: 'list' },
  featured: { type: 'boolean' },
};

function formatFlag(key: string): string {
  return Object.hasOwn(STANDARD, key) ? `--${key}` : `--set ${key}=…`;
}

function parseList(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

function parseFieldValue(text: string, field: Field | undefined): FieldValue | number {
  if (field?.type === 'list') return parseList(text);
  if (field?.type === 'boolean')
    return /^(true|yes|y)$/i.test(text) ? true : /^(false|no|n)$/i.test(text) ? false : text;
  if (field) return text;
  // A key that nothing declares is text, unless it plainly is not.
  return /^(true|false)$/.test(text)
    ? text === 'true'
    : /^(0|-?[1-9]\d{0,14})$/.test(text)
      ? Number(text)
      : text;
}

function findFault(value: FieldValue | number, { type, choices, pattern }: Field): string | undefined {
  if (type === 'boolean') return typeof value === 'boolean' ? undefined : 'must be yes or no.';
  for (const item of [value].flat().map(String)) {
    if (choices && !choices.includes(item)) return `cannot be "${item}". ${formatSuggestion(item, choices)}`;
    if (pattern && !new RegExp(pattern, 'u').test(item))
      return `cannot be "${item}": it must match ${pattern}`;
  }
  return undefined;
}

function isEmpty(value: FieldValue | number | undefined): boolean {
  return value === undefined || String(value).trim() === '';
}

async function askForField(key: string, field: Field): Promise<FieldValue | number> {
  const message = key.charAt(0).toUpperCase() + key.slice(1);
  if (field.type === 'boolean') return ask(({ confirm }) => confirm({ message }));
  const { choices } = field;
  if (choices && field.type !== 'list')
    return ask(({ select }) => select<string>({ message, options: choices.map((value) => ({ value })) }));
  const validate = (answer = ''): string | undefined => {
    const value = parseFieldValue(answer, field);
    const fault = isEmpty(value) ? 'is required.' : findFault(value, field);
    return fault && `${message} ${fault}`;
  };
  const hint = field.type === 'list' ? ' (separated by commas)' : '';
  return parseFieldValue(await ask(({ text }) => text({ message: message + hint, validate })), field);
}

/** Returns the values of a post's fields: those given, then defaults, then answers where asking is possible. */
export async function completeValues(
  postType: PostType,
  given: ReadonlyMap<string, string>,
  asking: boolean,
): Promise<FieldValues> {
  const values: FieldValues = new Map();
  const getOwnField = (fields: Record<string, Field>, key: string): Field | undefined =>
    Object.hasOwn(fields, key) ? fields[key] : undefined;
  for (const key of new Set([...Object.keys(postType.fields), ...given.keys()])) {
    const known = getOwnField(postType.fields, key) ?? getOwnField(STANDARD, key);
    const field = known && { ...getOwnField(STANDARD, key), ...known };
    const text = given.get(key);
    let value = text === undefined ? field?.default : parseFieldValue(text, field);
    if (field?.required && isEmpty(value)) {
      if (!asking) throw new FrontdateError(`The ${key} is missing. Give it with ${formatFlag(key)}`);
      value = await askForField(key, field);
    }
    const fault = field && value !== undefined && !isEmpty(value) ? findFault(value, field) : undefined;
    if (fault) throw new FrontdateError(`${formatFlag(key).replace('=…', '')} ${fault}`);
    if (value !== undefined) values.set(key, value);
  }
  return values;
}
