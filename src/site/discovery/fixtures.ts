import type { ProjectFiles } from './project-files.js';

/** A folder of tests, samples or starters. */
const FIXTURES =
  /(?:^|\/)(?:_*(?:tests?|specs?|e2e|(?:test)?[-_]?(?:fixtures?|data)(?<![^a-z]data|^data)|mocks|snapshots)_*|test[-_]?sites?(?:[-_][\w-]+)?|examples?(?:site)?|samples?|demos?|playgrounds?|benchmarks?|(?:[\w-]*[-_])?(?:templates?|starters?)|(?:template|starter)-[\w-]+|vendor|themes)\//i;

/** Returns the outermost fixtures folder on a path, as a prefix. */
export function findFixturesFolder(path: string): string | undefined {
  // Most sites lie at the root, and their hook is spared compiling the pattern.
  const match = path && FIXTURES.exec(path);
  return match ? path.slice(0, match.index + match[0].length) : undefined;
}

/** Returns whether a folder lies among tests or starters, and neither the run nor settings of its own point at it. */
export function isFixture(files: ProjectFiles, prefix: string): boolean {
  const fixtures = findFixturesFolder(prefix);
  if (fixtures === undefined || files.loadScope(prefix).prefix.startsWith(fixtures)) return false;
  return !files.chosen.some((path) => `${path}/`.startsWith(fixtures));
}
