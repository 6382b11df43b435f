/** `key = value` with a whole value, a table's header, a comment or nothing. */
const SIMPLE_LINE =
  /^[ \t]*(?:[\w-]+[ \t]*=[ \t]*(?:"[^"\\]*"|'[^']*'|\[[^[\]{}#]*\]|[\w:.+-]+(?: \d[\w:.+-]*)?)|\[[\w-]+\])?[ \t]*(?:#.*)?$/;

/** Returns the lines of a TOML block. Returns undefined if any is not simple, or it is no TOML. */
export function splitSimpleToml(source: string): string[] | undefined {
  const lines = source.split(/\r?\n/);
  return lines.every((line) => SIMPLE_LINE.test(line)) ? lines : undefined;
}

/** Returns the lines before the block's first table. */
export function getTopLevelTomlLines(source: string): string[] | undefined {
  const lines = splitSimpleToml(source);
  const table = lines?.findIndex((line) => line.trimStart()[0] === '[') ?? -1;
  return table < 0 ? lines : lines?.slice(0, table);
}
