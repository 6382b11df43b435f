import { createContext, parseParts } from './parse.js';

/** A title stands near the top, so the rest of a long page is not parsed. */
const SEARCHED = 5000;

export function findFirstHeading(body: string): string | null {
  const top = body.slice(0, SEARCHED);
  const parts = (/^ {0,3}(#|==|--)/m.test(top) && parseParts(top, createContext(top, false))) || [];
  const [start, end] = ['heading_open', 'heading_close'].map((type) =>
    parts.findIndex(({ kind, text }) => kind === 'markup' && text.startsWith(type)),
  );
  const words = parts.slice(start, end).filter(({ kind }) => kind === 'prose' || kind === 'code');
  return (
    words
      .map(({ text }) => text)
      .join('')
      .trim() || null
  );
}
