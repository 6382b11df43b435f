// What `visitPosts` is asked for, and what it hands to its visitor.

import type { Moment } from '../core/dates/moment.js';
import type { Post } from '../core/rules/post.js';
import type { Profile } from '../core/rules/profile.js';
import type { Selection } from '../io/disk/paths.js';
import type { Version } from '../io/git/changes.js';
import type { IndexEntry } from '../io/git/files.js';
import type { Repository } from '../io/git/repository.js';
import type { Project } from '../site/discovery/project.js';
import type { Progress } from '../util/errors.js';
import type { IsIgnored } from './ignored-commits.js';
import type { PostHistory } from './post-history.js';

export interface PostQuery {
  repository: Repository;
  /** Default: one made for this run. */
  project?: Project;
  selection: Selection;
  /** Looks only at posts that changed since this commit. */
  base?: string | undefined;
  /** Whether a file without frontmatter is visited too. */
  acceptsMissingFrontmatter?: (profile: Profile) => boolean;
  /** Which files are posts. Default: those that the settings include. */
  findProfile?: (path: string) => Profile | undefined;
  reportProgress?: Progress | undefined;
  /** Leaves out the history of a post that has not been reworded since `ignoreBefore`. */
  skipsSettled?: boolean;
}

/** A post in the working tree that git tracks. */
export interface TrackedPost {
  /** Without its body, which is not needed and would fill memory on a large site. */
  post: Post;
  entry: IndexEntry;
  /** It has no frontmatter. */
  lacksFrontmatter: boolean;
  history: PostHistory;
  /** The file's own time, where a date may come from that. */
  fileTime?: Moment | undefined;
  /** Its version in HEAD; undefined where it is only staged. */
  committed: Version | undefined;
  /** Where the query has a base, the ids of the commits since then. Only their edits count. */
  range?: ReadonlySet<string> | undefined;
  /** Whether `ignoreBefore` covers a commit. It is absent if the post has no such setting. */
  isIgnored?: IsIgnored | undefined;
}

export type Visit = (tracked: TrackedPost) => Promise<void>;
