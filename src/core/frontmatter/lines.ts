const LINE_END = /[\r\n]/g;

/** Returns where the line that holds `offset` ends, before its line end. */
export function findLineEnd(text: string, offset: number): number {
  LINE_END.lastIndex = offset;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
}

/** Returns where the line after the one that holds `offset` starts. */
export function findNextLine(text: string, offset: number): number {
  const end = findLineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

export function findLineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

/** Returns the line end in use at `offset`. */
export function getLineBreak(text: string, offset: number): string {
  return text.slice(findLineEnd(text, offset), findNextLine(text, offset)) || '\n';
}

/** Returns the number of the line that holds `offset`, counted from 1. */
export function getLineNumber(text: string, offset: number): number {
  let line = 1;
  for (let at = 0; findLineEnd(text, at) < Math.min(offset, text.length); at = findNextLine(text, at)) line++;
  return line;
}

/** Steps back from `offset` over white space. */
export function skipSpaceBack(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && ' \t\r\n'.includes(text.charAt(at - 1))) at--;
  return at;
}
