import measure from 'fast-string-truncated-width';

export function measureWidth(text: string): number {
  return measure(text).width;
}

/** At most `limit` columns of a text, with an ellipsis where that is not all of it. */
export function truncate(text: string, limit: number): string {
  if (measureWidth(text) <= limit) return text;
  // The library's own cut is one column off after some characters, such as an ellipsis.
  const characters = [...text].slice(0, 2 * limit);
  while (characters.length > 0 && measureWidth(characters.join('')) >= limit) characters.pop();
  return `${characters.join('')}…`;
}

/** Truncates a path at its start, because its end is what tells it from its neighbours. */
export function truncatePath(path: string, limit: number): string {
  const reverseText = (text: string): string => [...text].reverse().join('');
  return reverseText(truncate(reverseText(path), limit));
}
