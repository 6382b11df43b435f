import { posix } from 'node:path';
import type { Folder } from '../../io/disk/folder.js';
import { parseIgnoreFile, toFolderList } from './config/config.js';
import { findExportedSetting, resolveString, sliceExpression, tokenizeScript } from './config/script.js';
import type { DisplayAdvice } from './generator.js';
import { type Generator, type Preset, SCRIPT } from './generator.js';

function findConfigFile(folder: Folder): string | undefined {
  return folder.find('eleventy.config', SCRIPT) ?? folder.find('.eleventy', ['js']);
}

function createDisplayAdvice(folder: Folder, input: string | undefined): DisplayAdvice {
  const file = findConfigFile(folder);
  const name = /(\w*[cC]onfig|eleventy)\.(?:add|set)[A-Z]/.exec(folder.read(file) ?? '')?.[1];
  const parameter = /(?:default|exports\s*=)\s*(?:async\s*)?(?:function\s*\w*\s*)?\((\w+)/.exec(
    folder.read(file) ?? '',
  );
  const layouts = [...new Set(['_includes', posix.join(input ?? '', '_includes')])].flatMap((includes) =>
    ['layouts/post', 'post'].flatMap((stem) =>
      ['njk', 'liquid'].map((type) => `${includes}/${stem}.${type}`),
    ),
  );
  return {
    pageKeys: /(?:\.data\.|\{\{-? *|\{%-? *if +)(\w+)(?![\w.(])/g,
    snippets: [
      {
        place: `the function that ${folder.prefix}${file ?? 'eleventy.config.js'} exports`,
        lines: [
          `${parameter?.[1] ?? name ?? 'eleventyConfig'}.addShortcode('updatedOn', (modified, published) => {`,
          '  const day = (date) => new Date(date).toISOString().slice(0, 10);',
          "  return modified && day(modified) > day(published) ? '<p>Updated ' + day(modified) + '</p>' : '';",
          '});',
        ],
      },
      { place: "the post's layout", files: layouts, lines: ['{% updatedOn {key}, page.date %}'] },
    ],
  };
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
  read(folder: Folder): Partial<Preset> {
    const script = tokenizeScript(folder.read(findConfigFile(folder)));
    const call = script.indexOf('setInputDirectory');
    const input = resolveString(
      call < 0 ? findExportedSetting(script, 'dir', 'input') : sliceExpression(script, call + 2),
      script,
    );
    return {
      folders: toFolderList(input),
      display: createDisplayAdvice(folder, input),
      ignored: parseIgnoreFile(folder.read('.eleventyignore')),
      // A draft is hidden only where the site's own code sees to that.
      traits: { showsDrafts: !script.some((token) => /draft/i.test(token)) },
    };
  },
};
