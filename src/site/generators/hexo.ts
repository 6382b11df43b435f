import type { Folder } from '../../io/disk/folder.js';
import type { Notice } from '../../util/errors.js';
import { getSiteZoneTraits, getTextSetting, readConfigData, toFolderList } from './config/config.js';
import { DATED_FILE, type Generator, PAGE_OR_POST, type Preset } from './generator.js';

const FILE_TIME: Notice = {
  code: 'false-fallback',
  message:
    "For a post that was never edited, Hexo shows the file's time, which is that of the clone.\nSet this in _config.yml:\n  updated_option: date",
};

export const hexo: Generator = {
  title: 'Hexo',
  markers: ['package.json', '_config.*'],
  detect: (folder: Folder): boolean =>
    /"hexo"\s*:\s*\{/.test(folder.read('package.json') ?? '') ||
    (folder.find('_config', ['yml', 'yaml', 'toml']) !== undefined &&
      folder.has('source/_posts') &&
      !folder.has('Gemfile')),
  folders: ['source/_posts'],
  forbiddenPaths: /^scaffolds\/|(^|\/)_drafts\//,
  traits: {
    published: [['date']],
    modified: [['updated']],
    drafts: [['published', false]],
    presetFormat: 'YYYY-MM-DD HH:mm:ss',
    accepts: 'zoneless',
    optionalFence: true,
    allowsTabs: true,
    nameDate: DATED_FILE,
    copiesNameDate: true,
    dateInUrl: true,
  },
  display: {
    pageKeys: PAGE_OR_POST,
    snippets: [
      {
        place: "the post's layout, in the syntax of EJS",
        files: ['themes/*/layout/_partial/article.ejs', 'themes/*/layout/post.ejs'],
        lines: [
          '<% if (page.{key} && date(page.{key}) !== date(page.date)) { %><p>Updated <%= date(page.{key}) %></p><% } %>',
        ],
      },
    ],
  },
  read(folder: Folder): Partial<Preset> {
    const config = readConfigData(folder, '_config.yml');
    return {
      configs: ['_config.yml'],
      folders: toFolderList(`${getTextSetting(config, 'source_dir') ?? 'source'}/_posts`),
      traits: getSiteZoneTraits(config),
      warnings: /^(date|empty)$/.test(getTextSetting(config, 'updated_option') ?? '') ? [] : [FILE_TIME],
    };
  },
};
