import type { Folder } from '../folder.js';
import { BOOLEAN, type Generator, SCRIPT } from '../generator.js';

function configFile(folder: Folder): string | undefined {
  return folder.find('.vitepress/config', SCRIPT) ?? folder.find('.vitepress/config/index', SCRIPT);
}

export const vitepress: Generator = {
  detect: (folder: Folder): boolean => configFile(folder) !== undefined,
  never: /\[[^/]*$/,
  traits: {
    published: [],
    modified: [['lastUpdated']],
    accepts: 'timestamp',
    keywords: BOOLEAN,
    readsLikeGrayMatter: true,
  },
};
