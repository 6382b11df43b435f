// npm run bench [-- path/to/a/real/repository… --site path/to/a/real/site…]
//
// Each row has a limit on its time, as a ratio to a baseline, and on its memory. Exceeding one ends in exit
// code 1. Each limit is set a quarter above the highest value that its rows had in two runs for the release,
// because a ratio moves by a tenth or more on a shared machine. So a row that keeps failing is a real slowdown.
//
// - A command takes turns with its baseline, after one round to warm up. The figures are medians.
// - The baseline is `node -e 0` for the hook and the sitemap. For 1,000 posts it also writes and stages them.
//   For history it is `git log --raw -z -M -- '*.md' '*.markdown'`, and for growth the smaller repository.
// - The review is `--force --review --yes --dry-run`. Its suggestions are then committed for the next row.
// - The installed hooks are timed without husky's own wrapper.
// - The environment holds little but PATH, and all output is read through a pipe. Discarding it would make
//   `git log` about a tenth faster.
// - Peak memory is that of the largest process, from GNU time.
// - A repository has every Markdown file included, and a `--site` has no settings.
// - The made-up repositories have posts of about 3 kB, a hundred to a folder, and one post to a commit.
import { existsSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { runGrowthRows, runHistoryRows, runSiteRows } from './history-rows.js';
import { runBulkChangeRow, runHookRows, runInstalledHookRows, runResolutionRows } from './hook-rows.js';
import { runMarkRows } from './mark-rows.js';
import { run } from './measure.js';
import { cloneRepository, makeRepository, writeFile } from './repositories.js';
import { scratch } from './row.js';
import { runSitemapRow } from './sitemap-row.js';

const { values, positionals } = parseArgs({
  options: { site: { type: 'string', multiple: true } },
  allowPositionals: true,
});
try {
  console.log(
    `Node ${process.version}, ${run('.', ['git', '--version']).trim()}, ${cpus().length} × ${cpus()[0]?.model}\n`,
  );
  console.log('| work | ms | baseline ms | ratio | limit | peak MB |\n| --- | --- | --- | --- | --- | --- |');
  runInstalledHookRows();
  runHookRows();
  runBulkChangeRow();
  runMarkRows();
  runResolutionRows();
  runSitemapRow();
  for (const [position, source] of positionals.entries()) {
    const clone = cloneRepository(resolve(source), join(scratch, `real-${position}`));
    // Every Markdown file is included.
    writeFile(clone, 'frontdate.config.json', '{"preset": "none"}');
    const peerFolder = existsSync(join(clone, 'docs')) ? 'docs' : undefined;
    runHistoryRows(basename(resolve(source)), clone, { check: 4.5, force: 5.2 }, peerFolder);
  }
  for (const [position, source] of (values.site ?? []).entries()) {
    const name = basename(resolve(source));
    const clone = cloneRepository(resolve(source), join(scratch, `real-site-${position}`));
    runSiteRows(name, clone);
  }
  const small = makeRepository(join(scratch, 'small'), 1000, 5000);
  const large = makeRepository(join(scratch, 'large'), 10_000, 50_000);
  const peerFolder = positionals.length > 0 ? undefined : 'posts/0';
  runHistoryRows('10,000 posts, 50,000 commits', large, { check: 1.75, force: 2.1 }, peerFolder);
  runGrowthRows(small, large);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
