import { existsSync } from 'node:fs';
import manifest from '../../package.json' with { type: 'json' };
import { run as backfill } from '../commands/backfill/run.js';
import { run as check } from '../commands/check/run.js';
import { run as commitMessage } from '../commands/commit-msg/run.js';
import { run as dates } from '../commands/dates/run.js';
import { run as init } from '../commands/init/run.js';
import { run as install } from '../commands/install/run.js';
import { run as list } from '../commands/list/run.js';
import { run as mergeDriver } from '../commands/merge-driver/run.js';
import { run as newPost } from '../commands/new/run.js';
import { run as postCommit } from '../commands/post-commit/run.js';
import { run as stamp } from '../commands/stamp/run.js';
import { run as touch } from '../commands/touch/run.js';
import { run as why } from '../commands/why/run.js';
import { findClosestWord } from '../terminal/input/suggest.js';
import { write } from '../terminal/output/print.js';
import { runToExitCode } from './exit.js';
import { getHelp } from './help.js';

type Command = (args: readonly string[]) => Promise<number> | number;

const COMMANDS = new Map<string, Command>([
  ['init', init],
  ['install', install],
  ['merge-driver', mergeDriver],
  ['new', newPost],
  ['list', list],
  ['why', why],
  ['dates', dates],
  ['touch', touch],
]);

/** Words that people try for a mode. */
const MODE_WORDS = new Map([
  ['check', '--check'],
  ['backfill', '--force'],
  ['help', '--help'],
]);

function chooseCommand(options: readonly string[]): Command {
  if (options.includes('--commit-msg')) return commitMessage;
  if (options.includes('--post-commit')) return postCommit;
  if (options.includes('--check')) return check;
  return options.includes('--force') ? backfill : stamp;
}

/** These words were paths before they were commands, so a file or folder of that name still wins. */
function normalizeArguments(args: readonly string[]): readonly string[] {
  const [first = '', ...rest] = args;
  const flag = MODE_WORDS.get(first);
  if ((flag || first === 'why') && existsSync(first)) return [`./${first}`, ...rest];
  if (args.join() === '-v') return ['--version'];
  return flag ? [...(first === 'help' ? rest.splice(0, 1) : []), flag, ...rest] : args;
}

async function dispatch(args: readonly string[]): Promise<number> {
  const [first = '', ...rest] = args;
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  // The merge driver's arguments are paths from git, whatever they look like.
  const options = first === 'merge-driver' && rest.length > 1 ? [] : args.slice(0, end);
  if (options.includes('--help') || options.includes('-h')) {
    write('stdout', getHelp(first));
    return 0;
  }
  if (options.includes('--version')) {
    write('stdout', `${manifest.version}\n`);
    return 0;
  }
  const command = COMMANDS.get(first);
  return command ? command(rest) : chooseCommand(options)(args);
}

/** Suggests a command if the first argument is no path and looks like a mistyped one. */
function suggestCommand([first = '']: readonly string[]): string {
  const known = [...COMMANDS.keys(), ...MODE_WORDS.keys()];
  const guess =
    /^[a-z][\w-]*$/i.test(first) &&
    !known.includes(first) &&
    !existsSync(first) &&
    findClosestWord(first, known);
  return guess ? ` Did you mean \`frontdate ${guess}\`?` : '';
}

/** Arguments in, exit code out. */
export function main(args: readonly string[]): Promise<number> {
  return runToExitCode(
    () => dispatch(normalizeArguments(args)),
    () => suggestCommand(args),
  );
}
