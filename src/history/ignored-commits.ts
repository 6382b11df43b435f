// Which commits `ignoreBefore` covers: those that the review saw.

import type { Profile } from '../core/rules/profile.js';
import type { Repository } from '../io/git/repository.js';
import { queryGit } from '../io/git/run.js';
import { SETTINGS_FILE } from '../site/settings/settings.js';
import { getOrCompute } from '../util/cache.js';
import type { Commit } from './change-index.js';

const SETTINGS_PATHS: readonly string[] = [SETTINGS_FILE, 'package.json'].map(
  (name) => `:(top,glob)**/${name}`,
);

export type IsIgnored = (commit: Commit) => boolean;

/** Git is asked about a value of the setting only when a commit depends on the answer. */
export class IgnoredCommits {
  private readonly repository: Repository;
  private readonly base: string | undefined;
  private readonly bringing = new Map<string, string>();
  private readonly inBase = new Map<string, boolean>();

  /** `base` is the commit since which changes are judged, if there is one. */
  constructor(repository: Repository, base: string | undefined) {
    this.repository = repository;
    this.base = base;
  }

  covers(commit: Commit, { ignoreBefore }: Profile): boolean {
    // A review that is in the base cannot have seen what came after it, however old the author dates are.
    if (!ignoreBefore || this.isInBase(ignoreBefore.text)) return false;
    // A shallow clone's first commit stands for all that it hides. A picked one is newer than its author date.
    if (commit.isShallowBoundary) return Math.max(commit.time.ms, commit.committed) < ignoreBefore.ms;
    // The commit that brings the setting may be the squash of all that the review saw.
    return (
      commit.time.ms < ignoreBefore.ms || this.findCommitsAddingSetting(ignoreBefore.text).includes(commit.id)
    );
  }

  private isInBase(text: string): boolean {
    const { repository, base } = this;
    if (base === undefined) return false;
    const args = ['grep', '--quiet', '--fixed-strings', '-e', `"${text}"`, base, '--', ...SETTINGS_PATHS];
    return getOrCompute(this.inBase, text, () => queryGit(repository, args) !== undefined);
  }

  private findCommitsAddingSetting(text: string): string {
    const args = [
      'log',
      '--format=%H',
      '--no-show-signature',
      '--no-follow',
      '-M',
      `-S"${text}"`,
      '--',
      ...SETTINGS_PATHS,
    ];
    return getOrCompute(this.bringing, text, () => queryGit(this.repository, args) ?? '');
  }
}
