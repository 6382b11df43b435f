import { join, posix } from 'node:path';
import { getBomLength } from '../../../core/frontmatter/encoding.js';
import { getLineBreak } from '../../../core/frontmatter/lines.js';
import { MARKDOWN_EXTENSIONS } from '../../../core/markdown/file-types.js';
import { getParentFolder, keepOutermost } from '../../../io/disk/folder.js';
import { findPathBelow } from '../../../io/disk/paths.js';
import type { InitContext } from '../context.js';
import { migrateAttributes } from '../legacy.js';
import { planWrite, readPlannedText } from '../setup.js';
import type { DriverPaths } from './merge-driver-paths.js';

const FIRST = '# frontdate: begin. `frontdate init` rewrites these lines.';
const LAST = '# frontdate: end';
const BLOCK = /^# frontdate: begin.*\r?\n((?:.*\r?\n)*?)# frontdate: end\r?\n?/m;
/** More single files than this beside the posts are pages without frontmatter, which may yet get some. */
const MAX_EXCEPTIONS = 20;

/** Returns a path as a pattern that matches only itself. A space would end the pattern. */
function escapePattern(path: string): string {
  return `/${path.replace(/[*?[\\]/g, '\\$&').replace(/\s/g, '[[:space:]]')}`;
}

function formatAttributeLines({ folders, posts, others }: DriverPaths): string[] {
  const tops = keepOutermost(folders);
  const extensions = new Set([
    ...MARKDOWN_EXTENSIONS.map((name) => `.${name}`),
    ...posts.map((path) => posix.extname(path)),
  ]);
  const withPosts = new Set(tops);
  for (const path of posts) {
    for (let folder = getParentFolder(path); !withPosts.has(folder); folder = getParentFolder(folder))
      withPosts.add(folder);
  }
  // Each other file is left out by itself, or with the highest folder above it that holds no post.
  const exceptions = new Set<string>();
  for (const path of others) {
    if (!extensions.has(posix.extname(path)) || !tops.some((top) => path.startsWith(top))) continue;
    let highest = path;
    while (!withPosts.has(getParentFolder(highest))) highest = getParentFolder(highest);
    exceptions.add(highest);
  }
  const byDepth = [...exceptions].sort((a, b) => a.split('/').length - b.split('/').length);
  return [
    ...tops.flatMap((top) =>
      [...extensions].map((extension) => `${escapePattern(top)}**/*${extension} merge=frontdate`),
    ),
    ...posts
      .filter((path) => !tops.some((top) => path.startsWith(top)))
      .map((path) => `${escapePattern(path)} merge=frontdate`),
    ...byDepth
      .slice(0, MAX_EXCEPTIONS)
      .map((path) => `${escapePattern(path)}${path.endsWith('/') ? '**' : ''} !merge`),
  ];
}

/**
 * Rewrites this site's lines, and keeps those of the repository's other sites. They go first, so that a
 * choice such as `CHANGELOG.md merge=union` still wins. Returns whether any path then has the driver.
 */
export function planAttributes(
  { setup, repository, workspace, site }: InitContext,
  hooks: readonly string[],
  innerSites: readonly string[],
  coverage?: DriverPaths,
): boolean {
  const { root, commonDir } = repository;
  const file = join(root, '.gitattributes');
  // With core.autocrlf a checkout would give these CRLF, which the shell cannot run.
  const pins = hooks
    .flatMap((hook) => (findPathBelow(commonDir, hook) === undefined && findPathBelow(root, hook)) || [])
    .map((path) => `${escapePattern(path)} text eol=lf`);
  // A line belongs to the innermost site that it lies in.
  const measureDepth = (folders: readonly string[], line: string): number =>
    Math.max(
      -1,
      ...folders.filter((folder) => line.startsWith(escapePattern(folder))).map(({ length }) => length),
    );
  const isOwn = (line: string): boolean =>
    measureDepth(site.ownFolders, line) > measureDepth(innerSites, line);
  // Another site's line goes with its folder, unless that site still has a hook.
  const isGone = (line: string): boolean => {
    const [folder = ''] = /^[^ *]*\//.exec(line) ?? [];
    const holdsFiles = workspace.project.files
      .listPaths()
      .some((path) => escapePattern(path).startsWith(folder));
    return !holdsFiles && !innerSites.some((other) => line.startsWith(escapePattern(other)));
  };
  planWrite(setup, file, (old) => {
    const text = migrateAttributes(old ?? '');
    const bom = text.slice(0, getBomLength(text));
    const rest = text.slice(bom.length).replace(BLOCK, '');
    const kept = (BLOCK.exec(text.slice(bom.length))?.[1]?.match(/.+/g) ?? []).filter(
      (line) => !line.endsWith('eol=lf') && !isOwn(line) && !isGone(line),
    );
    const byHand = /^[^#\n]*\bmerge=frontdate\b/m.test(rest);
    const all = [
      ...new Set([...pins, ...kept, ...(coverage && !byHand ? formatAttributeLines(coverage) : [])]),
    ];
    // Of two lines that match, git takes the later.
    const lines = all.sort(
      (a, b) => Number(a.endsWith('!merge')) - Number(b.endsWith('!merge')) || (a < b ? -1 : 1),
    );
    const block = lines.length > 0 ? [FIRST, ...lines, LAST, ''].join(getLineBreak(text, 0)) : '';
    return block || rest || old === '' ? bom + block + rest : undefined;
  });
  return /^[^#\n]*\bmerge=frontdate\b/m.test(readPlannedText(setup, file) ?? '');
}
