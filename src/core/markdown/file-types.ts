/** The extensions of posts by default, and then those of Markdown's relatives, which a post may have had. */
export const MARKDOWN_EXTENSIONS: readonly string[] = ['md', 'mdx', 'markdown'];
const RELATED_EXTENSIONS: readonly string[] = ['qmd', 'rmd', 'mdown', 'mkd', 'mdoc', 'svx', 'textile'];

/** The same extensions for `git log`. Each pattern slows it down, so `*md*` stands for all that have those letters. */
export const EXTENSION_PATTERNS: readonly string[] = [
  ...[...MARKDOWN_EXTENSIONS, ...RELATED_EXTENSIONS].filter((extension) => !extension.includes('md')),
  '*md*',
];

export const MARKDOWN: RegExp = new RegExp(`\\.(${MARKDOWN_EXTENSIONS.join('|')})$`, 'i');
const RELATED = new RegExp(`\\.(${RELATED_EXTENSIONS.join('|')})$`, 'i');

export function isMarkdown(path: string): boolean {
  return MARKDOWN.test(path);
}

export function isMarkdownLike(path: string): boolean {
  return MARKDOWN.test(path) || RELATED.test(path);
}

/** Markdown may also go through a template language first, as in `page.md.erb`. */
export function holdsMarkdown(path: string): boolean {
  return isMarkdownLike(path) || MARKDOWN.test(path.replace(/\.\w+$/, ''));
}

/** Returns whether `path` is a README, a licence or a similar file at the top of the project. */
export function isProjectFile(path: string): boolean {
  return /^(readme|licen[cs]e|change(log|s)|contributing|code.of.conduct|security|agents|claude)\b[^/]*$/i.test(
    path,
  );
}

/** The hook starts frontdate for these, and for the extensions that `include` named at the last install. */
export const HOOKED_EXTENSIONS: readonly string[] = [...MARKDOWN_EXTENSIONS, 'qmd'];
