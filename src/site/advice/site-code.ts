import { isSameKeyPath } from '../../core/frontmatter/syntax.js';
import { type DateField, formatKey } from '../../core/rules/field.js';
import type { Post } from '../../core/rules/post.js';
import type { Repository } from '../../io/git/repository.js';
import { findMostCommon } from '../../util/lists.js';
import type { Project } from '../discovery/project.js';
import type { Site } from '../generators/site.js';
import { type CodeFile, GIT_WORDS, searchCode } from './search-code.js';

/** One site, with a modified key that its posts have or get, and the code that may bear on that key. */
export interface SiteCode {
  project: Project;
  site: Site;
  posts: readonly Post[];
  /** One of the posts with that key. */
  post: Post;
  field: DateField;
  /** The last part of the key, which is what code reads. */
  name: string;
  files: CodeFile[];
  /** More of the site's code: the files that hold one of these words. */
  search(words: readonly string[]): CodeFile[];
}

export function isGeneratorsKey(site: Site, { key }: DateField): boolean {
  return site.traits.modified.some((own) => isSameKeyPath(own, key));
}

/**
 * Reads the code for the modified key that most of one site's posts have or get. Returns undefined if they get
 * none.
 */
export function readSiteCode(
  repository: Repository,
  project: Project,
  posts: readonly Post[],
): SiteCode | undefined {
  const key = findMostCommon(posts.flatMap(({ modified }) => (modified?.addable ? formatKey(modified) : [])));
  const post = posts.find(({ modified }) => modified && formatKey(modified) === key);
  const field = post?.modified;
  if (!post || !field) return undefined;
  const site = project.findSite(post.profile);
  // Without a generator there is no telling where the code lies.
  const search = (words: readonly string[]): CodeFile[] =>
    searchCode(repository, site.name === 'none' ? '' : site.prefix, words);
  const name = field.key.findLast((part) => part !== 'date') ?? 'date';
  const sign = site.display?.sign?.word ?? name;
  const files = search([name, sign, 'mtime', 'modifiedTime', ...GIT_WORDS]);
  return { project, site, posts, post, field, name, files, search };
}
