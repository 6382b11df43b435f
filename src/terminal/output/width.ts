import measure from 'fast-string-truncated-width';

export function measureWidth(text: string): number {
  return measure(text).width;
}

/** At most `limit` columns of a text, with an ellipsis where that is not all of it. */
export function truncate(text: string, limit: number): string {
  const { index, truncated } = measure(text, { limit, ellipsis: '…' });
  return truncated ? `${text.slice(0, index)}…` : text;
}

/** The same for a path. It keeps its end, which tells it from its neighbours. */
export function truncatePath(path: string, limit: number): string {
  const reverseText = (text: string): string => [...text].reverse().join('');
  return reverseText(truncate(reverseText(path), limit));
}
