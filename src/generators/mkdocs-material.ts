import { posix } from 'node:path';
import type { Folder } from '../disk/folder.js';
import { tidyGlob } from '../disk/globs.js';
import { ROLES } from '../rules/keys.js';
import type { Traits } from '../rules/profile.js';
import { DATED_FILE, type Generator, type Preset } from './generator.js';
import { configValue, configValues, withoutComments } from './reading/config.js';

const BLOG_PLUGIN =
  /^[ \t]*(- +)?["']?(material\/)?blog["']?[ \t]*(:[ \t]*(\{.*)?)?(#.*)?\r?$|^plugins:.*\bblog\b/m;

function configOf(folder: Folder): string {
  return withoutComments(folder.read(folder.find('mkdocs', ['yml', 'yaml'])) ?? '');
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
  detect: (folder: Folder): boolean =>
    BLOG_PLUGIN.test(configOf(folder)) || /\bmaterial\b/.test(configOf(folder)),
  traits: { ...BLOG, presetFormat: 'YYYY-MM-DD', accepts: 'timestamp' },
  read(folder: Folder): Partial<Preset> {
    const config = configOf(folder);
    const docs = tidyGlob(configValue(config, 'docs_dir') ?? 'docs');
    const message =
      "The git-revision-date plugin outranks revision_date, so committing a backfill would turn every date into today. Remove it from mkdocs.yml's plugins.";
    const warnings = /git-revision-date/.test(config) ? [{ code: 'git-outranks', message }] : [];
    // Where only the settings name the preset, it is the blog that they mean.
    if (config.includes('material') && !BLOG_PLUGIN.test(config))
      return { folders: [docs], traits: PAGES, warnings };
    const blogs = configValues(config, 'blog_dir');
    const folders = (blogs.length > 0 ? blogs : ['blog']).map((blog) => posix.join(docs, blog, 'posts'));
    return { folders, traits: { stated: ROLES } };
  },
};
