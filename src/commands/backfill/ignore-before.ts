// Writes `ignoreBefore` for exactly the posts that were reviewed.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatMoment } from '../../core/dates/write.js';
import { parseJsonDocument } from '../../core/frontmatter/document.js';
import { decode, encode } from '../../core/frontmatter/encoding.js';
import { setLiteral } from '../../core/frontmatter/splice.js';
import { findEntry } from '../../core/frontmatter/syntax.js';
import { getParentFolder } from '../../io/disk/folder.js';
import { escapeGlob } from '../../io/disk/globs.js';
import { findPathBelow, resolveRealPath } from '../../io/disk/paths.js';
import { replaceFile } from '../../io/disk/replace-file.js';
import { isRegular } from '../../io/git/changes.js';
import { listFiles } from '../../io/git/files.js';
import { readStaged } from '../../io/git/filters.js';
import type { Repository } from '../../io/git/repository.js';
import { execGit } from '../../io/git/run.js';
import { writeBlobs } from '../../io/git/staging.js';
import type { Project } from '../../site/discovery/project.js';
import { type PostSettings, parseIgnoreBefore, SETTINGS_FILE } from '../../site/settings/settings.js';
import { FrontdateError } from '../../util/errors.js';
import { groupBy } from '../../util/lists.js';
import type { Backfill } from './backfill.js';

export interface SettingsChange {
  /** The settings file or package.json, below the repository root. */
  path: string;
  /** Takes `''` for a file that does not exist. */
  edit(text: string): string;
}

/** Returns the folder of the settings that hold for a post. Where there are none yet, that of its site. */
function findSettingsFolder(project: Project, path: string): string {
  const scope = project.files.loadScope(getParentFolder(path));
  const site = project.loadProfile(path).site;
  return scope.exists || !path.startsWith(site) ? scope.prefix : site;
}

/** Returns the shorter of two ways to name some posts and none of the others: by their folders, or by those others. */
function createGlobs(posts: readonly string[], others: readonly string[]): PostSettings {
  const mixed = new Set(['']);
  for (const path of others)
    for (let folder = getParentFolder(path); folder; folder = getParentFolder(folder)) mixed.add(folder);
  const findHighestFolder = (path: string): string =>
    mixed.has(getParentFolder(path)) ? path : findHighestFolder(getParentFolder(path));
  const include = [...new Set(posts.map(findHighestFolder))].map(escapeGlob);
  return include.length <= others.length ? { include } : { include: '**', exclude: others.map(escapeGlob) };
}

/**
 * Sets `ignoreBefore` below the key path `parent`. It also raises earlier times in overrides, which would outrank
 * it.
 */
function setIgnoreBefore(text: string, parent: readonly string[], time: string): string {
  const raised = text.replace(/(?<="ignoreBefore"\s*:\s*")[^"]*/g, (old) =>
    (parseIgnoreBefore({ ignoreBefore: old }) ?? 0) < Date.parse(time) ? time : old,
  );
  const document = parseJsonDocument(raised);
  const key = [...parent, 'ignoreBefore'];
  return findEntry(document.block, key) ? raised : setLiteral(document, key, `"${time}"`).text;
}

/** The new override goes last, where it outranks the others. */
function addOverride(text: string, parent: readonly string[], override: PostSettings): string {
  const document = parseJsonDocument(text);
  const key = [...parent, 'overrides'];
  const entry = findEntry(document.block, key);
  const list = entry ? document.block.source.slice(entry.valueStart, entry.valueEnd) : '[]';
  const items = list.slice(0, -1).trimEnd();
  const item = JSON.stringify(override, undefined, 1).replace(/\n */g, ' ');
  const gap = /^\[(\s*)/.exec(list)?.[1] ?? '';
  const added = items === '[' ? item : `,${gap || ' '}${item}`;
  return list.includes(item)
    ? text
    : setLiteral(document, key, items + added + list.slice(items.length)).text;
}

export function planIgnoreBefore(
  { repository, project, seen, problems, settledAt }: Backfill,
  time: string,
): SettingsChange[] {
  const { files } = project;
  const broken = new Set(problems.map(({ file }) => file));
  const isReviewed = (path: string): boolean => seen.has(path) && !broken.has(path);
  const posts = listFiles(repository)
    .tracked.filter(({ path, mode }) => isRegular(mode) && project.findProfile(path))
    .map(({ path }) => path);
  return [...groupBy(posts.filter(isReviewed), (path) => findSettingsFolder(project, path))].map(
    ([home, reviewed]) => {
      const scope = files.loadScope(home);
      const isOther = (path: string): boolean =>
        !isReviewed(path) && path.startsWith(home) && files.loadScope(getParentFolder(path)) === scope;
      const toRelative = (path: string): string => path.slice(home.length);
      const others = posts.filter(isOther).map(toRelative);
      const isInPackage = scope.exists && !files.getFolder(home).has(SETTINGS_FILE);
      const parent = isInPackage ? ['frontdate'] : [];
      // A commit from a clock that ran fast lies after `time`. Only its own posts get that later time.
      const ahead = reviewed.filter((path) => (settledAt.get(path) ?? 0) > Date.parse(time));
      const laterOverrides = [...groupBy(ahead, (path) => settledAt.get(path) ?? 0)].map(([ms, paths]) => ({
        include: paths.map(toRelative).map(escapeGlob),
        ignoreBefore: formatMoment({ ms, offset: 0 }),
      }));
      const edit = (old: string): string => {
        const isNew = old.trim() === '';
        const text = isNew ? '{}' : old;
        const override = { ...createGlobs(reviewed.map(toRelative), others), ignoreBefore: time };
        const next = laterOverrides.reduce(
          (settings, later) => addOverride(settings, parent, later),
          others.length === 0 ? setIgnoreBefore(text, parent, time) : addOverride(text, parent, override),
        );
        return isNew ? `${JSON.stringify(JSON.parse(next), undefined, 2)}\n` : next;
      };
      return { path: home + (isInPackage ? 'package.json' : SETTINGS_FILE), edit };
    },
  );
}

function editBytes(bytes: Buffer, { edit }: SettingsChange): Buffer {
  const { text, encoding } = decode(bytes);
  return encode({ text: edit(text), encoding });
}

/** Returns a settings file's bytes now, and with the change. It throws before any post is written. */
export function previewChange({ root }: Repository, change: SettingsChange): [Buffer | undefined, Buffer] {
  const file = resolveRealPath(join(root, change.path));
  if (findPathBelow(root, file) === undefined)
    throw new FrontdateError(
      `${change.path} is a link to a place outside the repository, so nothing was written.`,
    );
  const before = existsSync(file) ? readFileSync(file) : undefined;
  return [before, editBytes(before ?? Buffer.alloc(0), change)];
}

/** With `stage`, the index gets this change too, and none of the file's other changes. */
export function writeChange(
  repository: Repository,
  change: SettingsChange,
  stage: boolean | undefined,
): void {
  const file = resolveRealPath(join(repository.root, change.path));
  const [before, after] = previewChange(repository, change);
  if (!before?.equals(after)) replaceFile(file, after);
  if (!stage) return;
  const path = findPathBelow(repository.root, file) ?? change.path;
  const staged = readStaged(repository, path);
  const bytes = staged ? editBytes(staged, change) : after;
  const [oid] = writeBlobs(repository, [{ path, bytes, filtered: true }]);
  execGit(repository, ['update-index', '--add', '--cacheinfo', `100644,${oid},${path}`]);
}
