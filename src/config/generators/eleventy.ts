import type { Folder } from '../folder.js';
import { type Generator, type Preset, SCRIPT } from '../generator.js';
import { listed } from '../values.js';

function configFile(folder: Folder): string | undefined {
  return folder.find('eleventy.config', SCRIPT) ?? folder.find('.eleventy', ['js']);
}

export const eleventy: Generator = {
  detect: (folder: Folder): boolean => configFile(folder) !== undefined,
  never: /(^|\/)_(includes|data|site)\//,
  traits: {
    published: [['date']],
    modified: [['updated']],
    nameDate: /(\d{4})-(\d\d)-(\d\d)/,
    keywords: /^(git )?(last modified|created)$/i,
    readsLikeGrayMatter: true,
  },
  read(folder: Folder): Partial<Preset> {
    const config = folder.read(configFile(folder)) ?? '';
    return { folders: listed(/(?:\binput\s*:|setInputDirectory\()\s*["']([\w./-]+)["']/.exec(config)?.[1]) };
  },
};
