import { FrontdateError } from '../util/errors.js';
import { isPlainObject } from './frontmatter/syntax.js';

const TYPES = {
  text: ['text', (value: unknown): boolean => typeof value === 'string'],
  texts: [
    'a list of texts',
    (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === 'string'),
  ],
  switch: ['true or false', (value: unknown): boolean => typeof value === 'boolean'],
  number: ['a number', (value: unknown): boolean => typeof value === 'number'],
  function: ['a function', (value: unknown): boolean => typeof value === 'function'],
} as const;

/** JavaScript callers have no compiler, and `dryRun: 'false'` or `paths: 'blog'` must not be taken for something else. */
export function validateOptions<Options extends object>(
  name: string,
  options: Options,
  types: Record<keyof Options, keyof typeof TYPES>,
): Options {
  if (!isPlainObject(options)) throw new FrontdateError(`${name}() takes an object of options.`);
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  for (const [key, value] of given) {
    const [wanted, fits] = Object.hasOwn(types, key) ? TYPES[types[key as keyof Options]] : [];
    if (fits && !fits(value)) throw new FrontdateError(`${name}(): "${key}" must be ${wanted}.`);
  }
  return Object.fromEntries(given) as Options;
}
