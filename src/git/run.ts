import type { Readable, Writable } from 'node:stream';
import { execa, execaSync } from 'execa';
import { FrontdateError } from '../errors.js';

/** Where git runs, and with which environment. */
export interface GitPlace {
  root: string;
  env: NodeJS.ProcessEnv;
}

interface Ending {
  exitCode?: number | undefined;
  signal?: string | undefined;
  code?: string | undefined;
  stderr?: unknown;
}

export interface GitResult extends Ending {
  stdout: Buffer;
}

export interface GitInput {
  input?: Uint8Array | string;
  /** An open file to read instead. Unlike a pipe, it cannot be cut short if this process dies. */
  stdin?: number;
}

export function gitFailure(
  args: readonly string[],
  { exitCode, signal, code, stderr }: Ending,
): FrontdateError {
  if (code === 'ENOENT') return new FrontdateError('git was not found. Install it, or add it to the PATH.');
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

const COMMON = { extendEnv: false, reject: false, encoding: 'buffer', stripFinalNewline: false } as const;

/** Runs git to its end, without a shell. Short commands are synchronous because that starts them faster. */
export function tryGit(
  { root, env }: GitPlace,
  args: readonly string[],
  { input, stdin }: GitInput = {},
): GitResult {
  // execa's types allow only the three standard descriptors; it takes any.
  const source = input === undefined ? { stdin: (stdin ?? 'ignore') as 0 } : { input };
  const result = execaSync('git', args, { ...COMMON, ...source, cwd: root, env, maxBuffer: 2 ** 31 });
  if (result.exitCode === undefined) throw gitFailure(args, result);
  const { buffer, byteOffset, byteLength } = result.stdout ?? new Uint8Array();
  return {
    exitCode: result.exitCode,
    stderr: result.stderr,
    stdout: Buffer.from(buffer, byteOffset, byteLength),
  };
}

export function git(place: GitPlace, args: readonly string[], input?: GitInput): string {
  const result = tryGit(place, args, input);
  if (result.exitCode !== 0) throw gitFailure(args, result);
  return result.stdout.toString();
}

/** The trimmed output, or undefined where git answers no. */
export function askGit(place: GitPlace, args: readonly string[]): string | undefined {
  const result = tryGit(place, args);
  return result.exitCode === 0 ? result.stdout.toString().trim() : undefined;
}

/** Splits `-z` output. */
export function records(output: string): string[] {
  return output.split('\0').slice(0, -1);
}

export interface GitStream {
  stdin: Writable;
  stdout: Readable;
  ended: Promise<Ending>;
  stop(): void;
}

/** Starts git with its output as a stream, for output that may not fit a buffer. */
export function startGit({ root, env }: GitPlace, args: readonly string[]): GitStream {
  // These commands only read, and end by themselves when their pipes close, so no exit handler is needed.
  const child = execa('git', args, {
    ...COMMON,
    cwd: root,
    env,
    buffer: { stdout: false },
    cleanup: false,
    forceKillAfterDelay: false,
  });
  return { stdin: child.stdin, stdout: child.stdout, ended: child, stop: (): void => void child.kill() };
}
