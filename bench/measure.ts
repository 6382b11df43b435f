import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const BIN: string = resolve('dist/bin.cjs');

/** Inherited `NODE_*` variables can double Node's start-up, which would flatter every ratio. */
export const ENV: NodeJS.ProcessEnv = {
  PATH: process.env.PATH,
  SystemRoot: process.env.SystemRoot,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Bench',
  GIT_AUTHOR_EMAIL: 'bench@example.com',
  GIT_COMMITTER_NAME: 'Bench',
  GIT_COMMITTER_EMAIL: 'bench@example.com',
};

export interface Subject {
  cwd: string;
  command: readonly string[];
  /** Runs before each round, outside the timing. */
  prepare?: () => void;
  /** What the output must match, so that a run which did nothing cannot pass for a fast one. */
  expect?: RegExp;
}

export interface Measurement {
  ms: number;
  baselineMs: number;
  /** The median of the rounds' own ratios. */
  ratio: number;
}

export function run(cwd: string, [file = '', ...args]: readonly string[], input?: string | Buffer): string {
  const { status, stdout, stderr, error } = spawnSync(file, args, {
    cwd,
    env: ENV,
    input,
    encoding: 'latin1',
    maxBuffer: 2 ** 30,
  });
  // `--check` ends with 1 where it has findings.
  if (error || (status !== 0 && !(status === 1 && args.includes(BIN))))
    throw new Error(`${file} ${args.join(' ')}: ${error?.message ?? stderr}`);
  return stdout + stderr;
}

function time({ cwd, command, prepare, expect }: Subject): number {
  prepare?.();
  const start = performance.now();
  const output = run(cwd, command);
  const ms = performance.now() - start;
  if (expect && !expect.test(output))
    throw new Error(`${command.join(' ')} printed something else:\n${output.slice(0, 500)}`);
  return ms;
}

function getMedian(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** Runs a subject and its baseline in turn, after one round that warms the caches. */
export function measure(subject: Subject, baseline: Subject, rounds: number): Measurement {
  const pairs = Array.from({ length: rounds + 1 }, () => ({
    baselineMs: time(baseline),
    ms: time(subject),
  })).slice(1);
  return {
    ms: getMedian(pairs.map(({ ms }) => ms)),
    baselineMs: getMedian(pairs.map(({ baselineMs }) => baselineMs)),
    ratio: getMedian(pairs.map(({ ms, baselineMs }) => ms / baselineMs)),
  };
}

/** Peak resident memory in MB, from a run of its own: with GNU time, of the largest process; else of Node. */
export function measurePeakMemory(subject: Subject): number | undefined {
  const report = join(tmpdir(), `frontdate-bench-${process.pid}`);
  const [file, ...args] = subject.command;
  const probe = `import{writeFileSync}from'node:fs';process.on('exit',()=>writeFileSync(${JSON.stringify(report)},String(process.resourceUsage().maxRSS)))`;
  const gnuTime = process.platform === 'linux' && existsSync('/usr/bin/time');
  if (!gnuTime && file !== process.execPath) return undefined;
  time({
    ...subject,
    command: gnuTime
      ? ['/usr/bin/time', '-q', '-f', '%M', '-o', report, ...subject.command]
      : [process.execPath, `--import=data:text/javascript,${encodeURIComponent(probe)}`, ...args],
  });
  const kilobytes = Number(readFileSync(report, 'utf8'));
  rmSync(report);
  return (kilobytes * 1024) / 1e6;
}
