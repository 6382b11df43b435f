import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { run } from './measure.js';

const START = 1_500_000_000;

/** A hundred to a folder, as sites of this size have them. */
export function getPostPath(post: number): string {
  return `posts/${Math.floor(post / 100)}/post-${post}.md`;
}

/** About 3 kB, with ordinary frontmatter. `keys` is more of it. */
export function formatPost(post: number, revision: number, keys = ''): string {
  const body = Array.from(
    { length: 40 },
    (_, line) => `Line ${line} of post ${post} says something about bread, and then something more.`,
  );
  const head = `title: "Post ${post}: a title"\ndescription: What post ${post} is about.\ntags:\n  - bread\n  - rye\npubDatetime: 2017-01-01T00:00:00Z\n${keys}`;
  return `---\n${head}---\n\n${body.join('\n')}\n\nRevision ${revision}.\n`;
}

export function writeFile(folder: string, path: string, text: string): void {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
}

/** The same post with a link, a list and code, before and after a formatter. */
export function formatRichPost(post: number, isFormatted: boolean): string {
  const [mark, bullet, gap] = isFormatted ? ['_', '-', ' '] : ['*', '*', '\n'];
  const more = [
    `Some ${mark}stress${mark} and a${gap}[link](/posts/${post}).`,
    `${bullet} One \`loaf\`\n${bullet} Two`,
    '```sh\nbake --hot\n```',
  ];
  return `${formatPost(post, 0).replace('---\n\n', `---\n\n${more[0]}\n\n`)}\n${more.join('\n\n')}\n`;
}

/** A site of one commit. `keys` takes the place of the default published key. */
export function makeSite(folder: string, posts: number, files: Record<string, string>, keys: string): string {
  for (let post = 0; post < posts; post++)
    writeFile(folder, `content/${getPostPath(post)}`, formatPost(post, 0).replace(/^pubDatetime.*/m, keys));
  for (const [path, text] of Object.entries(files)) writeFile(folder, path, text);
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    ['-c', 'gc.auto=0', 'commit', '-qm', 'Start'],
    ['repack', '-adq'],
  ])
    run(folder, ['git', ...args]);
  return folder;
}

/** A packed repository in which each commit adds or edits one post. */
export function makeRepository(folder: string, posts: number, commits: number): string {
  mkdirSync(folder, { recursive: true });
  run(folder, ['git', 'init', '-q', '-b', 'main']);
  const stream = Array.from({ length: commits }, (_, n) => {
    // Every post is added first; the edits then go round in another order.
    const post = n < posts ? n : (n * 7919) % posts;
    const text = formatPost(post, n);
    const header = `commit refs/heads/main\ncommitter Bench <bench@example.com> ${START + n * 3600} +0000\ndata 4\nWork\n`;
    return Buffer.from(`${header}M 100644 inline ${getPostPath(post)}\ndata ${text.length}\n${text}\n`);
  });
  run(folder, ['git', 'fast-import', '--quiet'], Buffer.concat(stream));
  run(folder, ['git', 'repack', '-adfq']);
  run(folder, ['git', 'reset', '-q', '--hard']);
  return folder;
}

/** A clone of a real repository. */
export function cloneRepository(source: string, folder: string): string {
  run('.', ['git', 'clone', '-q', '--shared', '--no-checkout', '--', source, folder]);
  run(folder, ['git', 'read-tree', 'HEAD']);
  // Pictures play no part, and a mirror may lack the large ones.
  const pictures = ['png', 'jpg', 'gif', 'mp4'].map((extension) => `:(exclude,icase)*.${extension}`);
  run(folder, ['git', 'checkout', '-q', '--', '.', ...pictures]);
  return folder;
}
