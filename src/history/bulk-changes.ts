import type { Content } from '../core/frontmatter/document.js';
import { decode } from '../core/frontmatter/encoding.js';
import { findFrontmatter } from '../core/frontmatter/fence.js';
import { isMarkdownLike } from '../core/markdown/file-types.js';
import { BULK_CHANGE_SIZE } from '../core/rules/classify.js';
import { takesBlock } from '../core/rules/post.js';
import type { Profile } from '../core/rules/profile.js';
import type { Version } from '../io/git/changes.js';
import type { Project } from '../site/discovery/project.js';
import { getOrCompute } from '../util/cache.js';
import { PostError } from '../util/errors.js';

/** The files that a commit changed or moved, as it left them. New and deleted ones are not among them. */
export type TouchedFiles = readonly Version[];

export function isInDrafts(path: string): boolean {
  return /(^|\/)[_.]?(drafts?|wip|unpublished)\//i.test(path);
}

function isPost(path: string, content: Content | undefined, profile: Profile): boolean {
  try {
    return (
      takesBlock(path, content, profile) ||
      (content !== undefined && findFrontmatter(decode(content.bytes).text, profile) !== undefined)
    );
  } catch (error) {
    if (error instanceof PostError) return true;
    throw error;
  }
}

/** Tells bulk changes and migrations from other commits, in the same way for the hook and for history. */
export class BulkChanges {
  private readonly project: Project;
  private readonly known = new WeakMap<TouchedFiles, Map<boolean, Promise<boolean>>>();
  private readonly included = new WeakMap<TouchedFiles, TouchedFiles>();

  constructor(project: Project) {
    this.project = project;
  }

  /**
   * Returns those that may be posts. Where `path` lay before a migration, today's folders say nothing, and all
   * Markdown counts.
   */
  private listCandidates(touched: TouchedFiles, path: string): TouchedFiles {
    if (touched.length < BULK_CHANGE_SIZE) return [];
    if (!this.project.findProfile(path)) return touched.filter((other) => isMarkdownLike(other.path));
    return getOrCompute(this.included, touched, () =>
      touched.filter((other) => this.project.findProfile(other.path)),
    );
  }

  /** Returns whether the commit that touched the post at `path` is a bulk change. It reads files until it has found enough posts. */
  isBulkChange(
    touched: TouchedFiles,
    path: string,
    read: (version: Version) => Promise<Content | undefined>,
  ): Promise<boolean> {
    const count = async (): Promise<boolean> => {
      const candidates = this.listCandidates(touched, path);
      let missing = BULK_CHANGE_SIZE;
      for (let at = 0; missing > 0 && missing <= candidates.length - at; ) {
        const batch = candidates.slice(at, at + Math.max(missing, at));
        const contents = await Promise.all(batch.map(read));
        missing -= batch.filter((file, n) =>
          isPost(file.path, contents[n], this.project.loadProfile(file.path)),
        ).length;
        at += batch.length;
      }
      return missing <= 0;
    };
    const answers = getOrCompute(this.known, touched, () => new Map<boolean, Promise<boolean>>());
    return getOrCompute(answers, this.project.findProfile(path) !== undefined, count);
  }

  /** Returns whether a file that moved keeps its history. One that leaves a drafts folder, or enters the site alone, is new. */
  keepsHistory(from: string, to: string, touched: TouchedFiles): boolean {
    const { project } = this;
    if (from === to) return true;
    if (isInDrafts(from) && !isInDrafts(to)) return project.findProfile(from) !== undefined;
    const isMigration = isMarkdownLike(from) && this.listCandidates(touched, to).length >= BULK_CHANGE_SIZE;
    if (isMigration || project.findProfile(from)) return true;
    const [short, long] = from.length < to.length ? [from, to] : [to, from];
    const movesWholeSite =
      short.includes('/') && long.endsWith(`/${short}`) && !/draft/i.test(long.slice(0, -short.length));
    return movesWholeSite || (project.findProfile(to)?.keepsOnlyModified ?? !project.findProfile(to));
  }
}
