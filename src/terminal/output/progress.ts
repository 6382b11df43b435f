import type { Progress } from '../../util/errors.js';
import { isTerminal, write } from './print.js';

const CLEAR_LINE = '\r\x1b[K';
const TICK_MS = 500;

/** Shows one status line on a terminal, once the work has taken long enough to be noticed. */
export async function withProgress<T>(
  quiet: boolean | undefined,
  work: (reportProgress?: Progress) => Promise<T>,
): Promise<T> {
  if (quiet || !isTerminal('stderr')) return work();
  const started = Date.now();
  let status = 'starting';
  let shown = false;
  const timer = setInterval(() => {
    shown = true;
    write('stderr', `${CLEAR_LINE}frontdate: ${status} (${Math.round((Date.now() - started) / 1000)} s)`);
  }, TICK_MS);
  try {
    return await work((text) => {
      status = text;
    });
  } finally {
    clearInterval(timer);
    if (shown) write('stderr', CLEAR_LINE);
  }
}
