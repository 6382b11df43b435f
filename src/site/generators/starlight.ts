import { DRAFT_TRUE } from '../../core/rules/draft.js';
import type { Folder } from '../../io/disk/folder.js';
import { readSourceFolder } from './astro.js';
import { findSitemapSnippets } from './astro-sitemap.js';
import { toFolderList } from './config/config.js';
import { BOOLEAN, type Generator, namesPackage, type Preset } from './generator.js';

export const starlight: Generator = {
  title: 'Starlight',
  markers: ['package.json'],
  detect: (folder: Folder): boolean => namesPackage(folder, '@astrojs/starlight'),
  folders: ['src/content/docs'],
  forbiddenPaths: /(^|\/)_[^/]*$/,
  showsOwnKey: true,
  traits: {
    published: [],
    modified: [['lastUpdated']],
    drafts: DRAFT_TRUE,
    accepts: 'timestamp',
    keywords: BOOLEAN,
    draftFirst: true,
    emptyKeyBreaks: true,
    emptyTextBreaks: true,
    readsLikeGrayMatter: true,
  },
  starter: { required: ['title'] },
  read: (folder: Folder): Partial<Preset> => ({
    folders: toFolderList(`${readSourceFolder(folder)}/content/docs`),
    sitemap: findSitemapSnippets(folder, true),
  }),
};
