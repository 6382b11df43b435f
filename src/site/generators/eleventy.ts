import type { Folder } from '../../io/disk/folder.js';
import { parseIgnoreFile, toFolderList } from './config/config.js';
import { findExportedSetting, resolveString, sliceExpression, tokenizeScript } from './config/script.js';
import { type Generator, type Preset, SCRIPT } from './generator.js';

function findConfigFile(folder: Folder): string | undefined {
  return folder.find('eleventy.config', SCRIPT) ?? folder.find('.eleventy', ['js']);
}

export const eleventy: Generator = {
  title: 'Eleventy',
  markers: ['eleventy.config.*', '.eleventy.js'],
  detect: (folder: Folder): boolean => findConfigFile(folder) !== undefined,
  forbiddenPaths: /(^|\/)_(includes|data|site)\//,
  undated: 'left out',
  traits: {
    published: [['date']],
    modified: [['updated']],
    nameDate: /(\d{4})-(\d\d)-(\d\d)/,
    keywords: /^(git )?(last modified|created)$/i,
    readsLikeGrayMatter: true,
  },
  display: {
    pageKeys: /(?:\.data\.|\{\{-? *|\{%-? *if +)(\w+)(?![\w.(])/g,
    snippets: [
      {
        place: "Eleventy's configuration",
        lines: [
          "eleventyConfig.addShortcode('updatedOn', (modified, published) => {",
          '  const day = (date) => new Date(date).toISOString().slice(0, 10);',
          "  return modified && day(modified) > day(published) ? '<p>Updated ' + day(modified) + '</p>' : '';",
          '});',
        ],
      },
      { place: "the post's layout", lines: ['{% updatedOn {key}, page.date %}'] },
    ],
  },
  read(folder: Folder): Partial<Preset> {
    const script = tokenizeScript(folder.read(findConfigFile(folder)));
    const call = script.indexOf('setInputDirectory');
    const input = resolveString(
      call < 0 ? findExportedSetting(script, 'dir', 'input') : sliceExpression(script, call + 2),
      script,
    );
    return {
      folders: toFolderList(input),
      ignored: parseIgnoreFile(folder.read('.eleventyignore')),
      // A draft is hidden only where the site's own code sees to that.
      traits: { showsDrafts: !script.some((token) => /draft/i.test(token)) },
    };
  },
};
