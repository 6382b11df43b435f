import { resolve } from 'node:path';
import type { WhyResult } from '../src/index.js';
import { BIN, run, type Subject } from './measure.js';
import { NODE, runRow } from './row.js';

const MODES: readonly string[][] = [['--check'], ['--force', '--dry-run']];

function createSubject(cwd: string, mode: readonly string[]): Subject {
  return { cwd, command: [NODE, BIN, ...mode], expect: /(in|of) [1-9]\d* posts?|[1-9]\d* posts? checked/ };
}

function createLogBaseline(cwd: string): Subject {
  return { cwd, command: ['git', 'log', '--raw', '-z', '-M', '--', '*.md', '*.markdown'] };
}

/** How often `git log -1`, which is what a build asks, names a commit that neither edited nor brought in the post. */
export function describeLastCommits(name: string, cwd: string): string {
  const { posts }: WhyResult = JSON.parse(
    run(cwd, [NODE, BIN, 'why', '--format', 'json']).replace(/^\}.*/ms, '}'),
  );
  const hollow = posts.filter(({ commits }) => /layout|sweep|moved/.test(commits[0]?.verdict ?? ''));
  return `${name}: the last commit changed only layout, place or markup for ${hollow.length} of ${posts.length} posts.`;
}

export function runHistoryRows(name: string, cwd: string, peerFolder?: string): void {
  const baseline = createLogBaseline(cwd);
  for (const mode of MODES) runRow(`${mode.join(' ')}, ${name}`, createSubject(cwd, mode), baseline, 7, 3.5);
  if (!peerFolder) return;
  const peer = resolve('bench/node_modules/git-date-extractor/dist/cli.js');
  runRow(
    `git-date-extractor, ${name}, ${peerFolder}/ only`,
    { cwd, command: [NODE, peer, `--onlyIn=${peerFolder}`], expect: /modified/ },
    baseline,
    1,
  );
}

/** A site without settings, before and after its owner has taken the review's suggestions. */
export function runSiteRows(name: string, cwd: string): void {
  const review = ['--force', '--review', '--yes'];
  runRow(`--check, ${name}`, createSubject(cwd, ['--check']), createLogBaseline(cwd), 11, 6);
  runRow(`the review, ${name}`, createSubject(cwd, [...review, '--dry-run']), createLogBaseline(cwd), 7, 15);
  run(cwd, [NODE, BIN, ...review, '--stage']);
  run(cwd, ['git', 'commit', '-qm', 'Add dates']);
  runRow(
    `--check after the review, ${name}`,
    createSubject(cwd, ['--check']),
    createLogBaseline(cwd),
    11,
    2.5,
  );
}

/** How the time grows with ten times the posts and commits. */
export function runGrowthRows(small: string, large: string): void {
  for (const mode of MODES)
    runRow(
      `${mode.join(' ')}, that against 1,000 posts, 5,000 commits`,
      createSubject(large, mode),
      createSubject(small, mode),
      3,
      12,
    );
}
