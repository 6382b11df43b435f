/** One post of an outline. */
export interface OutlineItem {
  line: number;
  type: string | undefined;
  title: string | undefined;
  body: string;
}

function parseHeading(rest: string): string {
  const text = rest.trim();
  const closing = text.lastIndexOf(' ');
  return /^#+$/.test(text.slice(closing + 1)) ? text.slice(0, Math.max(0, closing)).trimEnd() : text;
}

/** `##` names a type, `###` a title, and the text below is the body. Text right under `##` is a post without a title. */
export function parseOutline(text: string): OutlineItem[] {
  const items: OutlineItem[] = [];
  let fence = '';
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const current = items.at(-1);
    const heading = fence ? null : /^ {0,3}(#{2,3})(?:[ \t]|$)/.exec(line);
    const mark = /^ {0,3}(`{3,}|~{3,})/.exec(line)?.[1] ?? '';
    // Headings in a code block belong to the body.
    if (fence) fence = mark.startsWith(fence) && line.trim() === mark ? '' : fence;
    else fence = mark;
    if (heading) {
      const name = parseHeading(line.slice(heading[0].length)) || undefined;
      items.push({
        line: index + 1,
        body: '',
        ...(heading[1] === '##' ? { type: name, title: undefined } : { type: current?.type, title: name }),
      });
    } else if (current && (current.body || line.trim())) current.body += `${line}\n`;
  }
  return items
    .filter(({ title, body }) => title || body)
    .map((item) => ({ ...item, body: item.body && `${item.body.trimEnd()}\n` }));
}
