import { isMarkdown } from '../../core/markdown/file-types.js';
import { computeOnce } from '../../util/cache.js';
import { loadPicomatch } from '../../util/lazy-packages.js';

export type Matcher = (path: string) => boolean;

const DOT_FOLDER = /(^|\/)\.[^/]*\//;

/** Returns whether a file is Markdown outside dot-folders. A date in `.changeset/*.md` would break that tool. */
export function isVisibleMarkdown(path: string): boolean {
  return isMarkdown(path) && !DOT_FOLDER.test(path);
}

/** Accepts what people write for a folder: `./posts`, `/posts`, `posts/` and Windows' `posts\**`. */
export function normalizeGlob(glob: string): string {
  const tidy = glob
    .normalize()
    .trim()
    .replace(/\\(?![()[\]{}])/g, '/')
    .replace(/^(\.?\/)+/, '')
    .replace(/\/$/, '');
  return tidy === '.' ? '' : tidy;
}

/** Returns a glob that takes one file or folder, whatever is in its name. */
export function escapeGlob(path: string): string {
  const escaped = path.replace(/[()[\]{}]/g, '\\$&').replace(/[*?]/g, '[$&]');
  return escaped.replace(/^!/, './!').replace(/\/$/, '');
}

/** Returns the folder, as a prefix, below which everything lies that a glob or a folder's name takes. */
export function getGlobBase(glob: string): string {
  return `${normalizeGlob(glob)}/`.replace(/[^/]*[*?{[].*/s, '').replace(/^\/$/, '');
}

/** Matches the paths that a glob names, and everything in the folders that it names. */
function compileGlob(glob: string, dot: boolean): Matcher {
  const matchesLiterally = (path: string): boolean => {
    const inside = glob === '' || path.startsWith(`${glob}/`);
    return path === glob || (inside && (dot || !DOT_FOLDER.test(path.slice(glob.length))));
  };
  if (!/[*?[\]{}()]/.test(glob)) return matchesLiterally;
  // `s` lets a wildcard cross a line break in a file's name.
  const matches = computeOnce(() => loadPicomatch()([glob, `${glob}/**`], { dot, flags: 's' }));
  return (path: string): boolean => matchesLiterally(path) || matches()(path);
}

/** A path matches where one glob takes it and none that starts with `!` does. */
function combineGlobs(globs: readonly string[], matcherFor: (glob: string) => Matcher): Matcher {
  const isNegated = (glob: string): boolean => /^!(?!\()/.test(glob);
  const taken = globs.filter((glob) => !isNegated(glob)).map(matcherFor);
  const refused = globs.filter(isNegated).map((glob) => compileGlob(normalizeGlob(glob.slice(1)), true));
  return (path: string): boolean =>
    taken.some((matches) => matches(path.normalize())) &&
    !refused.some((matches) => matches(path.normalize()));
}

/** Matches files of every kind, in dot-folders too. */
export function createPathMatcher(globs: readonly string[]): Matcher {
  return combineGlobs(globs, (glob) => compileGlob(normalizeGlob(glob), true));
}

export function getGlobExtensions(glob: string): string[] {
  return /\.(\w+|\{[\w,]+\})$/.exec(glob)?.[1]?.match(/\w+/g) ?? [];
}

/** A glob takes Markdown only, unless it ends in an extension of its own: `content/**` takes no images. */
export function createIncludeMatcher(globs: readonly string[]): Matcher {
  return combineGlobs(globs, (glob): Matcher => {
    const matches = compileGlob(normalizeGlob(glob), false);
    const ending = getGlobExtensions(glob);
    return (path: string): boolean =>
      (isMarkdown(path) || ending.some((extension) => path.endsWith(`.${extension}`))) && matches(path);
  });
}
