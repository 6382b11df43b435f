// The git commands that walk history. execa gathers their errors, and ends them if this process ends first.

import { type GitPlace, type GitResult, gitFailure } from './run.js';

/** With `listen`, git's output goes there as it comes, and git is stopped when that returns false. */
export async function runLong(
  { root, env }: GitPlace,
  args: readonly string[],
  listen?: (text: string) => boolean,
): Promise<GitResult> {
  const { execa } = await import('execa');
  const child = execa('git', args, {
    cwd: root,
    // Into a pipe git would flush after every commit.
    env: { ...env, GIT_FLUSH: '0' },
    extendEnv: false,
    stdin: 'ignore',
    encoding: 'buffer',
    buffer: { stdout: !listen },
    maxBuffer: 2 ** 31,
    stripFinalNewline: false,
    reject: false,
  });
  if (listen) child.stdout.setEncoding('utf8').on('data', (text: string) => listen(text) || child.kill());
  const { exitCode, signal, code, stdout, stderr } = await child;
  return { exitCode, signal, code, stderr, stdout: Buffer.from(stdout ?? []) };
}

/** Like `tryGit`, but other work can go on meanwhile. */
export async function tryGitInBackground(place: GitPlace, args: readonly string[]): Promise<GitResult> {
  const result = await runLong(place, args);
  if (result.exitCode === undefined) throw gitFailure(place, args, result);
  return result;
}
