import type { Folder } from '../folder.js';
import { DATED_FILE_OR_BUNDLE, type Generator } from '../generator.js';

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

export const zola: Generator = {
  detect: (folder: Folder): boolean => isZola(folder),
  folders: ['content'],
  never: /(^|\/)_index[^/]*$/,
  traits: { published: [['date']], modified: [['updated']], nameDate: DATED_FILE_OR_BUNDLE },
  starter: {
    toml: true,
    keys: { tags: ['taxonomies', 'tags'], author: ['extra', 'author'], featured: ['extra', 'featured'] },
  },
};
