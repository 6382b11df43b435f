import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { makeSite } from './repositories.js';
import { createNodeBaseline, NODE, runRow, scratch } from './row.js';

const POSTS = 10_000;
const DATE = 'pubDatetime: 2017-01-01T00:00:00Z';

/** Makes a site in which every post is a file `en.md` in a folder of its own. */
function makeTranslatedSite(folder: string): string {
  for (let post = 0; post < POSTS; post++) {
    const bundle = join(folder, `src/content/posts/post-${post}`);
    mkdirSync(bundle, { recursive: true });
    writeFileSync(join(bundle, 'en.md'), `---\n${DATE}\n---\n`);
  }
  return folder;
}

function runSitemap(title: string, cwd: string, prefix: string, limit: number): void {
  const script = `import { addLastmod } from ${JSON.stringify(pathToFileURL(resolve('dist/lib/sitemap.js')))};
    const items = Array.from({ length: ${POSTS} }, (_, post) => ({ url: 'https://example.com${prefix}/posts/post-' + post + '/' }));
    const dated = await Promise.all(items.map(addLastmod()));
    console.log(dated.filter(({ lastmod }) => lastmod).length);`;
  const subject = { cwd, command: [NODE, '--input-type=module', '-e', script], expect: /^10000\n$/ };
  runRow(title, subject, createNodeBaseline(cwd), 5, limit);
}

export function runSitemapRow(): void {
  runSitemap('sitemap, 10,000 posts', makeSite(join(scratch, 'sitemap'), POSTS, {}, DATE), '', 77);
  runSitemap('sitemap, 10,000 named en.md', makeTranslatedSite(join(scratch, 'translated')), '/en', 171);
}
