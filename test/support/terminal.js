import { spawn } from 'node:child_process';

export const ENTER = '\r';
export const UP = '\x1b[A';
export const DOWN = '\x1b[B';

/**
 * Runs a shell command on a real pseudo-terminal, which `script` provides. `answers` is a list of
 * [text to wait for, keys to type].
 */
export function onTerminal(repo, command, answers = [], env = {}) {
  const line = `stty cols 120 rows 40; ${command}`;
  const args =
    process.platform === 'darwin' ? ['-q', '/dev/null', 'sh', '-c', line] : ['-qec', line, '/dev/null'];
  const child = spawn('script', args, {
    cwd: repo.dir,
    env: { ...repo.env, TERM: 'xterm', SHELL: '/bin/sh', ...env },
  });
  const pending = [...answers];
  let output = '';
  let seen = 0;
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    output += chunk;
    if (pending.length === 0 || !output.includes(pending[0][0], seen)) return;
    seen = output.length;
    child.stdin.write(pending.shift()[1]);
  });
  return new Promise((resolve, reject) => {
    child
      .on('error', reject)
      .on('close', (status) => resolve({ status, output, unanswered: pending.length }));
  });
}
