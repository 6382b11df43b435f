// Obsidian rewrites the wikilinks to a note that is renamed. That does not edit the notes that hold them.

import { getOrCompute } from '../../util/cache.js';
import { encode } from '../frontmatter/encoding.js';
import { type Post, parsePostLeniently } from './post.js';

/** The files that a commit changes, with the paths that they had before. */
export type Renames = readonly { path: string; sources?: readonly { path: string }[] }[];

const TARGET = /(?<=\[\[)[^[\]|#\n]{1,300}?(?=\\?[\]|#])/g;

function normalizeTarget(target: string): string {
  return target
    .trim()
    .normalize()
    .toLowerCase()
    .replace(/^(\.*\/)+|\.md$/g, '');
}

/**
 * Returns the new path of each renamed file, by every target that names it: the end of its old path or of its new
 * one.
 */
function mapRenamedTargets(changes: Renames): Map<string, string> {
  const targets = new Map<string, string>();
  for (const { path, sources: [source] = [] } of changes) {
    for (const each of source && source.path !== path ? [source.path, path] : []) {
      const names = normalizeTarget(each).split('/');
      for (const start of names.keys()) targets.set(names.slice(start).join('/'), path);
    }
  }
  return targets;
}

const targetsByCommit = new WeakMap<Renames, Map<string, string>>();

/**
 * Returns two versions with every link to a renamed file spelled alike. Returns undefined if they have no such
 * link.
 */
export function undoLinkRenames(before: Post, after: Post, changes: Renames): [Post, Post] | undefined {
  const targets = getOrCompute(targetsByCommit, changes, () => mapRenamedTargets(changes));
  if (targets.size === 0 || !`${after.head ?? after.document.text}${after.body}`.includes('[['))
    return undefined;
  const relink = ({ path, profile, document }: Post): Post => {
    const text = document.text.replace(TARGET, (target) => targets.get(normalizeTarget(target)) ?? target);
    return parsePostLeniently(path, { bytes: encode({ ...document, text }) }, profile);
  };
  return [relink(before), relink(after)];
}
