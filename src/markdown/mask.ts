// Posts hold more than Markdown: HTML, MDX, Liquid, Hugo shortcodes. A Markdown parser takes those for
// prose, or lets them hide the prose between them. So each gives way to a short mark before parsing.
// Every pattern stops at the next opener of its kind, or has a bound, which keeps the time linear.

/** What a mark stands for. */
export interface Piece {
  /** `code`: a block of code or math. `script`: white space counts, but nobody reads it. */
  kind: 'tag' | 'code' | 'script';
  source: string;
}

export interface Masked {
  text: string;
  pieces: Piece[];
}

/** A mark is one private character between brackets, which Markdown takes for punctuation as it does `<` and `>`. */
const FIRST_MARK = 0xf0000;
const MOST_PIECES = 0xfffd;
export const MARK: RegExp = /\u27E6([\uDB80-\uDBBF][\uDC00-\uDFFF])\u27E7/g;

/** From `open` to `close`, where neither stands in a code span and no fence lies between them. */
function between(open: string, close: string, stops = ''): string {
  return `(?<!\`)${open}(?:(?!${open}|${close}|\`\`\`|~~~${stops})[^])*${close}`;
}

function element(name: string): string {
  return between(`<${name}(?:\\s[^<>]*)?>`, `</${name}>`);
}

const IN_PARAGRAPH = '|`|\\n[ \\t]*\\n';
const BRACES = /\{(?:[^{}]|\{[^{}]{0,2000}\}){0,2000}\}/.source;
const VALUE = `"[^"]{0,5000}"|'[^']{0,5000}'|${BRACES}|[^\\s"'\`<>{]+`;
const ATTRIBUTE = `\\s+(?:[^\\s"'\`<>={/]+(?:\\s*=\\s*(?:${VALUE}))?|${BRACES})`;

const PATTERNS: readonly [Piece['kind'], string[]][] = [
  [
    'code',
    [
      between(
        '\\{%-? *(?:highlight|codeblock)\\b[^%\\n]{0,500}%\\}',
        '\\{%-? *end(?:highlight|codeblock) *-?%\\}',
      ),
      between('\\{\\{< *highlight\\b[^<>\\n]*>\\}\\}', '\\{\\{< */ *highlight *>\\}\\}'),
      ...['pre', 'code', 'textarea'].map(element),
      between('\\$\\$', '\\$\\$', IN_PARAGRAPH),
    ],
  ],
  ['script', ['script', 'style'].map(element)],
  [
    'tag',
    [
      between('<!--', '-->'),
      between('\\{/\\*', '\\*/\\}'),
      between('\\{%', '%\\}', IN_PARAGRAPH),
      between('\\{\\{', '\\}\\}', IN_PARAGRAPH),
      // Attribute lists and heading ids, of kramdown, Pandoc and their like.
      /\{ ?(?:[:#.]|[\w-]{1,40}=)[^{}`\n]*\}/.source,
      // Directives, and Nuxt's components.
      /^ {0,20}::[a-z][\w-]*|(?<![\w:]):[a-z][\w-]{0,40}(?=\{)/.source,
      /^import\s+(?:[\w$]+\s*,?\s*)?(?:\{[^{}]*\}\s*|\* as [\w$]+\s+)?(?:from\s*)?["'][^"'\n]*["'];?/.source,
      // The openers of notes and warnings.
      /:{3,20}(?:[\w-]+| (?:tip|note|info|warning|danger|caution|details|important)\b)?|^ {0,20}(?:!!!|\?\?\?\+?) [\w-]+|\[![A-Za-z]+\]/
        .source,
    ],
  ],
  ['tag', [`</?[A-Za-z][\\w.:-]*(?:${ATTRIBUTE}){0,100}\\s*/?>`]],
];

const MASKS = PATTERNS.map(([kind, sources]) => ({ kind, pattern: new RegExp(sources.join('|'), 'gm') }));

/** Undefined where the text has more pieces than there are marks, or marks of its own. */
export function mask(body: string): Masked | undefined {
  if (body.search(MARK) >= 0) return undefined;
  const pieces: Piece[] = [];
  const marks = new Map<string, string>();
  let text = body;
  for (const { kind, pattern } of MASKS) {
    text = text.replace(pattern, (source) => {
      // The same source gets the same mark, as a link's label and its definition must.
      if (!marks.has(source) && pieces.length <= MOST_PIECES) {
        marks.set(source, `\u27E6${String.fromCodePoint(FIRST_MARK + pieces.length)}\u27E7`);
        pieces.push({ kind, source });
      }
      return marks.get(source) ?? '';
    });
  }
  return pieces.length > MOST_PIECES ? undefined : { text, pieces };
}

export function pieceOf(pieces: readonly Piece[], character: string): Piece {
  return pieces[(character.codePointAt(0) ?? 0) - FIRST_MARK] ?? { kind: 'tag', source: character };
}

/** Puts the pieces back, as code needs them. */
export function unmask(text: string, pieces: readonly Piece[]): string {
  return text.replace(MARK, (_, character) => unmask(pieceOf(pieces, character).source, pieces));
}
