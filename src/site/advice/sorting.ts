import { basename } from 'node:path/posix';
import { formatKey } from '../../core/rules/field.js';
import type { Notice } from '../../util/errors.js';
import { type CodeFile, publishesByKey, sortsByKey } from './search-code.js';
import type { SiteCode } from './site-code.js';

function isFeed({ path }: CodeFile): boolean {
  return /(?<![a-z])(rss|feeds?|atom)(?![a-z])/i.test(path);
}

function formatFileList(files: readonly CodeFile[]): string {
  return new Intl.ListFormat('en').format(new Set(files.map(({ path }) => path)));
}

/** Names every file that orders posts by the modified date, and every feed that follows it. */
export function warnOfSorting({ field, name, files, search }: SiteCode): Notice[] {
  const sorters = files.filter(({ text }) => sortsByKey(text, name));
  const modules = sorters
    .map(({ path }) => `/${basename(path).replace(/\..*/, '')}`)
    .filter((name) => name !== '/index');
  const importers = modules.length > 0 ? search(modules) : [];
  const feeds = [...importers, ...files.filter(({ text }) => publishesByKey(text, name))].filter(isFeed);
  const key = formatKey(field);
  const lines = [
    sorters.length > 0 &&
      `${formatFileList(sorters)} ${sorters.length > 1 ? 'sort' : 'sorts'} by ${key}, so each post that gets one moves up the list${feeds.length > 0 ? '' : ', and perhaps in the feed'}.`,
    feeds.length > 0 &&
      `The feed in ${formatFileList(feeds)} goes by ${key}, so an edited post looks new there.`,
  ].filter(Boolean);
  if (lines.length === 0) return [];
  return [
    {
      code: 'sorts-by-modified',
      message: `${lines.join(' ')} To keep the order, use the published date there.`,
    },
  ];
}
