import { resolve } from 'node:path';
import { BIN, run, type Subject } from './measure.js';
import { NODE, runRow } from './row.js';

const CHECK: readonly string[] = ['--check'];
const FORCE: readonly string[] = ['--force', '--dry-run'];

function createSubject(cwd: string, mode: readonly string[]): Subject {
  return { cwd, command: [NODE, BIN, ...mode], expect: /(in|of) [1-9]\d* posts?|[1-9]\d* posts? checked/ };
}

function createLogBaseline(cwd: string): Subject {
  return { cwd, command: ['git', 'log', '--raw', '-z', '-M', '--', '*.md', '*.markdown'] };
}

export function runHistoryRows(
  name: string,
  cwd: string,
  limits: { check: number; force: number },
  peerFolder?: string,
): void {
  const baseline = createLogBaseline(cwd);
  runRow(`--check, ${name}`, createSubject(cwd, CHECK), baseline, 7, limits.check);
  runRow(`--force --dry-run, ${name}`, createSubject(cwd, FORCE), baseline, 7, limits.force);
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
  runRow(`--check, ${name}`, createSubject(cwd, CHECK), createLogBaseline(cwd), 11, 8.6);
  runRow(`the review, ${name}`, createSubject(cwd, [...review, '--dry-run']), createLogBaseline(cwd), 7, 18);
  run(cwd, [NODE, BIN, ...review, '--stage']);
  run(cwd, ['git', 'commit', '-qm', 'Add dates']);
  runRow(`--check after the review, ${name}`, createSubject(cwd, CHECK), createLogBaseline(cwd), 11, 2.1);
}

/** How the time grows with ten times the posts and commits. */
export function runGrowthRows(small: string, large: string): void {
  for (const mode of [CHECK, FORCE])
    runRow(
      `${mode.join(' ')}, that against 1,000 posts, 5,000 commits`,
      createSubject(large, mode),
      createSubject(small, mode),
      3,
      8,
    );
}
