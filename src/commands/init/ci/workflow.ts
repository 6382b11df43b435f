import { basename, join } from 'node:path';
import { toPosixRelative } from '../../../io/disk/paths.js';
import type { Place } from '../context.js';
import { isEarlierWorkflow } from '../legacy.js';
import { claimArguments, committedTarball } from '../package/package.js';
import { plannedText, planWrite, readText } from '../setup.js';
import { deployWarnings } from './deploys.js';
import { planTarball, TARBALL } from './tarball.js';
import { WORKFLOW_HEADER, WORKFLOW_KINDS, type WorkflowKind, workflowText } from './workflow-text.js';

/** Each site of a monorepo has workflows of its own. */
function nameOf([top = '']: readonly string[], kind: WorkflowKind): string {
  return ['frontdate', ...(top.match(/[\p{L}\p{N}_]+/gu) ?? []), ...(kind === 'fix' ? [kind] : [])].join('-');
}

function textFor(place: Place, kind: WorkflowKind): string {
  const { repository, pack, site } = place;
  return workflowText({
    kind,
    name: nameOf(site.claim, kind),
    path: toPosixRelative(repository.root, fileOf(place, kind)),
    tarball: (pack && committedTarball(pack)) ?? TARBALL,
    folders: claimArguments(site.claim, ''),
  });
}

/** The first site gets the plain file name, and keeps it. */
function fileOf(place: Place, kind: WorkflowKind): string {
  const inFolder = (name: string): string => join(place.repository.root, `.github/workflows/${name}.yml`);
  const name = nameOf(place.site.claim, kind);
  const [own, plain] = [inFolder(name), inFolder(nameOf([], kind))];
  const text = readText(plain)?.text;
  if (text === undefined) return readText(own) ? own : plain;
  const isAnothers = text.startsWith(WORKFLOW_HEADER) && !text.split(/\r?\n/).includes(`name: ${name}`);
  return isAnothers ? (own === plain ? inFolder(`${name}-root`) : own) : plain;
}

function isOurs(text: string | undefined): boolean {
  return text !== undefined && (text.startsWith(WORKFLOW_HEADER) || isEarlierWorkflow(text));
}

/** Writes the chosen workflow and removes the other, because the two conflict. With no choice, it updates those that exist. */
export function planWorkflows(place: Place, wanted: WorkflowKind | undefined): void {
  for (const kind of WORKFLOW_KINDS) {
    const file = fileOf(place, kind);
    const isUnwanted = wanted !== undefined && kind !== wanted;
    planWrite(place.setup, file, (text) => {
      if (isOurs(text) || (kind === wanted && !text)) return isUnwanted ? undefined : textFor(place, kind);
      if (text && isUnwanted)
        place.setup.advice.push(
          `${basename(file)} is your own, so it stays. Delete it: the check fails on what the fix mends.`,
        );
      return text;
    });
  }
  planTarballFor(place);
  if (wanted === 'fix') place.setup.advice.push(...deployWarnings(place));
}

export function planWorkflowRemoval(place: Place): void {
  for (const kind of WORKFLOW_KINDS)
    planWrite(place.setup, fileOf(place, kind), (text) => (isOurs(text) ? undefined : text));
  planTarballFor(place);
}

/** The tarball stays for as long as any workflow names it. */
function planTarballFor(place: Place): void {
  const { repository, workspace, setup } = place;
  const folder = join(repository.root, '.github/workflows');
  const present = workspace.project.files
    .getFolder('')
    .list('.github/workflows')
    .map((name) => join(folder, name));
  const files = [...present, ...WORKFLOW_KINDS.map((kind) => fileOf(place, kind))].filter((file) =>
    /\.ya?ml$/.test(file),
  );
  const needs = (file: string): boolean => plannedText(setup, file)?.includes(TARBALL) ?? false;
  const isWanted = files.some(needs);
  if (isWanted || files.some((file) => readText(file)?.text.includes(TARBALL))) planTarball(place, isWanted);
}

export function hasFixWorkflow(place: Place): boolean {
  return readText(fileOf(place, 'fix')) !== undefined;
}
