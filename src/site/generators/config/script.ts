import { loadJsTokens } from '../../../util/lazy-packages.js';

/**
 * A site's JavaScript or TypeScript as a list of tokens, without comments and white space. It is only
 * looked at: what is not written plainly stays unknown.
 */
export type Script = readonly string[];

const IGNORED = /Comment$|^WhiteSpace$|^LineTerminator/;

export function tokenizeScript(source: string | undefined): Script {
  if (!source) return [];
  const tokens: string[] = [];
  try {
    for (const { type, value } of loadJsTokens()(source)) if (!IGNORED.test(type)) tokens.push(value);
  } catch (error) {
    // A literal of megabytes is too much for the tokeniser. What came before it still counts.
    if (!(error instanceof RangeError)) throw error;
  }
  return tokens;
}

const OPENERS = new Set(['(', '[', '{']);
const CLOSERS = new Set([')', ']', '}']);
const ENDERS = new Set([',', ';', 'const', 'let', 'var', 'export', 'import']);

/**
 * Returns where the expression that starts at `start` ends: at a comma, a semicolon, a new statement, or a bracket
 * that it did not open.
 */
function findExpressionEnd(script: Script, start: number): number {
  let depth = 0;
  for (let at = start; at < script.length; at++) {
    const token = script[at] ?? '';
    if (OPENERS.has(token)) depth++;
    else if (CLOSERS.has(token) && --depth < 0) return at;
    else if (depth === 0 && at > start && ENDERS.has(token)) return at;
  }
  return script.length;
}

export function sliceExpression(script: Script, start: number): Script {
  return script.slice(start, findExpressionEnd(script, start));
}

/** Returns the value that a `const` is given. Of two with one name, it is not plain which is meant. */
export function findDeclaration(script: Script, name: string): Script | undefined {
  const declares = (token: string, position: number): boolean =>
    token === name && /^(const|let|var)$/.test(script[position - 1] ?? '');
  const at = script.findIndex(declares);
  if (at < 0 || at !== script.findLastIndex(declares)) return undefined;
  return sliceExpression(script, script.indexOf('=', at) + 1);
}

export function unquote(token: string): string {
  return /^["'`]/.test(token) ? token.slice(1, -1) : token;
}

/** Returns the entries of the object whose `{` stands at `start`. A spread has the key `...`. */
export function listEntries(script: Script, start: number): [key: string, value: Script][] {
  const entries: [string, Script][] = [];
  for (let at = start + 1; at < script.length && script[at] !== '}'; ) {
    const [key = '', mark, ...rest] = sliceExpression(script, at);
    if (key === '...') entries.push([key, [mark ?? '', ...rest]]);
    else entries.push([unquote(key), mark === ':' ? rest : [key]]);
    at = findExpressionEnd(script, at);
    if (script[at++] !== ',') break;
  }
  return entries;
}

/** Returns the text of a string, of a constant that is one, or of a template made of such constants. */
export function resolveString(value: Script | undefined, script: Script, depth = 0): string | undefined {
  if (!value || depth > 3) return undefined;
  const isTemplate = value[0]?.endsWith('${');
  if (value.length === 0 || (value.length > 1 && !isTemplate)) return undefined;
  const parts = value.map((token) =>
    /^["'`}]/.test(token)
      ? token.slice(1, token.endsWith('${') ? -2 : -1)
      : resolveString(findDeclaration(script, token), script, depth + 1),
  );
  return parts.includes(undefined) ? undefined : parts.join('');
}

/**
 * Returns the object that an expression comes to: through constants, wrappers such as `defineConfig(…)`, and `()
 * => ({…})`.
 */
function resolveObject(value: Script, script: Script, depth: number): Script {
  const [first = '', second] = value;
  if (first === '{' || first === '' || depth > 8) return first === '{' ? value : [];
  const arrow = first === '(' || first === 'async' || second === '=>' ? value.indexOf('=>') : -1;
  const inner = arrow >= 0 ? arrow + 1 : value.indexOf('(') + 1;
  const isName = second === undefined || second === 'satisfies' || second === 'as';
  const next = isName || inner === 0 ? (findDeclaration(script, first) ?? []) : sliceExpression(value, inner);
  return resolveObject(next, script, depth + 1);
}

/** Returns what an object gives one of its own keys, or takes over through a spread. */
export function findProperty(value: Script, script: Script, key: string, depth = 0): Script | undefined {
  const found = listEntries(resolveObject(value, script, depth), 0).map(([name, inner]) => {
    if (name === '...') return findProperty(inner, script, key, depth + 3);
    return name === key ? inner : undefined;
  });
  return found.findLast(Boolean);
}

/**
 * Returns the value at a path in what a configuration exports or returns. A plugin's option of the same name is
 * not that.
 */
export function findExportedSetting(script: Script, ...path: readonly string[]): Script | undefined {
  const startsResult = (token: string, at: number): boolean =>
    token === 'return' ||
    token === 'default' ||
    (token === '=' && /^(exports|config)$/.test(script[at - 1] ?? ''));
  for (const [at, token] of script.entries()) {
    let value = startsResult(token, at) ? sliceExpression(script, at + 1) : undefined;
    for (const key of path) value &&= findProperty(value, script, key);
    if (value) return value;
  }
  return undefined;
}

/** Returns the strings in a value, such as a list of patterns. */
export function listStrings(value: Script = []): string[] {
  return value.filter((token) => /^["']/.test(token)).map(unquote);
}
