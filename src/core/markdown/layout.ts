import type { Part } from './parse.js';

/** In these scripts a line may break anywhere, and a formatter may space them from Latin letters. */
const SPACE_BY_UNSPACED =
  /(?<=[\u0E00-\u0EFF\u2E80-\u9FFF\uF900-\uFAFF\uFF00-\uFFEF]) | (?=[\u0E00-\u0EFF\u2E80-\u9FFF\uF900-\uFAFF\uFF00-\uFFEF])/g;

/** Removes what a formatter of HTML or JSX changes: spacing, the kind of quote, and trailing commas and semicolons. */
function normalizeTag(source: string): string {
  return source
    .replace(/\s+/g, ' ')
    .replace(/ (?=\W)|(?<=\W) /g, '')
    .replaceAll("'", '"')
    .replace(/,(?=[}\]])|;$/g, '');
}

function endsTag(part: Part | undefined): boolean {
  return part?.kind === 'tag' && /^(<\/|\{%-? *end|\{\{[<%] *\/)/.test(part.text);
}

function normalizeProse(text: string, previous: Part | undefined, next: Part | undefined): string {
  let tidy = text.replace(/[ \t\n]+/g, ' ').replace(SPACE_BY_UNSPACED, '');
  // Space just inside a pair of tags, or between two, is indentation.
  if (previous?.kind === 'tag' && (!endsTag(previous) || (tidy === ' ' && next?.kind === 'tag')))
    tidy = tidy.replace(/^ /, '');
  if (previous?.kind === 'markup' && previous.block) tidy = tidy.replace(/^ /, '');
  return endsTag(next) || (next?.kind === 'markup' && next.block) ? tidy.replace(/ $/, '') : tidy;
}

/** A blank line beside a tag that stands alone starts no paragraph that a reader would see. */
function isBreakByTag(parts: readonly Part[], position: number): boolean {
  const start = parts[position]?.text.startsWith('paragraph_open') ? position - 1 : position;
  const isBreak =
    parts[start]?.text.startsWith('paragraph_close') && parts[start + 1]?.text.startsWith('paragraph_open');
  const [opener, before, after] = [parts[start - 2], parts[start - 1], parts[start + 2]];
  const isLoneComment = before?.text.startsWith('<!--') && opener?.text.startsWith('paragraph_open');
  return Boolean(isBreak && before?.kind === 'tag' && (after?.kind === 'tag' || isLoneComment));
}

function normalizeRendering(parts: readonly Part[]): string[] {
  return parts.flatMap((part, position) => {
    if (part.kind === 'tag') return `<${normalizeTag(part.text)}`;
    if (part.kind === 'markup') return isBreakByTag(parts, position) ? [] : `#${part.text}`;
    // As everywhere, white space at the end of a line is no content.
    if (part.kind === 'code')
      return `\`${part.text
        .split('\n')
        .map((line) => line.trimEnd())
        .join('\n')}`;
    const text = normalizeProse(part.text, parts[position - 1], parts[position + 1]);
    return text ? `"${text}` : [];
  });
}

/** Returns whether two bodies render alike, and so differ in no more than layout. */
export function hasSameRendering(before: readonly Part[], after: readonly Part[]): boolean {
  return normalizeRendering(before).join('\0') === normalizeRendering(after).join('\0');
}
