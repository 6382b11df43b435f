import { basename, join } from 'node:path';
import { toPosixRelative } from '../../../io/disk/paths.js';
import type { InitContext } from '../context.js';
import { isLegacyWorkflow } from '../legacy.js';
import { findCommittedTarball, formatFolderArguments } from '../package/package.js';
import { planWrite, readPlannedText, readText } from '../setup.js';
import { warnOfDeploys } from './deploys.js';
import { planTarball, TARBALL } from './tarball.js';
import { formatWorkflow, WORKFLOW_HEADER, WORKFLOW_KINDS, type WorkflowKind } from './workflow-text.js';

/** Each site of a monorepo has workflows of its own. */
function getWorkflowName([top = '']: readonly string[], kind: WorkflowKind): string {
  return ['frontdate', ...(top.match(/[\p{L}\p{N}_]+/gu) ?? []), ...(kind === 'fix' ? [kind] : [])].join('-');
}

function renderWorkflow(context: InitContext, kind: WorkflowKind): string {
  const { repository, packageJson, site } = context;
  return formatWorkflow({
    kind,
    name: getWorkflowName(site.ownFolders, kind),
    path: toPosixRelative(repository.root, findWorkflowFile(context, kind)),
    tarball: (packageJson && findCommittedTarball(packageJson)) ?? TARBALL,
    folders: formatFolderArguments(site.ownFolders, ''),
  });
}

/** The first site gets the plain file name, and keeps it. */
function findWorkflowFile(context: InitContext, kind: WorkflowKind): string {
  const toWorkflowFile = (name: string): string =>
    join(context.repository.root, `.github/workflows/${name}.yml`);
  const name = getWorkflowName(context.site.ownFolders, kind);
  const [own, plain] = [toWorkflowFile(name), toWorkflowFile(getWorkflowName([], kind))];
  const text = readText(plain)?.text;
  if (text === undefined) return readText(own) ? own : plain;
  const isAnothers = text.startsWith(WORKFLOW_HEADER) && !text.split(/\r?\n/).includes(`name: ${name}`);
  return isAnothers ? (own === plain ? toWorkflowFile(`${name}-root`) : own) : plain;
}

function isOurs(text: string | undefined): boolean {
  return text !== undefined && (text.startsWith(WORKFLOW_HEADER) || isLegacyWorkflow(text));
}

/** Writes the chosen workflow and removes the other, because the two conflict. With no choice, it updates those that exist. */
export function planWorkflows(context: InitContext, wanted: WorkflowKind | undefined): void {
  for (const kind of WORKFLOW_KINDS) {
    const file = findWorkflowFile(context, kind);
    const isUnwanted = wanted !== undefined && kind !== wanted;
    planWrite(context.setup, file, (text) => {
      if (isOurs(text) || (kind === wanted && !text))
        return isUnwanted ? undefined : renderWorkflow(context, kind);
      if (text && isUnwanted)
        context.setup.advice.push(
          `${basename(file)} is your own, so it stays. Delete it, because the check would fail on each edit before the fix has dated it.`,
        );
      return text;
    });
  }
  planTarballIfNeeded(context);
  if (wanted === 'fix') context.setup.advice.push(...warnOfDeploys(context));
}

export function planWorkflowRemoval(context: InitContext): void {
  for (const kind of WORKFLOW_KINDS)
    planWrite(context.setup, findWorkflowFile(context, kind), (text) => (isOurs(text) ? undefined : text));
  planTarballIfNeeded(context);
}

/** The tarball stays for as long as any workflow names it. */
function planTarballIfNeeded(context: InitContext): void {
  const { repository, workspace, setup } = context;
  const folder = join(repository.root, '.github/workflows');
  const present = workspace.project.files
    .getFolder('')
    .list('.github/workflows')
    .map((name) => join(folder, name));
  const files = [...present, ...WORKFLOW_KINDS.map((kind) => findWorkflowFile(context, kind))].filter(
    (file) => /\.ya?ml$/.test(file),
  );
  const needs = (file: string): boolean => readPlannedText(setup, file)?.includes(TARBALL) ?? false;
  const isWanted = files.some(needs);
  if (isWanted || files.some((file) => readText(file)?.text.includes(TARBALL)))
    planTarball(context, isWanted);
}

export function hasFixWorkflow(context: InitContext): boolean {
  return readText(findWorkflowFile(context, 'fix')) !== undefined;
}
