import type { Folder } from '../folder.js';
import type { Generator } from '../generator.js';

export const msLearn: Generator = {
  detect: (folder: Folder): boolean => folder.has('.openpublishing.publish.config.json'),
  never: /(^|\/)includes\//,
  traits: { published: [], modified: [['ms.date']], presetFormat: 'MM/DD/YYYY', dayOrder: 'month-first' },
};
