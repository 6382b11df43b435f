/** The extensions of posts by default, and then those of Markdown's relatives, which a post may have had. */
export const MARKDOWN_EXTENSIONS: readonly string[] = ['md', 'mdx', 'markdown'];
const RELATED_EXTENSIONS: readonly string[] = ['qmd', 'rmd', 'mdown', 'mkd', 'mdoc', 'svx', 'textile'];

/** All of those in few wildcards, because each pattern adds a tenth to the time of `git log`. They take a few more. */
export const EXTENSION_PATTERNS: readonly string[] = ['*md*', 'm[ak]*[dn]', '[st][ev]x*'];

export const MARKDOWN: RegExp = new RegExp(`\\.(${MARKDOWN_EXTENSIONS.join('|')})$`, 'i');
const RELATED = new RegExp(`\\.(${RELATED_EXTENSIONS.join('|')})$`, 'i');

export function isMarkdown(path: string): boolean {
  return MARKDOWN.test(path);
}

export function isMarkdownLike(path: string): boolean {
  return MARKDOWN.test(path) || RELATED.test(path);
}

/** A file about the project itself, at the top of the folder that `path` starts from. */
export function isProjectFile(path: string): boolean {
  return /^(readme|licen[cs]e|change(log|s)|contributing|code.of.conduct|security|agents|claude)\b[^/]*$/i.test(
    path,
  );
}
