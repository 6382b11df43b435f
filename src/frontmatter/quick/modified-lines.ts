// Says without a parser whether two blocks have the same modified date. It may fail to see that they do, but is never wrong.

/** Part of every key that is taken for a modified date. */
export const MODIFIED_NAME: RegExp = /mod|updat|edit|revis|chang/i;

const MODIFIED_KEY = new RegExp(`(?:${MODIFIED_NAME.source})[^:\\n]*:`);
/** Before each key of YAML's top level. Comments, blank lines, list items and indented lines go with the key above. */
const TOP_LEVEL_KEY = /^(?=[^\s#-])/m;
const STARTS_AS_YAML = /^(?:[ \t]*(?:#.*)?\r?\n)*[\w"'.-]+ *:/;
/** An alias or a merge takes its value from elsewhere. Brackets and an open quote may go on in the first column. */
const REACHES_FURTHER = /[*{[]|<<|["'](?![^"'\n]*["'][ \t]*\r?$)(?![ \t]*\r?$)|: +["'][ \t]*\r?$/m;

/** All of a block that can bear on a key with such a name. */
function modifiedLines(head: string): string {
  if (!MODIFIED_NAME.test(head)) return '';
  if (!STARTS_AS_YAML.test(head)) return head;
  const lines = head.split(TOP_LEVEL_KEY).filter(namesModified).join('');
  return REACHES_FURTHER.test(lines) || head.includes('<<') ? head : lines;
}

/** Whether a top-level key or one below it has such a name. A title or a summary with that word does not count. */
function namesModified(section: string): boolean {
  return MODIFIED_KEY.test(section);
}

/** False where that cannot be said. Both blocks are in lower case. */
export function haveSameModified(a: string, b: string): boolean {
  return a === b || modifiedLines(a) === modifiedLines(b);
}
