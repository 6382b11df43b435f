import { toPosixRelative } from '../../io/disk/paths.js';
import type { Repository } from '../../io/git/repository.js';
import type { Notice } from '../../util/errors.js';
import { type HookDependency, readHookDependencies, readWorkflowDependencies } from './hook-dependencies.js';
import { findCommandRanges, type LineRange } from './shell-blocks.js';

const NAMES_DATE = /(?<![a-zA-Z])date|[a-z]Date|lastmod|[mM]odified|[uU]pdated|\$\{?(now|today|NOW|TODAY)\b/;
/** A line of shell that edits text, and one of JavaScript, Python or Ruby that replaces some. */
const EDITS_TEXT = /\b(g?sed|g?awk|perl|yq)\b|\.(replace(All)?|g?sub!?)\(/;
/** A program that parses the frontmatter, sets a date in it and writes the file. */
const SETS_KEY =
  /(updated|modified|lastmod|modDatetime)\w*["'\]]*\s*[=:][^=\n]*(\bDate\b|now|today|dayjs|moment)/i;
/** An edit in place, or output that goes into a file. Without one, a script only reports. */
const WRITES_OUTPUT = /\s(-[a-zA-Z0]*i\b|--in-?place)|[^-=2&>]>\s*(?![&>=]|\/dev\/)\S|\b(sponge|tee)\b/;
/** A workflow edits many kinds of files, so there the command has to name a modified date's key. */
const NAMES_KEY = /(lastmod|modified|updated|mod_?date|ms\\?\.date|\^date)\w*["'\]]*\s*[:=]/i;
const STAGES = /\bgit add\b/;

/** Returns the lines that rewrite dates, counted from 0. */
function findDatingLines({ text }: HookDependency, namesDate: RegExp): number[] {
  // A command may go on over several lines.
  const lines = text.split('\n');
  const joinCommand = (at: number): string =>
    `${lines[at]}${/[\\(,|]$/.test(lines[at] ?? '') ? joinCommand(at + 1) : ''}`;
  const writesFiles = /\b(write(File|_text|Json)?|outputFile)(Sync)?\(|\bwrite /.test(text);
  // The usual hook keeps the edited text in a variable, and writes it to the post later.
  const writesLater = writesFiles || /[^2&]>\s*"?\$/.test(text);
  const rewrites = (command: string): boolean =>
    namesDate.test(command) && (WRITES_OUTPUT.test(command) || (writesLater && !/\bsed +-n/.test(command)));
  return [...lines.keys()].filter(
    (at) =>
      (EDITS_TEXT.test(lines[at] ?? '') && rewrites(joinCommand(at))) ||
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
  const warn = (codes: readonly HookDependency[], namesDate: RegExp, effect: string): Notice[] =>
    codes.flatMap((code) => {
      const dating = findDatingLines(code, namesDate);
      if (dating.length === 0) return [];
      return { code: 'other-hook', message: `${effect} ${describeCure(repository.root, code, dating)}` };
    });
  return [
    ...warn(
      readHookDependencies(repository, sites),
      NAMES_DATE,
      'Another hook would date every post in a commit "today", as the usual sed hook does.',
    ),
    ...warn(
      readWorkflowDependencies(repository.root),
      NAMES_KEY,
      'A workflow writes dates into the posts too, and would replace the ones that frontdate writes.',
    ),
  ];
}
