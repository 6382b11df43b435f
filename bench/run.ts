// npm run bench [-- path/to/a/real/repository… --site path/to/a/real/site…]
// Each row has a limit on its ratio to a baseline, and on its memory. Exceeding one ends in exit code 1.
// On a shared machine a ratio moves by a tenth or more, so repeat a run that fails narrowly.
import { appendFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { WhyResult } from '../src/index.js';
import { BIN, measure, peakMemory, run, type Subject } from './measure.js';
import {
  cloneRepository,
  formattedText,
  makeRepository,
  makeSite,
  pathOf,
  postText,
  writeFile,
} from './repositories.js';

const NODE: string = process.execPath;
const MEMORY_LIMIT_MB = 400;
/** A run of a fifth of a second needs many rounds for a steady median. */
const SHORT_ROUNDS = 41;
const MODES: readonly string[][] = [['--check'], ['--force', '--dry-run']];
const scratch: string = mkdtempSync(join(tmpdir(), 'frontdate-bench-'));

function row(name: string, subject: Subject, baseline: Subject, rounds: number, limit?: number): void {
  const { ms, baselineMs, ratio } = measure(subject, baseline, rounds);
  const memory = peakMemory(subject);
  const over = limit !== undefined && (ratio > limit || (memory ?? 0) > MEMORY_LIMIT_MB);
  if (over) process.exitCode = 1;
  const verdict = limit === undefined ? 'peer' : `${limit}×${over ? ' EXCEEDED' : ''}`;
  console.log(
    `| ${name} | ${ms.toFixed(0)} | ${baselineMs.toFixed(0)} | ${ratio.toFixed(1)}× | ${verdict} | ${memory?.toFixed(0) ?? '-'} |`,
  );
}

function hookRows(): void {
  const cwd = makeRepository(join(scratch, 'hook'), 1000, 1000);
  const baseline: Subject = { cwd, command: [NODE, '-e', '0'] };
  let revision = 1000;
  const stage = (count: number, keys?: string) => (): void => {
    run(cwd, ['git', 'reset', '-q', '--hard']);
    // The stamps of the round before were never committed, as a real commit's would be.
    rmSync(join(cwd, '.git/frontdate-stamps.json'), { force: true });
    revision++;
    writeFile(cwd, 'code.js', `// ${revision}\n`);
    for (let post = 0; post < count; post++) writeFile(cwd, pathOf(post), postText(post, revision, keys));
    run(cwd, ['git', 'add', 'code.js', 'posts']);
  };
  const hook = (count: number, keys?: string): Subject => ({
    cwd,
    command: [NODE, BIN],
    prepare: stage(count, keys),
    expect: new RegExp(`^(.*set modDatetime.*\\n){${count}}$`),
  });
  row('hook, no post staged', hook(0), baseline, SHORT_ROUNDS, 2.5);
  row('hook, one post', hook(1), baseline, SHORT_ROUNDS, 3.5);
  row(
    'hook, one post that needs the YAML parser',
    hook(1, 'summary: >\n  Folded\n  text.\n'),
    baseline,
    SHORT_ROUNDS,
    3.5,
  );
  writeFile(cwd, 'frontdate.config.json', '{"timezone": "Europe/Berlin", "format": "YYYY-MM-DD HH:mm:ss Z"}');
  row('hook, one post with `timezone`', hook(1), baseline, SHORT_ROUNDS, 3.5);
  rmSync(join(cwd, 'frontdate.config.json'));
  row('hook, 1,000 posts', hook(1000), baseline, 11, 18);

  writeFile(cwd, '.lintstagedrc.json', '{"*.md": "true"}');
  row(
    'lint-staged, one file, a task that does nothing',
    { cwd, command: [NODE, resolve('node_modules/lint-staged/bin/lint-staged.js')], prepare: stage(1) },
    baseline,
    7,
  );
  const loop =
    'git diff --cached --name-only -- "*.md" | while read f; do sed "s/^pubDatetime:.*/pubDatetime: $(date -u +%FT%TZ)/" "$f" >tmp && mv tmp "$f" && git add "$f"; done';
  if (process.platform !== 'win32')
    row(
      'shell loop with sed, 1,000 posts',
      { cwd, command: ['sh', '-c', loop], prepare: stage(1000) },
      baseline,
      1,
    );
}

/** A commit of a style sheet, through the lines that `init` writes. husky's own wrapper is not counted. */
function installedHookRow(): void {
  const cwd = makeRepository(join(scratch, 'installed'), 1000, 1000);
  writeFile(cwd, 'package.json', '{}');
  run(cwd, [NODE, BIN, 'init', '--yes']);
  writeFile(cwd, 'style.css', 'a {}');
  run(cwd, ['git', 'add', 'style.css']);
  const subject: Subject = { cwd, command: ['sh', '-e', '.husky/pre-commit'], expect: /^$/ };
  row(
    'hook as `init` writes it, no post staged',
    subject,
    { cwd, command: [NODE, '-e', '0'] },
    SHORT_ROUNDS,
    0.4,
  );
}

function sweepRow(): void {
  const cwd = makeRepository(join(scratch, 'sweep'), 1, 1);
  const stage = (isFormatted: boolean): void => {
    for (let post = 0; post < 1000; post++) writeFile(cwd, pathOf(post), formattedText(post, isFormatted));
    run(cwd, ['git', 'add', 'posts']);
  };
  stage(false);
  run(cwd, ['git', 'commit', '-qm', 'Add posts']);
  stage(true);
  const subject: Subject = { cwd, command: [NODE, BIN], expect: /^frontdate: passed over 1000 posts.*\n$/ };
  row("hook, a formatter's sweep over 1,000 posts", subject, { cwd, command: [NODE, '-e', '0'] }, 7, 25);
}

/** One edited post on a site of 10,000, by where its keys come from. */
function resolutionRows(): void {
  const schema =
    "defineCollection({ loader: glob({ base: 'content' }), schema: z.object({ date: z.date(), updated: z.date() }) })";
  const sites: [source: string, files: Record<string, string>, keys: string, limit: number][] = [
    ['the post', { 'hugo.toml': 'title = "A"\n' }, 'date: 2017-01-01\nlastmod: 2017-01-01', 3.5],
    ['the schema', { 'src/content.config.ts': schema }, 'date: 2017-01-01', 3.5],
    ['the neighbours', {}, 'date: 2017-01-01', 4.5],
  ];
  for (const [position, [source, files, keys, limit]] of sites.entries()) {
    const cwd = makeSite(join(scratch, `site-${position}`), 10_000, files, keys);
    const path = `content/${pathOf(0)}`;
    const prepare = (): void => {
      run(cwd, ['git', 'checkout', '-q', 'HEAD', '--', path]);
      appendFileSync(join(cwd, path), 'One more line.\n');
      run(cwd, ['git', 'add', path]);
    };
    const subject: Subject = { cwd, command: [NODE, BIN], prepare, expect: /^.*set (lastmod|updated) .*\n$/ };
    row(
      `hook, one post of 10,000, keys from ${source}`,
      subject,
      { cwd, command: [NODE, '-e', '0'] },
      SHORT_ROUNDS,
      limit,
    );
  }
}

function frontdateIn(cwd: string, mode: readonly string[]): Subject {
  return { cwd, command: [NODE, BIN, ...mode], expect: /(in|of) [1-9]\d* posts?|[1-9]\d* posts? checked/ };
}

function oneLog(cwd: string): Subject {
  return { cwd, command: ['git', 'log', '--raw', '-z', '-M', '--', '*.md', '*.markdown'] };
}

/** How often `git log -1`, which is what a build asks, names a commit that neither edited nor brought in the post. */
function lastCommitNote(name: string, cwd: string): string {
  const { posts }: WhyResult = JSON.parse(
    run(cwd, [NODE, BIN, 'why', '--format', 'json']).replace(/^\}.*/ms, '}'),
  );
  const hollow = posts.filter(({ commits }) => /layout|sweep|moved/.test(commits[0]?.verdict ?? ''));
  return `${name}: the last commit changed only layout, place or a sweep's markup for ${hollow.length} of ${posts.length} posts.`;
}

function historyRows(name: string, cwd: string, peerFolder?: string): void {
  const baseline = oneLog(cwd);
  for (const mode of MODES) row(`${mode.join(' ')}, ${name}`, frontdateIn(cwd, mode), baseline, 7, 3.5);
  if (!peerFolder) return;
  const peer = resolve('bench/node_modules/git-date-extractor/dist/cli.js');
  row(
    `git-date-extractor, ${name}, ${peerFolder}/ only`,
    { cwd, command: [NODE, peer, `--onlyIn=${peerFolder}`], expect: /modified/ },
    baseline,
    1,
  );
}

/** A site without settings, before and after its owner has taken the review's suggestions. */
function siteRows(name: string, cwd: string): void {
  const review = ['--force', '--review', '--yes'];
  row(`--check, ${name}`, frontdateIn(cwd, ['--check']), oneLog(cwd), 11, 6);
  row(`the review, ${name}`, frontdateIn(cwd, [...review, '--dry-run']), oneLog(cwd), 7, 15);
  run(cwd, [NODE, BIN, ...review, '--stage']);
  run(cwd, ['git', 'commit', '-qm', 'Add dates']);
  row(`--check after the review, ${name}`, frontdateIn(cwd, ['--check']), oneLog(cwd), 11, 2.5);
}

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
  installedHookRow();
  hookRows();
  sweepRow();
  resolutionRows();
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
  for (const mode of MODES)
    row(
      `${mode.join(' ')}, that against 1,000 posts, 5,000 commits`,
      frontdateIn(large, mode),
      frontdateIn(small, mode),
      3,
      12,
    );
  console.log(`\n${notes.join('\n')}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
