// The git commands that walk history. execa gathers their errors, and ends them if this process ends first.

import { createGitError, type GitContext, type GitResult } from './run.js';

/** With `listen`, git's output goes there as it comes, and git is stopped when that returns false. */
export async function streamGit(
  { root, env }: GitContext,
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

/** Like `spawnGit`, but other work can go on meanwhile. */
export async function spawnGitAsync(context: GitContext, args: readonly string[]): Promise<GitResult> {
  const result = await streamGit(context, args);
  if (result.exitCode === undefined) throw createGitError(context, args, result);
  return result;
}
