export interface SitemapPost {
  /** Relative to `cwd`, with forward slashes. */
  file: string;
  /** Its own `slug`, or else its path in its collection as Astro spells it. */
  slug: string;
  /** Its frontmatter. A date is the text that the post has. */
  data: Record<string, unknown>;
}

export interface SitemapOptions {
  /** The site's folder. Default: the current one. */
  cwd?: string;
  /** A post's whole path, such as `/2026/rye/`, where it cannot be found by its slug. Undefined leaves it to the slug. */
  url?: (post: SitemapPost) => string | undefined;
}
