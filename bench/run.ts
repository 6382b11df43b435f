// npm run bench [-- path/to/a/real/repository…]
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { BIN, measure, peakMemory, run, type Subject } from './measure.js';
import { cloneRepository, makeRepository, pathOf, postText, writeFile } from './repositories.js';

const NODE: string = process.execPath;
const MEMORY_LIMIT_MB = 400;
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
  row('hook, no post staged', hook(0), baseline, 21, 2.5);
  row('hook, one post', hook(1), baseline, 21, 3);
  row(
    'hook, one post that needs the YAML parser',
    hook(1, 'summary: >\n  Folded\n  text.\n'),
    baseline,
    21,
    3,
  );
  row('hook, 1,000 posts', hook(1000), baseline, 7, 18);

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

function frontdateIn(cwd: string, mode: readonly string[]): Subject {
  return { cwd, command: [NODE, BIN, ...mode], expect: /(in|of) [1-9]\d* posts?|[1-9]\d* posts? checked/ };
}

function historyRows(name: string, cwd: string, peerFolder?: string): void {
  const baseline: Subject = { cwd, command: ['git', 'log', '--raw', '-z', '-M', '--', '*.md', '*.markdown'] };
  for (const mode of MODES) row(`${mode.join(' ')}, ${name}`, frontdateIn(cwd, mode), baseline, 7, 3);
  if (!peerFolder) return;
  const peer = resolve('bench/node_modules/git-date-extractor/dist/cli.js');
  row(
    `git-date-extractor, ${name}, ${peerFolder}/ only`,
    { cwd, command: [NODE, peer, `--onlyIn=${peerFolder}`], expect: /modified/ },
    baseline,
    1,
  );
}

try {
  console.log(
    `Node ${process.version}, ${run('.', ['git', '--version']).trim()}, ${cpus().length} × ${cpus()[0]?.model}\n`,
  );
  console.log('| work | ms | baseline ms | ratio | limit | peak MB |\n| --- | --- | --- | --- | --- | --- |');
  hookRows();
  for (const [position, source] of process.argv.slice(2).entries()) {
    const clone = cloneRepository(resolve(source), join(scratch, `real-${position}`));
    historyRows(basename(resolve(source)), clone, existsSync(join(clone, 'docs')) ? 'docs' : undefined);
  }
  const small = makeRepository(join(scratch, 'small'), 1000, 5000);
  const large = makeRepository(join(scratch, 'large'), 10_000, 50_000);
  historyRows('10,000 posts, 50,000 commits', large, process.argv.length > 2 ? undefined : 'posts/0');
  for (const mode of MODES)
    row(
      `${mode.join(' ')}, that against 1,000 posts, 5,000 commits`,
      frontdateIn(large, mode),
      frontdateIn(small, mode),
      3,
      12,
    );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
