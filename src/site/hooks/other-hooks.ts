import { toPosixRelative } from '../../io/disk/paths.js';
import type { Repository } from '../../io/git/repository.js';
import type { Notice } from '../../util/errors.js';
import { type HookDependency, readHookDependencies } from './hook-dependencies.js';
import { findCommandRanges, type LineRange } from './shell-blocks.js';

const NAMES_DATE = /(?<![a-zA-Z])date|[a-z]Date|lastmod|[mM]odified|[uU]pdated|\$\{?(now|today|NOW|TODAY)\b/;
/** A line of shell that edits text, and one of JavaScript, Python or Ruby that replaces some. */
const EDITS_TEXT = /\b(g?sed|g?awk|perl|yq)\b|\.(replace(All)?|g?sub!?)\(/;
/** A program that parses the frontmatter, sets a date in it and writes the file. */
const SETS_KEY =
  /(updated|modified|lastmod|modDatetime)\w*["'\]]*\s*[=:][^=\n]*(\bDate\b|now|today|dayjs|moment)/i;
const STAGES = /\bgit add\b/;

/** Returns the lines that rewrite dates, counted from 0. */
function findDatingLines({ text }: HookDependency): number[] {
  // A command may go on over several lines.
  const lines = text.split('\n');
  const joinCommand = (at: number): string =>
    `${lines[at]}${/[\\(,]$/.test(lines[at] ?? '') ? joinCommand(at + 1) : ''}`;
  const writesFiles = /\bwrite(File|_text)?(Sync)?\(/.test(text);
  return [...lines.keys()].filter(
    (at) =>
      (EDITS_TEXT.test(lines[at] ?? '') && NAMES_DATE.test(joinCommand(at))) ||
      (writesFiles && SETS_KEY.test(lines[at] ?? '')),
  );
}

function formatRange({ first, last }: LineRange): string {
  return first === last ? `${first + 1}` : `${first + 1} to ${last + 1}`;
}

function isShell({ file, text }: HookDependency): boolean {
  return /(\.(ba)?sh|[\\/][\w-]+)$/.test(file) && !/\b(require\(|import |def )/.test(text);
}

/** Says what to delete: whole commands from a shell script, or else the call that starts the program. */
function describeCure(root: string, code: HookDependency, dating: readonly number[]): string {
  const { file, text, from, name = '' } = code;
  const place = `${toPosixRelative(root, file)}:${(dating[0] ?? 0) + 1}`;
  if (isShell(code)) {
    const staging = [...text.split('\n').entries()].flatMap(([at, line]) => (STAGES.test(line) ? at : []));
    const ranges = findCommandRanges(text, new Set([...dating, ...staging]));
    const isOne = ranges.length === 1 && ranges[0]?.first === ranges[0]?.last;
    const lines = ranges.map(formatRange).join(' and ');
    return isOne
      ? `Line ${lines} of ${toPosixRelative(root, file)} rewrites dates (${place}). Delete it before you commit.`
      : `Lines ${lines} of ${toPosixRelative(root, file)} rewrite dates (${place}). Delete them before you commit.`;
  }
  const call = from?.text.split('\n').findIndex((line) => name !== '' && line.includes(name)) ?? -1;
  if (!from || call < 0) return `${place} rewrites dates. Take that command out before you commit.`;
  return `${place} rewrites dates. Before you commit, take its call out of ${toPosixRelative(root, from.file)}:${call + 1}.`;
}

export function warnOfOtherHooks(repository: Repository, sites: readonly string[]): Notice[] {
  return readHookDependencies(repository, sites).flatMap((code) => {
    const dating = findDatingLines(code);
    if (dating.length === 0) return [];
    const cure = describeCure(repository.root, code, dating);
    return {
      code: 'other-hook',
      message: `Another hook would date every post in a commit "today", as the usual sed hook does. ${cure}`,
    };
  });
}
