const LINE_END = /[\r\n]/g;

/** Where the line that holds `offset` ends, before its line end. */
export function endOfLine(text: string, offset: number): number {
  LINE_END.lastIndex = offset;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
}

/** Where the line after the one that holds `offset` starts. */
export function nextLine(text: string, offset: number): number {
  const end = endOfLine(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

export function startOfLine(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

/** The line end in use at `offset`. */
export function lineEndAt(text: string, offset: number): string {
  return text.slice(endOfLine(text, offset), nextLine(text, offset)) || '\n';
}

/** Counts from 1. */
export function lineNumber(text: string, offset: number): number {
  let line = 1;
  for (let at = 0; endOfLine(text, at) < Math.min(offset, text.length); at = nextLine(text, at)) line++;
  return line;
}

/** Steps back from `offset` over white space. */
export function skipSpaceBack(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && ' \t\r\n'.includes(text.charAt(at - 1))) at--;
  return at;
}
