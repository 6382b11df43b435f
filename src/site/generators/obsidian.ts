import type { Folder } from '../../io/disk/folder.js';
import { escapeGlob } from '../../io/disk/globs.js';
import { readConfigData } from './config/config.js';
import type { Generator, Preset } from './generator.js';
import { findQuartzConfig, readQuartz } from './quartz.js';

/** The settings, below `.obsidian`, of the plugins that start a note from a template. */
const TEMPLATE_SETTINGS: readonly string[] = [
  'daily-notes.json',
  'zk-prefixer.json',
  'plugins/templater-obsidian/data.json',
  'plugins/periodic-notes/data.json',
  'plugins/calendar/data.json',
];

/** Returns the texts, at any depth, under keys that name a template or a folder of them. */
function collectTemplatePaths(settings: unknown): string[] {
  if (typeof settings !== 'object' || settings === null) return [];
  return Object.entries(settings).flatMap(([key, value]) =>
    typeof value === 'string' && /template(path|s_folder)?$/i.test(key) ? value : collectTemplatePaths(value),
  );
}

/** A date in a template would be inherited by every note that is made from it. */
function readTemplateGlobs(folder: Folder): string[] {
  const paths = [
    readConfigData(folder, '.obsidian/templates.json').folder,
    ...TEMPLATE_SETTINGS.flatMap((file) => collectTemplatePaths(readConfigData(folder, `.obsidian/${file}`))),
  ];
  return paths
    .filter((path): path is string => typeof path === 'string' && /[^/.\s]/.test(path))
    .flatMap((path) => [path, `${path}.md`].map(escapeGlob));
}

/** An Obsidian vault, or a Quartz site, which publishes one. */
export const obsidian: Generator = {
  title: 'Obsidian',
  markers: ['.obsidian/', 'quartz.config.*', 'quartz.config.default.yaml'],
  detect: (folder: Folder): boolean => folder.has('.obsidian') || findQuartzConfig(folder) !== undefined,
  forbiddenPaths: /(^|\/)(templates|private)\//i,
  pluginKeys: /^(excalidraw-plugin|tldraw-file) *:/m,
  fallbackModifiedKey: 'modified',
  isLowPriority: true,
  traits: {
    published: [['created']],
    modified: [['modified']],
    presetFormat: 'YYYY-MM-DD[T]HH:mm:ss',
    datesFromCreation: true,
    writesInPlace: true,
    committedByPlugin: true,
    citesOtherWorks: true,
  },
  read(folder: Folder): Partial<Preset> {
    const file = findQuartzConfig(folder);
    return file ? readQuartz(folder, file) : { ignored: readTemplateGlobs(folder) };
  },
};
