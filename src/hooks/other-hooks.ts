import { lstatSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathBelow, realPath, slashPath } from '../disk/paths.js';
import type { Notice } from '../errors.js';
import { hooksFolder } from '../git/config.js';
import type { Repository } from '../git/repository.js';
import { outsideBlocks } from './blocks.js';
import { withoutComments } from './call.js';
import { RUNNER_FILES, scriptsFolder } from './folders.js';

const NAMES_DATE = /(?<![a-zA-Z])date|[a-z]Date|lastmod|[mM]odified|[uU]pdated|\$\{?(now|today|NOW|TODAY)\b/;
/** A line of shell that edits text, and one of JavaScript, Python or Ruby that replaces some. */
const EDITS_TEXT = /\b(g?sed|g?awk|perl|yq)\b|\.(replace(All)?|g?sub!?)\(/;
const STAGES = /\bgit add\b/;
const SCRIPT_PATH = /[\w./-]+\.(?:sh|bash|[cm]?[jt]s|py|rb|pl)\b/g;

function readScript(file: string): string {
  const stats = lstatSync(realPath(file), { throwIfNoEntry: false });
  return stats?.isFile() && stats.size < 2 ** 18
    ? withoutComments(outsideBlocks(readFileSync(file, 'utf8').replaceAll('\r\n', '\n')))
    : '';
}

/** The numbers of the lines that rewrite dates, and then of those that stage the result. */
function datingLines(script: string): number[] {
  // A command may go on over several lines.
  const lines = script.split('\n');
  const whole = (at: number): string => `${lines[at]}${lines[at]?.endsWith('\\') ? whole(at + 1) : ''}`;
  const edits = (at: number): boolean => EDITS_TEXT.test(lines[at] ?? '') && NAMES_DATE.test(whole(at));
  const positions = [...lines.keys()];
  return positions.some(edits)
    ? positions.filter((at) => edits(at) || STAGES.test(lines[at] ?? '')).map((at) => at + 1)
    : [];
}

/** A warning for each pre-commit hook that rewrites dates, or script that one runs. */
export function otherHooks(repository: Repository): Notice[] {
  const { root } = repository;
  const active = hooksFolder(repository);
  const runsFormer = readScript(join(active, 'pre-commit')).includes('/hooks/pre-commit');
  const hooks = [
    join(scriptsFolder(active), 'pre-commit'),
    ...(runsFormer ? [join(repository.commonDir, 'hooks/pre-commit')] : []),
    ...['.husky/pre-commit', ...RUNNER_FILES].map((path) => join(root, path)),
  ];
  const called = hooks
    .flatMap((file) => readScript(file).match(SCRIPT_PATH) ?? [])
    .map((path) => resolve(root, path))
    .filter((file) => pathBelow(root, file) !== undefined && !file.includes('node_modules'));
  return [...new Set([...hooks, ...called].map(realPath))].flatMap((file) => {
    const places = datingLines(readScript(file)).map((line) => `${slashPath(root, file)}:${line}`);
    const message = `Another hook rewrites dates, as the usual sed hook does. It would date every post in a commit "today". Remove that code before you commit: ${places.join(', ')}`;
    return places.length > 0 ? [{ code: 'other-hook', message }] : [];
  });
}
