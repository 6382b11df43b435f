import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { makeSite } from './repositories.js';
import { createNodeBaseline, NODE, runRow, scratch } from './row.js';

export function runSitemapRow(): void {
  const cwd = makeSite(join(scratch, 'sitemap'), 10_000, {}, 'pubDatetime: 2017-01-01T00:00:00Z');
  const script = `import { addLastmod } from ${JSON.stringify(pathToFileURL(resolve('dist/lib/sitemap.js')))};
    const items = Array.from({ length: 10000 }, (_, post) => ({ url: 'https://example.com/posts/post-' + post + '/' }));
    const dated = await Promise.all(items.map(addLastmod()));
    console.log(dated.filter(({ lastmod }) => lastmod).length);`;
  const subject = { cwd, command: [NODE, '--input-type=module', '-e', script], expect: /^10000\n$/ };
  runRow('sitemap, 10,000 posts', subject, createNodeBaseline(cwd), 5, { ms: 2000 });
}
