import type { Folder } from '../folder.js';
import { DATED_FILE, type Generator, type Preset } from '../generator.js';
import { tidyGlob } from '../globs.js';
import { configValue } from '../values.js';

const BLOG_PLUGIN =
  /^[ \t]*(- +)?["']?(material\/)?blog["']?[ \t]*(:[ \t]*(\{.*)?)?(#.*)?\r?$|^plugins:.*\bblog\b/m;

function configOf(folder: Folder): string {
  return folder.read(folder.find('mkdocs', ['yml', 'yaml'])) ?? '';
}

export const mkdocsMaterial: Generator = {
  detect: (folder: Folder): boolean => BLOG_PLUGIN.test(configOf(folder)),
  folders: ['docs/blog/posts'],
  traits: {
    published: [['date'], ['date', 'created']],
    modified: [['date', 'updated']],
    presetFormat: 'YYYY-MM-DD',
    accepts: 'timestamp',
    nameDate: DATED_FILE,
    copiesNameDate: true,
    dateInUrl: true,
  },
  read(folder: Folder): Partial<Preset> {
    const config = configOf(folder);
    const parts = [
      configValue(config, 'docs_dir') ?? 'docs',
      configValue(config, 'blog_dir') ?? 'blog',
      'posts',
    ];
    return { folders: [parts.map(tidyGlob).filter(Boolean).join('/')] };
  },
};
