import type { Folder } from '../../io/disk/folder.js';
import { toFolderList } from './config/config.js';
import { findExportedSetting, listStrings, resolveString, tokenizeScript } from './config/script.js';
import type { DisplayAdvice, Snippet } from './generator.js';
import { BOOLEAN, FRONTMATTER_OR_DATA, type Generator, type Preset, SCRIPT } from './generator.js';

const SHOWS_DATE = /lastUpdated: *(true|\{)/;

function findConfigFile(folder: Folder): string | undefined {
  return folder.find('.vitepress/config', SCRIPT) ?? folder.find('.vitepress/config/index', SCRIPT);
}

/** Returns the lines that hide the date of a page that was never edited. They go into the site's own hook, if it has one. */
function createHidingSnippet(file: string, config: string): Snippet {
  const own = /\btransformPageData\b[^(]*\(\s*(\w+)/.exec(config)?.[1];
  const data = own ?? 'pageData';
  const lines = [
    `const [modifiedDay, publishedDay] = [${data}.frontmatter.{key}, ${data}.frontmatter.{published}].map((date) => date && new Date(date).toDateString());`,
    `if (!modifiedDay || modifiedDay === publishedDay) ${data}.lastUpdated = 0;`,
  ];
  if (own) return { place: `the start of transformPageData in ${file}`, lines };
  return {
    place: `the options in ${file}`,
    lines: ['transformPageData(pageData) {', ...lines.map((line) => `  ${line}`), '},'],
  };
}

function createDisplayAdvice(file: string, hiding: Snippet): DisplayAdvice {
  const showing = { place: `the options in ${file}`, lines: ['lastUpdated: true,'] };
  return {
    pageKeys: FRONTMATTER_OR_DATA,
    sign: { pattern: SHOWS_DATE, word: 'lastUpdated' },
    snippets:
      hiding.place === showing.place
        ? [{ ...showing, lines: [...showing.lines, ...hiding.lines] }]
        : [showing, hiding],
  };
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
  read(folder: Folder): Partial<Preset> {
    const config = folder.read(findConfigFile(folder)) ?? '';
    const script = /\bsrc(Dir|Exclude)\b/.test(config) ? tokenizeScript(config) : [];
    const source = resolveString(findExportedSetting(script, 'srcDir'), script);
    const file = folder.prefix + (findConfigFile(folder) ?? '.vitepress/config.js');
    const fallsBackOnGit = SHOWS_DATE.test(config) && !/lastUpdated *[:=] *0/.test(config);
    const hiding = createHidingSnippet(file, config);
    return {
      folders: toFolderList(source),
      display: createDisplayAdvice(file, hiding),
      fallsBackOnGit,
      gitFallbackCure: fallsBackOnGit ? hiding : undefined,
      ignored: listStrings(findExportedSetting(script, 'srcExclude')).map(
        (glob) => `${source ?? '.'}/${glob}`,
      ),
    };
  },
};
