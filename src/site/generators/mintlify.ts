import type { Folder } from '../../io/disk/folder.js';
import { parseIgnoreFile } from './config/config.js';
import type { Generator, Preset } from './generator.js';

/** Other tools also write a `docs.json`, so the name alone is not enough. */
function isMintlify(folder: Folder): boolean {
  if (folder.has('mint.json')) return true;
  const config = folder.read('docs.json');
  if (config === undefined) return false;
  if (/mintlify|"navigation"\s*:/.test(config)) return true;
  const names = folder.list('');
  return (
    !config.includes('"layout"') &&
    [...names, ...names.flatMap((name) => folder.list(name))].some((name) => name.endsWith('.mdx'))
  );
}

export const mintlify: Generator = {
  title: 'Mintlify',
  markers: ['mint.json', 'docs.json'],
  detect: isMintlify,
  folders: ['**/*.mdx'],
  forbiddenPaths: /^snippets\//,
  traits: {
    published: [],
    modified: [['lastUpdatedDate']],
    declaredRoles: ['published', 'modified'],
    showsDrafts: true,
  },
  starter: { fileName: '{slug}.mdx' },
  display: {
    sign: { pattern: /"timestamp": *true/, word: '"timestamp"' },
    snippets: [{ place: 'docs.json', lines: ['"metadata": { "timestamp": true }'] }],
  },
  read: (folder: Folder): Partial<Preset> => ({ ignored: parseIgnoreFile(folder.read('.mintignore')) }),
};
