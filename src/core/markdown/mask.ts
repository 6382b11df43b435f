// Posts hold more than Markdown: HTML, MDX, Liquid, Hugo shortcodes. A Markdown parser takes those for
// prose, or lets them hide the prose between them. So each gives way to a short mark before parsing.
// Every pattern stops at the next opener of its kind, or has a bound, which keeps the time linear.

import { getOrCompute } from '../../util/cache.js';

/** What a mark stands for. */
export interface Piece {
  /** `code`: a block of code or math. `script`: white space counts, but nobody reads it. */
  kind: 'tag' | 'code' | 'script';
  source: string;
}

/** A mark is one private character between brackets, which Markdown takes for punctuation as it does `<` and `>`. */
const FIRST_MARK = 0xf0000;
const MAX_PIECES = 0xfffd;
export const MARK: RegExp = /\u27E6([\uDB80-\uDBBF][\uDC00-\uDFFF])\u27E7/g;

const FENCE_MARK = '|```|~~~';
const IN_PARAGRAPH = '|`|\\n[ \\t]*\\n';

/** Returns a pattern that matches from `open` to `close`, unless one of `stops` lies between them. */
function matchBetween(open: string, close: string, stops: string = FENCE_MARK): string {
  return `${open}(?:(?!${open}|${close}${stops})[^])*${close}`;
}

function matchElement(name: string): string {
  return matchBetween(`<${name}(?:\\s[^<>]*)?>`, `</${name}>`);
}

/** Nothing opens at a character that a backslash escapes. */
export const ESCAPED: string = /\\[\\`<{$[]/.source;

/** Nothing opens inside a fence or a code span. */
export const LITERAL: string = [
  /^(?<fence>`{3,}(?=[^`\n]*$)|~{3,})[\s\S]*?(?:^ {0,3}\k<fence>[`~]*[ \t]*$|$(?![\s\S]))/,
  // A fence in a list or a quote ends with that, at the latest.
  /^(?:[ \t>]|[-*+] |\d+[.)] ){1,40}(?<inner>`{3,}(?=[^`\n]*$)|~{3,}).*(?:\n(?:[ \t>].*)?$)*?(?:\n[ \t>]*\k<inner>[`~]*[ \t]*$|(?=\n[^\s>])|$(?![\s\S]))/,
  /(?<!`)(?<ticks>`{1,5})(?!`)(?:[^\n]|\n(?![ \t]*\n|[ \t>]*```)){1,1000}?(?<!`)\k<ticks>(?!`)/,
]
  .map(({ source }) => source)
  .join('|');

const BRACES = /\{(?:[^{}]|\{[^{}]{0,2000}\}){0,2000}\}/.source;
const VALUE = `"[^"]{0,5000}"|'[^']{0,5000}'|${BRACES}|[^\\s"'\`<>{]+`;
const ATTRIBUTE = `\\s+(?:[^\\s"'\`<>={/]+(?:\\s*=\\s*(?:${VALUE}))?|${BRACES})`;
const HTML_TAG = `</?[A-Za-z][\\w.:-]*(?:${ATTRIBUTE}){0,100}\\s*/?>`;

const RAW = matchBetween('\\{%-? *raw *-?%\\}', '\\{%-? *endraw *-?%\\}', '');
const HIGHLIGHTED: readonly string[] = [
  matchBetween(
    '\\{%-? *(?:highlight|codeblock)\\b[^%\\n]{0,500}%\\}',
    '\\{%-? *end(?:highlight|codeblock) *-?%\\}',
  ),
  matchBetween('\\{\\{< *highlight\\b[^<>\\n]*>\\}\\}', '\\{\\{< */ *highlight *>\\}\\}'),
];
const CODE_ELEMENTS: readonly string[] = ['pre', 'code', 'textarea'].map(matchElement);
const SCRIPTS: readonly string[] = ['script', 'style'].map(matchElement);
const TEMPLATE_COMMENTS: readonly string[] = [
  matchBetween('\\{%-? *comment *-?%\\}', '\\{%-? *endcomment *-?%\\}', ''),
  matchBetween('\\{\\{[<%] *comment *[>%]\\}\\}', '\\{\\{[<%] */ *comment *[>%]\\}\\}', ''),
  // Nunjucks, Tera and Jinja. `{#name}` is a heading's id.
  matchBetween('\\{#(?![\\w:.-]{1,200}\\})', '#\\}'),
  matchBetween('\\{\\{-? ?/\\*', '\\*/ ?-?\\}\\}'),
  matchBetween('\\{\\{!--', '--\\}\\}'),
  matchBetween('<%#', '%>'),
];
const COMMENTS: readonly string[] = [
  // A comment that starts a line may hold a fence.
  `^ {0,3}${matchBetween('<!--', '-->', '')}`,
  matchBetween('<!--', '-->'),
  matchBetween('\\{/\\*', '\\*/\\}'),
  matchBetween('\\{::comment\\}', '\\{:/(?:comment)?\\}'),
  // Obsidian's, as a block and within a paragraph.
  matchBetween('^%%$', '^%%$', ''),
  `(?<![\\w%])${matchBetween('%%', '%%', IN_PARAGRAPH)}`,
  // A definition that no link uses.
  /^\[(?:\/\/|comment|_?metadata_?)?\]: *(?:#|<>) .*/.source,
];

/** What may go on across a blank line. */
export const SPANNING: string = [
  RAW,
  ...HIGHLIGHTED,
  ...CODE_ELEMENTS,
  ...SCRIPTS,
  ...TEMPLATE_COMMENTS,
  ...COMMENTS,
  `(?=<[A-Z])${HTML_TAG}`,
].join('|');

const TEMPLATE_TAGS: readonly string[] = [
  matchBetween('\\{%', '%\\}', IN_PARAGRAPH),
  // Hugo shows `{{</* this */>}}` to the reader.
  matchBetween('\\{\\{(?![<%]/\\*)', '\\}\\}', IN_PARAGRAPH),
  matchBetween('<%', '%>', IN_PARAGRAPH),
];
const MATH: readonly string[] = [
  matchBetween('\\$\\$', '\\$\\$', IN_PARAGRAPH),
  // As Pandoc has it, so that two prices are not a formula.
  /(?<![\w$])\$(?=[^\s$])(?:[^$`\n\\]|\\.|\n(?!\n)){0,300}?(?<![\s\\])\$(?![\w$])/.source,
  /\\\((?:(?!\\[()])[^`\n]){1,300}\\\)/.source,
  // `\[1\]` is a pair of escaped brackets. A formula starts with a space, or has an `=`, a `^` or a command.
  /\\\\?\[(?=\s|[^[\]]{0,200}(?:[=^]|\\[a-zA-Z]))(?:(?!\\\\?[[\]]|\n\n)[^`]){1,2000}\\\\?\]/.source,
];
const OTHER_TAGS: readonly string[] = [
  // kramdown's attribute lists.
  /\{ ?:[^{}`\n]*\}/,
  // Pandoc's, and heading ids. They follow something directly or end a line, unlike "the set {x=1} is".
  /\{(?<=\S\{) ?(?:[#.]|[\w-]{1,40}=)[^{}`\n]*\}|\{ ?(?:[#.]|[\w-]{1,40}=)[^{}`\n]*\}(?=[ \t#]*$)/,
  // Directives, and Nuxt's components.
  /^ {0,20}::[a-z][\w-]*|(?<![\w:]):[a-z][\w-]{0,40}(?=\{)/,
  // An import takes a whole line, and unlike a sentence has a capital, braces or a path in it.
  /^import\s{1,40}(?=[A-Z{*]|[^\n]{0,500}["'][^"'\n]{0,500}[./@:])(?:(?:[\w$]{1,200}[\s,]{1,40})?(?:\{[^{}]*\}\s*|\* as [\w$]+\s+)?from\s*)?["'][^"'\s]*["'];?(?=[ \t]*(?:$|\/\/))/,
  // The openers of notes, warnings and tabs.
  /:{3,20}(?:[\w-]+| (?:tip|note|info|warning|danger|caution|details|important)\b)?|^ {0,20}(?:!!!|\?\?\?\+?) [\w-]+|\[![A-Za-z]+\]/,
  // An embedded file, and a wikilink's target where an alias stands in for it.
  /!\[\[[^[\]\n]{1,300}\]\]|\[\[[^[\]|\n]{1,300}\|(?=[^[\]\n]{1,300}\]\])/,
].map(({ source }) => source);

function compileKinds(kinds: Record<string, readonly string[]>): RegExp {
  const groups = Object.entries(kinds).map(([kind, sources]) => `(?<${kind}>${sources.join('|')})`);
  return new RegExp([LITERAL, ...groups, ESCAPED].join('|'), 'gm');
}

/** A site's template language runs before its Markdown, and may stand inside a tag or a link. */
const TEMPLATES = compileKinds({
  code: HIGHLIGHTED,
  raw: [RAW],
  tag: [...TEMPLATE_COMMENTS, ...TEMPLATE_TAGS],
});
const MARKUP = compileKinds({
  code: [...CODE_ELEMENTS, ...MATH],
  script: SCRIPTS,
  tag: [...COMMENTS, ...OTHER_TAGS, HTML_TAG],
});
/** Each template tag, and each piece of markup, holds one of these. Most paragraphs have none, and skip the slow patterns. */
const TEMPLATE_SIGN = /\{[{%#]|<%/;
const MARKUP_SIGN = /[<{$\\]|%%|::|!!!|\?\?\?|\[[![]|\]:|^import/m;
const KINDS: readonly Piece['kind'][] = ['code', 'script', 'tag'];

/** The pieces that have been masked in one body, and their marks. */
export interface Masks {
  pieces: Piece[];
  marks: Map<string, string>;
  /** The names of the elements that the body closes somewhere, in lower case. */
  getClosedElements: () => ReadonlySet<string>;
}

export function findClosedElements(body: string): Set<string> {
  return new Set(body.match(/(?<=<\/)[\w.:-]+/g)?.map((name) => name.toLowerCase()));
}

/** Elements that need no end tag, or that people leave open. */
const LEFT_OPEN =
  /^<(?:[abipsu]|[bh]r|wbr|img|input|source|li|[ou]l|d[dlt]|t[dhr]|table|tbody|h\d|div|span|center|font|em|strong|small|code|pre|blockquote|figure|section)\s*>$/i;

/** Returns whether text such as `a<b and c>d` or `List<String>` only looks like a tag: it sets nothing, and is never closed. */
function isProse(source: string, { getClosedElements }: Masks): boolean {
  const name = /^<([A-Za-z][\w.:-]*)[^={/]*>$/.exec(source.slice(0, 200))?.[1];
  return name !== undefined && !LEFT_OPEN.test(source) && !getClosedElements().has(name.toLowerCase());
}

/** Returns undefined if the body has more pieces than there are marks, or marks of its own. */
export function mask(body: string, masks: Masks): string | undefined {
  const { pieces, marks } = masks;
  if (body.search(MARK) >= 0) return undefined;
  // The same source gets the same mark, as a link's label and its definition must.
  const createMark = (kind: Piece['kind'], source: string): string =>
    getOrCompute(marks, source, () => {
      const position = Math.min(pieces.push({ kind, source }) - 1, MAX_PIECES);
      return `\u27E6${String.fromCodePoint(FIRST_MARK + position)}\u27E7`;
    });
  const replace = (source: string, ...rest: unknown[]): string => {
    const groups = rest.at(-1) as Record<string, string | undefined>;
    // What stands between `raw` and `endraw` is shown as it is.
    if (groups.raw) return source.replace(/^\{%[^}]*\}|\{%[^{]*$/g, (tag) => createMark('tag', tag));
    const kind = KINDS.find((each) => groups[each]);
    return kind && !isProse(source, masks) ? createMark(kind, source) : source;
  };
  let text = body;
  if (TEMPLATE_SIGN.test(text)) text = text.replace(TEMPLATES, replace);
  if (MARKUP_SIGN.test(text)) text = text.replace(MARKUP, replace);
  return pieces.length > MAX_PIECES ? undefined : text;
}

export function getPiece(pieces: readonly Piece[], character: string): Piece {
  return pieces[(character.codePointAt(0) ?? 0) - FIRST_MARK] ?? { kind: 'tag', source: character };
}

/** Puts the pieces back, as code needs them. */
export function unmask(text: string, pieces: readonly Piece[]): string {
  if (pieces.length === 0) return text;
  return text.replace(MARK, (_, character) => unmask(getPiece(pieces, character).source, pieces));
}
