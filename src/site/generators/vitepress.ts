import type { Folder } from '../../io/disk/folder.js';
import { toFolderList } from './config/config.js';
import { findExportedSetting, listStrings, resolveString, tokenizeScript } from './config/script.js';
import { BOOLEAN, FRONTMATTER_OR_DATA, type Generator, type Preset, SCRIPT } from './generator.js';

const SHOWS_DATE = /lastUpdated: *(true|\{)/;

function findConfigFile(folder: Folder): string | undefined {
  return folder.find('.vitepress/config', SCRIPT) ?? folder.find('.vitepress/config/index', SCRIPT);
}

export const vitepress: Generator = {
  title: 'VitePress',
  markers: ['.vitepress/'],
  detect: (folder: Folder): boolean => findConfigFile(folder) !== undefined,
  forbiddenPaths: /\[[^/]*$/,
  traits: {
    published: [],
    modified: [['lastUpdated']],
    accepts: 'timestamp',
    keywords: BOOLEAN,
    showsDrafts: true,
    readsLikeGrayMatter: true,
  },
  display: {
    pageKeys: FRONTMATTER_OR_DATA,
    sign: { pattern: SHOWS_DATE, word: 'lastUpdated' },
    snippets: [
      {
        place: "VitePress' configuration",
        lines: [
          'lastUpdated: true,',
          'transformPageData({ frontmatter: page }) {',
          '  const day = (date) => new Date(date).toDateString();',
          '  if (!page.{key} || day(page.{key}) === day(page.{published})) return { lastUpdated: 0 };',
          '},',
        ],
      },
    ],
  },
  read(folder: Folder): Partial<Preset> {
    const config = folder.read(findConfigFile(folder)) ?? '';
    const script = /\bsrc(Dir|Exclude)\b/.test(config) ? tokenizeScript(config) : [];
    const source = resolveString(findExportedSetting(script, 'srcDir'), script);
    return {
      folders: toFolderList(source),
      fallsBackOnGit: SHOWS_DATE.test(config) && !/lastUpdated: *0/.test(config),
      ignored: listStrings(findExportedSetting(script, 'srcExclude')).map(
        (glob) => `${source ?? '.'}/${glob}`,
      ),
    };
  },
};
