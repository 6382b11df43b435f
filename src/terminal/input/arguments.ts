import { parseArgs } from 'node:util';
import { FrontdateError } from '../../util/errors.js';
import { findClosestWord, formatSuggestion } from './suggest.js';

/** A command's flags: switches, switches that may take `=value`, flags with a value, and flags that may be repeated. */
export type KnownFlags = Readonly<Record<string, 'switch' | 'choice' | 'value' | 'values'>>;

export type GivenFlags<F extends KnownFlags> = {
  -readonly [Name in keyof F]?: F[Name] extends 'switch'
    ? boolean
    : F[Name] extends 'choice'
      ? string | true
      : F[Name] extends 'value'
        ? string
        : string[];
};

export interface Arguments<F extends KnownFlags> {
  flags: GivenFlags<F>;
  positionals: string[];
}

export function createUsageError(message: string): FrontdateError {
  return new FrontdateError(`${message} See \`frontdate --help\`.`);
}

const SHORT: Record<string, string> = { quiet: 'q', yes: 'y' };

const GUESSES = new Map([
  ['fix', 'To correct dates from history, run `frontdate --force`.'],
  ['v', 'Did you mean --verbose, or --version?'],
  ['landed', 'It goes with --force.'],
  ['review', 'It goes with --force.'],
]);

function suggestFlag(name: string, known: readonly string[]): string {
  const guess = name.length > 1 ? findClosestWord(name, known) : undefined;
  return (
    GUESSES.get(name) ??
    (guess ? `Did you mean --${guess}?` : 'Put -- before a path that starts with a dash.')
  );
}

/** `command` is what was typed to reach these flags, for error messages. */
export function parseArguments<const F extends KnownFlags>(
  command: string,
  args: readonly string[],
  known: F,
): Arguments<F> {
  const options = Object.fromEntries(
    Object.entries(known).map(([name, kind]) => [
      name,
      {
        type: kind === 'switch' || kind === 'choice' ? ('boolean' as const) : ('string' as const),
        ...(SHORT[name] && { short: SHORT[name] }),
      },
    ]),
  );
  // Strict parsing, or a library for it, would refuse `--offset -1h` and change the released error messages.
  const { tokens, positionals } = parseArgs({
    args: [...args],
    options,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  const flags: Record<string, boolean | string | string[]> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, value, rawName, inlineValue } = token;
    const kind = Object.hasOwn(known, name) ? known[name] : undefined;
    if (!kind) {
      throw createUsageError(
        `\`${command}\` has no option ${rawName}. ${suggestFlag(name, Object.keys(known))}`,
      );
    }
    if (kind === 'switch' && value !== undefined) throw createUsageError(`${rawName} takes no value.`);
    if (kind.startsWith('value') && (value === undefined || (!inlineValue && /^--[a-z]/.test(value))))
      throw createUsageError(`${rawName} needs a value.`);
    flags[name] =
      value === undefined
        ? true
        : kind === 'values'
          ? [...((flags[name] as string[] | undefined) ?? []), value]
          : value;
  }
  return { flags: flags as GivenFlags<F>, positionals };
}

export function parseChoice<T extends string>(flag: string, value: string, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw createUsageError(`${flag} cannot be "${value}". ${formatSuggestion(value, choices)}`);
}

export function refuseExtra(command: string, positionals: readonly string[]): void {
  if (positionals.length > 0) throw createUsageError(`\`${command}\` takes no argument "${positionals[0]}".`);
}
