import { DRAFT_TRUE } from '../../core/rules/draft.js';
import type { Folder } from '../../io/disk/folder.js';
import type { Generator } from './generator.js';

export const quarto: Generator = {
  title: 'Quarto',
  markers: ['_quarto.yml', '_quarto.yaml'],
  detect: (folder: Folder): boolean => folder.find('_quarto', ['yml', 'yaml']) !== undefined,
  folders: ['**/*.qmd', ''],
  forbiddenPaths: /(^|\/)(_|(README|CLAUDE|AGENTS)\.\w+$)/,
  undated: 'left out',
  showsOwnKey: true,
  traits: {
    published: [['date']],
    modified: [['date-modified']],
    drafts: DRAFT_TRUE,
    presetFormat: 'YYYY-MM-DD',
    dayOrder: 'month-first',
    keywords: /^(today|now|last-modified|`.*`)$/,
  },
  starter: { fileName: '{slug}/index.qmd' },
};
