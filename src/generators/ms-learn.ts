import type { Folder } from '../disk/folder.js';
import { tidyGlob } from '../disk/globs.js';
import type { Generator, Preset } from './generator.js';
import { configValues } from './reading/config.js';

const CONFIG = '.openpublishing.publish.config.json';

export const msLearn: Generator = {
  detect: (folder: Folder): boolean => folder.has(CONFIG),
  never: /(^|\/)includes\//,
  traits: {
    published: [],
    modified: [['ms.date']],
    presetFormat: 'MM/DD/YYYY',
    showsDrafts: true,
    dayOrder: 'month-first',
  },
  read(folder: Folder): Partial<Preset> {
    const docsets = configValues(folder.read(CONFIG) ?? '', 'build_source_folder');
    return docsets.length > 0 ? { folders: docsets.map(tidyGlob) } : {};
  },
};
