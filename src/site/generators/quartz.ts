// Quartz publishes an Obsidian vault, so it is read as a form of that preset.

import { isPlainObject } from '../../core/frontmatter/syntax.js';
import type { Traits } from '../../core/rules/traits.js';
import type { Folder } from '../../io/disk/folder.js';
import { getSetting, getTextSetting, readConfigData } from './config/config.js';
import {
  findExportedSetting,
  findProperty,
  listStrings,
  sliceExpression,
  tokenizeScript,
} from './config/script.js';
import { type DisplayAdvice, type Preset, SCRIPT } from './generator.js';

const OLD_MODIFIED: readonly string[][] = [['lastmod'], ['updated'], ['last-modified']];

/** Quartz 5 has YAML, and takes the default file where the site has none of its own. */
export function findQuartzConfig(folder: Folder): string | undefined {
  return folder.find('quartz.config', ['yaml', ...SCRIPT, 'default.yaml']);
}

interface QuartzOptions {
  /** Where dates come from, the first choice first. */
  priority: string[];
  ignorePatterns: string[];
}

function readYamlOptions(folder: Folder, file: string): QuartzOptions {
  const config = readConfigData(folder, file);
  const toStrings = (list: unknown): string[] => (Array.isArray(list) ? list.map(String) : []);
  const plugin = [config.plugins]
    .flat()
    .filter(isPlainObject)
    .find(
      (each) => each.enabled !== false && getTextSetting(each, 'source')?.includes('created-modified-date'),
    );
  return {
    priority: toStrings(getSetting(plugin, 'options', 'priority')),
    ignorePatterns: toStrings(getSetting(config, 'configuration', 'ignorePatterns')),
  };
}

function readScriptOptions(folder: Folder, file: string): QuartzOptions {
  const script = tokenizeScript(folder.read(file));
  const plugin = sliceExpression(script, script.indexOf('CreatedModifiedDate') + 2);
  return {
    priority: listStrings(findProperty(plugin, script, 'priority')),
    ignorePatterns: listStrings(findExportedSetting(script, 'configuration', 'ignorePatterns')),
  };
}

/** A site holds a copy of Quartz's source, which shows whether it is from before `created` and `modified`. */
function readQuartzKeys(folder: Folder): Partial<Traits> {
  const isOld = /frontmatter\.date\b/.test(folder.read('quartz/plugins/transformers/lastmod.ts') ?? '');
  return isOld
    ? { published: [['date']], modified: OLD_MODIFIED }
    : { published: [['created'], ['date']], modified: [['modified'], ...OLD_MODIFIED] };
}

/** Quartz shows one date, the one that `defaultDateType` names. */
function readQuartzDisplay(folder: Folder, file: string): DisplayAdvice | undefined {
  if (!/defaultDateType\W+(created|published)/.test(folder.read(file) ?? '')) return undefined;
  const line = file.endsWith('.yaml') ? 'defaultDateType: modified' : 'defaultDateType: "modified",';
  return {
    sign: { pattern: /fileData\.dates[?!]?\.modified/, word: 'modified' },
    onlyBySign: true,
    snippets: [
      {
        place: `${file}, in place of the line that is there (lists are then sorted by it too)`,
        lines: [line],
      },
    ],
  };
}

export function readQuartz(folder: Folder, file: string): Partial<Preset> {
  const isYaml = file.endsWith('.yaml');
  const { priority, ignorePatterns } = (isYaml ? readYamlOptions : readScriptOptions)(folder, file);
  const [first = 'frontmatter'] = priority;
  const plugin = isYaml ? 'created-modified-date' : 'CreatedModifiedDate';
  const message = `Quartz ranks "${first}" above frontmatter, so committing a backfill would turn every date into today. Put "frontmatter" first in the priority of ${plugin}.`;
  return {
    folders: ['content'],
    fallbackModifiedKey: undefined,
    title: 'Quartz',
    isLowPriority: false,
    showsOwnKey: true,
    configs: isYaml ? [file] : [],
    ignored: ignorePatterns.map((pattern) => `content/${pattern}`),
    display: readQuartzDisplay(folder, file),
    // A build would read a date without a zone on its own clock.
    traits: { ...readQuartzKeys(folder), presetFormat: undefined, citesOtherWorks: false },
    warnings: first === 'frontmatter' ? [] : [{ code: 'git-outranks', message }],
  };
}
