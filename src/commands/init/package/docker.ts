// The usual Dockerfile copies package.json and the lockfile, and then installs. A tarball is not there yet.

import { posix } from 'node:path';
import { getParentFolder } from '../../../io/disk/folder.js';
import { createPathMatcher } from '../../../io/disk/globs.js';
import type { InitContext } from '../context.js';
import { findCommittedTarball } from './package.js';

const DOCKERFILE = /(^|\/)((Docker|Container)file(\.[\w-]+)?|[\w.-]+\.Dockerfile)$/i;
const INSTALLS =
  /^\s*RUN\b.*\b((npm|pnpm|bun) +(ci|i|install)\b(?! +(-g|--global))|yarn( +(install|--\S+)\b|\s*($|[;&])))/i;

/** Returns what a COPY or ADD takes from the folder of the build. */
function parseCopySources(instruction: string): string[] {
  if (!/^\s*(COPY|ADD)\b/i.test(instruction) || instruction.includes('--from')) return [];
  return (instruction.match(/[^\s"[\],]+/g) ?? []).slice(1, -1).filter((word) => !word.startsWith('--'));
}

/** Returns the number of the first line that installs the packages without the tarball. */
function findFailingLine(dockerfile: string, tarball: string): number | undefined {
  const lines = dockerfile.split(/\r?\n/);
  const copied: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const start = at;
    while (lines[at]?.trimEnd().endsWith('\\')) at++;
    const instruction = lines.slice(start, at + 1).join(' ');
    copied.push(...parseCopySources(instruction));
    const hasManifest = /package.*json/.test(`${copied} ${instruction}`) || copied.includes('package*');
    if (INSTALLS.test(instruction) && hasManifest)
      return createPathMatcher(copied)(tarball) ? undefined : start + 1;
  }
  return undefined;
}

export function warnOfDockerfiles({ workspace: { project }, packageJson }: InitContext): string[] {
  const tarball = packageJson && findCommittedTarball(packageJson);
  if (!tarball) return [];
  const files = project.files
    .listPaths()
    .filter((path) => DOCKERFILE.test(path) && packageJson.prefix.startsWith(getParentFolder(path)));
  return files.flatMap((file) => {
    const source = posix.relative(`/${getParentFolder(file)}`, `/${tarball}`);
    const line = findFailingLine(project.files.getFolder('').read(file) ?? '', source);
    const target = `./${getParentFolder(posix.relative(`/${packageJson.prefix}`, `/${tarball}`))}`;
    // With a wildcard for the version, the line outlasts an upgrade.
    const words = [source.replace(/\d+\.\d+\.\d+(?=\.tgz$)/, '*'), target];
    const copy = /\s/.test(words.join('')) ? JSON.stringify(words) : words.join(' ');
    return line
      ? `${file}:${line} installs before ${source} is copied, so that build would fail. Add this above it:\nCOPY ${copy}`
      : [];
  });
}
