import { isPlainObject } from '../../core/frontmatter/syntax.js';
import { ROLES, type Role } from '../../core/rules/keys.js';
import type { Traits } from '../../core/rules/traits.js';
import type { Folder } from '../../io/disk/folder.js';
import { normalizeGlob } from '../../io/disk/globs.js';
import type { Notice } from '../../util/errors.js';
import { getSetting, getSiteZoneTraits, getTextSetting, readConfigData } from './config/config.js';
import {
  DATED_FILE_OR_BUNDLE,
  type DisplayAdvice,
  type Generator,
  type Preset,
  type Snippet,
} from './generator.js';
import { findDatedUrls } from './hugo-urls.js';
import { zola } from './zola.js';

const FORMATS: readonly string[] = ['toml', 'yaml', 'yml', 'json'];
const DEFAULTS = 'config/_default';
/** A build is for production unless it is told otherwise, and those settings win. */
const CONFIG_FOLDERS: readonly string[] = ['config/production', DEFAULTS];
const OUT_KEYS: readonly string[] = ['publishDate', 'pubdate', 'published'];
const MODIFIED_KEYS: readonly string[] = ['lastmod', 'modified'];
/** What `[frontmatter]` lists unless the site says otherwise. */
const DEFAULT_LISTS = {
  date: ['date', 'publishdate', 'lastmod'],
  lastmod: [':git', 'lastmod', 'date', 'publishdate'],
};
const WANTED = /frontmatter|permalinks|contentDir|timeZone|enableGitInfo|buildFuture|mounts|cascade/i;
const SET_ZONE = "Set timeZone in Hugo's configuration to your own zone, such as Asia/Seoul.";

function isHugo(folder: Folder): boolean {
  if (zola.detect(folder)) return false;
  if (folder.find('hugo', FORMATS) || folder.has(DEFAULTS)) return true;
  const config = folder.read(folder.find('config', FORMATS));
  if (config === undefined || !(folder.has('content') || /contentDir/i.test(config))) return false;
  if (/\bbaseURL\b/i.test(config) || folder.has('archetypes')) return true;
  return /^(lastmod|publishDate|date)[ \t]*[:=]/im.test(folder.samplePosts('content'));
}

function findMainFile(folder: Folder): string | undefined {
  return ['hugo', 'config', `${DEFAULTS}/hugo`, `${DEFAULTS}/config`]
    .map((stem) => folder.find(stem, FORMATS))
    .find(Boolean);
}

function findMainFiles(folder: Folder, prefix: string): string[] {
  return ['hugo', 'config'].flatMap((stem) => folder.find(prefix + stem, FORMATS) ?? []);
}

/** Returns the files beside the main one that hold one of its tables, such as `languages.de.toml`. */
function readTableFiles(folder: Folder, path: string): unknown[] {
  const names = folder.has(path) ? folder.list(path) : [];
  return names
    .filter((name) => /^(languages|permalinks|frontmatter|module)\b.*\.(toml|ya?ml|json)$/.test(name))
    .map((name) => {
      const [table = '', ...rest] = name.split('.');
      const data = readConfigData(folder, `${path}/${name}`, table === 'module' ? WANTED : undefined);
      if (table === 'languages' && rest.length > 1) return data;
      return getSetting(data, table) ? data : { [table]: data };
    });
}

/**
 * Returns the configuration as layers: each file, and each language's own settings. The first that has a key gives
 * it.
 */
function readConfigLayers(folder: Folder): unknown[] {
  const readData = (file: string): unknown => readConfigData(folder, file, WANTED);
  const files = [
    ...CONFIG_FOLDERS.flatMap((path) => [
      ...readTableFiles(folder, path),
      ...findMainFiles(folder, `${path}/`).map(readData),
    ]),
    ...findMainFiles(folder, '').slice(0, 1).map(readData),
  ];
  const languages = files.map((data) => getSetting(data, 'languages')).filter(isPlainObject);
  return [...files, ...languages.flatMap((table) => Object.values(table))];
}

function collectValues(layers: readonly unknown[], ...path: readonly string[]): unknown[] {
  return layers.map((layer) => getSetting(layer, ...path)).filter((value) => value !== undefined);
}

function isOn(layers: readonly unknown[], setting: string): boolean {
  return String(collectValues(layers, setting)[0]) === 'true';
}

/** Returns the folders that `contentDir` names, and those that are mounted as content. */
function listContentFolders(layers: readonly unknown[]): string[] {
  const mounts = collectValues(layers, 'module', 'mounts').flat();
  const mounted = mounts
    .filter((mount) => /^content(\/|$)(?!.*\.md$)/.test(getTextSetting(mount, 'target') ?? ''))
    .flatMap((mount) => getTextSetting(mount, 'source') ?? []);
  const named = collectValues(layers, 'contentDir').map(String);
  return [...new Set([...named, ...mounted, 'content'].map(normalizeGlob))];
}

/** Returns the lists of `[frontmatter]`. Returns undefined for one that the site leaves alone. */
function getDateLists(layers: readonly unknown[]): Record<'date' | 'lastmod', string[] | undefined> {
  const list = (name: 'date' | 'lastmod'): string[] | undefined => {
    const [value] = collectValues(layers, 'frontmatter', name);
    return value === undefined
      ? undefined
      : [value].flat().flatMap((item) => (item === ':default' ? DEFAULT_LISTS[name] : String(item)));
  };
  return { date: list('date'), lastmod: list('lastmod') };
}

function isAmong(keys: readonly string[], key: string): boolean {
  return keys.some((other) => other.toLowerCase() === key.toLowerCase());
}

/**
 * Returns the keys that `[frontmatter]` names. Each list ends in the other's keys as a fallback, and those are
 * left out.
 */
function getStatedKeys(lists: ReturnType<typeof getDateLists>): Partial<Traits> {
  const expandKeys = (list: readonly string[]): string[] =>
    list.flatMap((key) => {
      if (key[0] === ':') return [];
      return [OUT_KEYS, MODIFIED_KEYS].find(([name = '']) => isAmong([name], key)) ?? key;
    });
  const date = expandKeys(lists.date ?? DEFAULT_LISTS.date);
  const lastmod = expandKeys(lists.lastmod ?? DEFAULT_LISTS.lastmod);
  const published = date.filter(
    (key) => !isAmong(MODIFIED_KEYS, key) && (key === date[0] || key !== lastmod[0]),
  );
  const modified = lastmod.filter((key) => !isAmong(['date', ...OUT_KEYS, ...published], key));
  const keys: Record<Role, string[]> = { published, modified };
  const declaredRoles = ROLES.filter((role) => lists[role === 'published' ? 'date' : 'lastmod']);
  return {
    declaredRoles,
    ...Object.fromEntries(declaredRoles.map((role) => [role, keys[role].map((key) => [key])])),
  };
}

/** Returns what makes Hugo read a key for `.Lastmod`, in the syntax of the file that it goes into. */
function createLastmodSnippet(folder: Folder, key: string): Snippet {
  const table = CONFIG_FOLDERS.map((path) => folder.find(`${path}/frontmatter`, FORMATS)).find(Boolean);
  const hasTable = (path: string): boolean => /^\W*frontmatter\b/im.test(folder.read(path) ?? '');
  const winner = CONFIG_FOLDERS.flatMap((path) => findMainFiles(folder, `${path}/`)).find(hasTable);
  const file = table ?? winner ?? findMainFile(folder) ?? 'hugo.toml';
  const list = `["${key}", "date"]`;
  const [line, ...whole] = file.endsWith('.toml')
    ? [`lastmod = ${list}`, '[frontmatter]', `lastmod = ${list}`]
    : file.endsWith('.json')
      ? [`"lastmod": ${list},`, `"frontmatter": { "lastmod": ${list} },`]
      : [`lastmod: ${list}`, 'frontmatter:', `  lastmod: ${list}`];
  if (table || hasTable(file))
    return { place: `the frontmatter settings in ${file}, in place of any other lastmod`, lines: [line] };
  return { place: `the ${file.endsWith('.json') ? 'start' : 'end'} of ${file}`, lines: whole };
}

function warnAboutLastmod(folder: Folder, asksGit: boolean, lastmod: readonly string[]): Notice[] {
  const key = lastmod.find((name) => name[0] !== ':' && !isAmong(['date', ...OUT_KEYS], name)) ?? 'lastmod';
  const findFirstRank = (names: readonly string[]): number =>
    [...lastmod, ...names].findIndex((name) => isAmong(names, name));
  const outside = findFirstRank(asksGit ? [':git', ':fileModTime'] : [':fileModTime']);
  const source =
    lastmod[outside] === ':git'
      ? "With enableGitInfo, Hugo shows each file's last commit"
      : "Hugo shows each file's own time";
  const { place, lines } = createLastmodSnippet(folder, key);
  const cure = `\nAdd this to ${place}:${lines.map((line) => `\n  ${line}`).join('')}`;
  if (outside < findFirstRank([key]))
    return [
      {
        code: 'git-outranks',
        message: `${source} in place of ${key}. Committing a backfill would turn those dates into today.${cure}`,
      },
    ];
  if (!isAmong(lastmod, key))
    return [{ code: 'unread-key', message: `Hugo reads no modified date from frontmatter here.${cure}` }];
  if (outside < findFirstRank(['date', ...OUT_KEYS]))
    return [
      {
        code: 'false-fallback',
        message: `${source} for a post that was never edited, which is wrong after a typo or in a shallow clone.${cure}`,
      },
    ];
  return [];
}

const DISPLAY: DisplayAdvice = {
  pageKeys: /(?<![sS]ite)\.Params\.(\w+)/g,
  sign: { pattern: /\.Lastmod\b/, word: 'Lastmod' },
  snippets: [
    {
      place: "the single page's layout",
      files: ['posts/single', 'post/single', 'blog/single', '_default/single', 'single', 'page'].map(
        (name) => `layouts/${name}.html`,
      ),
      lines: [
        '{{ if gt (.Lastmod.Format "2006-01-02") (.Date.Format "2006-01-02") }}',
        '  <p>Updated {{ .Lastmod.Format "2 January 2006" }}</p>',
        '{{ end }}',
      ],
    },
  ],
};

export const hugo: Generator = {
  title: 'Hugo',
  markers: [
    ...FORMATS.map((format) => `hugo.${format}`),
    'config.*',
    `${DEFAULTS}/`,
    'config/*/hugo.*',
    'config/*/config.*',
  ],
  detect: isHugo,
  folders: ['content'],
  forbiddenPaths: /^(archetypes|themes)\//,
  notPosts: /(^|\/)_index\.[^/]+$/,
  // Pages are sorted by date, and a page without one takes its `lastmod` for that.
  undated: 'no key',
  traits: {
    published: ['date', ...OUT_KEYS].map((key) => [key]),
    modified: MODIFIED_KEYS.map((key) => [key]),
    releaseKeys: OUT_KEYS.map((key) => [key]),
    drafts: [
      ['draft', true],
      ['published', false],
    ],
    accepts: 'go',
    hasBundles: true,
    caselessKeys: true,
    // A local time read as UTC can lie in the future, and Hugo hides future posts.
    siteZone: 'UTC',
  },
  read(folder: Folder): Partial<Preset> {
    const layers = readConfigLayers(folder);
    const lists = getDateLists(layers);
    const traits = getStatedKeys(lists);
    const modified = traits.modified?.flat() ?? MODIFIED_KEYS;
    const sortsByModified = (lists.date ?? DEFAULT_LISTS.date).some((key) => isAmong(modified, key));
    return {
      configs: [findMainFile(folder)],
      folders: listContentFolders(layers),
      undated: sortsByModified ? 'no key' : 'modified only',
      pathTraits: findDatedUrls(folder, {
        permalinks: collectValues(layers, 'permalinks'),
        mounts: collectValues(layers, 'module', 'mounts').flat(),
        cascades: collectValues(layers, 'cascade'),
      }),
      display: { ...DISPLAY, forOtherKey: createLastmodSnippet(folder, '{key}') },
      warnings: warnAboutLastmod(
        folder,
        isOn(layers, 'enableGitInfo'),
        lists.lastmod ?? DEFAULT_LISTS.lastmod,
      ),
      traits: {
        ...traits,
        futureDateAdvice: isOn(layers, 'buildFuture') ? undefined : SET_ZONE,
        ...getSiteZoneTraits({ timezone: collectValues(layers, 'timeZone')[0] }),
        parsedKeys: [
          'date',
          ...OUT_KEYS,
          ...MODIFIED_KEYS,
          ...(lists.date ?? []),
          ...(lists.lastmod ?? []),
        ].map((key) => key.toLowerCase()),
        ...(lists.date?.includes(':filename') && { nameDate: DATED_FILE_OR_BUNDLE }),
      },
    };
  },
};
