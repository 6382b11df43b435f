/** Control characters, line separators, and the marks that reorder text on screen. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

export function escapeCharacter(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** A CI runner obeys `::command` at the start of a line, and `##[command]` or `##vso[…]` anywhere in one. */
function escapeCiCommands(line: string): string {
  return line.replace(/^(\s*):(?=:)/, '$1\\u003a').replace(/#(?=#(?:vso)?\[)/g, '\\u0023');
}

/** Makes one line of users' text safe for a terminal and for a CI log. */
export function toPrintable(text: string): string {
  return escapeCiCommands(
    text.replace(UNPRINTABLE, (char) => (char === '\t' ? char : escapeCharacter(char))),
  );
}

/** The escapes are JSON's own, so the text parses to the same value. */
export function toPrintableJson(value: unknown): string {
  return JSON.stringify(value, undefined, 2).split('\n').map(toPrintable).join('\n');
}

export function quoteForShell(text: string): string {
  return /^[\w./@+][\w./@+-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
