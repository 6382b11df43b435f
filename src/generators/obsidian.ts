import type { Folder } from '../disk/folder.js';
import type { Traits } from '../rules/profile.js';
import { type Display, type Generator, type Preset, SCRIPT } from './generator.js';
import { configData } from './reading/config.js';
import { entryOf, expressionAt, scriptOf, settingOf, textsIn } from './reading/script.js';

const OLD_MODIFIED: readonly string[][] = [['lastmod'], ['updated'], ['last-modified']];

function quartzConfig(folder: Folder): string | undefined {
  return folder.find('quartz.config', [...SCRIPT, 'yaml']);
}

/** A site holds a copy of Quartz's source, which shows whether it is from before `created` and `modified`. */
function quartzKeys(folder: Folder): Partial<Traits> {
  const isOld = /frontmatter\.date\b/.test(folder.read('quartz/plugins/transformers/lastmod.ts') ?? '');
  return isOld
    ? { published: [['date']], modified: OLD_MODIFIED }
    : { published: [['created'], ['date']], modified: [['modified'], ...OLD_MODIFIED] };
}

/** Quartz shows one date, the one that `defaultDateType` names. */
function quartzDisplay(folder: Folder, file = ''): Display | undefined {
  if (!/defaultDateType\W+(created|published)/.test(folder.read(file) ?? '')) return undefined;
  const line = file.endsWith('.yaml') ? 'defaultDateType: modified' : 'defaultDateType: "modified",';
  return {
    sign: { pattern: /fileData\.dates[?!]?\.modified/, word: 'modified' },
    onlyBySign: true,
    steps: [
      {
        place: `${file}, in place of the line that is there (lists are then sorted by it too)`,
        lines: [line],
      },
    ],
  };
}

function readQuartz(folder: Folder): Partial<Preset> {
  const script = scriptOf(folder.read(folder.find('quartz.config', SCRIPT)));
  const [first = 'frontmatter'] = textsIn(
    entryOf(expressionAt(script, script.indexOf('CreatedModifiedDate') + 2), script, 'priority'),
  );
  const message = `Quartz ranks "${first}" above frontmatter, so committing a backfill would turn every date into today. Put "frontmatter" first in the priority of CreatedModifiedDate.`;
  return {
    folders: ['content'],
    partner: undefined,
    yields: false,
    ignored: textsIn(settingOf(script, 'configuration', 'ignorePatterns')).map(
      (pattern) => `content/${pattern}`,
    ),
    display: quartzDisplay(folder, quartzConfig(folder)),
    // A build would read a date without a zone on its own clock.
    traits: { ...quartzKeys(folder), presetFormat: undefined },
    warnings: first === 'frontmatter' ? [] : [{ code: 'git-outranks', message }],
  };
}

function templateFolders(folder: Folder): string[] {
  const folders = [
    configData(folder, '.obsidian/templates.json').folder,
    configData(folder, '.obsidian/plugins/templater-obsidian/data.json').templates_folder,
  ];
  return folders.filter((path): path is string => typeof path === 'string' && /[^/.\s]/.test(path));
}

/** An Obsidian vault, or a Quartz site, which publishes one. */
export const obsidian: Generator = {
  detect: (folder: Folder): boolean => folder.has('.obsidian') || quartzConfig(folder) !== undefined,
  never: /(^|\/)(templates|private)\//i,
  partner: 'modified',
  yields: true,
  traits: {
    published: [['created']],
    modified: [['modified']],
    presetFormat: 'YYYY-MM-DD[T]HH:mm:ss',
    isVault: true,
  },
  read: (folder: Folder): Partial<Preset> =>
    quartzConfig(folder) ? readQuartz(folder) : { ignored: templateFolders(folder) },
};
