import type { Folder } from '../folder.js';
import { type Generator, type Preset, SCRIPT } from '../generator.js';

function quartzConfig(folder: Folder): string | undefined {
  return folder.find('quartz.config', [...SCRIPT, 'yaml']);
}

export const obsidian: Generator = {
  detect: (folder: Folder): boolean => folder.has('.obsidian') || quartzConfig(folder) !== undefined,
  never: /(^|\/)(templates|private)\//i,
  traits: { published: [['created']], modified: [['modified']] },
  read(folder: Folder): Partial<Preset> {
    return { folders: quartzConfig(folder) ? ['content'] : undefined };
  },
};
