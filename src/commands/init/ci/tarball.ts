import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { createTar } from 'nanotar';
import manifest from '../../../../package.json' with { type: 'json' };
import { replaceFile } from '../../../io/disk/replace-file.js';
import type { InitContext } from '../context.js';
import { resolveOwnScript } from '../hooks/git-config.js';
import { warnIfIgnored } from '../package/package.js';
import { removeWithFolders } from '../setup.js';

export const TARBALL = '.github/frontdate.tgz';

/** Packs the running CLI as an npm package. Its bundles hold all that CI needs, so it has no dependencies. */
function packOwnCli(): Buffer {
  const dist = dirname(resolveOwnScript());
  const { name, version, license, bin } = manifest;
  const bundles = readdirSync(join(dist, 'cli')).map((file) => `dist/cli/${file}`);
  const files = ['LICENSE', 'dist/THIRD-PARTY-LICENSES.txt', bin.frontdate, ...bundles.sort()].map(
    (path) => ({
      name: `package/${path}`,
      data: readFileSync(join(dist, '..', path)),
    }),
  );
  const own = { name: 'package/package.json', data: JSON.stringify({ name, version, license, bin }) };
  // With a fixed time, the same version gives the same bytes.
  return Buffer.from(createTar([own, ...files], { attrs: { mtime: 0 } }));
}

function hasSameTar(file: string, tar: Buffer): boolean {
  try {
    return gunzipSync(readFileSync(file)).equals(tar);
  } catch {
    return false;
  }
}

/** Writes or deletes the tarball that the workflow installs, for a site that has none of its own. */
export function planTarball({ repository, setup }: InitContext, isWanted: boolean): void {
  const file = join(repository.root, TARBALL);
  if (!isWanted) {
    if (existsSync(file))
      setup.actions.push({ description: `delete ${TARBALL}`, run: () => removeWithFolders(file) });
    return;
  }
  const tar = packOwnCli();
  if (!hasSameTar(file, tar))
    setup.actions.push({
      description: `write ${TARBALL}, which the workflow installs`,
      run: () => replaceFile(file, gzipSync(tar)),
    });
  setup.advice.push(...warnIfIgnored(repository, file));
}
