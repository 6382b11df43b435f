import { closeSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toLocalMoment } from '../../core/dates/moment.js';
import { decode, decodeText } from '../../core/frontmatter/encoding.js';
import { exists } from '../../io/disk/paths.js';
import { readCommitTime } from '../../io/git/commit.js';
import { readConfig } from '../../io/git/config.js';
import { readHeadPosition } from '../../io/git/head.js';
import type { Repository } from '../../io/git/repository.js';
import {
  createUsageError,
  type GivenFlags as FlagValues,
  parseArguments,
} from '../../terminal/input/arguments.js';
import { canAsk } from '../../terminal/input/prompts.js';
import { printDiffs } from '../../terminal/output/diff.js';
import { printNotices } from '../../terminal/output/print.js';
import { FrontdateError, getErrorMessage } from '../../util/errors.js';
import { type SavedStamp, updateStampStore } from '../../write/stamp-store.js';
import { openWorkspace } from '../workspace.js';
import { completeValues } from './fields.js';
import { type NewPost, planNewPost } from './new-post.js';
import { type OutlineItem, parseOutline } from './outline.js';
import { type PostType, resolvePostType } from './post-type.js';

const FLAGS = {
  title: 'value',
  description: 'value',
  tags: 'value',
  author: 'value',
  slug: 'value',
  featured: 'switch',
  published: 'switch',
  type: 'value',
  set: 'values',
  from: 'value',
  'dry-run': 'switch',
} as const;

function parseFieldFlags({
  description,
  author,
  tags,
  featured,
  set = [],
}: FlagValues<typeof FLAGS>): [string, string][] {
  const standard = Object.entries({ description, author, tags, featured }).filter(
    ([, value]) => value !== undefined,
  );
  const others = set.map((pair): [string, string] => {
    const at = pair.indexOf('=');
    if (at < 1) throw createUsageError(`--set takes key=value, not "${pair}".`);
    return [pair.slice(0, at).trim(), pair.slice(at + 1)];
  });
  return [...standard.map(([key, value]): [string, string] => [key, String(value)]), ...others];
}

function readOutline(file: string): OutlineItem[] {
  if (!exists(file)) throw new FrontdateError(`${file}: no such file.`);
  const bytes = readFileSync(file);
  if (decode(bytes).encoding === 'latin1')
    throw new FrontdateError(`${file}: its encoding is not clear. Save it as UTF-8.`);
  const items = parseOutline(decodeText(bytes));
  if (items.length === 0)
    throw new FrontdateError(`${file}: it holds no posts. Write "## type", then "### Title" and the text.`);
  return items;
}

/** Writes all the posts or, taking back what it has made, none. */
function createAll(root: string, posts: readonly NewPost[]): void {
  const made: string[] = [];
  try {
    for (const { path, text } of posts) {
      const file = join(root, path);
      const folder = mkdirSync(dirname(file), { recursive: true });
      if (folder) made.push(folder);
      const descriptor = openSync(file, 'wx');
      made.push(file);
      try {
        writeFileSync(descriptor, text);
      } finally {
        closeSync(descriptor);
      }
    }
  } catch (error) {
    for (const path of made) rmSync(path, { recursive: true, force: true });
    throw new FrontdateError(`Nothing was written: ${getErrorMessage(error)}`, { cause: error });
  }
}

/** A post's first commit renews the date that it was started with. */
function saveStartingDates(repository: Repository, posts: readonly NewPost[]): void {
  const position = readHeadPosition(repository);
  const add = posts.flatMap(({ path, stamps }) =>
    stamps.map((stamp): SavedStamp => ({ ...stamp, ...position, path, by: 'new' })),
  );
  updateStampStore(repository, { add });
}

export async function run(args: readonly string[]): Promise<number> {
  const { flags, positionals } = parseArguments('frontdate new', args, FLAGS);
  const { from, slug, published = false } = flags;
  const title = positionals.length > 0 ? positionals.join(' ') : flags.title;
  if (positionals.length > 0 && flags.title !== undefined)
    throw createUsageError('Give the title once, in quotes.');
  if (from !== undefined && (title ?? slug) !== undefined)
    throw createUsageError('With --from, titles and slugs come from the outline.');
  const workspace = openWorkspace(process.cwd());
  const { repository, project } = workspace;
  const time = repository ? readCommitTime(repository) : toLocalMoment(Date.now());
  const author = readConfig(repository ?? { root: project.root, env: process.env }, 'user.name');

  const kinds = new Map<string | undefined, PostType>();
  const planned = new Set<string>();
  const posts: NewPost[] = [];
  for (const item of from === undefined
    ? [{ line: 0, type: undefined, title, body: '' }]
    : readOutline(from)) {
    try {
      const postType = kinds.get(item.type) ?? resolvePostType(workspace, item.type ?? flags.type);
      kinds.set(item.type, postType);
      const given = new Map(parseFieldFlags(flags));
      if (item.title !== undefined) given.set('title', item.title);
      const wantsAuthor =
        !postType.declared || (postType.fields.author && postType.fields.author.default === undefined);
      if (author && wantsAuthor && !given.has('author')) given.set('author', author);
      const values = await completeValues(postType, given, from === undefined && canAsk());
      posts.push(
        planNewPost(workspace, { postType, values, slug, body: item.body, published }, time, planned),
      );
    } catch (error) {
      throw from !== undefined && error instanceof FrontdateError
        ? new FrontdateError(`${from}:${item.line}: ${error.message}`, { cause: error })
        : error;
    }
  }

  const taken = posts.filter((post) => post.taken);
  printNotices(
    'stderr',
    taken.map(({ path }) => ({
      file: path,
      message: 'exists already, so nothing was written. Choose another title or --slug.',
    })),
    'red',
  );
  if (taken.length > 0) return 1;
  if (flags['dry-run']) printDiffs(posts.map(({ path, text }) => ({ path, before: undefined, after: text })));
  else {
    createAll(project.root, posts);
    if (repository) saveStartingDates(repository, posts);
    printNotices(
      'stdout',
      posts.map(({ path }) => ({ message: `created ${path}` })),
      'green',
    );
  }
  const shown = posts.filter(({ path }) => !published && project.loadProfile(path).showsDrafts);
  const message = 'this site does not hide drafts by itself, so the next build publishes it.';
  printNotices(
    'stderr',
    shown.map(({ path }) => ({ file: path, message })),
    'yellow',
  );
  return 0;
}
