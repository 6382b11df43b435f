import type { Folder } from '../folder.js';
import type { Generator, Preset } from '../generator.js';
import { tidyGlob } from '../globs.js';
import { configValues } from '../values.js';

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
