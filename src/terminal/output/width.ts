import measure from 'fast-string-truncated-width';

export function widthOf(text: string): number {
  return measure(text).width;
}

/** At most `limit` columns of a text, with an ellipsis where that is not all of it. */
export function cut(text: string, limit: number): string {
  if (widthOf(text) <= limit) return text;
  let kept = '';
  for (const character of text) {
    if (widthOf(`${kept}${character}…`) > limit) break;
    kept += character;
  }
  return `${kept}…`;
}

/** The same for a path. It keeps its end, which tells it from its neighbours. */
export function cutPath(path: string, limit: number): string {
  const reversed = (text: string): string => [...text].reverse().join('');
  return reversed(cut(reversed(path), limit));
}
