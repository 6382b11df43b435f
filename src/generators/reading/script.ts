import jsTokens from 'js-tokens';

/**
 * A site's JavaScript or TypeScript as a list of tokens, without comments and white space. It is only
 * looked at: what is not written plainly stays unknown.
 */
export type Script = readonly string[];

const IGNORED = /Comment$|^WhiteSpace$|^LineTerminator/;

export function scriptOf(source: string | undefined): Script {
  const tokens: string[] = [];
  try {
    for (const { type, value } of jsTokens(source ?? '')) if (!IGNORED.test(type)) tokens.push(value);
  } catch (error) {
    // A literal of megabytes is too much for the tokeniser. What came before it still counts.
    if (!(error instanceof RangeError)) throw error;
  }
  return tokens;
}

/** Where the expression that starts at `start` ends: at a comma, a semicolon, a new statement, or a bracket that it did not open. */
function endOf(script: Script, start: number): number {
  let depth = 0;
  for (let at = start; at < script.length; at++) {
    const token = script[at] ?? '';
    if (/^[([{]$/.test(token)) depth++;
    else if (/^[)\]}]$/.test(token) && --depth < 0) return at;
    else if (depth === 0 && at > start && /^([,;]|const|let|var|export|import)$/.test(token)) return at;
  }
  return script.length;
}

export function expressionAt(script: Script, start: number): Script {
  return script.slice(start, endOf(script, start));
}

/** The value that a `const` is given. Of two with one name, it is not plain which is meant. */
export function declarationOf(script: Script, name: string): Script | undefined {
  const declares = (token: string, position: number): boolean =>
    token === name && /^(const|let|var)$/.test(script[position - 1] ?? '');
  const at = script.findIndex(declares);
  if (at < 0 || at !== script.findLastIndex(declares)) return undefined;
  return expressionAt(script, script.indexOf('=', at) + 1);
}

export function unquoted(token: string): string {
  return /^["'`]/.test(token) ? token.slice(1, -1) : token;
}

/** The entries of the object whose `{` stands at `start`. A spread has the key `...`. */
export function entriesAt(script: Script, start: number): [key: string, value: Script][] {
  const entries: [string, Script][] = [];
  for (let at = start + 1; at < script.length && script[at] !== '}'; ) {
    const [key = '', mark, ...rest] = expressionAt(script, at);
    if (key === '...') entries.push([key, [mark ?? '', ...rest]]);
    else entries.push([unquoted(key), mark === ':' ? rest : [key]]);
    at = endOf(script, at);
    if (script[at++] !== ',') break;
  }
  return entries;
}

/** The text of a string, of a constant that is one, or of a template made of such constants. */
export function textOf(value: Script | undefined, script: Script, depth = 0): string | undefined {
  if (!value || depth > 3) return undefined;
  const isTemplate = value[0]?.endsWith('${');
  if (value.length === 0 || (value.length > 1 && !isTemplate)) return undefined;
  const parts = value.map((token) =>
    /^["'`}]/.test(token)
      ? token.slice(1, token.endsWith('${') ? -2 : -1)
      : textOf(declarationOf(script, token), script, depth + 1),
  );
  return parts.includes(undefined) ? undefined : parts.join('');
}

/** The value of the first `key:` at any depth. */
export function valueOfKey(script: Script, key: string): Script | undefined {
  const at = script.findIndex((token, position) => script[position + 1] === ':' && unquoted(token) === key);
  return at < 0 ? undefined : expressionAt(script, at + 2);
}

/** The text that the first `key:` is given, where that is plain. */
export function textOfKey(script: Script, key: string): string | undefined {
  return textOf(valueOfKey(script, key), script);
}

/** The strings in the value of the first `key:`, such as a list of patterns. */
export function textsOfKey(script: Script, key: string): string[] {
  return (valueOfKey(script, key) ?? []).filter((token) => /^["']/.test(token)).map(unquoted);
}
