// npm run bench [-- path/to/a/real/repository… --site path/to/a/real/site…]
// README.md beside this file has the method.
import { existsSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { growthRows, historyRows, lastCommitNote, siteRows } from './history-rows.js';
import { hookRows, installedHookRows, resolutionRows, sweepRow } from './hook-rows.js';
import { run } from './measure.js';
import { cloneRepository, makeRepository, writeFile } from './repositories.js';
import { scratch } from './row.js';
import { sitemapRow } from './sitemap-row.js';

const { values, positionals } = parseArgs({
  options: { site: { type: 'string', multiple: true } },
  allowPositionals: true,
});
const notes: string[] = [];
try {
  console.log(
    `Node ${process.version}, ${run('.', ['git', '--version']).trim()}, ${cpus().length} × ${cpus()[0]?.model}\n`,
  );
  console.log('| work | ms | baseline ms | ratio | limit | peak MB |\n| --- | --- | --- | --- | --- | --- |');
  installedHookRows();
  hookRows();
  sweepRow();
  resolutionRows();
  sitemapRow();
  for (const [position, source] of positionals.entries()) {
    const clone = cloneRepository(resolve(source), join(scratch, `real-${position}`));
    notes.push(lastCommitNote(basename(resolve(source)), clone));
    // Every Markdown file is included.
    writeFile(clone, 'frontdate.config.json', '{"preset": "none"}');
    historyRows(basename(resolve(source)), clone, existsSync(join(clone, 'docs')) ? 'docs' : undefined);
  }
  for (const [position, source] of (values.site ?? []).entries()) {
    const name = basename(resolve(source));
    const clone = cloneRepository(resolve(source), join(scratch, `real-site-${position}`));
    notes.push(lastCommitNote(name, clone));
    siteRows(name, clone);
  }
  const small = makeRepository(join(scratch, 'small'), 1000, 5000);
  const large = makeRepository(join(scratch, 'large'), 10_000, 50_000);
  historyRows('10,000 posts, 50,000 commits', large, positionals.length > 0 ? undefined : 'posts/0');
  growthRows(small, large);
  console.log(`\n${notes.join('\n')}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
