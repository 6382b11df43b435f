import { formatHookCall } from '../../../../site/hooks/call.js';
import type { RunnerConfig } from './paste.js';
import { findMissingHooks } from './paste.js';

/** Each hook is one line of shell there, so the call goes in front of what it has. */
export function describeSimpleGitHooksSteps(config: RunnerConfig): string[] {
  const { file, data, folders } = config;
  const hooks = { ...data };
  const missing = findMissingHooks(config);
  for (const name of missing) {
    const call = formatHookCall(name, folders, { isCommitted: true });
    hooks[name] = hooks[name] ? `${call} || exit; ${hooks[name]}` : call;
  }
  if (missing.length === 0) return [];
  const json = JSON.stringify(hooks, undefined, 2);
  if (file === 'package.json')
    return [`Replace "simple-git-hooks" in package.json with this:\n"simple-git-hooks": ${json}`];
  if (file.endsWith('.json')) return [`Replace the text of ${file} with this:\n${json}`];
  return [
    `Add these hooks to ${file}. If it has one already, put its command after "|| exit; " at the end:\n${json}`,
  ];
}

export const SIMPLE_GIT_HOOKS_FILES: readonly string[] = ['.simple-git-hooks', 'simple-git-hooks'].flatMap(
  (stem) => ['json', 'js', 'cjs', 'mjs'].map((extension) => `${stem}.${extension}`),
);
