import type { Folder } from '../../io/disk/folder.js';
import { createPathMatcher, getGlobExtensions, type Matcher } from '../../io/disk/globs.js';
import { computeOnce, getOrCompute } from '../../util/cache.js';

interface GeneratedRule {
  matches: Matcher;
  isGenerated: boolean;
}

const linesByFolder = new WeakMap<Folder, GeneratedRule[]>();

function readGeneratedRules(folder: Folder): GeneratedRule[] {
  const text = folder.read('.gitattributes') ?? '';
  const found = text.matchAll(
    /^[ \t]*("[^"\n]+"|[^\s#]\S*)[^\n]*?[ \t]([-!]?)linguist-generated(=\w+)?(?!\S)/gm,
  );
  return [...found].map(([, pattern = '', unset, value]) => {
    const bare = pattern.replace(/^"|"$/g, '').replaceAll('[[:space:]]', ' ');
    const getMatcher = computeOnce(() => createPathMatcher([/\/./.test(bare) ? bare : `**/${bare}`]));
    // Most such lines are for lockfiles, and a commit should not load the glob library for those.
    const endings = getGlobExtensions(bare);
    const mayMatch = (path: string): boolean =>
      endings.length === 0 || endings.some((ending) => path.endsWith(ending));
    return {
      matches: (path) => mayMatch(path) && getMatcher()(path),
      isGenerated: !unset && value !== '=false',
    };
  });
}

/** Returns whether `.gitattributes` marks a file in this folder as generated. As in git, the last line of the nearest file wins. */
export function isGenerated(folder: Folder | undefined, path: string): boolean {
  if (!folder) return false;
  const lines = getOrCompute(linesByFolder, folder, () => readGeneratedRules(folder));
  const line = lines.findLast(({ matches }) => matches(path.slice(folder.prefix.length)));
  return line ? line.isGenerated : isGenerated(folder.parent, path);
}
