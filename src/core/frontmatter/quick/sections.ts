// The readers in this folder answer without a parser, which is too slow for hundreds of pages in a hook.
// Each agrees with the parser or says that it does not know. test/unit/frontmatter/quick.test.js holds them to that.

const STARTS_AS_YAML = /^(?:[ \t]*(?:#.*)?\r?\n)*["']?\w[\w .-]*["']? *:(?!\S)/;
/** Comments, blank lines, list items and indented lines go with the key above. */
const NEXT_KEY = /^(?=[^\s#-])/m;
/** A quote or a bracket that opens a value, and may not be closed on its line. */
const MAY_BE_OPEN = /[ \t](?:"(?![^"\\\n]*"(?!\w))|'(?![^'\n]*'(?![\w']))|\{|\[(?![^[\]"'\n]*\]))/;
/** A merge, a key that is no plain word, and line ends that patterns and the parser see differently. */
const UNUSUAL = /<<|\n[?:{[]|\r(?!\n)|[\u2028\u2029]/;
const ALIAS = /[\s[{,]\*\S/;
const QUOTED = /(?<=[:,[{\s-])(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')/gs;

/** Returns whether all that a key's lines open is closed in them. Otherwise the next line may not be a key. */
function isClosed(section: string): boolean {
  if (!MAY_BE_OPEN.test(section)) return true;
  const bare = section.replace(QUOTED, '');
  const isBalanced = bare.split(/[[{]/).length === bare.split(/[\]}]/).length;
  return isBalanced && !/[:,[{\s-]["']/.test(bare);
}

/** Returns a YAML block, cut into the lines of each top-level key. Returns undefined if only a parser can cut it. */
function splitSections(source: string): string[] | undefined {
  if (!STARTS_AS_YAML.test(source) || UNUSUAL.test(source)) return undefined;
  const sections = source.split(NEXT_KEY);
  return !MAY_BE_OPEN.test(source) || sections.every(isClosed) ? sections : undefined;
}

type SectionFilter = (section: string) => boolean;

/**
 * Returns the sections of the top-level keys that are wanted. Returns undefined if their values may stand on other
 * lines.
 */
export function selectSections(source: string, isWanted: SectionFilter): string[] | undefined {
  const sections = splitSections(source)?.filter(isWanted);
  return sections?.some((section) => ALIAS.test(section)) ? undefined : sections;
}

export function extractKeyLines(source: string, isWanted: SectionFilter): string | undefined {
  return selectSections(source, isWanted)?.join('');
}
