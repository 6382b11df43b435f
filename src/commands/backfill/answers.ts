import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { prefixOf } from '../../disk/folder.js';
import { pathBelow, realPath } from '../../disk/paths.js';
import { replaceFile } from '../../disk/replace.js';
import { FrontdateError } from '../../errors.js';
import { jsonDocument } from '../../frontmatter/document.js';
import { decode, encode } from '../../frontmatter/encoding.js';
import { lineEndAt } from '../../frontmatter/lines.js';
import { setValue } from '../../frontmatter/splice.js';
import { IGNORED_FILE } from '../../history/record.js';
import { SETTINGS_FILE } from '../../settings/settings.js';
import type { Project } from '../../survey/project.js';

type Change = [path: string, edit: (text: string) => string];

/** `git blame` takes only full ids, and a comment only on a line of its own. */
function withCommits(text: string, subjects: ReadonlyMap<string, string>): string {
  const lineEnd = lineEndAt(text, 0);
  const entries = [...subjects].map(
    ([id, subject]) => `# ${subject.replace(/\p{Cc}/gu, ' ')}${lineEnd}${id}${lineEnd}`,
  );
  return (text === '' || text.endsWith('\n') ? text : text + lineEnd) + entries.join('');
}

function majorSetting(project: Project, prefix: string): Change {
  const isInPackage =
    project.files.scopeAt(prefix).exists && !project.files.folderAt(prefix).has(SETTINGS_FILE);
  const path = isInPackage ? ['frontdate', 'edits'] : ['edits'];
  return [
    prefix + (isInPackage ? 'package.json' : SETTINGS_FILE),
    (text): string =>
      text.trim() === ''
        ? '{\n  "edits": "major"\n}\n'
        : setValue(jsonDocument(text), { path, text: 'major', quote: '"' }).text,
  ];
}

/** Writes down the commits to pass over, and `"edits": "major"` for the given posts. Returns the files. */
export function writeAnswers(
  project: Project,
  skipped: ReadonlyMap<string, string>,
  posts: readonly string[],
): string[] {
  const prefixes = new Set(posts.map((path) => project.files.scopeAt(prefixOf(path)).prefix));
  const changes = [...prefixes].map((prefix) => majorSetting(project, prefix));
  if (skipped.size > 0) changes.unshift([IGNORED_FILE, (text): string => withCommits(text, skipped)]);
  const writes = changes.map(([path, edit]) => {
    const file = realPath(join(project.root, path));
    if (pathBelow(project.root, file) === undefined)
      throw new FrontdateError(
        `${path} is a link to a place outside the repository, so nothing was written.`,
      );
    const { text, encoding } = decode(existsSync(file) ? readFileSync(file) : Buffer.alloc(0));
    return { file, bytes: encode({ text: edit(text), encoding }) };
  });
  for (const { file, bytes } of writes) replaceFile(file, bytes);
  return changes.map(([path]) => path);
}
