import { join } from 'node:path';
import { BIN, run, type Subject } from './measure.js';
import { formatPost, getPostPath, makeSite, writeFile } from './repositories.js';
import { NODE, runRow, scratch } from './row.js';

/** Returns a whole commit of `count` edited posts. With `"edits": "major"`, only the mark dates a small edit. */
function prepareCommit(count: number, mark: 'skip' | 'update'): Subject {
  const settings = JSON.stringify({ edits: mark === 'update' ? 'major' : 'auto' });
  const cwd = join(scratch, `${mark}-${count}`);
  makeSite(cwd, count, { 'frontdate.config.json': settings }, 'pubDatetime: 2017-01-01T00:00:00Z');
  run(cwd, [NODE, BIN, 'init', '--yes', '--no-merge-driver']);
  const start = run(cwd, ['git', 'rev-parse', 'HEAD']).trim();
  let round = 0;
  const prepare = (): void => {
    run(cwd, ['git', 'reset', '-q', '--hard', start]);
    const word = `bread${'s'.repeat(++round)}`;
    for (let post = 0; post < count; post++)
      writeFile(
        cwd,
        `content/${getPostPath(post)}`,
        formatPost(post, 0).replace('about bread', `about ${word}`),
      );
    run(cwd, ['git', 'add', 'content']);
  };
  // Git sends a hook's output to standard error.
  const command = ['sh', '-c', `git -c gc.auto=0 commit -qm 'Work [${mark} dates]' 2>&1`];
  return { cwd, prepare, command, expect: new RegExp(`dates\\]: .* ${count} posts`) };
}

export function runMarkRows(): void {
  for (const mark of ['skip', 'update'] as const) {
    const name = `a commit of 10,000 posts with [${mark} dates], against 1,000`;
    runRow(name, prepareCommit(10_000, mark), prepareCommit(1000, mark), 3, 8.2, 760);
  }
}
