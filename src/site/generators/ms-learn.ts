import type { Folder } from '../../io/disk/folder.js';
import { normalizeGlob } from '../../io/disk/globs.js';
import { getTextSetting, readConfigData } from './config/config.js';
import type { Generator, Preset } from './generator.js';

const CONFIG = '.openpublishing.publish.config.json';

export const msLearn: Generator = {
  title: 'Microsoft Learn',
  markers: [CONFIG],
  detect: (folder: Folder): boolean => folder.has(CONFIG),
  forbiddenPaths: /(^|\/)includes\//,
  showsOwnKey: true,
  traits: {
    published: [],
    modified: [['ms.date']],
    presetFormat: 'MM/DD/YYYY',
    showsDrafts: true,
    dayOrder: 'month-first',
  },
  read(folder: Folder): Partial<Preset> {
    const docsets = [readConfigData(folder, CONFIG).docsets_to_publish]
      .flat()
      .flatMap((docset) => getTextSetting(docset, 'build_source_folder') ?? []);
    return docsets.length > 0 ? { folders: docsets.map(normalizeGlob) } : {};
  },
};
