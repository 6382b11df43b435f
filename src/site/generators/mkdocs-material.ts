import { posix } from 'node:path';
import { type Data, isPlainObject } from '../../core/frontmatter/syntax.js';
import { DRAFT_TRUE } from '../../core/rules/draft.js';
import { ROLES } from '../../core/rules/keys.js';
import type { Traits } from '../../core/rules/traits.js';
import type { Folder } from '../../io/disk/folder.js';
import { normalizeGlob } from '../../io/disk/globs.js';
import { getTextSetting, readConfigData } from './config/config.js';
import { DATED_FILE, type Generator, type Preset } from './generator.js';

function findConfigFile(folder: Folder): string | undefined {
  return folder.find('mkdocs', ['yml', 'yaml']);
}

function readConfig(folder: Folder): Data {
  return readConfigData(folder, findConfigFile(folder), /blog|docs_dir|git-revision-date/);
}

/** Returns the options of each plugin with such a name. MkDocs takes a list of plugins, or a map. */
function findPlugins(config: Data, name: RegExp): unknown[] {
  const entries = [config.plugins]
    .flat()
    .flatMap((item) => Object.entries(isPlainObject(item) ? item : { [String(item)]: {} }));
  return entries.filter(([key]) => name.test(key)).map(([, options]) => options);
}

function findBlogs(folder: Folder): unknown[] {
  const blogs = findPlugins(readConfig(folder), /^(material\/)?blog$/);
  return folder.faults.has(findConfigFile(folder) ?? '') && folder.has('docs/blog/posts') ? [{}] : blogs;
}

function hasTheme(folder: Folder): boolean {
  return /^[^#\n]*\bmaterial\b/m.test(folder.read(findConfigFile(folder)) ?? '');
}

const BLOG: Partial<Traits> = {
  published: [['date'], ['date', 'created']],
  modified: [['date', 'updated']],
  nameDate: DATED_FILE,
  copiesNameDate: true,
  dateInUrl: true,
};

/** Outside the blog the theme shows `revision_date`, and knows no other date and no draft. */
const PAGES: Partial<Traits> = {
  published: [],
  modified: [['revision_date']],
  nameDate: undefined,
  showsDrafts: true,
};

export const mkdocsMaterial: Generator = {
  title: 'MkDocs',
  markers: ['mkdocs.yml', 'mkdocs.yaml'],
  detect: (folder: Folder): boolean => hasTheme(folder) || findBlogs(folder).length > 0,
  showsOwnKey: true,
  traits: { ...BLOG, drafts: DRAFT_TRUE, presetFormat: 'YYYY-MM-DD', accepts: 'timestamp' },
  read(folder: Folder): Partial<Preset> {
    const config = readConfig(folder);
    const configs = [findConfigFile(folder)];
    const docs = normalizeGlob(getTextSetting(config, 'docs_dir') ?? 'docs');
    const message =
      "The git-revision-date plugin outranks revision_date, so committing a backfill would turn every date into today. Remove it from mkdocs.yml's plugins.";
    const gitPlugin = findPlugins(config, /^git-revision-date/).length > 0 ? message : undefined;
    const found = findBlogs(folder);
    if (found.length === 0 && hasTheme(folder)) return { configs, folders: [docs], traits: PAGES, gitPlugin };
    // Where only the settings name the preset, it is the blog that they mean.
    const blogs = (found.length > 0 ? found : [{}]).map((options) => {
      const home = getTextSetting(options, 'blog_dir') ?? 'blog';
      const posts = (getTextSetting(options, 'post_dir') ?? '{blog}/posts').replace('{blog}', home);
      return { index: posix.join(docs, home, 'index.md'), posts: posix.join(docs, posts) };
    });
    return {
      configs,
      folders: blogs.map(({ posts }) => posts),
      ignored: blogs.map(({ index }) => index),
      traits: { declaredRoles: ROLES },
    };
  },
};
