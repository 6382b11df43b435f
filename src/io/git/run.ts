import { spawnSync } from 'node:child_process';
import { FrontdateError, getErrorCode } from '../../util/errors.js';

// Short git commands run without execa, whose loading would add a tenth to the hook. `run-async.ts` runs the others.

/** Where git runs, and with which environment. */
export interface GitContext {
  root: string;
  env: NodeJS.ProcessEnv;
}

export interface ExitStatus {
  exitCode?: number | undefined;
  signal?: string | undefined;
  code?: string | undefined;
  stderr?: unknown;
}

export interface GitResult extends ExitStatus {
  stdout: Buffer;
}

export interface GitInput {
  input?: Uint8Array | string;
  /** An open file to read instead. Unlike a pipe, it cannot be cut short if this process dies. */
  stdin?: number;
}

/** The first with `git log --combined-all-paths`. */
const OLDEST_GIT = '2.22';
/** Git's exit code where it prints its usage. */
const USAGE = 129;

/** Git answers with its usage where it is too old, and also where it refuses the repository. */
function explainUsageError({ root, env }: GitContext): string | undefined {
  const ask = (...args: string[]): { stdout: string; stderr: string } =>
    spawnSync('git', args, { cwd: root, env, encoding: 'utf8' });
  const [version] = /\d+\.\d+/.exec(ask('--version').stdout) ?? [];
  if (version && version.localeCompare(OLDEST_GIT, 'en', { numeric: true }) < 0)
    return `This is git ${version}, and frontdate needs ${OLDEST_GIT} or later. Upgrade git.`;
  const refusal = ask('rev-parse', '--git-dir').stderr.trim().replace(/\s+/g, ' ');
  return refusal ? `git refuses this repository: ${refusal}` : undefined;
}

export function createGitError(
  context: GitContext,
  args: readonly string[],
  { exitCode, signal, code, stderr }: ExitStatus,
): FrontdateError {
  if (code === 'ENOENT') return new FrontdateError('git was not found. Install it, or add it to the PATH.');
  const cause = exitCode === USAGE || exitCode === USAGE - 1 ? explainUsageError(context) : undefined;
  if (cause) return new FrontdateError(cause);
  const said =
    stderr instanceof Uint8Array ? Buffer.from(stderr).toString().trim().replaceAll('\n', ' ') : '';
  const how = signal
    ? `was ended by ${signal}`
    : exitCode === 0
      ? 'ended early'
      : `failed (${code ?? `exit ${exitCode}`})`;
  return new FrontdateError(
    `git ${args[0]} ${how}${said ? `: ${said.slice(0, 500)}` : '. Run frontdate again.'}`,
  );
}

/** Runs git to its end, without a shell. */
export function spawnGit(
  context: GitContext,
  args: readonly string[],
  { input, stdin }: GitInput = {},
): GitResult {
  const { status, signal, error, stdout, stderr } = spawnSync('git', args, {
    cwd: context.root,
    env: context.env,
    input,
    stdio: [input === undefined ? (stdin ?? 'ignore') : 'pipe', 'pipe', 'pipe'],
    maxBuffer: 2 ** 31,
    windowsHide: true,
  });
  if (status === null)
    throw createGitError(context, args, { signal: signal ?? undefined, code: getErrorCode(error), stderr });
  return { exitCode: status, stdout, stderr };
}

export function execGit(context: GitContext, args: readonly string[], input?: GitInput): string {
  const result = spawnGit(context, args, input);
  if (result.exitCode !== 0) throw createGitError(context, args, result);
  return result.stdout.toString();
}

/** Returns the trimmed output, or undefined where git answers no. */
export function queryGit(context: GitContext, args: readonly string[]): string | undefined {
  const result = spawnGit(context, args);
  return result.exitCode === 0 ? result.stdout.toString().trim() : undefined;
}

export function splitAtNul(output: string): string[] {
  return output.split('\0').slice(0, -1);
}

/** Returns the context with a git setting that outranks the user's. It is passed on in the way that `git -c` does. */
export function overrideConfig<Place extends GitContext>(context: Place, setting: string): Place {
  const parameters = `${context.env.GIT_CONFIG_PARAMETERS ?? ''} '${setting}'`.trim();
  return { ...context, env: { ...context.env, GIT_CONFIG_PARAMETERS: parameters } };
}
