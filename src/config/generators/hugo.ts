import type { Folder } from '../folder.js';
import { DATED_FILE_OR_BUNDLE, type Generator, type Preset } from '../generator.js';
import { configValue, listed, siteZone } from '../values.js';
import { zola } from './zola.js';

const FORMATS: readonly string[] = ['toml', 'yaml', 'yml', 'json'];

function isHugo(folder: Folder): boolean {
  if (zola.detect(folder)) return false;
  if (folder.find('hugo', FORMATS) || folder.has('config/_default')) return true;
  const config = folder.read(folder.find('config', FORMATS));
  if (config === undefined || !(folder.has('content') || /contentDir/i.test(config))) return false;
  if (/\bbaseURL\b/i.test(config) || folder.has('archetypes')) return true;
  return /^(lastmod|publishDate|date)[ \t]*[:=]/im.test(folder.samplePosts('content'));
}

export const hugo: Generator = {
  detect: (folder: Folder): boolean => isHugo(folder),
  folders: ['content'],
  never: /^(archetypes|themes)\/|(^|\/)_index\.[^/]+$/,
  traits: {
    published: [['date'], ['publishDate'], ['pubdate'], ['published']],
    modified: [['lastmod'], ['modified']],
    draft: { draft: true, published: false },
    caselessKeys: true,
    // A local time read as UTC can lie in the future, and Hugo hides future posts.
    siteZone: 'UTC',
  },
  read(folder: Folder): Partial<Preset> {
    const name = ['hugo', 'config', 'config/_default/hugo', 'config/_default/config']
      .map((stem) => folder.find(stem, FORMATS))
      .find(Boolean);
    const config = folder.read(name) ?? '';
    const content = listed(configValue(config, 'contentDir'));
    return {
      folders: content && [...content, 'content'],
      traits: {
        ...siteZone(config),
        ...(/["' ]:filename\b/.test(config) && { nameDate: DATED_FILE_OR_BUNDLE }),
      },
    };
  },
};
