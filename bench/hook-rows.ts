import { appendFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { BIN, run, type Subject } from './measure.js';
import {
  formatPost,
  formatRichPost,
  getPostPath,
  makeRepository,
  makeSite,
  writeFile,
} from './repositories.js';
import { createNodeBaseline, NODE, runRow, SHORT_ROUNDS, scratch } from './row.js';

/** The least that dating all staged posts takes, which depends on the disk. */
const WRITE_AND_STAGE = `const fs = require('node:fs');
for (const file of fs.readdirSync('posts', { recursive: true }).filter((name) => name.endsWith('.md')))
  fs.writeFileSync('posts/' + file, fs.readFileSync('posts/' + file, 'utf8').replace('\\n', '\\nmodDatetime: 2026-01-01\\n'));
require('node:child_process').execFileSync('git', ['add', 'posts']);`;

export function runHookRows(): void {
  const cwd = makeRepository(join(scratch, 'hook'), 1000, 1000);
  const baseline: Subject = createNodeBaseline(cwd);
  let revision = 1000;
  const stage = (count: number, keys?: string) => (): void => {
    run(cwd, ['git', 'reset', '-q', '--hard']);
    // The stamps of the round before were never committed, as a real commit's would be.
    rmSync(join(cwd, '.git/frontdate-stamps.json'), { force: true });
    revision++;
    writeFile(cwd, 'code.js', `// ${revision}\n`);
    for (let post = 0; post < count; post++)
      writeFile(cwd, getPostPath(post), formatPost(post, revision, keys));
    run(cwd, ['git', 'add', 'code.js', 'posts']);
  };
  const createHookSubject = (count: number, keys?: string): Subject => ({
    cwd,
    command: [NODE, BIN],
    prepare: stage(count, keys),
    expect: new RegExp(`^(.*set modDatetime.*\\n){${count}}$`),
  });
  // The first run writes the code cache, and in real use that run dates a post.
  rmSync(resolve('dist/cache'), { recursive: true, force: true });
  runRow('hook, one post', createHookSubject(1), baseline, SHORT_ROUNDS, 3.8);
  runRow('hook, no post staged', createHookSubject(0), baseline, SHORT_ROUNDS, 2.1);
  runRow(
    'hook, one post that needs the YAML parser',
    createHookSubject(1, 'summary: >\n  Folded\n  text.\n'),
    baseline,
    SHORT_ROUNDS,
    3.9,
  );
  writeFile(cwd, 'frontdate.config.json', '{"timezone": "Europe/Berlin", "format": "YYYY-MM-DD HH:mm:ss Z"}');
  runRow('hook, one post with `timezone`', createHookSubject(1), baseline, SHORT_ROUNDS, 4.6);
  rmSync(join(cwd, 'frontdate.config.json'));
  runRow(
    'hook, 1,000 posts',
    createHookSubject(1000),
    { cwd, command: [NODE, '-e', WRITE_AND_STAGE], prepare: stage(1000) },
    11,
    3.4,
  );

  writeFile(cwd, '.lintstagedrc.json', '{"*.md": "true"}');
  runRow(
    'lint-staged, one file, a task that does nothing',
    { cwd, command: [NODE, resolve('node_modules/lint-staged/bin/lint-staged.js')], prepare: stage(1) },
    baseline,
    7,
  );
  const loop =
    'git diff --cached --name-only -- "*.md" | while read f; do sed "s/^pubDatetime:.*/pubDatetime: $(date -u +%FT%TZ)/" "$f" >tmp && mv tmp "$f" && git add "$f"; done';
  if (process.platform === 'win32') return;
  const createSedSubject = (count: number): Subject => ({
    cwd,
    command: ['sh', '-c', loop],
    prepare: stage(count),
  });
  runRow('shell loop with sed, one post', createSedSubject(1), baseline, SHORT_ROUNDS);
  runRow('shell loop with sed, 1,000 posts', createSedSubject(1000), baseline, 1);
}

/** A commit of a style sheet, through the lines that `init` writes. husky's own wrapper is not counted. */
export function runInstalledHookRows(): void {
  const cwd = makeRepository(join(scratch, 'installed'), 1000, 1000);
  writeFile(cwd, 'package.json', '{}');
  run(cwd, [NODE, BIN, 'init', '--yes']);
  writeFile(cwd, 'style.css', 'a {}');
  run(cwd, ['git', 'add', 'style.css']);
  const subject: Subject = { cwd, command: ['sh', '-e', '.husky/pre-commit'], expect: /^$/ };
  runRow('hook as `init` writes it, no post staged', subject, createNodeBaseline(cwd), SHORT_ROUNDS, 0.28);
  writeFile(cwd, '.git/COMMIT_EDITMSG', 'Change the style\n');
  const all =
    'sh -e .husky/pre-commit && sh -e .husky/commit-msg .git/COMMIT_EDITMSG && sh -e .husky/post-commit';
  runRow(
    'all three hooks, no post staged',
    { ...subject, command: ['sh', '-c', all] },
    createNodeBaseline(cwd),
    SHORT_ROUNDS,
    0.59,
  );
}

export function runBulkChangeRow(): void {
  const cwd = makeRepository(join(scratch, 'formatted'), 1, 1);
  const stage = (isFormatted: boolean): void => {
    for (let post = 0; post < 1000; post++)
      writeFile(cwd, getPostPath(post), formatRichPost(post, isFormatted));
    run(cwd, ['git', 'add', 'posts']);
  };
  stage(false);
  run(cwd, ['git', 'commit', '-qm', 'Add posts']);
  stage(true);
  const subject: Subject = { cwd, command: [NODE, BIN], expect: /^frontdate: 1000 posts not dated.*\n$/ };
  runRow("hook, a formatter's change to 1,000 posts", subject, createNodeBaseline(cwd), 7, 34);
}

/** One edited post on a site of 10,000, by where its keys come from. */
export function runResolutionRows(): void {
  const schema =
    "defineCollection({ loader: glob({ base: 'content' }), schema: z.object({ date: z.date(), updated: z.date() }) })";
  const sites: [source: string, files: Record<string, string>, keys: string, limit: number][] = [
    ['the post', { 'hugo.toml': 'title = "A"\n' }, 'date: 2017-01-01\nlastmod: 2017-01-01', 5],
    ['the schema', { 'src/content.config.ts': schema }, 'date: 2017-01-01', 5.1],
    ['the neighbours', {}, 'date: 2017-01-01', 6.3],
  ];
  for (const [position, [source, files, keys, limit]] of sites.entries()) {
    const cwd = makeSite(join(scratch, `site-${position}`), 10_000, files, keys);
    const path = `content/${getPostPath(0)}`;
    const prepare = (): void => {
      run(cwd, ['git', 'checkout', '-q', 'HEAD', '--', path]);
      appendFileSync(join(cwd, path), 'One more line.\n');
      run(cwd, ['git', 'add', path]);
    };
    const subject: Subject = { cwd, command: [NODE, BIN], prepare, expect: /^.*set (lastmod|updated) .*\n$/ };
    runRow(
      `hook, one post of 10,000, keys from ${source}`,
      subject,
      createNodeBaseline(cwd),
      SHORT_ROUNDS,
      limit,
    );
  }
}
