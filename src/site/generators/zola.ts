import { DRAFT_TRUE } from '../../core/rules/draft.js';
import type { Folder } from '../../io/disk/folder.js';
import { DATED_FILE_OR_BUNDLE, type Generator, type Preset } from './generator.js';

/** Zola shares `config.toml` with Hugo. Where that does not tell them apart, the posts do. */
function isZola(folder: Folder): boolean {
  if (folder.has('zola.toml')) return true;
  const config = folder.read('config.toml');
  if (
    config === undefined ||
    folder.find('hugo', ['toml', 'yaml', 'yml', 'json']) ||
    folder.has('config/_default')
  )
    return false;
  if (/^[ \t]*base_url[ \t]*=/m.test(config)) return true;
  const isHugo = /\bbaseURL\b/i.test(config) || folder.has('archetypes');
  return !isHugo && /^(updated[ \t]*=|\[(taxonomies|extra)\])/m.test(folder.samplePosts('content'));
}

/** Returns whether the site's templates, or its theme's, read `extra.updated` and not Zola's own key. */
function readsExtra(folder: Folder): boolean {
  const themes = folder.has('themes') ? folder.list('themes').map((name) => `themes/${name}/templates`) : [];
  const texts = ['templates', ...themes].flatMap((path) =>
    folder.findFiles(path, /\.html$/, 60).map((file) => folder.read(file) ?? ''),
  );
  return (
    texts.some((text) => text.includes('.extra.updated')) &&
    !texts.some((text) => /\b(page|post)\.updated\b/.test(text))
  );
}

export const zola: Generator = {
  title: 'Zola',
  markers: ['zola.toml', 'config.toml'],
  detect: isZola,
  folders: ['content'],
  notPosts: /(^|\/)_index[^/]*$/,
  undated: 'left out',
  traits: {
    published: [['date']],
    modified: [['updated']],
    drafts: DRAFT_TRUE,
    hasBundles: true,
    nameDate: DATED_FILE_OR_BUNDLE,
  },
  starter: {
    toml: true,
    keys: { tags: ['taxonomies', 'tags'], author: ['extra', 'author'], featured: ['extra', 'featured'] },
  },
  display: {
    snippets: [
      {
        place: "the page's template",
        files: ['templates/page.html'],
        lines: [
          '{% if page.{key} and page.date %}{% set modified_day = page.{key} | date %}{% set published_day = page.date | date %}',
          '{% if modified_day != published_day %}<p>Updated {{ modified_day }}</p>{% endif %}{% endif %}',
        ],
      },
    ],
  },
  read: (folder: Folder): Partial<Preset> => ({
    configs: ['zola.toml', 'config.toml'],
    traits: readsExtra(folder) ? { modified: [['extra', 'updated'], ['updated']] } : {},
  }),
};
