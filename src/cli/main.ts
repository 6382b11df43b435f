import { existsSync } from 'node:fs';
import manifest from '../../package.json' with { type: 'json' };
import { nearest } from '../input/suggest.js';
import { write } from '../report/output.js';
import { exitCodeOf } from './exit.js';
import { helpFor } from './help.js';

interface Command {
  run(args: readonly string[]): Promise<number> | number;
}

/** Each command loads only when it is asked for, so that none of them slows the hook. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['init', (): Promise<Command> => import('../commands/init/run.js')],
  ['install', (): Promise<Command> => import('../commands/init/install.js')],
  ['merge-driver', (): Promise<Command> => import('../commands/merge-driver/run.js')],
  ['new', (): Promise<Command> => import('../commands/new/run.js')],
  ['list', (): Promise<Command> => import('../commands/list/run.js')],
  ['why', (): Promise<Command> => import('../commands/why/run.js')],
  ['dates', (): Promise<Command> => import('../commands/dates/run.js')],
  ['touch', (): Promise<Command> => import('../commands/touch/run.js')],
]);

/** Words that people try for a mode. */
const MODE_WORDS = new Map([
  ['check', '--check'],
  ['backfill', '--force'],
  ['help', '--help'],
]);

function loadMode(options: readonly string[]): Promise<Command> {
  if (options.includes('--commit-msg')) return import('../commands/commit-msg/run.js');
  if (options.includes('--check')) return import('../commands/check/run.js');
  if (options.includes('--force')) return import('../commands/backfill/run.js');
  return import('../commands/stamp/run.js');
}

/** These words were paths before they were commands, so a file or folder of that name still wins. */
function respelled(args: readonly string[]): readonly string[] {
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
    write('stdout', helpFor(first));
    return 0;
  }
  if (options.includes('--version')) {
    write('stdout', `${manifest.version}\n`);
    return 0;
  }
  const command = await COMMANDS.get(first)?.();
  return command ? command.run(rest) : (await loadMode(options)).run(args);
}

/** For a first argument that is no path and looks like a command. */
function guessFor([first = '']: readonly string[]): string {
  const known = [...COMMANDS.keys(), ...MODE_WORDS.keys()];
  const guess =
    /^[a-z][\w-]*$/i.test(first) && !known.includes(first) && !existsSync(first) && nearest(first, known);
  return guess ? ` Did you mean \`frontdate ${guess}\`?` : '';
}

/** Arguments in, exit code out. */
export function main(args: readonly string[]): Promise<number> {
  return exitCodeOf(
    () => dispatch(respelled(args)),
    () => guessFor(args),
  );
}
