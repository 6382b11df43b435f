import type { Folder } from '../folder.js';
import { type Generator, SCRIPT } from '../generator.js';

export const docusaurus: Generator = {
  detect: (folder: Folder): boolean => folder.find('docusaurus.config', SCRIPT) !== undefined,
  folders: ['blog', 'docs'],
  never: /(^|\/)_|^versioned_docs\//,
  traits: {
    published: [['date']],
    modified: [['last_update', 'date']],
    nameDate: /(\d{4})[-/](\d\d?)[-/](\d\d?)(?!\d)/,
    accepts: 'zoned-timestamp',
    readsLikeGrayMatter: true,
  },
  except: { paths: /^docs\//, traits: { published: [] } },
  starter: { fileName: '{date}-{slug}.md' },
};
