import { concurrently } from '../../concurrently.js';
import { type Folder, prefixOf } from '../../disk/folder.js';
import { readWorkingCopy } from '../../disk/read.js';
import { problemOf } from '../../errors.js';
import type { Content } from '../../frontmatter/document.js';
import { ScriptFrontmatter } from '../../frontmatter/fence.js';
import { isPlainEntry } from '../../git/index-flags.js';
import { fetchBlobs, isPartial } from '../../git/partial.js';
import { isMarkdownLike } from '../../markdown/names.js';
import { PastPost } from '../../rules/past-post.js';
import { type Post, readPost } from '../../rules/post.js';
import type { Project } from '../../survey/project.js';
import type { Candidate, StampRun } from './candidates.js';
import { OpenStamps, type Stamps } from './open-stamps.js';

/** Sees to filters and to a partial clone's missing blobs. */
function prepareReading({ repository, blobs }: StampRun, candidates: readonly Candidate[]): void {
  const [first] = candidates;
  if (!first) return;
  const versions = candidates.flatMap(({ before, staged }) => [before ?? [], staged ?? []].flat());
  const others = first.touched.filter(({ path }) => isMarkdownLike(path));
  const paths = new Set([...versions, ...others].map(({ path }) => path));
  if (first.staged && paths.size === 1) {
    first.staged.isPlain = isPlainEntry(repository, first.path);
    if (first.staged.isPlain) return;
  }
  if (isPartial(repository))
    fetchBlobs(
      repository,
      versions.map(({ oid }) => oid),
    );
  blobs.learnFilters(paths);
}

/** A candidate that is a post. */
export interface Subject extends Candidate {
  content: Content;
  post: Post;
  /** The post as it is committed. */
  old: Post | undefined;
  stamps: Stamps;
}

async function read(run: StampRun, memory: OpenStamps, candidate: Candidate): Promise<Subject | string> {
  const { path, profile, before, staged } = candidate;
  const { blobs, project, repository } = run;
  if (before && staged?.oid === before.oid && project.profileOf(before.path)) return 'no change of content';
  const [content, committed] = await Promise.all([
    staged ? blobs.read(staged) : readWorkingCopy(repository.root, path),
    before && blobs.read(before),
  ]);
  if (!content) return 'not a regular file';
  const post = readPost(path, content, profile);
  if (!post) return 'no frontmatter';
  const old = before && committed && new PastPost(before.path, committed, profile);
  return { ...candidate, content, post, old, stamps: await memory.of(candidate, content, post, old) };
}

function isInVault(project: Project, { path, profile }: Candidate): boolean {
  let folder: Folder | undefined = project.files.folderAt(prefixOf(path));
  while (folder && !folder.has('.obsidian')) folder = folder.parent;
  return folder !== undefined || profile.preset === 'obsidian';
}

/** Reads each candidate and hands on those that are posts. One that cannot be handled goes into the outcome. */
export async function forEachPost(
  run: StampRun,
  candidates: readonly Candidate[],
  visit: (subject: Subject) => Promise<void>,
): Promise<void> {
  const { outcome } = run;
  const memory = new OpenStamps(run);
  prepareReading(run, candidates);
  await concurrently(candidates, async (candidate) => {
    try {
      const subject = await read(run, memory, candidate);
      if (typeof subject === 'string') outcome.details.push({ file: candidate.path, message: subject });
      else await visit(subject);
    } catch (error) {
      // A vault is committed by a plugin, whose backups one broken note must not stop.
      const stopsCommit = !(error instanceof ScriptFrontmatter) && !isInVault(run.project, candidate);
      outcome[stopsCommit ? 'problems' : 'warnings'].push(problemOf(candidate.path, error));
    }
  });
}
