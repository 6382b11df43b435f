import { existsSync } from 'node:fs';
import manifest from '../../package.json' with { type: 'json' };
import { messageOf } from '../errors.js';
import { flush, printNotices, write } from '../report/output.js';
import { helpFor } from './help.js';

interface Command {
  run(args: readonly string[]): Promise<number> | number;
}

/** Each command loads only when it is asked for, so that none of them slows the hook. */
function loadCommand(name: string): Promise<Command> | undefined {
  switch (name) {
    case 'init':
      return import('../commands/init/run.js');
    case 'install':
      return import('../commands/init/install.js');
    case 'merge-driver':
      return import('../commands/merge-driver/run.js');
    case 'new':
      return import('../commands/new/run.js');
    case 'list':
      return import('../commands/list/run.js');
    case 'why':
      return existsSync(name) ? undefined : import('../commands/why/run.js');
    case 'dates':
      return import('../commands/dates/run.js');
    case 'touch':
      return import('../commands/touch/run.js');
    default:
      return undefined;
  }
}

function loadMode(options: readonly string[]): Promise<Command> {
  if (options.includes('--check')) return import('../commands/check/run.js');
  if (options.includes('--force')) return import('../commands/backfill/run.js');
  return import('../commands/stamp/run.js');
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
  const command = await loadCommand(first);
  return command ? command.run(rest) : (await loadMode(options)).run(args);
}

/** Arguments in, exit code out. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    printNotices('stderr', [{ message: messageOf(error) }], 'red');
    return 2;
  } finally {
    await flush();
  }
}
