import { join } from 'node:path';
import type { Moment } from '../../core/dates/moment.js';
import { fitToPattern, formatDate } from '../../core/dates/write.js';
import { chooseDateFormat } from '../../core/rules/date-format.js';
import { getParentFolder } from '../../io/disk/folder.js';
import { exists, findPathBelow, resolveRealPath } from '../../io/disk/paths.js';
import { FrontdateError } from '../../util/errors.js';
import type { Workspace } from '../workspace.js';
import { type ComposedPost, compose } from './compose.js';
import type { FieldValues } from './fields.js';
import type { PostType } from './post-type.js';
import { slugify } from './slug.js';

export interface Request {
  postType: PostType;
  values: FieldValues;
  slug: string | undefined;
  body: string;
  published: boolean;
}

export interface NewPost extends ComposedPost {
  path: string;
  /** A file is there already, or another post of this run goes there. */
  taken: boolean;
}

function parseSlugFlag(slug: string): string {
  if (/[\\/]|\.\./.test(slug) || !slugify(slug))
    throw new FrontdateError(`--slug takes a name made of letters and digits, not "${slug}".`);
  return /^[\p{L}\p{N}][\p{L}\p{N}\p{M}_.-]{0,59}$/u.test(slug) ? slug : slugify(slug);
}

/** Only slugs go into a path, so no value can lead out of the folder. */
function formatPostPath({ folder, fileName }: PostType, values: FieldValues, extras: FieldValues): string {
  return (folder + fileName).replace(/\{\{?([\w.-]+)\}\}?/g, (_, name: string) => {
    const part =
      name === 'title'
        ? extras.get('slug')
        : (extras.get(name) ?? slugify(String([values.get(name) ?? ''].flat()[0] ?? '')));
    if (part) return String(part);
    throw new FrontdateError(`The path of this type needs ${name}. Give it with --set ${name}=…`);
  });
}

/** Works out a post's path and text. `planned` holds the paths of this run, in lower case. */
export function planNewPost(
  { project }: Workspace,
  request: Request,
  time: Moment,
  planned: Set<string>,
): NewPost {
  const { postType, values, body, published } = request;
  const near = project.loadProfile(postType.folder + postType.fileName);
  // The name must show the same day as the published date, in whichever zone that is written.
  const stamp = fitToPattern(time, chooseDateFormat(undefined, undefined, near, 'published').pattern, near);
  const clock = fitToPattern(time, 'YYYYMMDDHHmmss', stamp.offset === 0 ? { timezone: 'UTC' } : near);
  const date = formatDate({ ...stamp, pattern: 'YYYY-MM-DD' });
  const named =
    request.slug === undefined ? slugify(String(values.get('title') ?? '')) : parseSlugFlag(request.slug);
  const isTaken = (path: string): boolean =>
    planned.has(path.toLowerCase()) || exists(join(project.root, path));

  let previous: string | undefined;
  for (let attempt = 1; ; attempt++) {
    // Notes that are made in one second are told apart by a number.
    const timestamp = formatDate(clock) + (attempt > 1 ? `-${attempt}` : '');
    const extras: FieldValues = new Map(Object.entries({ slug: named || timestamp, date, timestamp }));
    const path = formatPostPath(postType, values, extras);
    if (isTaken(path) && path !== previous) {
      previous = path;
      continue;
    }
    const home = resolveRealPath(
      join(project.root, getParentFolder(`${postType.folder.replace(/\{.*/s, '')}*`)),
    );
    if (
      findPathBelow(project.root, home) === undefined ||
      findPathBelow(home, resolveRealPath(join(project.root, getParentFolder(path)))) === undefined
    ) {
      throw new FrontdateError(
        `${path} would lie behind a link that leads out of the content folder. Nothing was written.`,
      );
    }
    const taken = isTaken(path);
    planned.add(path.toLowerCase());
    const draft = {
      path,
      profile: project.loadProfile(path),
      values,
      extras: extras.set('body', body),
      published,
      time,
    };
    return { path, taken, ...compose(postType, draft) };
  }
}
