import type { Folder } from '../../io/disk/folder.js';
import { listed } from './config/config.js';
import { scriptOf, settingOf, textOf, textsIn } from './config/script.js';
import { BOOLEAN, FRONTMATTER_OR_DATA, type Generator, type Preset, SCRIPT } from './generator.js';

const SHOWS_DATE = /lastUpdated: *(true|\{)/;

function configFile(folder: Folder): string | undefined {
  return folder.find('.vitepress/config', SCRIPT) ?? folder.find('.vitepress/config/index', SCRIPT);
}

export const vitepress: Generator = {
  title: 'VitePress',
  markers: ['.vitepress/'],
  detect: (folder: Folder): boolean => configFile(folder) !== undefined,
  never: /\[[^/]*$/,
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
    const config = folder.read(configFile(folder)) ?? '';
    const script = /\bsrc(Dir|Exclude)\b/.test(config) ? scriptOf(config) : [];
    const source = textOf(settingOf(script, 'srcDir'), script);
    return {
      folders: listed(source),
      fallsBackOnGit: SHOWS_DATE.test(config) && !/lastUpdated: *0/.test(config),
      ignored: textsIn(settingOf(script, 'srcExclude')).map((glob) => `${source ?? '.'}/${glob}`),
    };
  },
};
