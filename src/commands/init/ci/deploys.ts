// The fix job's own push starts no workflow and no build of GitHub Pages. So a site that deploys on a push gets no dates.

import { isPlainObject } from '../../../core/frontmatter/syntax.js';
import { readConfigData } from '../../../site/generators/config/config.js';
import { stripComments } from '../../../site/hooks/call.js';
import type { InitContext } from '../context.js';

const WORKFLOWS = '.github/workflows';
const DEPLOYS =
  /deploy|publish|gh-pages|[-/]pages\b|netlify|vercel|wrangler|firebase|static-web-apps|surge|neocities|\b(rsync|scp|s?ftp|s3 sync)\b/i;
const CURE = 'run `frontdate --force` before the build, with `fetch-depth: 0` in the checkout';

function runsOnPush(on: unknown): boolean {
  if (!isPlainObject(on)) return [on].flat().includes('push');
  const isForTagsOnly = isPlainObject(on.push) && 'tags' in on.push && !('branches' in on.push);
  return 'push' in on && !isForTagsOnly;
}

export function warnOfDeploys({ workspace: { project }, site }: InitContext): string[] {
  const top = project.files.getFolder('');
  const readWorkflow = (path: string): string => stripComments(top.read(path) ?? '');
  const deploying = top
    .list(WORKFLOWS)
    .filter((name) => /\.ya?ml$/.test(name))
    .map((name) => `${WORKFLOWS}/${name}`)
    .filter((path) => DEPLOYS.test(readWorkflow(path).replace(/.*frontdate.*/g, '')));
  const warnings = deploying
    .filter(
      (path) => runsOnPush(readConfigData(top, path).on) && !/frontdate.*--force/.test(readWorkflow(path)),
    )
    .map(
      (path) =>
        `${path} deploys on a push, so it would deploy without the dates. In that workflow, ${CURE}. Or start it with workflow_run, after the fix.`,
    );
  const hasPagesFile = ['CNAME', 'docs/CNAME', '.nojekyll', 'docs/.nojekyll'].some((path) => top.has(path));
  if (deploying.length === 0 && (hasPagesFile || site.sites.some(({ builtByGitHub }) => builtByGitHub)))
    warnings.push(
      `If GitHub Pages builds this site from a branch, it deploys without the dates, because the fix's push starts no build. Build it in a workflow, and ${CURE}. Or give the fix a token in the secret FRONTDATE_TOKEN.`,
    );
  return warnings;
}
